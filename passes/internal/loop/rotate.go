package loop

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxRotatedTest is the most instructions of a loop's test that are copied.
const maxRotatedTest = 32

// RotateLoops turns "while b do S" into "if b then repeat S until not b". The
// body then runs whenever the loop is entered, which lets code move out of it,
// and each trip saves a jump.
//
//	b1: goto b2                           b1: goto b5
//	b2: if i < n goto b3 else b4          b5: if i < n goto b3 else b4
//	b3: i := i + 1                  =>    b3: i := i + 1
//	    goto b2                               goto b2
//	                                      b2: if i < n goto b3 else b4
//
// Muchnick calls it loop inversion: "Advanced Compiler Design and Implementation",
// section 18.5.
func RotateLoops(u *edit.Unit) {
	// Later loops first: a test is copied only after its edges into other loops are final.
	for loop := facts.LoopID(len(u.Graph.Loops) - 1); loop > facts.NoLoop; loop-- {
		header := u.Graph.Loops[loop].Header
		end := endOfTest(u, loop)
		if end > header {
			u.Did(u.Blocks[header].End.Pos, edit.Because("moved the loop's test to its end, with a copy to guard the entry: the header only decides whether to go on"))
			u.EnterAt(loop, u.CloneBlocks(header, end))
		}
	}
}

// endOfTest finds the run of blocks at the top of the loop that either leave it
// or go on to the block after them, and returns that block. It returns the
// header if there is no such run, or if the loop already ends in a test.
func endOfTest(u *edit.Unit, loop facts.LoopID) ir.BlockID {
	g, header := u.Graph, u.Graph.Loops[loop].Header
	for _, pred := range g.Preds(header) {
		if g.Contains(loop, pred) && leavesLoop(g, loop, pred) {
			return header
		}
	}
	end, size := header, 0
	furthest := header // the last block of the loop that the run so far leads to
	for b := header; int(b) < g.Len() && g.LoopOf(b) == loop; b++ {
		if b != header && g.ClosesCycle(b) {
			break
		}
		size += len(u.Blocks[b].Instrs) + 1
		if size > maxRotatedTest {
			if end == header && leavesLoop(g, loop, b) {
				u.Missed(u.Blocks[b].End.Pos, edit.Because("left the loop's test at its top: it is too long to copy"))
			}
			break
		}
		for _, to := range g.Succs(b) {
			if !g.Contains(loop, to) {
				continue
			}
			if to <= b {
				return end
			}
			furthest = max(furthest, to)
		}
		if furthest == b+1 && leavesLoop(g, loop, b) {
			end = b + 1
		}
	}
	return end
}

// leavesLoop reports whether an edge leads from b, one of the loop's blocks, out of it.
func leavesLoop(g *facts.Graph, loop facts.LoopID, b ir.BlockID) bool {
	succs := g.Succs(b)
	return !g.Contains(loop, succs[0]) || !g.Contains(loop, succs[len(succs)-1])
}
