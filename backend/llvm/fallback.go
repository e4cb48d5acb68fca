package llvm

import (
	"slices"

	"whilec/ir"
)

// The pass version puts a chain of tests before a loop without checks. If one fails,
// a copy with the checks runs, the fallback. Left to guess, LLVM takes each test for
// an even chance, and so gives the best registers and layout to the fallback.
//
// The IR does not name fallbacks, but source positions give them away: of the two ways
// on from a test, one leads to an access that is marked in-bounds, and the other to the
// same access with its check. A wrong guess costs only speed.

const (
	// seldomTrue and seldomFalse move one target of a branch out of the way.
	seldomTrue  = `, !prof !{!"branch_weights", i32 1, i32 2000}`
	seldomFalse = `, !prof !{!"branch_weights", i32 2000, i32 1}`

	// The search from one block tries so many dominators, and so many copies of an access.
	mostDominators, mostCopies = 32, 16
)

// findFallbacks marks the first block of each fallback.
func (e *emitter) findFallbacks() {
	if len(e.Arrays) == 0 || len(e.graph.Loops) == 1 {
		return
	}
	unchecked := map[ir.Pos][]ir.BlockID{}
	e.eachAccessInLoops(func(b ir.BlockID, in *ir.Instr) {
		if copies := unchecked[in.Pos]; !checksIndex(in) && len(copies) < mostCopies && !slices.Contains(copies, b) {
			unchecked[in.Pos] = append(copies, b)
		}
	})
	e.isFallback = make([]bool, len(e.Blocks))
	e.eachAccessInLoops(func(b ir.BlockID, in *ir.Instr) {
		if checksIndex(in) && len(unchecked[in.Pos]) > 0 {
			e.markFallback(b, unchecked[in.Pos])
		}
	})
}

func (e *emitter) eachAccessInLoops(visit func(ir.BlockID, *ir.Instr)) {
	for _, b := range e.graph.Order {
		if e.graph.Depth(b) == 0 {
			continue
		}
		for i := range e.Blocks[b].Instrs {
			in := &e.Blocks[b].Instrs[i]
			if (in.Op == ir.Load || in.Op == ir.Store) && in.Pos != (ir.Pos{}) {
				visit(b, in)
			}
		}
	}
}

// markFallback climbs the dominator tree from a checked access, to the nearest test
// that has an unchecked copy of it on its other side.
func (e *emitter) markFallback(checked ir.BlockID, unchecked []ir.BlockID) {
	g := e.graph
	for b, steps := checked, 0; b != 0 && steps < mostDominators; b, steps = g.Idom(b), steps+1 {
		test, slot := g.Idom(b), slices.Index(g.Succs(g.Idom(b)), b)
		isAbove := func(access ir.BlockID) bool { return g.Dominates(test, access) }
		if !slices.ContainsFunc(unchecked, isAbove) {
			continue
		}
		if slot < 0 || !e.Blocks[test].Branches() {
			return
		}
		other := g.Succs(test)[1-slot]
		isBeyond := func(access ir.BlockID) bool { return g.Dominates(other, access) }
		isAlsoWayIn := func(pred ir.BlockID) bool { return pred != test && !g.Dominates(other, pred) }
		if other != b && slices.ContainsFunc(unchecked, isBeyond) && !slices.ContainsFunc(g.Preds(other), isAlsoWayIn) {
			e.isFallback[b] = true
		}
		return
	}
}

// weights returns what to add to a branch from block b, if it may enter a fallback.
func (e *emitter) weights(b, holds, fails ir.BlockID) string {
	entersFallback := func(to ir.BlockID) bool { return e.isFallback != nil && e.isFallback[to] && !e.graph.Dominates(to, b) }
	switch {
	case entersFallback(holds) == entersFallback(fails):
		return ""
	case entersFallback(holds):
		return seldomTrue
	default:
		return seldomFalse
	}
}
