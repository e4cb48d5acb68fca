package passes

import (
	"cmp"
	"slices"

	"whilec/internal/budget"
	"whilec/internal/facts"
	"whilec/ir"
)

// unit is the program as a pass sees it: with its graph, and the means to edit
// it and to say why.
//
// A pass starts on a settled program: every block is reachable, none is longer
// than u.limits.RegionSize, and they stand in graph.Order. So an edge to a greater
// BlockID leads forward, and a loop is a run of ids that starts at its header.
type unit struct {
	*ir.Program
	graph *facts.Graph
	// limits is this body's share of the work budgets.
	limits budget.Limits

	pass     string
	listener func(Remark)
	changed  bool

	insertions   []insertion
	removals     bool
	edgesChanged bool
}

// insertion is an instruction waiting to go in before Instrs[index].
type insertion struct {
	block ir.BlockID
	index int32
	instr ir.Instr
}

// insert adds in before the instruction that now has the given index; the block's
// length means last. Indexes keep their meaning until the unit settles, and
// instructions inserted at one place keep their order.
func (u *unit) insert(b ir.BlockID, index int, in ir.Instr) {
	u.insertions = append(u.insertions, insertion{b, int32(index), in})
}

// remove leaves a gap in place of the instruction until the unit settles.
func (u *unit) remove(in *ir.Instr) {
	*in, u.removals = ir.Instr{}, true
}

// settle applies the pending edits and brings the graph up to date.
func (u *unit) settle() {
	u.applyInsertions()
	if u.removals {
		for b := range u.Blocks {
			u.Blocks[b].Instrs = slices.DeleteFunc(u.Blocks[b].Instrs, func(in ir.Instr) bool { return in.Op == ir.Invalid })
		}
		u.removals = false
	}
	if u.graph == nil || u.changed {
		u.cutLongBlocks()
	}
	if u.graph == nil || u.edgesChanged {
		u.graph, u.edgesChanged = facts.NewGraph(u.Program), false
		u.changed = u.graph.Arrange(u.Program) || u.changed
	}
}

func (u *unit) applyInsertions() {
	if len(u.insertions) == 0 {
		return
	}
	lists := facts.Group(len(u.Blocks), func(lists *facts.Lists[insertion]) {
		for _, pending := range u.insertions {
			lists.Add(int(pending.block), pending)
		}
	})
	for b := range u.Blocks {
		pending := lists.Of(b)
		if len(pending) == 0 {
			continue
		}
		slices.SortStableFunc(pending, func(a, b insertion) int { return cmp.Compare(a.index, b.index) })
		end := len(u.Blocks[b].Instrs)
		instrs := slices.Grow(u.Blocks[b].Instrs, len(pending))[:end+len(pending)]
		for i, next := range slices.Backward(pending) {
			copy(instrs[int(next.index)+i+1:], instrs[next.index:end])
			instrs[int(next.index)+i], end = next.instr, int(next.index)
		}
		u.Blocks[b].Instrs = instrs
	}
	u.insertions = u.insertions[:0]
}

// cutLongBlocks makes every block fit in a region.
func (u *unit) cutLongBlocks() {
	length := u.limits.RegionSize * 3 / 4 // leaves room to grow
	for b := range ir.BlockID(len(u.Blocks)) {
		for len(u.Blocks[b].Instrs) >= u.limits.RegionSize {
			tail := u.newBlock()
			head := &u.Blocks[b]
			u.Blocks[tail].Instrs, u.Blocks[tail].End, u.Blocks[tail].Succ = head.Instrs[length:], head.End, head.Succ
			head.Instrs = head.Instrs[:length:length]
			u.jump(b, tail)
			b, u.changed = tail, true
		}
	}
}
