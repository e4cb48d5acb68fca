package report

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/internal/teach/worksheet"
	"whilec/internal/testkit/must"
	"whilec/passes"
)

func compilation(tb testing.TB, program string) Compilation {
	tb.Helper()
	file := must.Parse(tb, program)
	return Compilation{
		Name: file.Name, File: file, Program: frontend.Lower(file),
		Pipeline: Pipeline{"-O2", passes.Level(2)}, Versus: Pipeline{"-O1", passes.Level(1)},
		VerifyEach: true, Registers: regalloc.DefaultRegisters, Trial: Trial{MaxSteps: 100_000},
	}
}

func pageOf(t *testing.T, c Compilation) *Data {
	t.Helper()
	p, err := c.everything(t.Context())
	require.NoError(t, err)
	return p
}

func example(t *testing.T, name string) Compilation {
	t.Helper()
	program, err := os.ReadFile("../../../examples/" + name + ".while")
	require.NoError(t, err)
	c := compilation(t, string(program))
	c.Trial.Input, c.Trial.InputName = []byte("3"), "three"
	return c
}

func TestSameBytes(t *testing.T) {
	c := example(t, "kernels/fridays")
	var first, second bytes.Buffer
	require.NoError(t, Write(t.Context(), &first, c))
	require.NoError(t, Write(t.Context(), &second, c))
	assert.True(t, bytes.Equal(first.Bytes(), second.Bytes()))
	assert.Empty(t, regexp.MustCompile(`\{\{\w+}}`).FindString(first.String()), "a placeholder is left")
}

func TestEveryAssetIsUsed(t *testing.T) {
	for folder, names := range map[string]string{"assets/style": styles, "assets/script": scripts + " report data.d.ts"} {
		files, err := assets.ReadDir(folder)
		require.NoError(t, err)
		assert.Len(t, files, len(strings.Fields(names)))
	}
}

func TestStagesHoldTheCodeAfterEachPass(t *testing.T) {
	for _, name := range []string{"kernels/fridays", "kernels/mandelbrot", "algorithms/quicksort"} {
		c := example(t, name)
		p, code := pageOf(t, c), c.Program.Clone()
		want := []string{code.Listing()}
		require.NoError(t, passes.Run(code, c.Pipeline.Passes, passes.Options{After: func(passes.Step) { want = append(want, code.Listing()) }}))
		require.Len(t, p.Stages, len(want)+1)
		for i := range want {
			var got strings.Builder
			for _, id := range p.Listings[p.Stages[i].Listing].Rows {
				got.WriteString(p.Texts[id] + "\n")
			}
			assert.Equal(t, want[i], got.String())
			assert.True(t, p.Stages[i].Run.Complete)
		}
		assert.Less(t, p.Stages[len(want)-1].Run.Executed, p.Stages[0].Run.Executed)
	}
}

func TestSurvivors(t *testing.T) {
	rows := func(letters string) (rows []row) {
		for _, letter := range letters {
			rows = append(rows, row{text: string(letter)})
		}
		return rows
	}
	assert.Equal(t, []int{-1, 0, 1, 2}, survivors(rows("abcd"), rows("dabc")), "only what moved is new")
	assert.Equal(t, []int{1, 2, 3, -1}, survivors(rows("abcd"), rows("bcda")))
	assert.Equal(t, []int{0, -1, 2, -1}, survivors(rows("aba"), rows("axaa")))
	assert.Equal(t, []int{-1}, survivors(nil, rows("a")))
	assert.Empty(t, survivors(rows("a"), nil))
}

func TestChainsEndAtTheSolution(t *testing.T) {
	for _, options := range []worksheet.Options{
		{}, {Solver: worksheet.RoundRobin, BasicBlocks: true, Unbounded: true},
		{Solver: worksheet.Worklist, Conventions: worksheet.Conventions{BitVectors: true, NumberedDefinitions: true}},
	} {
		c := example(t, "algorithms/recursion")
		c.Analyses = options
		p := pageOf(t, c)
		require.Len(t, p.Flow.Analyses, len(worksheet.Kinds()))
		for _, o := range p.Flow.Analyses {
			require.Empty(t, o.Refusal)
			rows := cmp.Or(len(o.Blocks), len(p.Flow.Blocks))
			require.Len(t, o.Solution, len(o.Columns)*rows)
			if o.Name == "chains" || o.Tabular {
				assert.Empty(t, o.Chain)
				continue
			}
			values := slices.Repeat([]int{-1}, len(o.Solution))
			for _, change := range slices.Concat(o.Chain...) {
				values[change[0]] = change[1]
			}
			assert.Equal(t, o.Solution, values, "%s with %+v", o.Name, options)
		}
	}
}

