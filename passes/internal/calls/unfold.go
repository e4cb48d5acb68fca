package calls

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxUnfolded is the size to which a procedure may grow by taking in copies of itself.
	maxUnfolded = 120
	// maxUnfoldings is the most levels of recursion that are taken in.
	maxUnfoldings = 3
)

// UnfoldRecursion inlines a small recursive procedure into itself, a few levels
// deep. One call then does the work of several, as one trip of an unrolled loop does.
//
//	proc walk(n)                    proc walk(n)
//	  if n = 0 goto b2 else b3        if n = 0 goto b2 else b3
//	b3:                             b3:
//	  $1 := n - 1             =>      $1 := n - 1
//	  arg $1                          walk.n$2 := $1
//	  call walk                       if walk.n$2 = 0 goto … else …
//	  print n                         …
//
// Where the calls of a procedure overlap, as those of fib do, it also arranges the
// copies so that gvn can make one call of two with the same arguments.
//
// See Rugina and Rinard, "Recursion unrolling for divide and conquer programs" (2000).
func UnfoldRecursion(m *edit.Module) {
	m.Summarise()
	calls, budget := m.Summaries.Calls, growthBudget(m)
	for id := range calls.BottomUp() {
		if !calls.Recursive(id) {
			continue
		}
		u := m.UnitOf(id)
		room := min(budget, maxUnfolded-u.Size())
		if !callsOverlap(u, m.Summaries.Of(id)) {
			budget -= unfold(u, maxUnfoldings, room)
			continue
		}
		budget -= unfold(u, 1, room)
		u.Settle()
		budget -= separatePaths(u, min(budget, maxSeparated-u.Size()))
	}
}

// unfold takes in whole levels of recursion while they fit in room, and returns the growth.
func unfold(u *edit.Unit, levels, room int) (growth int) {
	size := u.Size()
	var original *template
	for level := range levels {
		sites := selfCalls(u)
		if len(sites) == 0 {
			break
		}
		if growth+len(sites)*size > room {
			if level == 0 {
				u.Missed(u.InstrAt(sites[0]).Pos, edit.Because("left the recursion of "+u.Procedure+" as it is: a copy for each call would be too large"))
			}
			break
		}
		if original == nil {
			original = newTemplate(u, u.Clone())
		}
		for _, site := range slices.Backward(sites) {
			u.Did(u.InstrAt(site).Pos, edit.Because("inlined "+u.Procedure+" into itself: it is small, and recursion repeats this call"))
			substitute(u, site.Block, int(site.Index), original)
			growth += size
		}
	}
	return growth
}

// selfCalls lists the places where a procedure calls itself, in the order of its blocks.
func selfCalls(u *edit.Unit) (sites []facts.CallSite) {
	for b := range u.Blocks {
		for i, in := range u.Blocks[b].Instrs {
			if in.Op == ir.Call && in.Callee() == u.ID {
				sites = append(sites, facts.CallSite{Caller: u.ID, Callee: u.ID, Block: ir.BlockID(b), Index: int32(i)})
			}
		}
	}
	return sites
}
