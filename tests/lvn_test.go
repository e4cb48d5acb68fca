package tests

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/internal/check/verify"
	"whilec/internal/compiler"
	"whilec/internal/sys/execpass"
	"whilec/internal/testkit/generate"
	"whilec/ir"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

func loadText(t *testing.T, text string) *ir.Program {
	t.Helper()
	loaded, _, err := compiler.Load(t.Context(), compiler.Source{Name: "p", Text: []byte(text)}, compiler.LoadOptions{})
	require.NoError(t, err, text)
	return loaded.Program
}

func TestThePythonExample(t *testing.T) {
	tools.Need(t, "python3")
	t.Chdir(filepath.Join(tools.Root(), "examples", "passes"))
	lvn, err := execpass.New("exec:python3 lvn.py", execpass.Options{})
	require.NoError(t, err)

	t.Run("reuses only what is still there", func(t *testing.T) {
		// Each case stands between x := a - b and a last instruction, and has its own block.
		cases := []struct{ between, last, want string }{
			{"c := a", "y := c - b", "y := x"},
			{"c := a + b", "y := b + a", "y := c"},
			{"c := a / b", "y := a / b [nonzero]", "y := c"},
			{"global a := 1; v[0] := 1; call f", "y := a - b", "y := x"},
			{"", "y := b - a", ""},
			{"v[0] := a; c := v[1]", "y := c - b", ""},
			{"x := 1", "y := a - b", ""},
			{"a := a + 1", "y := a - b", ""},
			{"read a", "y := a - b", ""},
			{"read.truth x", "y := a - b", ""},
			{"a := call f", "y := a - b", ""},
			{"a := global a", "y := a - b", ""},
			{"a := min(a, b)", "y := a - b", ""},
			{"c := v[0]; x := c - b; v[0] := 1; c := v[0]", "y := c - b", ""},
			{"c := -a; x := c - b; read a; c := -a", "y := c - b", ""},
			{"c := len(v); x := c - b; v := array(3); c := len(v)", "y := c - b", ""},
			{"goto b99; b99:", "y := a - b", ""},
		}
		var text, want strings.Builder
		for i, c := range cases {
			start := fmt.Sprintf("b%d:\nx := a - b\n%s\n", i+1, strings.ReplaceAll(c.between, "; ", "\n"))
			end := fmt.Sprintf("\ngoto b%d\n", i+2)
			text.WriteString(start + c.last + end)
			want.WriteString(start + cmp.Or(c.want, c.last) + end)
		}
		parse := func(blocks string) *ir.Program {
			return loadText(t, fmt.Sprintf("wir 2\nvars a, b, c, x, y\narrays v\nglobals a\n%sb%d:\nhalt\nproc f()\nb1:\nreturn 0\n", blocks, len(cases)+1))
		}
		program := parse(text.String())
		require.NoError(t, passes.Run(program, []passes.Pass{lvn}, passes.Options{}))
		assert.Equal(t, parse(want.String()).Listing(), program.Listing())
	})

	t.Run("keeps the behaviour of generated programs", func(t *testing.T) {
		changed := 0
		for seed := range uint64(10) {
			for _, text := range []string{generate.Program(seed), generate.WholeProgram(seed), generate.WholeGraph(seed)} {
				program := loadText(t, text)
				before := program.Listing()
				given := trial.Trial{Input: observe.NewTape(strings.NewReader("3 -4 5")), MaxSteps: 10_000}
				result, err := verify.Pipeline(t.Context(), program, []passes.Pass{lvn}, verify.Runs{Given: given}, verify.Options{})
				require.NoError(t, err, text)
				require.Nil(t, result.Change, text)
				if program.Listing() != before {
					changed++
				}
			}
		}
		assert.Greater(t, changed, 5, "the programs must give the pass work")
	})
}
