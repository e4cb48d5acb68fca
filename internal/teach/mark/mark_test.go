package mark_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/teach/mark"
	"whilec/internal/teach/worksheet"
)

func solve(t testing.TB, source string, options worksheet.Options) *worksheet.Sheet {
	t.Helper()
	f, diagnostics := frontend.Parse("p.while", []byte(source), frontend.Options{})
	require.NotNil(t, f, "%v", diagnostics)
	sheet, err := worksheet.Solve(worksheet.FromSource(f), options)
	require.NoError(t, err)
	return sheet
}

func markText(t *testing.T, sheet *worksheet.Sheet, text string) mark.Result {
	t.Helper()
	marker, err := mark.New(sheet)
	require.NoError(t, err)
	return marker.File("answer", []byte(text))
}

const idleLoop = "while x > 1 do skip; x := x + 1; y := 0"

func TestAFixedPointThatIsNotTheLeast(t *testing.T) {
	sheet := solve(t, idleLoop, worksheet.Options{Analysis: "live"})
	result := markText(t, sheet, "label;in;out\n1;x y;x y\n2;x y;x y\n3;x;-\n4;-;-\n")
	require.Len(t, result.Wrong, 4)
	for _, mistake := range result.Wrong {
		assert.True(t, mistake.Follows)
		assert.Equal(t, []string{"y"}, mistake.Extra)
	}
	assert.Contains(t, result.Verdict, "a fixed point, but not the least")
}

func TestAFixedPointThatIsNotTheGreatest(t *testing.T) {
	sheet := solve(t, "x := a + b; while c > 0 do skip", worksheet.Options{Analysis: "available"})
	result := markText(t, sheet, "in1 = {}\nout1 = {a+b}\nin2 = out2 = in3 = out3 = {}")
	assert.Contains(t, result.Verdict, "a fixed point, but not the greatest")
}

func TestTheFirstMistakeIsToldFromWhatFollows(t *testing.T) {
	sheet := solve(t, idleLoop, worksheet.Options{Analysis: "live"})
	result := markText(t, sheet, "label;in;out\n1;x;x\n2;-;x\n3;x;-\n4;-;-\n")
	assert.Equal(t, []mark.Mistake{{
		Label: 2, Side: "in", Row: "2", Name: "entry of 2", Given: "-", Expected: "{x}",
		Missing: []string{"x"}, Extra: []string{},
		Why: "x is live at the entry of 2: this path leads to a use at 1 with no assignment to x before it. The path is 2 → 1.",
	}}, result.Wrong)
	assert.NotContains(t, result.Verdict, "fixed point")

	result = markText(t, sheet, "label;in;out\n1;x;x\n2;x;x\n3;x;y\n4;y;-\n")
	assert.Equal(t, []string{"entry of 4"}, result.FirstMistakes())
	assert.Len(t, result.Wrong, 2)
}

