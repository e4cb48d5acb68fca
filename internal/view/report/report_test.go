package report

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/internal/view/worksheet"
	"whilec/ir"
	"whilec/passes"
)

func compilation(tb testing.TB, program string) Compilation {
	tb.Helper()
	file, diagnostics := frontend.Parse("p.while", []byte(program), frontend.Options{})
	require.NotNil(tb, file, "%s", diagnostics)
	return Compilation{
		Name: file.Name, File: file, Program: frontend.Lower(file), Pipeline: passes.Level(2),
		VerifyEach: true, Registers: regalloc.DefaultRegisters, Trial: Trial{MaxSteps: 100_000},
	}
}

func pageOf(t *testing.T, c Compilation) *page {
	t.Helper()
	p, err := newPage(c)
	require.NoError(t, err)
	return p
}

func kernel(t *testing.T, name string) Compilation {
	t.Helper()
	program, err := os.ReadFile("../../../examples/kernels/" + name + ".while")
	require.NoError(t, err)
	c := compilation(t, string(program))
	c.Trial.Input, c.Trial.InputName = []byte("3"), "three"
	return c
}

func TestSameBytes(t *testing.T) {
	c := kernel(t, "fridays")
	var first, second bytes.Buffer
	require.NoError(t, Write(&first, c))
	require.NoError(t, Write(&second, c))
	assert.True(t, bytes.Equal(first.Bytes(), second.Bytes()))
	assert.NotContains(t, first.String(), "{{", "a placeholder is left")
}

func TestEveryAssetIsUsed(t *testing.T) {
	for folder, names := range map[string]string{"assets/style": styles, "assets/script": scripts} {
		files, err := assets.ReadDir(folder)
		require.NoError(t, err)
		assert.Len(t, files, len(strings.Fields(names)))
	}
}

func TestStagesHoldTheCodeAfterEachPass(t *testing.T) {
	for _, name := range []string{"fridays", "mandelbrot"} {
		c := kernel(t, name)
		p, code := pageOf(t, c), c.Program.Clone()
		want := []string{code.Listing()}
		require.NoError(t, passes.Run(code, c.Pipeline, passes.Options{After: func(passes.Step) { want = append(want, code.Listing()) }}))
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
	p := pageOf(t, kernel(t, "mandelbrot"))
	require.Len(t, p.Flow.Analyses, len(worksheet.Kinds()))
	for _, o := range p.Flow.Analyses {
		values := slices.Repeat([]int{-1}, len(o.Solution))
		for _, change := range slices.Concat(o.Chain...) {
			values[change[0]] = change[1]
		}
		assert.Equal(t, o.Solution, values, o.Name)
	}
}

func TestIRIsItsOwnSource(t *testing.T) {
	code, err := ir.Parse("p.wir", []byte("wir 1\nsource \"absent.while\"\nvars x\nb1:\n  print x @70:1\n  halt\n"))
	require.NoError(t, err)
	p := pageOf(t, Compilation{Program: code, Registers: 2})
	assert.Equal(t, []string{"b1:", "  print x", "  halt"}, p.Source.Lines)
	assert.Equal(t, []int32{0, 2, 3}, p.Lines[:3])
	assert.EqualValues(t, 70, code.Blocks[0].Instrs[0].Pos.Line, "the caller's program is left alone")
}

func TestCostSaysWhatWentWrong(t *testing.T) {
	for _, test := range []struct {
		program, inputName, notice string
		measured                   bool
	}{
		{"skip;\nread x", "", "Input is missing: the program reads at line 2", false},
		{"read x", "empty.in", "read: the input has ended", true},
		{"while true do skip", "", "had not ended after 100,000 instructions", false},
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
	p := pageOf(t, compilation(t, manyVariables(100)))
	assert.Contains(t, p.Registers.GraphRefusal, "variables, and the limit is 80")
	assert.Contains(t, p.Registers.RangesRefusal, "registers and slots, and the limit is 64")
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
		require.NoError(b, Write(io.Discard, c))
	}
}
