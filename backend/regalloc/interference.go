package regalloc

import (
	"slices"

	"whilec/ir"
)

// The interference graph is built for programs of at most maxInstructions, and
// given up after looking at maxPairs of variables, repeats included.
const (
	maxInstructions = 20_000
	maxPairs        = 300_000
)

// interference joins two variables when one is assigned while the other is
// live. The two sides of a copy are not joined by it: they hold the same value.
type interference struct {
	neighbours [][]ir.Var // by Var, sorted
	moves      []move
}

// move is a copy that costs nothing if both sides share a place.
type move struct {
	to, from ir.Var
	weight   float64
}

// interference builds the graph, unless it is too large.
func (s *subject) interference() (g *interference, fits bool) {
	if s.Size() > maxInstructions {
		return nil, false
	}
	g = &interference{neighbours: make([][]ir.Var, s.VarLimit())}
	budget := maxPairs
	assigned := func(v, source ir.Var, live []ir.Var) bool {
		for _, other := range live {
			if other != v && other != source {
				g.neighbours[v] = append(g.neighbours[v], other)
				g.neighbours[other] = append(g.neighbours[other], v)
			}
		}
		budget -= len(live)
		return budget >= 0
	}
	for step := range s.stepsBackward() {
		source := ir.NoVar
		if in := step.instr; in.Op == ir.Copy && in.A.IsVar() {
			source = in.A.Var()
			g.moves = append(g.moves, move{in.Dst, source, s.weight(step.block)})
		}
		if budget -= step.work; budget < 0 || step.instr.Dst != ir.NoVar && !assigned(step.instr.Dst, source, step.liveAfter) {
			return nil, false
		}
	}
	// The run assigns the initial values, one after another.
	initial := slices.Collect(s.live.Sets.All(s.live.In(0)))
	for i, v := range initial {
		if !assigned(v, ir.NoVar, initial[:i]) {
			return nil, false
		}
	}
	for v, list := range g.neighbours {
		slices.Sort(list)
		g.neighbours[v] = slices.Compact(list)
	}
	return g, true
}

func (g *interference) joined(a, b ir.Var) bool {
	_, found := slices.BinarySearch(g.neighbours[a], b)
	return found
}

// merge moves the edges of gone to kept.
func (g *interference) merge(kept, gone ir.Var) {
	for _, other := range g.neighbours[gone] {
		g.neighbours[other] = with(without(g.neighbours[other], gone), kept)
		g.neighbours[kept] = with(g.neighbours[kept], other)
	}
	g.neighbours[gone] = nil
}

func with(sorted []ir.Var, v ir.Var) []ir.Var {
	if i, found := slices.BinarySearch(sorted, v); !found {
		return slices.Insert(sorted, i, v)
	}
	return sorted
}

func without(sorted []ir.Var, v ir.Var) []ir.Var {
	if i, found := slices.BinarySearch(sorted, v); found {
		return slices.Delete(sorted, i, i+1)
	}
	return sorted
}
