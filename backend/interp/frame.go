package interp

import (
	"whilec/backend/regalloc"
	"whilec/internal/facts"
	"whilec/ir"
)

// frame holds the values of one body. Bytecode points straight at its cells, so
// a body has one frame however often it is active: a recursive call puts the
// caller's values on the stack, and the return brings them back.
type frame struct {
	body       *ir.Program
	allocation *regalloc.Allocation
	// Cell 0 stands for no operand; then come the variables, or the spill slots and registers.
	cells []int64
	// handles says, by ArrayID, where in the heap each array is.
	handles []int64

	// start is the address of the body's bytecode.
	start int
	// A call gives the parameters their arguments; one that is never read is nil. The
	// body then gives 0 to the other variables that may be read before they are assigned.
	parameters, zeroed []*int64
	// kept lists, for each call that may come back into this body, the cells to save.
	kept map[site][]*int64
	// own lists the handles of the arrays that each activation has for itself.
	own []*int64
}

func newFrame(body *ir.Program, a *regalloc.Allocation) *frame {
	f := &frame{body: body, allocation: a, handles: make([]int64, len(body.Arrays))}
	size := body.VarLimit()
	if a != nil {
		size = 1
		for _, location := range a.Locations {
			size = max(size, 1+f.locationIndex(location))
		}
	}
	f.cells = make([]int64, size)
	return f
}

// newMainFrame gives the main program's variables their initial values.
func newMainFrame(p *ir.Program, a *regalloc.Allocation, initial map[ir.Var]int64) *frame {
	f := newFrame(p, a)
	for id := range f.handles {
		f.handles[id] = int64(id) // its arrays come first in the heap
	}
	if a == nil {
		for v, value := range initial {
			*f.cell(v) = value
		}
		return f
	}
	for _, v := range a.Initial {
		*f.cell(v) = initial[v]
	}
	return f
}

// newProcedureFrame works out from liveness what a call has to set and to save.
func newProcedureFrame(root *ir.Program, id ir.ProcID, a *regalloc.Allocation, calls *facts.CallGraph) *frame {
	procedure := &root.Procedures[id]
	body := procedure.Body
	f := newFrame(body, a)
	graph := facts.NewGraph(body)
	liveness := facts.NewLiveness(body, graph)

	isParameter := map[ir.Var]bool{}
	for _, parameter := range procedure.Parameters {
		isParameter[parameter.Var] = true
		var cell *int64 // a dead parameter may share its register with a live variable
		if parameter.IsArray() {
			cell = &f.handles[parameter.Array]
		} else if liveness.Sets.Has(liveness.In(0), parameter.Var) {
			cell = f.cell(parameter.Var)
		}
		f.parameters = append(f.parameters, cell)
	}
	for v := range liveness.Sets.All(liveness.In(0)) {
		if !isParameter[v] {
			f.zeroed = append(f.zeroed, f.cell(v))
		}
	}

	for id, array := range body.Arrays {
		switch array.Kind {
		case ir.GlobalArray:
			f.handles[id] = int64(array.Global)
		case ir.OwnArray:
			f.own = append(f.own, &f.handles[id])
		case ir.ParameterArray:
		}
	}
	if calls.Recursive(id) {
		f.kept = keptCells(f, graph, liveness, calls, id)
	}
	return f
}

// cell returns the place of a variable's value.
func (f *frame) cell(v ir.Var) *int64 {
	if v == ir.NoVar || f.allocation == nil {
		return &f.cells[v]
	}
	return &f.cells[f.locationIndex(f.allocation.Locations[v])]
}

// argumentCell returns the place of what an Arg or ArgArray passes, or nil for a constant.
func (f *frame) argumentCell(in *ir.Instr) *int64 {
	switch {
	case in.Op == ir.ArgArray:
		return &f.handles[in.Array()]
	case in.A.IsVar():
		return f.cell(in.A.Var())
	default:
		return nil
	}
}

// locationIndex puts the slots first, so that unused registers take no room.
func (f *frame) locationIndex(l regalloc.Location) int {
	switch {
	case l.IsSlot():
		return 1 + l.Index()
	case l.IsRegister():
		return 1 + f.allocation.Slots + l.Index()
	default:
		return 0
	}
}
