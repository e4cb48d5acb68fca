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
	byStart []ir.Var
	// start and end are by Var. Positions count from 1, so a start of 0 means no interval.
	start, end []int32
}

// extend makes the interval of v reach a position, which must not lie before its start.
func (t *intervals) extend(v ir.Var, position int32) {
	if t.start[v] == 0 {
		t.start[v] = position
		t.byStart = append(t.byStart, v)
	}
	t.end[v] = max(t.end[v], position)
}

// backEdge is an edge that leads to an earlier position, with the variables that are live along it.
type backEdge struct {
	from int32
	live liveset.Set
}

// findIntervals spans each variable's mentions. It can only be live beyond them
// by way of the entry or of an edge that leads back, so only the live sets
// there are read. To stay linear, only how each differs from the one before is read.
func (s *body) findIntervals() *intervals {
	t := &intervals{
		byStart: make([]ir.Var, 0, s.VarLimit()),
		start:   make([]int32, s.VarLimit()),
		end:     make([]int32, s.VarLimit()),
	}
	var backEdges []backEdge
	position := int32(0)
	covered := s.live.Sets.Bottom()
	for _, b := range s.graph.Order {
		position++
		// What is live where a cycle begins starts there at the latest.
		if b == 0 || s.graph.ClosesCycle(b) {
			for v := range s.live.Sets.Difference(s.live.In(b), covered) {
				t.extend(v, position)
			}
			covered = s.live.In(b)
		}
		block := &s.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			position++
			for _, o := range mentions(block.At(i)) {
				if o.IsVar() {
					t.extend(o.Var(), position)
				}
			}
		}
		for _, to := range block.Successors() {
			if s.graph.Rank(to) <= s.graph.Rank(b) {
				backEdges = append(backEdges, backEdge{position, s.live.In(to)})
			}
		}
	}
	// What is live along a back edge ends there at the earliest.
	covered = s.live.Sets.Bottom()
	for _, edge := range slices.Backward(backEdges) {
		for v := range s.live.Sets.Difference(edge.live, covered) {
			t.extend(v, edge.from)
		}
		covered = edge.live
	}
	return t
}
