package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/testkit/must"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// blockWith finds the first block with some text.
func blockWith(t *testing.T, p *analysis.Program, text string) analysis.Node {
	t.Helper()
	for n := range analysis.Node(p.Len()) {
		if p.Text(n) == text {
			return n
		}
	}
	require.Fail(t, "no such block", text)
	return analysis.End
}

func TestWhatBlocksReadAndWrite(t *testing.T) {
	const source = `var g, h, shared[3]
		fun get() { return g }
		fun set() { h := get() }
		fun peek(p) { return p[0] }
		fun poke(p) { p[0] := 1 }
		fun pass(p) { poke(p) }
		fun same(p, q) { p[1] := 2; q := array(4) }
		fun apart(p, q) { p[2] := 3 }
		fun mixed(p) { p[3] := shared[0] }
		fun deeper(p) { mixed(p) }
		a := array(2); b := array(2)
		x := set(); y := peek(a); z := pass(a); same(a, a); apart(a, b); apart(b, a); deeper(shared)`
	p := program(t, source)
	for text, want := range map[string]string{
		"x := set()":            "uses g; defines x; may define h",
		"y := peek(a)":          "uses a; defines y; may define ",
		"z := pass(a)":          "uses a; defines z; may define a",
		"p[0] := 1":             "uses p; defines ; may define p",
		"p[1] := 2":             "uses p q; defines ; may define p q",
		"q := array(4)":         "uses ; defines q; may define p",
		"p[2] := 3":             "uses p; defines ; may define p",
		"p[3] := shared[0]":     "uses shared p p shared; defines ; may define shared p",
		"call apart(a, b)":      "uses a b; defines ; may define ",
		"after call same(a, a)": "uses ; defines ; may define a",
	} {
		names := func(variables []int) string {
			var each []string
			for _, v := range variables {
				each = append(each, p.Variables[v].Name)
			}
			return strings.Join(each, " ")
		}
		n := blockWith(t, p, text)
		assert.Equal(t, want, fmt.Sprintf("uses %s; defines %s; may define %s", names(p.Uses(n)), names(p.Defines(n)), names(p.MayDefine(n))), text)
	}
}

func TestAnArrayIsOneVariable(t *testing.T) {
	p := program(t, "a := array(2); x := a[0] + 1; a[1] := x; print a[0] + 1")
	live, reaching := analysis.Live(p), analysis.Reaching(p)
	assert.Equal(t, "{a, x} ∅", row(live, live.Gen[2], live.Kill[2]), "a store uses it, and does not kill it")
	assert.Equal(t, "{(a, 1), (a, 3), (x, 2)}", row(reaching, reaching.Solve().Entry[3]))
	available, err := analysis.Available(p)
	require.NoError(t, err)
	assert.Equal(t, "∅ ∅ {a[0], a[0] + 1} ∅", row(available, available.Solve().Entry...))
}

func TestCallsInTheMiddleOfAnExpression(t *testing.T) {
	p := program(t, "var g; fun bump() { g := g + 1 }; g := 1; x := bump() + g * 2; y := g * 3 + bump() + h * 4")
	first := blockWith(t, p, "x := bump() + g * 2")
	busy, err := analysis.Busy(p)
	require.NoError(t, err)
	assert.Equal(t, "∅ {g * 3, h * 4}", row(busy, busy.Gen[first], busy.Gen[first+1]), "g * 2 is of the g after the call")
	available, err := analysis.Available(p)
	require.NoError(t, err)
	assert.Equal(t, "{h * 4}", row(available, available.Solve().Exit[first+1]))

	links, ok := analysis.Chains(analysis.Reaching(p), 100)
	require.True(t, ok)
	var definitions []analysis.Node
	for _, link := range links {
		if link.Use == first {
			definitions = append(definitions, link.Block)
		}
	}
	assert.Equal(t, []analysis.Node{first - 1, first}, definitions, "its own call defines the g that it reads")
	_, ok = analysis.Chains(analysis.Reaching(p), 2)
	assert.False(t, ok)
}

// atEnd gives the intervals of some variables when a program ends, or "⊥".
func atEnd(t *testing.T, p *analysis.Program, k int, names ...string) string {
	t.Helper()
	end := solveValues(t, analysis.Intervals(p), k).end
	if !end.Reachable() {
		return "⊥"
	}
	var values []string
	for _, name := range names {
		for _, place := range p.Places(analysis.Main) {
			if place.Name == name {
				values = append(values, end.Value(place.Key).String())
			}
		}
	}
	return strings.Join(values, " ")
}

