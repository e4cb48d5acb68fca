package facts

import "whilec/ir"

// Needed is strong liveness for memory, without regard to the order of the code. It
// returns the locations on whose contents some effect or test may depend. An array
// that is read only to fill itself, or other such arrays, is not among them.
func (m *Memory) Needed() Locations {
	n := needs{Memory: m, vars: make([]bool, m.body.VarLimit())}
	if m.body != m.body.Root() {
		n.locations = m.SeenByCallers()
	}
	n.assignments = Group(m.body.VarLimit(), func(lists *Lists[place]) {
		for p, in := range m.instructions {
			lists.Add(int(in.Dst), p)
		}
	})
	// Each round but the last finds a further location, so there are few.
	for known := ^n.locations; known != n.locations; {
		known = n.locations
		for p, in := range m.instructions {
			n.visit(p, in)
		}
		for len(n.work) > 0 {
			v := n.work[len(n.work)-1]
			n.work = n.work[:len(n.work)-1]
			for _, p := range n.assignments.Of(int(v)) {
				n.needAll(p)
			}
		}
	}
	return n.locations
}

// instructions yields all of the body's, the ends of blocks included.
func (m *Memory) instructions(yield func(place, *ir.Instr) bool) {
	for b := range m.body.Blocks {
		block := &m.body.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			if !yield(place{ir.BlockID(b), i}, block.At(i)) {
				return
			}
		}
	}
}

type needs struct {
	*Memory
	locations   Locations
	vars        []bool
	assignments Lists[place] // by Var
	work        []ir.Var     // needed, but their assignments are yet to be looked at
}

// visit notes what an instruction needs even if nothing needs its result.
func (n *needs) visit(p place, in *ir.Instr) {
	switch {
	case in.Op == ir.Load || in.Op == ir.Store:
		n.need(in.A) // the index must pass its check, or keep its promise
		if in.Op == ir.Store && n.At(p.block, p.index).Writes&n.locations != 0 {
			n.need(in.B)
		}
	case in.Op == ir.StoreGlobal:
		if n.Global(in.Global())&n.locations != 0 {
			n.need(in.A)
		}
	case in.Op != ir.LoadGlobal && (in.Dst == ir.NoVar || !in.Movable()):
		n.needAll(p)
	}
}

// needAll notes all that an instruction reads.
func (n *needs) needAll(p place) {
	in := n.body.Blocks[p.block].At(p.index)
	for _, o := range in.Operands() {
		n.need(o)
	}
	if in.Op.ReadsMemory() {
		n.locations |= n.At(p.block, p.index).Reads
	}
}

func (n *needs) need(o ir.Operand) {
	if o.IsVar() && !n.vars[o] {
		n.vars[o] = true
		n.work = append(n.work, o.Var())
	}
}
