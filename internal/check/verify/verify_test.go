package verify

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/internal/testkit/must"
	"whilec/ir"
	"whilec/passes"
)

// becomes is a pass that turns a program into another with the same variables.
func becomes(t *testing.T, source string) passes.Pass {
	t.Helper()
	return passes.New("wrong", func(p *ir.Program) { p.Replace(must.Lower(t, source)) })
}

// editing is a pass that applies a function to every instruction.
func editing(edit func(*ir.Instr)) passes.Pass {
	return passes.New("wrong", func(p *ir.Program) {
		for _, block := range p.Blocks {
			for i := range block.Instrs {
				edit(&block.Instrs[i])
			}
		}
	})
}

type givenRun struct {
	Initial  map[ir.Var]int64
	Stdin    io.Reader
	MaxSteps int64
}

func check(t *testing.T, p *ir.Program, pipeline []passes.Pass, given givenRun) (Result, error) {
	t.Helper()
	settings := trial.Settings(p, interp.Options{Initial: given.Initial})
	return Pipeline(t.Context(), p, pipeline, Runs{Given: trial.Trial{Settings: settings, Input: observe.NewTape(given.Stdin), MaxSteps: given.MaxSteps}}, Options{})
}

func options(input string) givenRun {
	return givenRun{Stdin: strings.NewReader(input), MaxSteps: 2000}
}

func TestEachKindOfChangeIsFound(t *testing.T) {
	for _, c := range []struct{ name, before, after, aspect string }{
		{"another value", "print x + 1", "print x + 2", "changes the output"},
		{"a line lost", "print 1; print 2", "print 1", "changes the output"},
		{"a line gained", "print 1", "print 1; print 2", "changes the output"},
		{"only at the end of the range", "print x + 1 > x", "x := x; print true", "changes the output"},
		{"only next to a constant", "if x > 4711 then print 1", "if x >= 4711 then print 1", "changes the output"},
		{"only on generated input", "read x; print x / 2", "read x; print (x - 1) / 2", "changes the output"},
		{"only on a truth value", "bool b; read b; print b", "bool b; read b; print true", "changes the output"},
		{"a division deleted", "y := 1 / x; print 0", "y := 1 + x; print 0", "changes the exit status"},
		{"a division elsewhere", "x := 1 / x; print 1", "x :=  1 / x; print 1", "changes the run-time error"},
		{"a loop that no longer ends", "while x < 3 do x := 3; print 0", "while x < 3 do x := 2; print 0", "keeps the program from ending"},
		{"in a loop that never ends", "while true do print 1", "while true do print 2", "changes the output"},
		{"an end before the output", "while true do print 1", "print 1", "changes the output"},
	} {
		t.Run(c.name, func(t *testing.T) {
			result, err := check(t, must.Lower(t, c.before), []passes.Pass{becomes(t, c.after)}, options("1"))
			require.NoError(t, err)
			require.NotNil(t, result.Change)
			assert.Equal(t, c.aspect, result.Change.Aspect)
		})
	}
}

func TestInputConsumedIsCompared(t *testing.T) {
	result, err := check(t, must.Lower(t, "read x; read x; print 0"), []passes.Pass{becomes(t, "read x; print 0")}, options("10 20 30"))
	require.NoError(t, err)
	assert.Contains(t, result.Text(false), `wrong (pass 1 of 1) changes how much input is consumed
  with every variable 0 and the input "10 20"
  before: exit status 0
          consumed 6 bytes of input
  after:  exit status 0
          consumed 3 bytes of input
`)
}

func TestTheFirstWrongPassIsNamedWithItsDiff(t *testing.T) {
	wrong := editing(func(in *ir.Instr) {
		if in.Op == ir.Sub {
			in.A, in.B = in.B, in.A
		}
	})
	later := passes.New("later", func(*ir.Program) { panic("a consequence") })
	given := options("")
	given.Initial = map[ir.Var]int64{1: 5, 2: 3}
	pipeline := slices.Concat(passes.Level(1), []passes.Pass{wrong, later})

	result, err := check(t, must.Lower(t, "print a; print a - b"), pipeline, given)
	require.NoError(t, err)
	assert.Equal(t, `wrong (pass 4 of 5) changes the output
  with a=5 b=3
  before: exit status 0
          output line 2 is "2"
  after:  exit status 0
          output line 2 is "-2"

--- before wrong
+++ after wrong
@@ -1,5 +1,5 @@
 b1:
   print a
-  $1 := a - b
+  $1 := b - a
   print $1
   halt
`, result.Text(false))
}

func TestAFalsePromiseIsAChange(t *testing.T) {
	promise := editing(func(in *ir.Instr) {
		if in.Op == ir.Div {
			in.Flags |= ir.NonZero
		}
	})
	program := must.Lower(t, "print 1 / x")
	result, err := check(t, program, []passes.Pass{promise}, options(""))
	require.NoError(t, err)
	assert.Contains(t, result.Text(false), "makes a false promise")

	_, err = check(t, program, nil, options(""))
	assert.ErrorContains(t, err, "before any pass, with every variable 0")
}

func TestMalformedIRIsAnError(t *testing.T) {
	breaks := editing(func(in *ir.Instr) { in.Op = ir.Invalid })
	_, err := check(t, must.Lower(t, "print 1"), []passes.Pass{breaks}, options(""))
	assert.ErrorContains(t, err, "pass wrong left malformed IR")
}

