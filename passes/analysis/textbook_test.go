package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/must"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

func program(t require.TestingT, source string) *analysis.Program {
	return analysis.FromSource(must.Parse(t, source))
}

// row writes sets side by side, as "∅ {x, y}".
func row(a *analysis.GenKill, sets ...dataflow.Set) string {
	cells := make([]string, len(sets))
	for i, set := range sets {
		cells[i] = "{" + strings.Join(a.Names(set), ", ") + "}"
	}
	return strings.ReplaceAll(strings.Join(cells, " "), "{}", "∅")
}

// chain has a row for each step: the entries, and then the exits.
func chain(t *testing.T, p *analysis.Program, a *analysis.GenKill) (rows []string) {
	t.Helper()
	kleene, err := dataflow.Kleene(p, a.Problem)
	require.NoError(t, err)
	for _, step := range kleene.Steps {
		rows = append(rows, row(a, slices.Concat(step.Entry, step.Exit)...))
	}
	return rows
}

func TestLiveVariablesStepByStep(t *testing.T) {
	p := program(t, "x := 1; while y > 0 do x := x - 1; x := 2")
	a := analysis.Live(p)
	assert.Equal(t, "∅ {y} {x} ∅", row(a, a.Gen...))
	assert.Equal(t, "{x} ∅ {x} {x}", row(a, a.Kill...))
	assert.Equal(t, []string{
		"∅ ∅ ∅ ∅ ∅ ∅ ∅ ∅",
		"∅ {y} {x} ∅ ∅ ∅ ∅ ∅",
		"∅ {y} {x} ∅ {y} {x} {y} ∅",
		"{y} {x, y} {x, y} ∅ {y} {x} {y} ∅",
		"{y} {x, y} {x, y} ∅ {x, y} {x, y} {x, y} ∅",
	}, chain(t, p, a))
}

func TestAFinalTestStillHasASuccessor(t *testing.T) {
	a := analysis.Live(program(t, "x := 1; while y > 0 do y := y - 1"))
	assert.Equal(t, "{y} {y} {y} {y} {y} {y}", row(a, slices.Concat(a.Solve().Entry, a.Solve().Exit)...))
}

func TestAvailableExpressionsStepByStep(t *testing.T) {
	p := program(t, "x := a + b; y := a * b; while y > a + b do (a := a + 1; x := a + b)")
	a, err := analysis.Available(p)
	require.NoError(t, err)
	short := strings.NewReplacer("{a + b, a * b, a + 1}", "⊤", "{a + b, a * b}", "P", "{a + b}", "S")
	assert.Equal(t, "S {a * b} S ∅ S", short.Replace(row(a, a.Gen...)))
	assert.Equal(t, "∅ ∅ ∅ ⊤ ∅", short.Replace(row(a, a.Kill...)))
	assert.Equal(t, `⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤
∅ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ∅ ⊤
∅ ⊤ ⊤ ⊤ ∅ S ⊤ ⊤ ∅ ⊤
∅ S ⊤ ⊤ ∅ S ⊤ ⊤ ∅ S
∅ S S ⊤ ∅ S P ⊤ ∅ S
∅ S S ⊤ ∅ S P S ∅ S
∅ S S S ∅ S P S ∅ S`, short.Replace(strings.Join(chain(t, p, a), "\n")))
}

func TestReachingDefinitionsOfALeadingLoop(t *testing.T) {
	a := analysis.Reaching(program(t, "while x > 0 do read x; y := x"))
	solution := a.Solve()
	assert.Equal(t, "{(x, ?), (x, 2)} {(y, ?), (y, 3)}", row(a, a.Kill[1:]...))
	assert.Equal(t, "{(x, ?), (x, 2), (y, ?)}", row(a, solution.Entry[0]))
	assert.Equal(t, "{(x, 2), (y, ?)} {(x, ?), (x, 2), (y, 3)}", row(a, solution.Exit[1:]...))
}

