package analysis_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/internal/interval"
	_ "whilec/internal/testkit/seeded"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// genKills returns the four classical analyses.
func genKills(t *rapid.T, p *analysis.Program) []*analysis.GenKill {
	available, err := analysis.Available(p)
	require.NoError(t, err)
	busy, err := analysis.Busy(p)
	require.NoError(t, err)
	var liveOut []int
	if len(p.Variables) > 0 {
		liveOut = rapid.SliceOfN(rapid.IntRange(0, len(p.Variables)-1), 0, 2).Draw(t, "live out")
	}
	return []*analysis.GenKill{analysis.Live(p, liveOut...), analysis.Reaching(p), available, busy}
}

func solutions[T any](t *rapid.T, p *analysis.Program, problem dataflow.Problem[analysis.Node, T]) (worklist, kleene dataflow.Solution[T]) {
	worklist, err := dataflow.Solve(p, problem)
	require.NoError(t, err)
	chain, err := dataflow.Kleene(p, problem)
	require.NoError(t, err)
	return worklist, chain.Solution()
}

func checkSolversAgree[T any](t *rapid.T, p *analysis.Program, problem dataflow.Problem[analysis.Node, T]) {
	worklist, kleene := solutions(t, p, problem)
	require.True(t, slices.EqualFunc(worklist.Entry, kleene.Entry, problem.Lattice.Equal))
	require.True(t, slices.EqualFunc(worklist.Exit, kleene.Exit, problem.Lattice.Equal))
}

// Intervals are left out, as widening depends on the order of visits. TestValuesCoverEveryRun checks both their solutions.
func TestSolversAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawSpecimen(t).Program
		for _, a := range append(genKills(t, p), analysis.StronglyLive(p)) {
			checkSolversAgree(t, p, a.Problem)
		}
		checkSolversAgree(t, p, analysis.Constants(p).Problem)
		checkSolversAgree(t, p, analysis.Signs(p).Problem)
	})
}

// checkMonotone tries every block and edge on one pair of values, the first below the second.
func checkMonotone[T any](t *rapid.T, p *analysis.Program, problem dataflow.Problem[analysis.Node, T], values *rapid.Generator[T]) {
	l, low := problem.Lattice, values.Draw(t, "low")
	high := l.Join(low, values.Draw(t, "more"))
	for n := range analysis.Node(p.Len()) {
		require.True(t, dataflow.Leq(l, problem.Transfer(n, low), problem.Transfer(n, high)), p.Text(n))
		for _, to := range p.Successors(n) {
			if problem.Edge != nil {
				require.True(t, dataflow.Leq(l, problem.Edge(n, to, low), problem.Edge(n, to, high)), "after %s", p.Text(n))
			}
		}
	}
}

func checkMonotoneValues[V any](t *rapid.T, p *analysis.Program, a *analysis.Values[V], values *rapid.Generator[V]) {
	checkMonotone(t, p, a.Problem, rapid.Map(rapid.SliceOfN(values, p.CountPlaces(), p.CountPlaces()), a.StateOf))
}

func TestTransferFunctionsAreMonotone(t *testing.T) {
	var flat dataflow.Flat[int64]
	numbers := rapid.OneOf(rapid.Int64Range(-3, 3), rapid.Int64(), rapid.SampledFrom([]int64{math.MinInt64, math.MaxInt64}))
	points := rapid.Map(numbers, interval.Point)
	ranges := rapid.Map(rapid.SliceOfN(points, 2, 2), func(ends []analysis.Interval) analysis.Interval { return ends[0].Join(ends[1]) })
	rapid.Check(t, func(t *rapid.T) {
		p := drawSpecimen(t).Program
		for _, a := range append(genKills(t, p), analysis.StronglyLive(p)) {
			if sets := a.Problem.Lattice.(*dataflow.Powerset); len(a.Facts) > 0 {
				members := rapid.SliceOf(rapid.IntRange(0, len(a.Facts)-1))
				checkMonotone(t, p, a.Problem, rapid.Map(members, func(m []int) dataflow.Set { return sets.Of(m...) }))
			}
		}
		if len(p.Variables) > 0 {
			checkMonotoneValues(t, p, analysis.Constants(p), rapid.OneOf(rapid.Map(numbers, flat.Of), rapid.Just(flat.Top())))
			checkMonotoneValues(t, p, analysis.Signs(p), rapid.Map(rapid.Uint8Range(1, 7), func(s uint8) analysis.SignSet { return analysis.SignSet(s) }))
			checkMonotoneValues(t, p, analysis.Intervals(p), rapid.OneOf(points, ranges))
		}
	})
}

func checkCovers[V any](t *rapid.T, s *specimen, a *analysis.Values[V], covers func(V, int64) bool) {
	worklist, kleene := solutions(t, s.Program, a.Problem)
	for _, solution := range []dataflow.Solution[analysis.State[V]]{worklist, kleene} {
		for _, input := range s.inputs {
			s.run(input, func(n analysis.Node, atExit bool, values []int64) {
				var state analysis.State[V]
				switch {
				case n == analysis.End:
					state = a.AtEnd(solution)
				case atExit:
					state = solution.Exit[n]
				default:
					state = solution.Entry[n]
				}
				for v, value := range values {
					if !state.Reachable() || !covers(state.Value(v), value) {
						t.Fatalf("%s = %d is not covered at block %d (exit: %t)", s.Variables[v].Name, value, n+1, atExit)
					}
				}
			})
		}
	}
}

func TestValuesCoverEveryRun(t *testing.T) {
	var flat dataflow.Flat[int64]
	rapid.Check(t, func(t *rapid.T) {
		s := drawSpecimen(t)
		checkCovers(t, s, analysis.Constants(s.Program), func(c analysis.Constant, n int64) bool { return c == flat.Top() || c == flat.Of(n) })
		checkCovers(t, s, analysis.Intervals(s.Program), analysis.Interval.Contains)
		checkCovers(t, s, analysis.Signs(s.Program), func(signs analysis.SignSet, n int64) bool {
			return n < 0 && signs&analysis.Negative != 0 || n == 0 && signs&analysis.Zero != 0 || n > 0 && signs&analysis.Positive != 0
		})
	})
}

func TestChangingDeadVariablesChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSpecimen(t)
		junk := rapid.Int64().Draw(t, "junk")
		for _, a := range []*analysis.GenKill{analysis.Live(s.Program), analysis.StronglyLive(s.Program)} {
			live := a.Solve()
			spoil := func(n analysis.Node, atExit bool, values []int64) {
				for v := range values {
					if n == analysis.End || atExit && !live.Exit[n].Has(v) || !atExit && !live.Entry[n].Has(v) {
						if values[v] = junk; s.Variables[v].Truth {
							values[v] &= 1
						}
					}
				}
			}
			for _, input := range s.inputs {
				require.Equal(t, s.run(input, func(analysis.Node, bool, []int64) {}), s.run(input, spoil))
			}
		}
	})
}