func TestALimitIsNeverTakenForAChange(t *testing.T) {
	for name, c := range map[string]struct{ before, after string }{
		"more output in the same steps": {"while true do (x := x + 1; print 1)", "x := 0; while true do print 1"},
		"more input in the same steps":  {"while true do (x := x + 1; read x)", "x := 0; while true do read x"},
		"a long loop made short":        {"x := 0; while x < 1000000 do x := x + 1", "x := 1000000"},
	} {
		t.Run(name, func(t *testing.T) {
			given := givenRun{Stdin: strings.NewReader(strings.Repeat("1 ", 100)), MaxSteps: 100}
			result, err := check(t, must.Lower(t, c.before), []passes.Pass{becomes(t, c.after)}, given)
			require.NoError(t, err)
			assert.Nil(t, result.Change)
			assert.True(t, result.GivenCut)
		})
	}
}

func TestTheRealPassesAgreeUnderEveryLimit(t *testing.T) {
	const source = "read n; while i < n do (print a * b; s := s + i * 4 + a / b; i := i + 1); print s"
	for limit := range int64(40) {
		given := givenRun{Initial: map[ir.Var]int64{4: 1}, Stdin: strings.NewReader("3"), MaxSteps: limit + 1}
		result, err := check(t, must.Lower(t, source), passes.Level(2), given)
		require.NoError(t, err)
		require.Nil(t, result.Change, result.Text(false))
	}
}

// spaces is an input that never ends and has no word.
type spaces struct{}

func (spaces) Read(into []byte) (int, error) { return copy(into, strings.Repeat(" ", len(into))), nil }

func TestInputIsReadOnlyAsNeeded(t *testing.T) {
	broken := iotest.ErrReader(errors.New("unplugged"))
	_, err := check(t, must.Lower(t, "read x"), passes.Level(2), givenRun{Stdin: io.MultiReader(strings.NewReader("1\n"), broken), MaxSteps: 9})
	require.NoError(t, err)
	_, err = check(t, must.Lower(t, "read x"), passes.Level(2), givenRun{Stdin: broken, MaxSteps: 9})
	require.ErrorContains(t, err, "unplugged")
}

func TestEndlessStreamsAreCut(t *testing.T) {
	for _, source := range []string{"read x", `while true do print "` + strings.Repeat("long", 1000) + `"`} {
		endless := trial.Trial{Input: observe.NewTape(spaces{}), MaxSteps: 1e9}
		got, err := endless.Run(t.Context(), must.Lower(t, source))
		require.NoError(t, err)
		assert.True(t, got.Cut())
		assert.Equal(t, trial.StreamRoom, len(got.Output)+got.Consumed)
	}
}

// A pass may change where the stack runs out, as when it makes a loop of a tail call.
func TestAFullStackIsNoChange(t *testing.T) {
	const start = "wir 2\nb1:\n  print 1\n  call f\n  halt\nproc f()\nb1:\n"
	parse := func(text string) *ir.Program {
		return must.IR(t, text)
	}
	recursive := parse(start + "  call f\n  return 0\n")
	outcome, err := trial.Trial{Input: observe.NewTape(spaces{}), MaxSteps: 1e9}.Run(t.Context(), recursive)
	require.NoError(t, err)
	require.Equal(t, observe.Exhausted, outcome.Ending)

	toLoop := passes.New("loop", func(p *ir.Program) { p.Replace(parse(start + "  goto b2\nb2:\n  print 2\n  goto b2\n")) })
	result, err := check(t, recursive, []passes.Pass{toLoop}, givenRun{Stdin: spaces{}, MaxSteps: 1e9})
	require.NoError(t, err)
	assert.Nil(t, result.Change)
}

func TestTheBlamedCaseIsShrunk(t *testing.T) {
	wrong := editing(func(in *ir.Instr) {
		if in.Op == ir.Rem {
			in.Op, in.Flags = ir.URem, 0
		}
	})
	const source = `read n;
while i < 5 do (
  t := t * 3 + i;
  if t > 2 then (
    s := s + (n - t) % 7 * 2;
    u := u + 1
  ) else (
    s := s + 1
  );
  i := i + 1
);
print u;
print s
`
	load := func(text string) (*ir.Program, string) {
		file, _ := frontend.Parse("p.while", []byte(text), frontend.Options{})
		if file == nil {
			return nil, ""
		}
		return frontend.Lower(file), string(frontend.Format(file))
	}
	pipeline := append(passes.Level(1), wrong)
	result, err := check(t, must.Lower(t, source), pipeline, options("-40"))
	require.NoError(t, err)
	result.Change.Shrink(t.Context(), source, load, pipeline)
	small := result.Change.Small
	require.NotNil(t, small)
	assert.Len(t, small.Pipeline, 1)
	assert.LessOrEqual(t, strings.Count(small.Text, "\n"), 2, small.Text)
	assert.Contains(t, small.Text, "%")
	assert.Contains(t, result.Text(false), "The same fault, shrunk, with --passes wrong:")
}

func TestThePassesCanBePasted(t *testing.T) {
	assert.Equal(t, "cse,exec:./my-pass.py", shellWord("cse,exec:./my-pass.py"))
	assert.Equal(t, `'exec:python3 it'\''s.py'`, shellWord("exec:python3 it's.py"))
}