func TestEachProcedureHasItsFigureAndRegisters(t *testing.T) {
	c := example(t, "algorithms/quicksort")
	c.Pipeline.Passes = nil
	p := pageOf(t, c)
	names := []string{"main program", "next", "swap", "sort"}
	require.Len(t, p.Flow.Drawing.Figures, len(names))
	drawn := 0
	for i, name := range names {
		figure := p.Flow.Drawing.Figures[i]
		assert.Equal(t, []string{name, name, name}, []string{figure.Name, p.Registers.Code[i].Name, p.Registers.Source[i].Name})
		assert.Equal(t, figure.Blocks[0], p.Flow.Calls.Figures[0].Blocks[i])
		for _, n := range figure.Blocks {
			assert.Equal(t, i, p.Flow.Blocks[n].Procedure)
			drawn++
		}
		for _, v := range p.Registers.Source[i].Variables {
			for _, live := range v.Ranges {
				assert.Less(t, live[1]/2, len(p.Registers.Source[i].Rows), "%s in %s", v.Name, name)
			}
		}
	}
	assert.Len(t, p.Flow.Blocks, drawn)
}

func TestAViewHasWhatItShowsAndNoMore(t *testing.T) {
	c := example(t, "algorithms/quicksort")
	c.Analyses.Analysis = "live"
	whole := pageOf(t, c)
	view := func(focus Focus) *Data {
		data, err := c.View(t.Context(), focus)
		require.NoError(t, err)
		return data
	}
	live := whole.Flow.Analyses[0]
	unknown := slices.IndexFunc(live.Solution, func(value int) bool { return len(live.Values[value].Facts) > 0 })
	fact := live.Values[live.Solution[unknown]].Facts[0]

	p := view(Focus{View: AnalysesView, Question: &Question{unknown, fact}})
	assert.Equal(t, live.Solution, p.Flow.Analyses[0].Solution)
	assert.Equal(t, map[int]map[int]reason{unknown: {fact: live.Reasons[unknown][fact]}}, p.Flow.Analyses[0].Reasons)
	assert.Nil(t, p.Flow.Analyses[1].solved)
	assert.Empty(t, p.Stages)
	assert.Empty(t, p.Pictures)
	assert.Empty(t, view(Focus{View: AnalysesView, Question: &Question{1 << 20, -1}}).Flow.Analyses[0].Reasons)

	c.Analyses.Analysis = "signs"
	signs := slices.Index(worksheet.Names(), "signs")
	quick, slow := view(Focus{View: AnalysesView, Quick: true}).Flow.Analyses[signs], view(Focus{View: AnalysesView}).Flow.Analyses[signs]
	assert.Empty(t, quick.Chain)
	assert.NotEmpty(t, slow.Chain)
	assert.Equal(t, quick.Facts, slow.Facts[:len(quick.Facts)], "the page puts one in place of the other")
	assert.Equal(t, quick.Solution, slow.Solution)

	assert.Nil(t, view(Focus{View: PassesView}).Stages[0].Run, "the program is not run")
	assert.Equal(t, whole.Cost, view(Focus{View: CostView}).Cost)
	assert.Equal(t, whole.Registers, view(Focus{View: RegistersView}).Registers)
	for side, outcome := range view(Focus{View: PipelinesView}).Outcomes {
		assert.Equal(t, whole.Outcomes[side].Passes, outcome.Passes)
		assert.Equal(t, whole.Outcomes[side].Run.Executed, outcome.Run.Executed)
	}
}

