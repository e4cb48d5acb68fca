package worksheet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/must"
	_ "whilec/internal/testkit/seeded"
	"whilec/passes/analysis"
)

// drawListing draws source or IR, with or without procedures, that is small enough for any trace.
func drawListing(t *rapid.T) *worksheet.Listing {
	const mostBlocks = 70
	kind := rapid.IntRange(0, 3).Draw(t, "kind")
	generator := []func(uint64) string{generate.Program, generate.WholeProgram, generate.Graph, generate.WholeGraph}[kind]
	for seed := rapid.Uint64().Draw(t, "seed"); ; seed++ {
		text := generator(seed)
		var l *worksheet.Listing
		if kind < 2 {
			l = listing(t, text)
		} else {
			code := must.IR(t, text)
			l = worksheet.FromIR(code)
		}
		if l.Len() <= mostBlocks {
			t.Log(text)
			return l
		}
	}
}

func solveListing(t *rapid.T, l *worksheet.Listing, options worksheet.Options) *worksheet.Sheet {
	s, err := worksheet.Solve(l, options)
	require.NoError(t, err)
	return s
}

// Intervals are left out, as what widening gives up depends on the order of visits.
var settledByAnyOrder = []string{"live", "available", "reaching", "busy", "strongly-live", "copies", "dominators", "constants", "signs"}

func TestAllSolversAndOrdersReachOneFixedPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawListing(t)
		options := worksheet.Options{
			Analysis:    rapid.SampledFrom(settledByAnyOrder).Draw(t, "analysis"),
			BasicBlocks: rapid.Bool().Draw(t, "basic blocks"),
			Context:     new(0),
		}
		s := solveListing(t, l, options)
		table, err := s.Table()
		require.NoError(t, err)
		want := vector(s, table.At)
		for _, options.Solver = range worksheet.Solvers() {
			for _, options.Order = range worksheet.Orders() {
				chain, err := solveListing(t, l, options).Chain()
				require.NoError(t, err)
				require.Equal(t, want, vector(s, chain.Steps[len(chain.Steps)-1].At), "%s in %s order", options.Solver, options.Order)
			}
		}
	})
}

func TestBasicBlocksAgreeWithTheirStatements(t *testing.T) {
	alike := []string{"live", "available", "reaching", "busy", "strongly-live", "copies", "constants", "signs"}
	rapid.Check(t, func(t *rapid.T) {
		l := drawListing(t)
		options := worksheet.Options{Analysis: rapid.SampledFrom(alike).Draw(t, "analysis")}
		fine := solveListing(t, l, options)
		options.BasicBlocks = true
		coarse := solveListing(t, l, options)
		for _, row := range coarse.Rows {
			require.Equal(t, columnOf(t, fine, "in").Cell(row.First), columnOf(t, coarse, "in").Cell(row.First))
			require.Equal(t, columnOf(t, fine, "out").Cell(row.Last), columnOf(t, coarse, "out").Cell(row.First))
		}
	})
}

func drawSheet(t *rapid.T, names []string) *worksheet.Sheet {
	l := drawListing(t)
	return solveListing(t, l, worksheet.Options{
		Analysis:    rapid.SampledFrom(names).Draw(t, "analysis"),
		BasicBlocks: rapid.Bool().Draw(t, "basic blocks"),
		Unbounded:   rapid.Bool().Draw(t, "unbounded"),
		Conventions: worksheet.Conventions{NumberedDefinitions: rapid.Bool().Draw(t, "numbered")},
	})
}

func TestTheSolutionSatisfiesItsEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSheet(t, settledByAnyOrder)
		table, err := s.Table()
		require.NoError(t, err)
		again := s.Reapply(func(n analysis.Node, side worksheet.Side) (worksheet.Facts, bool) { return table.At(n, side), true })
		require.Equal(t, vector(s, table.At), vector(s, again))
	})
}

func TestEquationsApplyToAWrongAnswer(t *testing.T) {
	state := func(value string) worksheet.Facts {
		return worksheet.Facts{IsState: true, Items: []worksheet.Item{{Name: "x", Value: value}}}
	}
	onlyAt := func(at analysis.Node, where worksheet.Side, facts worksheet.Facts) worksheet.Answer {
		return func(n analysis.Node, side worksheet.Side) (worksheet.Facts, bool) {
			return facts, n == at && side == where
		}
	}
	s, _ := solve(t, "x := 1; x := x + 1; x := x * 2", worksheet.Options{Analysis: "constants"})
	assert.Equal(t, "x ↦ ⊤ x ↦ 1 x ↦ 2 | x ↦ 1 x ↦ 8 x ↦ 4", vector(s, s.Reapply(onlyAt(1, worksheet.Entry, state("7")))))

	s, _ = solve(t, "fun f(n) { return n + 1 }; x := 1; x := f(x)", worksheet.Options{Analysis: "constants"})
	again := s.Reapply(onlyAt(4, worksheet.Entry, state("7")))
	assert.Equal(t, "n ↦ 7", again(0, worksheet.Entry).String(), "the call passes what the answer says")

	// The back edge carries x too, although the loop leaves it alone.
	s, _ = solve(t, "x := 0; while x = x do skip", worksheet.Options{Analysis: "intervals"})
	assert.Equal(t, "x ↦ [0, 5]", s.Reapply(onlyAt(2, worksheet.Exit, state("[0, 5]")))(1, worksheet.Entry).String())
}

