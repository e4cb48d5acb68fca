package differential_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/internal/testkit/generate"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

var realInputs = flag.Bool("real-inputs", false, "take the algorithms through the whole matrix on their own inputs")

// forever is more steps than any chosen program takes.
const forever = 1 << 40

// retold returns a While specimen as it is, after fmt, and as IR text.
func retold(t *testing.T, s *specimen) map[string]*specimen {
	t.Helper()
	file, _ := frontend.Parse(s.name, []byte(s.text), frontend.Options{})
	formatted, err := load(s.name, string(frontend.Format(file)))
	require.NoError(t, err)
	printed, err := load("printed.wir", s.code.String())
	require.NoError(t, err)
	for _, other := range []*specimen{formatted, printed} {
		other.limit, other.inputs, other.wanted = s.limit, s.inputs, s.wanted
	}
	if s.wanted[0].Error != "" { // fmt moves it
		formatted.give(s.inputs...)
		require.Equal(t, s.wanted[0].Output, formatted.wanted[0].Output)
		require.Equal(t, withoutPlace(s.wanted[0].Error), withoutPlace(formatted.wanted[0].Error))
	}
	return map[string]*specimen{"source": s, "formatted": formatted, "printed": printed}
}

func withoutPlace(message string) string {
	_, rest, _ := strings.Cut(message, ": ")
	return rest
}

// throughTheMatrix checks each telling of a program at every level and register
// count, interpreted and under lli. The optimised IR is printed and read back too.
func throughTheMatrix(t *testing.T, s *specimen, check func(*specimen, route) error) {
	t.Helper()
	each := func(t *testing.T, test func(name string, s *specimen, r route)) {
		for telling, s := range retold(t, s) {
			for level := range 3 {
				for _, registers := range registerCounts {
					r := route{pipeline: passes.Level(level), registers: registers, reparse: telling == "printed"}
					test(fmt.Sprintf("%s, -O%d, %d registers", telling, level, registers), s, r)
				}
			}
		}
	}
	t.Run("interpreted", func(t *testing.T) {
		each(t, func(name string, s *specimen, r route) { assert.NoError(t, check(s, r), name) })
	})
	t.Run("lli", func(t *testing.T) {
		lli := tools.Need(t, "lli")
		ran := map[string]bool{} // many routes give the same module
		each(t, func(name string, s *specimen, r route) {
			c, err := r.compile(s.code)
			require.NoError(t, err, name)
			module, err := c.module()
			require.NoError(t, err, name)
			if !ran[module] && (tools.Required() || r.registers == 3 && r.reparse) {
				ran[module], r.lli = true, lli
				assert.NoError(t, check(s, r), name)
			}
		})
	})
}

func agrees(s *specimen, r route) error { return r.check(s) }

// fillsTheStack checks a program whose recursion never ends.
func fillsTheStack(s *specimen, r route) error {
	c, err := r.compile(s.code)
	if err != nil {
		return err
	}
	got, err := c.interpret(s.inputs[0], forever)
	if r.lli != "" {
		got, err = c.runUnderLLI(r.lli, s.inputs[0])
	}
	if err == nil && (!got.Unfinished || got.Output != s.wanted[0].Output) {
		return &mismatch{s.inputs[0], s.wanted[0], got}
	}
	return err
}

// inputOf returns the input of a run that has the given arguments and standard input.
func inputOf(t *testing.T, s *specimen, arguments, stdin string) generate.Input {
	t.Helper()
	var options interp.Options
	require.NoError(t, options.SetArguments(s.code, strings.Fields(arguments)))
	input := generate.Input{Initial: map[string]int64{}, Arrays: map[string][]int64{}, Words: strings.Fields(stdin)}
	for v, value := range options.Initial {
		input.Initial[s.code.VarName(v)] = value
	}
	for id, elements := range options.InitialArrays {
		input.Arrays[s.code.Arrays[id].Name] = elements
	}
	return input
}

// The cases that are rejected or need a flag are the command line's to test.
func TestLanguageCases(t *testing.T) {
	t.Parallel()
	archive, err := txtar.ParseFile(filepath.Join(tools.Root(), "tests", "testdata", "language.txtar"))
	require.NoError(t, err)
	parts := map[string]string{}
	for _, file := range archive.Files {
		parts[file.Name] = string(file.Data)
	}
	for _, file := range archive.Files {
		name, isProgram := strings.CutSuffix(file.Name, ".while")
		status := strings.TrimSpace(parts[name+".status"])
		if !isProgram || status == "1" || strings.Contains(parts[name+".args"], "--") {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, err := load(file.Name, parts[file.Name])
			require.NoError(t, err)
			s.limit = forever
			s.give(inputOf(t, s, parts[name+".args"], parts[name+".in"]))
			evaluated := s.wanted[0]
			require.Equal(t, parts[name+".out"], evaluated.Output)
			stops := evaluated.Error != "" || evaluated.Unfinished
			require.Equal(t, status == "3", stops, describe(evaluated))
			if evaluated.Unfinished {
				tools.Long(t)
				throughTheMatrix(t, s, fillsTheStack)
			} else {
				throughTheMatrix(t, s, agrees)
			}
		})
	}
}

// smallInputs keep the matrix quick. The reference evaluator says what they give.
var smallInputs = map[string]string{
	"distance": "20", "life": "8 5", "machine": "200", "matrices": "6 2",
	"queens": "6", "quicksort": "300", "recursion": "12 3", "sieve": "500 2",
}

func TestAlgorithms(t *testing.T) {
	tools.Long(t)
	t.Parallel()
	for _, s := range examples(t, "algorithms") {
		name := strings.TrimSuffix(s.name, ".while")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if !*realInputs {
				require.Contains(t, smallInputs, name)
				s.give(generate.Input{Words: strings.Fields(smallInputs[name])})
				require.Empty(t, s.wanted[0].Error)
			}
			throughTheMatrix(t, s, agrees)
		})
	}
}
