package analysis_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/frontend"
	"whilec/internal/teach/unbounded"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	"whilec/internal/testkit/reference"
	"whilec/ir"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// The tests of this file are on programs with procedures, arrays and jumps.

func drawWhole(t *rapid.T) (*frontend.File, []reference.Input) {
	seed := rapid.Uint64().Draw(t, "seed")
	text := generate.WholeProgram(seed)
	t.Log(text)
	file := must.Parse(t, text)
	return file, generate.InputsFor(seed, frontend.Lower(file), 3)
}

// bystander is a watcher that looks only at points.
type bystander func(f *frame, n analysis.Node, atExit bool)

func (b bystander) at(f *frame, n analysis.Node, atExit bool)               { b(f, n, atExit) }
func (bystander) read(*cell)                                                {}
func (bystander) computed(*frame, analysis.Node, frontend.ExprID, *big.Int) {}

// solvedValues gives the states of an analysis, by the calls that are under way.
type solvedValues[V any] struct {
	end analysis.State[V]
	at  func(calls []int, n analysis.Node, atExit bool) analysis.State[V]
}

func side[T any](solution dataflow.Solution[T], n analysis.Node, atExit bool) T {
	if atExit {
		return solution.Exit[n]
	}
	return solution.Entry[n]
}

// bySummaries stands for the length of call strings, in an analysis that follows no call.
const bySummaries = -1

func solveValues[V any](t require.TestingT, a *analysis.Values[V], k int) solvedValues[V] {
	if k == bySummaries {
		solution := a.Solve()
		return solvedValues[V]{a.AtEnd(solution), func(_ []int, n analysis.Node, atExit bool) analysis.State[V] { return side(solution, n, atExit) }}
	}
	c, err := a.WithCallStrings(k)
	require.NoError(t, err)
	solution := c.Solve()
	states := map[string]analysis.State[V]{}
	for i, p := range c.Points {
		for atExit, has := range map[bool]bool{false: p.Entry, true: p.Exit} {
			if has {
				key := fmt.Sprint(c.Contexts[p.Context], p.Block, atExit)
				states[key] = c.Problem.Lattice.Join(states[key], side(solution, analysis.Node(i), atExit))
			}
		}
	}
	return solvedValues[V]{c.AtEnd(solution), func(calls []int, n analysis.Node, atExit bool) analysis.State[V] {
		return states[fmt.Sprint(calls[max(0, len(calls)-k):], n, atExit)]
	}}
}

// checkRuns holds every variable at every point of some runs to an analysis.
func checkRuns[V any](t *rapid.T, m machine, inputs []reference.Input, a *analysis.Values[V], covers func(V, *big.Int) bool) {
	if rapid.Bool().Draw(t, "widen to constants") {
		a.WidenToConstants()
	}
	solved := solveValues(t, a, rapid.IntRange(bySummaries, 2).Draw(t, "context"))
	m.watcher = bystander(func(f *frame, n analysis.Node, atExit bool) {
		state := solved.end
		if n != analysis.End {
			state = solved.at(f.calls, n, atExit)
		}
		check := func(place analysis.Place, numbers ...*big.Int) {
			for _, number := range numbers {
				if !state.Reachable() || !covers(state.Value(place.Key), number) {
					t.Fatalf("%s = %v is not covered at block %d (exit: %t) in %v", place.Name, number, n+1, atExit, f.calls)
				}
			}
		}
		var c *cell
		for _, place := range m.program.Places(f.procedure) {
			if place.Key >= len(m.program.Variables) { // the length of the array before it
				check(place, big.NewInt(int64(len(c.elements))))
				continue
			}
			c = f.cells[place.Key]
			if m.program.Variables[place.Key].Array {
				check(place, c.elements...)
			} else {
				check(place, c.number)
			}
		}
	})
	for _, input := range inputs {
		fresh := m
		fresh.run(input)
	}
}

func constantCovers(c analysis.Constant, n *big.Int) bool {
	var flat dataflow.Flat[int64]
	return c == flat.Top() || c == flat.Of(n.Int64())
}

func signsCover(signs analysis.SignSet, n *big.Int) bool {
	return signs&(analysis.Negative<<(n.Sign()+1)) != 0
}

func intervalCovers(i analysis.Interval, n *big.Int) bool { return i.Contains(n.Int64()) }

func unboundedCovers(i unbounded.Interval, n *big.Int) bool {
	bound, _ := unbounded.ParseInt(n.String())
	return i.Covers(unbounded.Interval{Lo: bound, Hi: bound})
}

