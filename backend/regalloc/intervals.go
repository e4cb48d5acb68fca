package regalloc

import (
	"slices"

	"whilec/internal/facts/liveset"
	"whilec/ir"
)

// intervals gives each variable one stretch of the code, laid out in a line,
// outside which it is dead. A variable whose stretch ends at an instruction may
// hand its place to the one that the instruction assigns.
type intervals struct {
	byStart    []ir.Var
	start, end []int32 // by Var
}

// findIntervals spans each variable's mentions. It can only be live beyond them
// by way of the entry or of an edge that leads back, so only the live sets
// there are read, and of those only how each differs from the one before.
func (s *subject) findIntervals() *intervals {
	t := &intervals{byStart: make([]ir.Var, 0, s.VarLimit()), start: make([]int32, s.VarLimit()), end: make([]int32, s.VarLimit())}
	now := int32(0)
	reach := func(v ir.Var) {
		if t.start[v] == 0 {
			t.start[v], t.byStart = now, append(t.byStart, v)
		}
		t.end[v] = max(t.end[v], now)
	}
	type backEdge struct {
		at   int32
		live liveset.Set
	}
	var backEdges []backEdge
	var previous liveset.Set
	reachAll := func(live liveset.Set) {
		for v := range s.live.Sets.Difference(live, previous) {
			reach(v)
		}
		previous = live
	}
	for _, b := range s.graph.Order {
		if now++; b == 0 || s.graph.ClosesCycle(b) {
			reachAll(s.live.In(b))
		}
		block := &s.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			now++
			for _, o := range mentions(block.At(i)) {
				if o.IsVar() {
					reach(o.Var())
				}
			}
		}
		for _, to := range block.Successors() {
			if s.graph.Rank(to) <= s.graph.Rank(b) {
				backEdges = append(backEdges, backEdge{now, s.live.In(to)})
			}
		}
	}
	previous = s.live.Sets.Bottom()
	for _, edge := range slices.Backward(backEdges) {
		now = edge.at
		reachAll(edge.live)
	}
	return t
}
