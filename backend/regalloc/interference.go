package regalloc

import (
	"slices"

	"whilec/internal/facts/budget"
	"whilec/ir"
)

// interference is the graph that joins two variables when one is assigned while
// the other is live, so that they cannot share a place. The two sides of a copy
// are not joined by it: they hold the same value.
type interference struct {
	neighbours [][]ir.Var // by Var, sorted
	moves      []move
}

// move is a copy that costs nothing if both sides share a place.
type move struct {
	to, from ir.Var
	weight   float64
}

// interference builds the graph, unless that would exceed the limits.
func (s *body) interference(limits budget.Limits) (g *interference, fits bool) {
	if s.Size() > limits.ColourInstructions || s.hasMorePairs(limits.ColourPairs) {
		return nil, false
	}
	g = &interference{neighbours: make([][]ir.Var, s.VarLimit())}
	for site := range s.sitesBackward() {
		switch in := site.instr; {
		case in.Op == ir.Copy && in.A.IsVar():
			g.moves = append(g.moves, move{to: in.Dst, from: in.A.Var(), weight: s.weight(site.block)})
			g.join(in.Dst, site.liveAfter, in.A.Var())
		case in.Dst != ir.NoVar:
			g.join(in.Dst, site.liveAfter, ir.NoVar)
		}
	}
	// The run or the caller assigns the first values, one after another.
	initial := s.liveAtEntry()
	for i, v := range initial {
		g.join(v, initial[:i], ir.NoVar)
	}
	for v, list := range g.neighbours {
		slices.Sort(list)
		g.neighbours[v] = slices.Compact(list)
	}
	return g, true
}

// hasMorePairs counts the pairs of variables that building the graph would look at,
// which may be quadratic in number. It stops once they exceed the limit.
func (s *body) hasMorePairs(limit int) bool {
	pairs := 0
	for i := range s.liveAtEntry() {
		pairs = min(pairs+i, limit+1)
	}
	for site := range s.sitesBackward() {
		if site.instr.Dst != ir.NoVar || site.isEnd {
			pairs += len(site.liveAfter)
		}
		if pairs > limit {
			return true
		}
	}
	return false
}

// join adds an edge from v to each live variable but one. It leaves the lists unsorted.
func (g *interference) join(v ir.Var, live []ir.Var, except ir.Var) {
	for _, other := range live {
		if other != v && other != except {
			g.neighbours[v] = append(g.neighbours[v], other)
			g.neighbours[other] = append(g.neighbours[other], v)
		}
	}
}

func (g *interference) degree(v ir.Var) int { return len(g.neighbours[v]) }

func (g *interference) interferes(a, b ir.Var) bool {
	_, found := slices.BinarySearch(g.neighbours[a], b)
	return found
}

// merge moves the edges of gone to kept.
func (g *interference) merge(kept, gone ir.Var) {
	for _, other := range g.neighbours[gone] {
		g.neighbours[other] = without(g.neighbours[other], gone)
		g.neighbours[other] = with(g.neighbours[other], kept)
		g.neighbours[kept] = with(g.neighbours[kept], other)
	}
	g.neighbours[gone] = nil
}