func TestValuesAcrossCalls(t *testing.T) {
	const bump = "var g; fun bump() { g := g + 10; return 5 }; "
	for source, want := range map[string]string{
		bump + "g := 1; x := g + bump() + g":                                                 "[17, 17]",
		bump + "g := 1; if g < bump() then x := g else x := 0":                               "[11, 11]",
		bump + "g := 1; if g > 5 and bump() > 0 then skip; x := g":                           "[1, 1]",
		bump + "g := 1; b := g = 1 and bump() > 0; x := g":                                   "[11, 11]",
		"fun twice(n) { return 2 * n }; x := twice(twice(3)) + twice(1)":                     "[14, 14]",
		"fun f(p, q) { p[0] := 7; return q[0] }; a := array(2); x := f(a, a)":                "[0, 7]",
		"fun f(p, q) { p[0] := 7; return q[0] }; a := array(2); b := a; x := f(a, b)":        "[0, 0]",
		"fun f(p, q) { p := array(9); return len(q) }; a := array(2); x := f(a, a)":          "[2, 9]",
		"var a[1]; fun r() { a := array(5) }; fun f(p, n) { return len(p) }; x := f(a, r())": "[5, 5]",
		"proc p(val a, res r, s) is r := 1; s := 2 end; call p(0, x, x)":                     "[2, 2]",
		"fun grow(p) { p := array(9) }; a := array(2); grow(a); x := len(a)":                 "[9, 9]",
		"fun never() { while true do skip }; x := never()":                                   "⊥",
		"read x; assume x > 3; assert x < 9":                                                 "[4, 8]",
		"a := array(2); x := a[2]":                                                           "⊥",
		"read n; a := array(n); x := len(a)":                                                 "[0, 268435456]",
		"x := 0; read c; if c > 0 goto b; a: x := x + 1; b: if x < 5 goto a":                 "[5, 5]",
	} {
		file := must.Parse(t, source)
		assert.Equal(t, want, atEnd(t, analysis.FromSource(file), 1, "x"), source)
		assert.Equal(t, want, atEnd(t, analysis.FromIR(frontend.Lower(file)), 1, "x"), "the IR of %s", source)
	}
}

func TestSummariesForgetOnlyWhatACallMayWrite(t *testing.T) {
	p := program(t, "var g, h; fun f() { g := h; return 3 }; g := 1; h := 2; x := f(); if h < f() then y := 0 else y := 1")
	assert.Equal(t, "[MIN, MAX] [2, 2] [MIN, MAX] [0, 1]", atEnd(t, p, bySummaries, "g", "h", "x", "y"))
}

// The edges out of the test start from its exit, where g is known to be above 5 either way.
func TestATestThatCallsKeepsBothWaysBySummaries(t *testing.T) {
	p := program(t, "var g; fun f() { g := 9 }; g := 0; x := 0; if g < 1 and f() = 0 and (g > 5 or 1 / 0 > 0) then x := 1")
	assert.Equal(t, "[0, 1]", atEnd(t, p, bySummaries, "x"), "a run ends with 1")
}

func TestConstantsLearnFromAssertionsOnly(t *testing.T) {
	file := must.Parse(t, "read x, y, z; assume x = 5; assert y = x and z > 0; if z = 1 then print z")
	for _, p := range []*analysis.Program{analysis.FromSource(file), analysis.FromIR(frontend.Lower(file))} {
		entry := analysis.Constants(p).Solve().Entry[blockWith(t, p, "print z")]
		known := map[string]int64{}
		for _, name := range []string{"x", "y", "z"} {
			v, _ := p.Lookup(name)
			if value, ok := entry.Value(v).Value(); ok {
				known[name] = value
			}
		}
		assert.Equal(t, map[string]int64{"x": 5, "y": 5}, known)
	}
}

func TestManyCallersShareOneContext(t *testing.T) {
	var source strings.Builder
	source.WriteString("fun id(n) { return n }\n")
	for i := range 300 {
		fmt.Fprintf(&source, "y := id(%d)\n", i%7)
	}
	p := program(t, source.String()+"x := id(3)")
	assert.Equal(t, "[0, 6]", atEnd(t, p, 0, "x"))
	assert.Equal(t, "[3, 3]", atEnd(t, p, 1, "x"))
}

func TestContextsThatMultiplyNameTheLimit(t *testing.T) {
	fib := program(t, "fun fib(n) { if n < 2 then return n; return fib(n - 1) + fib(n - 2) }; print fib(9)")
	_, err := analysis.Constants(fib).WithCallStrings(40)
	require.ErrorIs(t, err, analysis.ErrTooLarge)
	require.ErrorContains(t, err, "limit of 1000000")

	sum := program(t, "fun f() { return 1 }; print 0"+strings.Repeat(" + f()", 1001))
	_, err = analysis.Constants(sum).WithCallStrings(0)
	require.ErrorContains(t, err, "limit of 1000 calls in one block")
}

func TestWhatMayStopIsStronglyLiveThoughItsResultIsNot(t *testing.T) {
	p := program(t, "var g; fun f(n) { print g }; x := f(m); y := a[i] + j; b := array(k); z := len(c)")
	a := analysis.StronglyLive(p)
	assert.Equal(t, "{a, g, i, k, m}", row(a, a.Solve().Entry[p.Initial()]))
}

func TestALoopCarriesWhatItsCallsWrite(t *testing.T) {
	p := program(t, "var g; fun set() { g := 1 }; g := 0; while c > 0 do set(); x := g")
	assert.Equal(t, "[0, 1]", atEnd(t, p, 1, "x"))
}

func TestWhatOutlivesAProcedureIsLiveAtItsExit(t *testing.T) {
	p := program(t, "proc p(val a, n, res r) is g := a[n] end; call p(b, 0, x)")
	a := analysis.Live(p)
	solution, exit := a.Solve(), p.Procedures[1].Exits[0]
	assert.Equal(t, "{g, a, r} {g, a}", row(a, solution.Entry[exit], solution.Exit[exit]))
}

func TestACopyOfAProblemTakesAnotherExtremalValue(t *testing.T) {
	p := program(t, "x := y")
	for _, a := range []*analysis.GenKill{analysis.Live(p), analysis.Reaching(p)} {
		problem := a.Problem
		problem.ExtremalValue = problem.Lattice.(*dataflow.Powerset).Of(1)
		assert.Equal(t, a.Facts[1:2], a.Names(problem.Boundary(0)))
	}
}
