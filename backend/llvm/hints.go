package llvm

import (
	"slices"

	"whilec/ir"
)

// Hints on branches tell llc how to lay out the code. None changes a result.

// seldomTrue and seldomFalse tell LLVM to move one target of a branch out of the way.
const (
	seldomTrue  = `, !prof !{!"branch_weights", i32 1, i32 2000}`
	seldomFalse = `, !prof !{!"branch_weights", i32 2000, i32 1}`
)

// weights returns what to add to a branch that may enter the fallback of a loop. Left to guess,
// LLVM takes each such test for an even chance, and gives the fallback the best registers.
func (e *emitter) weights(from *ir.Block, holds, fails ir.BlockID) string {
	switch {
	case from.Version == ir.Fallback || e.leadsToFallback(holds) == e.leadsToFallback(fails):
		return ""
	case e.leadsToFallback(holds):
		return seldomTrue
	default:
		return seldomFalse
	}
}

// leadsToFallback looks past a preheader, which a later pass may have put before the loop.
func (e *emitter) leadsToFallback(b ir.BlockID) bool {
	block := &e.Blocks[b]
	return block.Version == ir.Fallback || block.End.Op == ir.Jump && e.Blocks[block.Succ[0]].Version == ir.Fallback
}

// alignLoop asks that a loop of one block start a cache line. Such a loop may take a
// third longer where it lies across two. LLVM before 18 ignores the request.
func (e *emitter) alignLoop(b ir.BlockID) {
	if slices.Contains(e.graph.Succs(b), b) && e.sweep == nil {
		e.str(", !llvm.loop !").int(loopNode)
	}
}

// defineLoopNode writes the metadata that alignLoop refers to.
func (w *writer) defineLoopNode() {
	w.node(loopNode).str("distinct !{!").int(loopNode).str(`, !{!"llvm.loop.align", i32 64}}`).str("\n")
}
