package interp

import (
	"whilec/backend/regalloc"
	"whilec/ir"
)

// storage holds every value of a run. Cell 0 stands for no operand; then come
// the variables, or the registers and spill slots; then the constants.
type storage struct {
	cells      []int64
	program    *ir.Program
	allocation *regalloc.Allocation
	constants  map[ir.Operand]int32
}

func newStorage(p *ir.Program, a *regalloc.Allocation, initial map[ir.Var]int64) *storage {
	s := &storage{program: p, allocation: a, constants: map[ir.Operand]int32{}}
	if a == nil {
		s.cells = make([]int64, p.VarLimit())
		for v, value := range initial {
			s.cells[v] = value
		}
		return s
	}
	var last int32
	for _, location := range a.Locations {
		last = max(last, s.locationCell(location))
	}
	s.cells = make([]int64, last+1)
	for _, v := range a.Initial {
		s.cells[s.cell(v.Operand())] = initial[v]
	}
	return s
}

// cell returns the index of an operand's cell, giving a constant one at its first use.
func (s *storage) cell(o ir.Operand) int32 {
	switch {
	case o.IsConst():
		return s.constantCell(o)
	case o.IsVar() && s.allocation != nil:
		return s.locationCell(s.allocation.Locations[o.Var()])
	default:
		return int32(o.Var())
	}
}

func (s *storage) constantCell(o ir.Operand) int32 {
	cell, known := s.constants[o]
	if !known {
		cell = int32(len(s.cells))
		s.constants[o] = cell
		s.cells = append(s.cells, s.program.Value(o))
	}
	return cell
}

// locationCell puts the slots first, so that unused registers take no room.
func (s *storage) locationCell(l regalloc.Location) int32 {
	switch {
	case l.IsSlot():
		return int32(1 + l.Index())
	case l.IsRegister():
		return int32(1 + s.allocation.Slots + l.Index())
	default:
		return 0
	}
}
