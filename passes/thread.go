package passes

import (
	"slices"

	"whilec/ir"
)

// maxThreaded is the most instructions that are copied to get past a test.
const maxThreaded = 12

// threadJumps finds edges on which a variable is a constant that decides a test
// a little further on, as after "done := 1". Such an edge gets its own copy of
// the code up to the test, and skips the test. Paths stop at loop headers, so no
// loop gains a second entry.
func threadJumps(u *unit) {
	for b := range ir.BlockID(u.graph.Len()) {
		known := knownAtEnd(u, b, maxLeadIn)
		for slot, to := range u.graph.Succs(b) {
			// Where the edge is the only way in, nothing need be copied: that is constprop's work.
			if to <= b || len(u.graph.Preds(to)) == 1 {
				continue
			}
			if path := findThread(u, to, known.onEdge(u, b, slot), maxThreaded); path != nil {
				copyThread(u, b, slot, path)
			}
		}
	}
}

// step is a block on a path, and the edge by which the path leaves it.
type step struct {
	block   ir.BlockID
	slot    int
	decided bool
}

// findThread returns a path from b that ends at a decided test, last step first, or nil.
func findThread(u *unit, b ir.BlockID, known knowledge, budget int) []step {
	block := &u.Blocks[b]
	if budget -= len(block.Instrs) + 1; known.count == 0 || budget < 0 || u.graph.ClosesCycle(b) {
		return nil
	}
	known.run(block)
	if left, right := known.substitute(block.End.A), known.substitute(block.End.B); left.IsConst() && right.IsConst() {
		slot := 1
		if ir.Holds(block.End.Op, u.Value(left), u.Value(right)) {
			slot = 0
		}
		return append(findThread(u, block.Succ[slot], known, budget), step{b, slot, true})
	}
	if block.Branches() {
		budget /= 2 // the search forks
	}
	for slot, to := range block.Successors() {
		if path := findThread(u, to, known, budget); path != nil {
			return append(path, step{b, slot, false})
		}
	}
	return nil
}

func copyThread(u *unit, from ir.BlockID, slot int, path []step) {
	origin := from
	for _, next := range slices.Backward(path) {
		clone := u.cloneBlocks(next.block, next.block+1)
		u.Blocks[from].Succ[slot] = clone
		from, slot = clone, next.slot
		if next.decided {
			u.decide(clone, next.slot == 0, func() string { return "its operands are constants on the way from " + u.Blocks[origin].Name() })
			slot = 0
		}
	}
}