func TestValuesCoverRunsThroughCalls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file, inputs := drawWhole(t)
		m := machine{file: file, program: analysis.FromSource(file)}
		checkRuns(t, m, inputs, analysis.Constants(m.program), constantCovers)
		checkRuns(t, m, inputs, analysis.Signs(m.program), signsCover)
		checkRuns(t, m, inputs, analysis.Intervals(m.program), intervalCovers)
	})
}

func TestUnboundedValuesCoverUnboundedRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file, inputs := drawWhole(t)
		m := machine{file: file, program: analysis.FromSource(file), unbounded: true}
		checkRuns(t, m, inputs, unbounded.Constants(m.program), unboundedCovers)
		checkRuns(t, m, inputs, unbounded.Signs(m.program), signsCover)
		checkRuns(t, m, inputs, unbounded.Intervals(m.program), unboundedCovers)
	})
}

func TestMoreContextIsNeverLessPreciseForConstants(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file, _ := drawWhole(t)
		p := analysis.FromSource(file)
		a := analysis.Constants(p)
		k := rapid.IntRange(1, 3).Draw(t, "context")
		less := solveValues(t, a, k-1)
		more, err := a.WithCallStrings(k)
		require.NoError(t, err)
		solution := more.Solve()
		for i, point := range more.Points {
			calls := more.Contexts[point.Context]
			if point.Entry {
				require.True(t, dataflow.Leq(a.Problem.Lattice, solution.Entry[i], less.at(calls, point.Block, false)), p.Text(point.Block))
			}
			if point.Exit {
				require.True(t, dataflow.Leq(a.Problem.Lattice, solution.Exit[i], less.at(calls, point.Block, true)), p.Text(point.Block))
			}
		}
		require.True(t, dataflow.Leq(a.Problem.Lattice, more.AtEnd(solution), less.end))
	})
}

// The machine is only a fair judge if it agrees with the reference on when a run fails.
func TestMachineEndsAsTheReferenceDoes(t *testing.T) {
	finished := 0
	rapid.Check(t, func(t *rapid.T) {
		file, inputs := drawWhole(t)
		m := machine{file: file, program: analysis.FromSource(file), watcher: bystander(func(*frame, analysis.Node, bool) {})}
		if m.run(inputs[0]) {
			finished++
			outcome := reference.Evaluate(file, inputs[0], 100_000)
			require.Empty(t, outcome.Error)
			require.Equal(t, len(inputs[0].Words)-len(m.words), outcome.WordsRead)
		}
	})
	require.Positive(t, finished)
}

// checkInstructions holds the operands and the result of every instruction that runs to an analysis.
func checkInstructions[V any](t *rapid.T, code *ir.Program, input reference.Input, a func(*analysis.Program) *analysis.Values[V], covers func(V, *big.Int) bool) {
	p := analysis.FromIR(code)
	solved := solveValues(t, a(p), rapid.IntRange(bySummaries, 0).Draw(t, "context"))
	bodies := slices.Collect(code.Bodies())
	reference.Run(code, input, 600, func(e reference.Event) {
		procedure := slices.Index(bodies, e.Body)
		n := p.Procedures[procedure].Entry + analysis.Node(e.Index)
		for _, earlier := range e.Body.Blocks[:e.Block] {
			n += analysis.Node(len(earlier.Instrs) + 1)
		}
		places := p.Places(procedure)
		check := func(atExit bool, name string, number int64) {
			state := solved.at(nil, n, atExit)
			i := slices.IndexFunc(places, func(place analysis.Place) bool { return place.Name == name })
			if !state.Reachable() || !covers(state.Value(places[i].Key), big.NewInt(number)) {
				t.Fatalf("%s = %d is not covered at %d, %s (exit: %t)", name, number, n+1, p.Text(n), atExit)
			}
		}
		in := e.Body.Blocks[e.Block].At(e.Index)
		for i, o := range in.Operands() {
			if o.IsVar() {
				check(false, e.Body.VarName(o.Var()), e.Operands[i])
			}
		}
		if in.Dst != ir.NoVar {
			check(true, e.Body.VarName(in.Dst), e.Result)
		}
	})
}

func TestValuesCoverRunsOfAnyIR(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		text := rapid.SampledFrom([]func(uint64) string{generate.WholeGraph, generate.WholeTangle}).Draw(t, "kind")(seed)
		t.Log(text)
		code := must.IR(t, text)
		for _, input := range generate.InputsFor(seed, code, 2) {
			checkInstructions(t, code, input, analysis.Constants, constantCovers)
			checkInstructions(t, code, input, analysis.Intervals, intervalCovers)
		}
	})
}