func TestValuesAsPeopleWriteThem(t *testing.T) {
	for options, cases := range map[*worksheet.Options]map[string]string{
		{Analysis: "constants"}: {"top": "⊤", "NAC": "⊤", "−5": "-5", "+5": "5", "bot": "⊥", "5.5": "", "x": "", "": "", "99999999999999999999": ""},
		{Analysis: "signs"}:     {"+": "{+}", "{+, 0}": "{0,+}", "≥0": "{0,+}", "neg": "{-}", "-0+": "⊤", "non-zero": "{-,+}", "5": ""},
		{Analysis: "intervals"}: {
			"0..9": "[0, 9]", "3": "[3, 3]", "[0, inf)": "[0, MAX]", "[min+1;max-1]": "[MIN+1, MAX-1]", "T": "[MIN, MAX]",
			"(0, 9)": "", "[9, 0]": "", "[0,": "", "[inf, inf]": "", "[]": "",
		},
		{Analysis: "intervals", Unbounded: true}: {"]-oo, 0]": "[-∞, 0]", "[1, ∞]": "[1, +∞]", `[0,\infty]`: "[0, +∞]"},
		{Analysis: "chains"}:                     {"4, ?": "{?, 4}", "{}": "∅", "{a}": ""},
	} {
		s := worked(t, "x := x", *options)
		for typed, want := range cases {
			item, ok := s.Answers()[0].ReadValue(0, "x", typed)
			assert.Equal(t, want != "", ok, typed)
			assert.Equal(t, want, item.Value, typed)
		}
	}
}

func TestWrappingIsNotedWhereItChangedACell(t *testing.T) {
	s, _ := solve(t, "x := 1; y := 2; z := x * y; z := 3", worksheet.Options{Analysis: "signs"})
	assert.Equal(t, worksheet.Wrapping{
		Cells: []worksheet.Wrapped{{Row: 2, Side: worksheet.Exit, Variables: []string{"z"}}, {Row: 3, Side: worksheet.Entry, Variables: []string{"z"}}},
		Note: "Note: 64-bit arithmetic may wrap, which changed 2 cells. At the exit of 3, z is ⊤ and would be {+} " +
			"with the mathematical integers of the textbooks: use --integers unbounded.",
	}, s.Wrapping())

	for source, name := range map[string]string{
		"x := 9223372036854775807 + 1":         "constants",
		"y := 0; while c > 0 do y := y + 1":    "intervals",
		"if x > 0 then if x + 1 < 0 then skip": "intervals",
	} {
		s, _ := solve(t, source, worksheet.Options{Analysis: name})
		assert.NotEmpty(t, s.Wrapping().Note, source)
	}
	for _, source := range []string{
		"i := 0; while i < n do i := i + 1",
		"while x > 0 do x := x - 1",
		"x := 1; y := 2; z := x * y; w := u % 10 + v / 2",
		"a := array(n); x := len(a) - 1",
	} {
		s, _ := solve(t, source, worksheet.Options{Analysis: "intervals"})
		assert.Empty(t, s.Wrapping(), source)
	}
}

func TestWhyAValueIsWhatItIs(t *testing.T) {
	s, _ := solve(t, "x := 1; y := x + 1; if c > 0 then x := 2; skip; print x", worksheet.Options{Analysis: "intervals"})
	for question, want := range map[string]string{
		"y@4":      "y is [2, 2] at the entry of 4: 2 gives it that value, from a state in which x is [1, 1].",
		"c@4.exit": "c is [1, MAX] at the exit of 4: it is [MIN, MAX] at the test 3, and that holds on the way here.",
		"x@6":      "x is [1, 2] at the entry of 6: paths meet at 5, and it is [1, 1] after 3 (less what that test rules out) and [2, 2] after 4.",
	} {
		answers, err := s.Ask(question)
		require.NoError(t, err)
		assert.Equal(t, want, answers[0].Summary)
	}
}

func TestAHiddenSharedVariableKeepsAName(t *testing.T) {
	s, _ := solve(t, "proc show is print x end; proc p(val x) is call show; print x end; call p(1)", worksheet.Options{Analysis: "live"})
	assert.Equal(t, "{global x, x}", columnOf(t, s, "in").Cell(4).String())
}

func TestAnalysesHaveOtherNames(t *testing.T) {
	for typed, want := range map[string]string{
		"LV": "live", "live-variables": "live", "ae": "available", "RD": "reaching", "reaching_definitions": "reaching",
		"vb": "busy", "Very-Busy": "busy", "cp": "constants", "dom": "dominators", "ud": "chains", "available-copies": "copies",
	} {
		kind, err := worksheet.Lookup(typed)
		require.NoError(t, err)
		assert.Equal(t, want, kind.Name)
	}
	_, err := worksheet.Lookup("")
	require.Error(t, err)
}