func TestVeryBusyExpressions(t *testing.T) {
	a, err := analysis.Busy(program(t, "if c > 0 then (x := a + b; y := b + a) else (a := a + b; y := b + a)"))
	require.NoError(t, err)
	assert.Equal(t, "{a + b} {a + b, b + a} {b + a} {a + b} {b + a}", row(a, a.Solve().Entry...))
}

func TestStronglyLiveVariables(t *testing.T) {
	for source, want := range map[string]string{
		"while n > 0 do (i := i + k; n := n - 1)": "{n}",
		"x := a; print x":                         "{a}",
		"x := a + b / 2":                          "∅",
		"x := a + 1 / b":                          "{b}",
		"bool x; x := a > 0 and 1 / b > c":        "{a, b, c}",
	} {
		a := analysis.StronglyLive(program(t, source))
		assert.Equal(t, want, row(a, a.Solve().Entry[0]), source)
	}
}

// final returns what x may hold when the program ends.
func final[V any](t *testing.T, define func(*analysis.Program) *analysis.Values[V], source string) V {
	t.Helper()
	p := program(t, source)
	values := define(p)
	end := values.AtEnd(values.Solve())
	require.True(t, end.Reachable(), source)
	x, _ := p.Lookup("x")
	kleene, err := dataflow.Kleene(p, values.Problem)
	require.NoError(t, err)
	require.Equal(t, end.Value(x), values.AtEnd(kleene.Solution()).Value(x), "Kleene: %s", source)
	return end.Value(x)
}

func TestConstants(t *testing.T) {
	var flat dataflow.Flat[int64]
	for source, want := range map[string]analysis.Constant{
		"print x":                                  flat.Top(),
		"y := -7; x := y / 2":                      flat.Of(-3),
		"if c > 0 then x := 1 + 1 else x := 2":     flat.Of(2),
		"if true then x := 1 else x := 2":          flat.Top(),
		"if c > 0 then x := 1 / 0 else x := 2":     flat.Of(2),
		"x := 9223372036854775807; x := x + x + 2": flat.Of(0),
	} {
		assert.Equal(t, want, final(t, analysis.Constants, source), source)
	}
}

func TestSigns(t *testing.T) {
	const negative, zero, positive = analysis.Negative, analysis.Zero, analysis.Positive
	for source, want := range map[string]analysis.SignSet{
		"while x > 0 do x := x - 1":             negative | zero,
		"x := 1; x := x + x":                    negative | positive,
		"x := 1; x := x * x":                    negative | zero | positive,
		"if x < 0 then x := -x":                 negative | zero | positive,
		"if x > 0 then x := -x else x := -1":    negative,
		"if x >= 0 then x := x % 7 else x := 0": zero | positive,
	} {
		assert.Equal(t, want, final(t, analysis.Signs, source), source)
	}
}

func TestIntervals(t *testing.T) {
	for source, want := range map[string]string{
		"x := 0; while x < 100 do x := x + 1":                                     "[100, 100]",
		"x := 0; while x < 10 do (j := 0; while j < x do j := j + 1; x := x + 1)": "[10, 10]",
		"x := 0; while x < 9 do x := x + 1; j := 0; while j < x do j := j + 1":    "[9, 9]",
		"x := 0; while c > 0 do x := x + 1":                                       "[MIN, MAX]",
		"if not (x >= 1 and x <= 6) then x := 3":                                  "[1, 6]",
		"x := y % 10":                                                             "[-9, 9]",
	} {
		assert.Equal(t, want, final(t, analysis.Intervals, source).String(), source)
	}
}

func TestLongExpressionsAreRefused(t *testing.T) {
	_, err := analysis.Available(program(t, "x := "+strings.Repeat(strings.Repeat("a", 1000)+" + ", 500)+"1"))
	require.ErrorIs(t, err, analysis.ErrTooLarge)
	assert.ErrorContains(t, err, "64 MiB")
}
