package passes

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// The edits here change edges. They leave u.graph describing the program as it
// was, until the unit settles.

// newBlock invalidates pointers into u.Blocks.
func (u *unit) newBlock() ir.BlockID {
	u.edgesChanged = true
	return u.NewBlock()
}

// jump makes b end by going to target.
func (u *unit) jump(b, target ir.BlockID) {
	block := &u.Blocks[b]
	block.End, block.Succ = ir.Instr{Op: ir.Jump, Pos: block.End.Pos}, [2]ir.BlockID{target}
	u.edgesChanged = true
}

// redirect makes the edges from b to old lead to target.
func (u *unit) redirect(b, old, target ir.BlockID) {
	succs := u.Blocks[b].Successors()
	for slot := range succs {
		if succs[slot] == old {
			succs[slot], u.edgesChanged = target, true
		}
	}
}

// blockBefore returns a new, empty block that goes to target.
func (u *unit) blockBefore(target ir.BlockID) ir.BlockID {
	b := u.newBlock()
	u.jump(b, target)
	return b
}

// enterAt makes the edges that enter the loop from outside lead to target.
func (u *unit) enterAt(loop facts.LoopID, target ir.BlockID) {
	header := u.graph.Loops[loop].Header
	for _, pred := range u.graph.Preds(header) {
		if !u.graph.Contains(loop, pred) {
			u.redirect(pred, header, target)
		}
	}
}

// beforeLoop makes code run just before each entry to the loop. A pass may call
// it once for each loop.
func (u *unit) beforeLoop(loop facts.LoopID, code []ir.Instr) {
	header := u.graph.Loops[loop].Header
	preheader, _, only := u.graph.OnlyWayIn(header)
	if !only || u.Blocks[preheader].End.Op != ir.Jump {
		preheader = u.blockBefore(header)
		u.enterAt(loop, preheader)
	}
	u.insertAll(preheader, len(u.Blocks[preheader].Instrs), code)
}

// cloneBlocks copies the blocks from first up to end, and returns the copy of
// first; the others follow it. Edges among the blocks lead among the copies.
// Insertions that are still pending in the blocks are not copied.
func (u *unit) cloneBlocks(first, end ir.BlockID) ir.BlockID {
	offset := ir.BlockID(len(u.Blocks)) - first
	for b := first; b < end; b++ {
		id := u.newBlock()
		original, clone := &u.Blocks[b], &u.Blocks[id]
		clone.Instrs, clone.End, clone.Succ = slices.Clone(original.Instrs), original.End, original.Succ
		for slot, to := range clone.Successors() {
			if first <= to && to < end {
				clone.Succ[slot] += offset
			}
		}
	}
	return first + offset
}

// splitBlock moves the instructions from index on, and the end of b, to a new
// block that b then jumps to. No insertion may be pending in b.
func (u *unit) splitBlock(b ir.BlockID, index int) ir.BlockID {
	rest := u.newBlock()
	head, tail := &u.Blocks[b], &u.Blocks[rest]
	tail.Instrs, tail.End, tail.Succ = head.Instrs[index:], head.End, head.Succ
	head.Instrs = slices.Clip(head.Instrs[:index])
	u.jump(b, rest)
	return rest
}
