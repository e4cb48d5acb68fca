package edit

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// The edits here change edges. They leave u.graph describing the program as it
// was, until the unit settles.

// NewBlock invalidates pointers into u.Blocks.
func (u *Unit) NewBlock() ir.BlockID {
	u.EdgesChanged = true
	return u.Program.NewBlock()
}

// Jump makes b end by going to target.
func (u *Unit) Jump(b, target ir.BlockID) {
	block := &u.Blocks[b]
	block.End, block.Succ = ir.Instr{Op: ir.Jump, Pos: block.End.Pos}, [2]ir.BlockID{target}
	u.EdgesChanged = true
}

// Redirect makes the edges from b to old lead to target.
func (u *Unit) Redirect(b, old, target ir.BlockID) {
	succs := u.Blocks[b].Successors()
	for slot := range succs {
		if succs[slot] == old {
			succs[slot], u.EdgesChanged = target, true
		}
	}
}

// BlockBefore returns a new, empty block that goes to target.
func (u *Unit) BlockBefore(target ir.BlockID) ir.BlockID {
	b := u.NewBlock()
	u.Jump(b, target)
	return b
}

// EnterAt makes the edges that enter the loop from outside lead to target.
func (u *Unit) EnterAt(loop facts.LoopID, target ir.BlockID) {
	header := u.Graph.Loops[loop].Header
	for _, pred := range u.Graph.Preds(header) {
		if !u.Graph.Contains(loop, pred) {
			u.Redirect(pred, header, target)
		}
	}
}

// BeforeLoop makes code run just before each entry to the loop. A pass may call
// it once for each loop.
func (u *Unit) BeforeLoop(loop facts.LoopID, code []ir.Instr) {
	header := u.Graph.Loops[loop].Header
	preheader, _, only := u.Graph.OnlyWayIn(header)
	if !only || u.Blocks[preheader].End.Op != ir.Jump {
		preheader = u.BlockBefore(header)
		u.EnterAt(loop, preheader)
	}
	u.InsertAll(preheader, len(u.Blocks[preheader].Instrs), code)
}

// CloneBlocks copies the blocks from first up to end, and returns the copy of
// first; the others follow it. Edges among the blocks lead among the copies.
// A copy has the pending edits of its original, so the two will be alike.
func (u *Unit) CloneBlocks(first, end ir.BlockID) ir.BlockID {
	offset := ir.BlockID(len(u.Blocks)) - first
	for b := first; b < end; b++ {
		id := u.NewBlock()
		original, clone := &u.Blocks[b], &u.Blocks[id]
		clone.Instrs, clone.End, clone.Succ = slices.Clone(original.Instrs), original.End, original.Succ
		clone.Version = original.Version
		for _, waiting := range u.waitingIn(b) {
			u.Insert(id, int(waiting.index), waiting.instr)
		}
		for slot, to := range clone.Successors() {
			if first <= to && to < end {
				clone.Succ[slot] += offset
			}
		}
	}
	return first + offset
}

// SplitBlock moves the instructions from index on, and the end of b, to a new
// block that b then jumps to. Pending insertions go with the instructions after them.
func (u *Unit) SplitBlock(b ir.BlockID, index int) ir.BlockID {
	rest := u.NewBlock()
	head, tail := &u.Blocks[b], &u.Blocks[rest]
	tail.Instrs, tail.End, tail.Succ = head.Instrs[index:], head.End, head.Succ
	head.Instrs = slices.Clip(head.Instrs[:index])
	if waiting := u.waitingIn(b); len(waiting) > 0 {
		u.insertions[b] = nil
		for _, next := range waiting {
			if int(next.index) < index {
				u.Insert(b, int(next.index), next.instr)
			} else {
				u.Insert(rest, int(next.index)-index, next.instr)
			}
		}
	}
	u.Jump(b, rest)
	return rest
}
