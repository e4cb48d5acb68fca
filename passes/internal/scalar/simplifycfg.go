package scalar

import (
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// SimplifyCFG tidies the graph: edges skip empty blocks, a test whose outcome
// makes no difference goes, and a block joins its only predecessor. It never
// removes a cycle, which may be what keeps the program from ending.
//
//	b1: read x; if x > 0 goto b2 else b3
//	b2: goto b3                             →   b1: read x; print x; halt
//	b3: print x; halt
//
// This is the algorithm Clean of Cooper and Torczon, "Engineering a Compiler", chapter 10.
func SimplifyCFG(u *edit.Unit) {
	skipEmptyBlocks(u)
	joinStraightRuns(u)
}

// skipEmptyBlocks works backward, so that a nest of empty branches falls in one sweep.
func skipEmptyBlocks(u *edit.Unit) {
	beyond := make([]ir.BlockID, len(u.Blocks)) // where an empty block leads; 0 for others
	for b := ir.BlockID(len(u.Blocks) - 1); b >= 0; b-- {
		block := &u.Blocks[b]
		for _, to := range block.Successors() {
			if beyond[to] != 0 {
				u.Redirect(b, to, beyond[to])
			}
		}
		if block.Branches() && block.Succ[0] == block.Succ[1] {
			u.Did(block.End.Pos, func() string {
				return "removed the test " + u.Text(&block.End) + ": both outcomes lead to " + u.Blocks[block.Succ[0]].Name()
			})
			u.Jump(b, block.Succ[0])
		}
		empty := len(block.Instrs) == 0 && block.End.Op == ir.Jump
		if empty && b != 0 && !u.Graph.ClosesCycle(b) {
			beyond[b] = block.Succ[0]
			u.Did(block.End.Pos, func() string { return "removed " + block.Name() + ": it is empty" })
		}
	}
}

// joinStraightRuns appends a block to the one that jumps to it, if nothing else leads there.
func joinStraightRuns(u *edit.Unit) {
	// Blocks that were skipped above get no edges, and so are passed over here.
	edgesIn := make([]int32, len(u.Blocks))
	edgesIn[0] = 1
	for b := range u.Blocks {
		if edgesIn[b] > 0 {
			for _, to := range u.Blocks[b].Successors() {
				edgesIn[to]++
			}
		}
	}
	for b := range u.Blocks {
		block := &u.Blocks[b]
		for edgesIn[b] > 0 && block.End.Op == ir.Jump && edgesIn[block.Succ[0]] == 1 {
			next := &u.Blocks[block.Succ[0]]
			if len(block.Instrs)+len(next.Instrs) >= u.Limits.RegionSize {
				break
			}
			u.Did(next.End.Pos, func() string { return "joined " + next.Name() + " to " + block.Name() + ": nothing else leads to it" })
			edgesIn[block.Succ[0]] = 0
			block.Instrs = append(block.Instrs, next.Instrs...)
			block.End, block.Succ = next.End, next.Succ
			u.EdgesChanged = true
		}
	}
}
