package analysis_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

func TestWhyTakesTheShortestPath(t *testing.T) {
	a := analysis.Live(program(t, "if c > 0 then (skip; skip; print x) else (skip; print x)"))
	assert.Equal(t, analysis.Reason{Holds: true, Path: []analysis.Node{0, 4, 5}, Blocks: []analysis.Node{5}}, a.Why(slices.Index(a.Facts, "x"), 0))
}

func TestWhyAgreesWithTheSolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawSpecimen(t).Program
		if rapid.Bool().Draw(t, "with procedures") {
			file, _ := drawWhole(t)
			p = analysis.FromSource(file)
		}
		for _, a := range append(genKills(t, p), analysis.StronglyLive(p), analysis.Copies(p), analysis.Dominators(p)) {
			if len(a.Facts) == 0 {
				continue
			}
			fact := rapid.IntRange(0, len(a.Facts)-1).Draw(t, "fact")
			solution := a.Solve()
			for n := range analysis.Node(p.Len()) {
				require.Equal(t, solution.Exit[n].Has(fact), a.WhyAtExit(fact, n).Holds)
				reason := a.Why(fact, n)
				require.Equal(t, solution.Entry[n].Has(fact), reason.Holds)
				require.Equal(t, reason.Holds == (a.Problem.FixedPoint == dataflow.Least), reason.Path != nil)
				if a.GenIfNeeded == nil { // or else the blocks may be about another variable
					checkBlocks(t, a, fact, reason)
				}
				if reason.Path != nil {
					checkPath(t, p, a, fact, n, reason)
				}
			}
		}
	})
}

func checkBlocks(t *rapid.T, a *analysis.GenKill, fact int, reason analysis.Reason) {
	for _, b := range reason.Blocks {
		require.Equal(t, reason.Holds, a.Gen[b].Has(fact))
		require.True(t, reason.Holds || a.Kill[b].Has(fact))
	}
}

// checkPath carries the facts along a witness path alone, which must be enough to decide.
func checkPath(t *rapid.T, p *analysis.Program, a *analysis.GenKill, fact int, n analysis.Node, reason analysis.Reason) {
	path := slices.Clone(reason.Path)
	for i := 1; i < len(path); i++ {
		require.Contains(t, p.Successors(path[i-1]), path[i])
	}
	if a.Problem.Direction == dataflow.Backward {
		slices.Reverse(path)
	}
	require.Equal(t, n, path[len(path)-1])

	sets := a.Problem.Lattice.(*dataflow.Powerset)
	facts := sets.Bottom()
	if reason.Boundary {
		require.Contains(t, a.Problem.Extremal, path[0])
		facts = a.Problem.Boundary(path[0])
	} else if !reason.Holds {
		facts = sets.Top()
	}
	if a.Problem.Direction == dataflow.Forward {
		path = path[:len(path)-1] // stop at the entry
	}
	for _, step := range path {
		facts = a.Problem.Transfer(step, facts)
	}
	require.Equal(t, reason.Holds, facts.Has(fact))
}
