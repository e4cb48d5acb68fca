package interp

import (
	"whilec/backend/regalloc"
	"whilec/ir"
)

// storage holds every value of a run. Cell 0 stands for no operand; then come
// the variables, or the spill slots and registers. Constants have cells apart.
type storage struct {
	cells      []int64
	program    *ir.Program
	allocation *regalloc.Allocation
	constants  map[int64]*int64
}

func newStorage(p *ir.Program, a *regalloc.Allocation, initial map[ir.Var]int64) *storage {
	s := &storage{program: p, allocation: a, constants: map[int64]*int64{}}
	if a == nil {
		s.cells = make([]int64, p.VarLimit())
		for v, value := range initial {
			s.cells[v] = value
		}
		return s
	}
	last := 0
	for _, location := range a.Locations {
		last = max(last, s.locationIndex(location))
	}
	s.cells = make([]int64, last+1)
	for _, v := range a.Initial {
		*s.cell(v.Operand()) = initial[v]
	}
	return s
}

// cell returns the place of an operand's value.
func (s *storage) cell(o ir.Operand) *int64 {
	switch {
	case o.IsConst():
		return s.constant(s.program.Value(o))
	case o.IsVar() && s.allocation != nil:
		return &s.cells[s.locationIndex(s.allocation.Locations[o.Var()])]
	default:
		return &s.cells[o.Var()]
	}
}

// constant returns a cell that holds the value, and that nothing writes.
func (s *storage) constant(value int64) *int64 {
	cell, known := s.constants[value]
	if !known {
		cell = new(value)
		s.constants[value] = cell
	}
	return cell
}

// locationIndex puts the slots first, so that unused registers take no room.
func (s *storage) locationIndex(l regalloc.Location) int {
	switch {
	case l.IsSlot():
		return 1 + l.Index()
	case l.IsRegister():
		return 1 + s.allocation.Slots + l.Index()
	default:
		return 0
	}
}
