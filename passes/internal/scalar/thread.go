package scalar

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxThreaded is the most instructions that are copied to get past a test.
const maxThreaded = 12

// ThreadJumps finds edges on which a constant or an earlier test decides a test a
// little further on, as after "done := 1". Such an edge gets its own copy of the
// code up to the test, and skips the test. Paths stop at loop headers, so no loop
// gains a second entry.
//
//	b2: done := 1; goto b4                  b2: done := 1; goto b7
//	b4: print i                         →   b7: print i; goto b6
//	    if done = 0 goto b5 else b6         b4: as before, for the other ways in
//
// This is jump threading: see Mueller and Whalley, "Avoiding Conditional Branches
// by Code Replication" (1995).
func ThreadJumps(u *edit.Unit) {
	for b := range ir.BlockID(u.Graph.Len()) {
		for slot, to := range u.Graph.Succs(b) {
			// Where the edge is the only way in, nothing need be copied: that is constprop's work.
			if to <= b || len(u.Graph.Preds(to)) == 1 {
				continue
			}
			known := edit.KnownAtEnd(u, b, edit.MaxLeadIn)
			path := findThread(u, to, known.OnEdge(u, b, slot), maxThreaded)
			if path != nil {
				copyThread(u, b, slot, path)
			}
		}
	}
}

// step is a block on a path, and the edge by which the path leaves it.
type step struct {
	block   ir.BlockID
	slot    int
	decided bool // the path leaves no other way out
}

// findThread returns a path from b that ends at a decided test, last step first,
// or nil. The path may hold room instructions.
func findThread(u *edit.Unit, b ir.BlockID, known edit.Knowledge, room int) []step {
	block := &u.Blocks[b]
	if known.Count == 0 || len(block.Instrs) > 2*room || u.Graph.ClosesCycle(b) {
		return nil
	}
	room -= sizeOf(block)
	if room < 0 {
		return nil
	}
	known.Run(block)
	if slot, decided := decidedSlot(u, block, &known); decided {
		further := findThread(u, block.Succ[slot], known, room)
		return append(further, step{b, slot, true})
	}
	if block.Branches() {
		room /= 2 // the search forks
	}
	for slot, to := range block.Successors() {
		further := findThread(u, to, known, room)
		if further != nil {
			return append(further, step{b, slot, false})
		}
	}
	return nil
}

// sizeOf counts a block's instructions. A copy counts as half, since most come to nothing.
func sizeOf(block *ir.Block) int {
	copies := 0
	for i := range block.Instrs {
		if block.Instrs[i].Op == ir.Copy {
			copies++
		}
	}
	return len(block.Instrs) + 1 - copies/2
}

// decidedSlot returns the edge that a block's test takes, if the path tells.
func decidedSlot(u *edit.Unit, block *ir.Block, known *edit.Knowledge) (slot int, decided bool) {
	test := &block.End
	switch {
	case !block.Branches():
		return 0, false
	case known.Excludes(u, test.Op, test.A, test.B):
		return 1, true
	}
	return 0, known.Excludes(u, test.Op.Negated(), test.A, test.B)
}

// copyThread gives an edge out of origin its own copy of each block on the path.
func copyThread(u *edit.Unit, origin ir.BlockID, slot int, path []step) {
	from := origin
	for _, next := range slices.Backward(path) {
		clone := u.CloneBlocks(next.block, next.block+1)
		u.Blocks[from].Succ[slot] = clone
		from, slot = clone, next.slot
		if next.decided {
			u.Decide(clone, next.slot == 0, func() string {
				return "it is decided on the way from " + u.Blocks[origin].Name()
			})
			slot = 0 // a jump has only that edge
		}
	}
}