func TestACopyIsFollowedIntoItsPhi(t *testing.T) {
	c := compilation(t, "read n;\nx := 5;\nif n > 0 then\n  x := 28;\nprint x;\nx := 7")
	c.Pipeline.Passes = nil
	p := pageOf(t, c)
	require.Len(t, p.Merges[4], 1)
	assert.Regexp(t, `phi i64 .*\[ 28, `, p.Texts[p.Merges[4][0]])
	assert.Equal(t, p.Merges[4], p.Merges[2])
	assert.Empty(t, p.Merges[6])
	assert.Equal(t, map[int32][]int32{1: {3}, 2: {5}, 4: {5}, 6: {}}, p.Readers)
}

func TestIRIsItsOwnSource(t *testing.T) {
	const text = "wir 1\nsource \"absent.while\"\nvars x\nb1:\n  print x @70:1\n  halt\n"
	code := must.IR(t, text)
	p := pageOf(t, Compilation{Program: code, Registers: 2})
	assert.Equal(t, []string{"b1:", "  print x", "  halt"}, p.Source.Lines)
	assert.Equal(t, []int32{0, 2, 3}, p.Lines[:3])
	assert.EqualValues(t, 70, code.Blocks[0].Instrs[0].Pos.Line, "the caller's program is left alone")

	p = pageOf(t, Compilation{Program: code, Registers: 2, IRText: text})
	assert.Equal(t, []int32{0, 5, 6}, p.Lines[:3])
}

func TestCostSaysWhatWentWrong(t *testing.T) {
	for _, test := range []struct {
		program, inputName, notice string
		measured                   bool
	}{
		{"skip;\nread x", "", "Input is missing: the program reads at line 2", false},
		{"read x", "empty.in", "read: the input has ended", true},
		{"while true do skip", "", "had not ended after 100,000 instructions", false},
		{"skip;\nwhile n > 0 do n := n - 1", "", "The loop at line 2 never ran", true},
		{"print 1 / x", "", "at line 1 (division by zero)", true},
	} {
		c := compilation(t, test.program)
		c.Trial.InputName = test.inputName
		p := pageOf(t, c)
		require.Len(t, p.Cost.Notices, 1)
		assert.Contains(t, p.Cost.Notices[0], test.notice)
		assert.Equal(t, test.measured, p.Stages[0].Run != nil, test.program)
	}
}

// manyVariables is a program in which so many variables are all live at once.
func manyVariables(count int) string {
	var program strings.Builder
	for v := range count {
		fmt.Fprintf(&program, "v%d := v%d * v%d;\n", v, v, (v+1)%count)
	}
	return program.String()
}

func TestViewsPastTheirLimitsSaySo(t *testing.T) {
	if testing.Short() {
		t.Skip("not in the quick tier")
	}
	p := pageOf(t, compilation(t, manyVariables(100)))
	assert.Contains(t, p.Registers.Code[0].GraphRefusal, "variables, and the limit is 80")
	assert.Contains(t, p.Registers.Code[0].RangesRefusal, "registers and slots, and the limit is 64")
	assert.Contains(t, p.Flow.Analyses[0].ReasonsRefusal, "the limit is 6,000")

	p = pageOf(t, compilation(t, strings.Repeat("x := x * y;\ndead := x;\n", 15_000)))
	assert.Contains(t, p.Flow.Refusal, "30,000 blocks, and the limit is 5,000")
	assert.Contains(t, p.Listings[0].Refusal, "the limit is 20,000")
	assert.Len(t, p.Source.Lines, maxSourceLines)
	assert.NotEmpty(t, p.Source.Refusal)
	assert.True(t, slices.ContainsFunc(p.Stages, func(s stage) bool { return len(s.Remarks) == maxRemarks && s.RemarksRefusal != "" }))
	assert.NotEmpty(t, p.Listings[p.Stages[len(p.Stages)-2].Listing].Rows, "code that has shrunk enough is shown")
}

func TestLongLineIsCutBetweenCharacters(t *testing.T) {
	s := newSource("while", "#"+strings.Repeat("é", maxSourceBytes))
	assert.True(t, strings.HasSuffix(s.Lines[0], "é…"))
	assert.NotEmpty(t, s.Refusal)
}

func BenchmarkWrite(b *testing.B) {
	c := compilation(b, strings.Repeat("if x < y then x := x * y + 1; y := y - x; print x;\n", 500))
	for b.Loop() {
		require.NoError(b, Write(b.Context(), io.Discard, c))
	}
}