// Each case answers the exit of block 2 alone.
func TestSpellingsOfACell(t *testing.T) {
	const source = "x := a + b; y := a * (b - 1); print x + y; x := 5 * 5"
	const values = "x := 2; y := -x; read a"
	for _, c := range []struct {
		source             string
		options            worksheet.Options
		right, wrong, junk []string
	}{
		{source, worksheet.Options{Analysis: "live"},
			[]string{"{y,x}", "x y", "[x; y]", "(x, y)", "X, y", "xy", "{x, y, x}", "{x} ∪ {y}", "{x, y}*", `$\{x, y\}$`},
			[]string{"∅", "{}", "{ }", "-", "Ø", "none", "x", "{x, y, q}"},
			[]string{"{x, y", "not sure", "x + y", "LVIn3", "{x} ∩ {y}", "{x}, y", "?"}},
		{source, worksheet.Options{Analysis: "available"},
			[]string{"{a+b, b-1, a*(b-1)}", "b + a; (b − 1) × a; b–1", "a+b b-1 a*(b-1)", "{(a+b), (b-1), (a*(b-1))}", `AExp \ {x+y, 5*5}`},
			[]string{"AExp", "a+b, 1-b, a*(b-1)", "{a+b, b-1, a*(b-1), x > 0}"},
			[]string{"a+", "banana"}},
		{source, worksheet.Options{Analysis: "reaching"},
			[]string{"{(x,1),(y,2),(a,?),(b,?)}", "(x,1)(y,2)(a,?)(b,?)", "<x,1> <y,2> <a,?> <b,?>", "x1, y2, a?, b?", "[x,1],[y,2],[a,?],[b,?]"},
			[]string{"(x,1)", "{(x,1),(y,3),(a,?),(b,?)}"},
			[]string{"1, 2", "x, y", "d1, d2"}},
		{source, worksheet.Options{Analysis: "reaching", Conventions: worksheet.Conventions{NumberedDefinitions: true, BitVectors: true}},
			[]string{"110", "1 1 0", "{d1, d2}", "D_2 D_1", "1, 2"}, []string{"000", "0", "d1", "11"}, []string{"1100"}},
		{source, worksheet.Options{Analysis: "dominators"}, []string{"1 2", "{2,1}"}, []string{"2", "1, 2, 9"}, []string{"x"}},
		{source, worksheet.Options{Analysis: "chains"}, []string{"y: 3", "{y ↦ {3}}"}, []string{"∅", "y = {3, 4}"}, []string{"3"}},
		{values, worksheet.Options{Analysis: "constants"},
			[]string{"x=2, y=-2, a=T", "[x -> 2; y -> -2]", "{(x,2),(y,-2),(a,NAC)}", "x: 2 y: −2"},
			[]string{"⊥", "⊤", "x=2", "x=2, y=-2, a=0"},
			[]string{"2, -2", "x=two", "x=2, x=3", "q=1"}},
		{values, worksheet.Options{Analysis: "signs"}, []string{"x ↦ +, y ↦ -", "x={+}, y={-}, a={-,0,+}"}, []string{"x: >=0, y: -"}, []string{"x=5"}},
		{values, worksheet.Options{Analysis: "intervals", Unbounded: true},
			[]string{"x ∈ [2,2], y ∈ [-2,-2], a ∈ (-∞, ∞)", "{x=2, y=-2..-2}"}, []string{"x=[2,3], y=-2"}, []string{"x=(1,3)"}},
	} {
		sheet := solve(t, c.source, c.options)
		try := func(cell string) mark.Result { return markText(t, sheet, "out(2) = "+cell) }
		for _, cell := range c.right {
			assert.True(t, try(cell).Right > 0 && len(try(cell).Wrong) == 0, "%s: %s: %s", c.options.Analysis, cell, try(cell).Verdict)
		}
		for _, cell := range slices.Concat(c.wrong, c.junk) {
			require.Len(t, try(cell).Wrong, 1, "%s: %s: %s", c.options.Analysis, cell, try(cell).Verdict)
			assert.Equal(t, slices.Contains(c.junk, cell), try(cell).Wrong[0].Unreadable, "%s: %s", c.options.Analysis, cell)
		}
	}
}

func TestTheProgramsOwnNamesComeFirst(t *testing.T) {
	sheet := solve(t, "print none; print x + y; xy := 0", worksheet.Options{Analysis: "live"})
	assert.Equal(t, 1, markText(t, sheet, "in2 = x y").Right)
	assert.Equal(t, []string{"xy"}, markText(t, sheet, "in2 = xy").Wrong[0].Extra)
	assert.Equal(t, []string{"none"}, markText(t, sheet, "in3 = none").Wrong[0].Extra)
}

func TestChainsOneToALine(t *testing.T) {
	sheet := solve(t, "x := 0; if z > 0 then z := 1; y := x + z", worksheet.Options{Analysis: "chains"})
	result := markText(t, sheet, "ud(x, 4) = {1}; ud(z, 4) = {?, 3}\ndu(x, 1) = du(z, 3) = {4}")
	assert.Empty(t, result.Wrong)
	assert.Equal(t, []mark.Place{{Label: 2, Side: "in", Row: "2"}}, result.Unanswered)
}

func TestAnotherBooksAnswerIsRecognised(t *testing.T) {
	sheet := solve(t, "read x; y := x * x", worksheet.Options{Analysis: "signs"})
	other := solve(t, "x := 5; y := x * x", worksheet.Options{Analysis: "signs"})
	const table = "in1 = ⊤\nout1 = in2 = x: +\nout2 = x: +, y: +"
	assert.NotContains(t, markText(t, sheet, table).Verdict, "would be right")
	assert.Contains(t, markText(t, other, table).Verdict, "Every cell would be right with --integers unbounded.")
}

func TestWhatHasNoCellIsNotMarked(t *testing.T) {
	sheet := solve(t, idleLoop, worksheet.Options{Analysis: "live"})
	for text, want := range map[string]string{
		"":                                  "found no table",
		"I could not do this.\n":            "found no table",
		"1,{x},{y},{x}\n":                   "found no table",
		idleLoop:                            "found no table",
		"\x7fELF\x00\x01\x02":               "this is not text",
		"PK\x03\x04":                        "is damaged",
		"in1 = in2 = in3 = x?!":             "no cell can be read, starting with the entry of 1",
		strings.Repeat("in1 = x\n", 20_000): "far more than an answer",
		"in9 = x":                           "no cell of this table, only the cells for 9",
	} {
		assert.Contains(t, markText(t, sheet, text).Error, want)
	}
}
