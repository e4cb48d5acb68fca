package interp_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/internal/stop"
	"whilec/backend/interp"
	"whilec/backend/regalloc"
	"whilec/internal/testkit/must"
	"whilec/ir"
)

func parseIR(tb testing.TB, text string) *ir.Program {
	tb.Helper()
	return must.IR(tb, "wir 1\n"+text)
}

func output(p *ir.Program, opts interp.Options) (string, error) {
	var out strings.Builder
	opts.Stdout = &out
	_, err := interp.Run(p, opts)
	return out.String(), err
}

func TestReadTakesWholeWords(t *testing.T) {
	const integers, truths = "while true do { read x; print x }", "bool x; while true do { read x; print x }"
	for _, c := range []struct{ source, input, want, message string }{
		{integers, " 1\t-2\n+3\v4\f-0\r09", "1\n-2\n3\n4\n0\n9\n", stop.InputEnded},
		{integers, "-" + strings.Repeat("0", 9000) + "9223372036854775808 ", "-9223372036854775808\n", stop.InputEnded},
		{integers, "9223372036854775807 9223372036854775808", "9223372036854775807\n", stop.NotAnInteger + `: "9223372036854775808"`},
		{integers, "100 12x", "100\n", stop.NotAnInteger + `: "12x"`},
		{integers, "- 1", "", stop.NotAnInteger + `: "-"`},
		{integers, "1_000", "", stop.NotAnInteger + `: "1_000"`},
		{integers, "0x10", "", stop.NotAnInteger + `: "0x10"`},
		{integers, "12\x00\"é", "", stop.NotAnInteger + `: "12\x00\x22é"`},
		{integers, strings.Repeat("1", 9000), "", stop.NotAnInteger + `: "` + strings.Repeat("1", 32) + `..."`},
		{integers, "\ufeff5\u00a0−007\u202f6", "5\n-7\n6\n", stop.InputEnded},
		{integers, "\xff\xfe5\x00", "", stop.InputIsUTF16},
		{integers, "5\x00\n\x00", "", stop.InputIsUTF16},
		{truths, "true\nfalse", "true\nfalse\n", stop.InputEnded},
		{truths, "truer", "", stop.NotATruthValue + `: "truer"`},
		{truths, "1", "", stop.NotATruthValue + `: "1"`},
	} {
		got, err := output(must.Lower(t, c.source), interp.Options{Stdin: iotest.OneByteReader(strings.NewReader(c.input))})
		assert.Equal(t, c.want, got)
		var stopped *interp.RuntimeError
		require.ErrorAs(t, err, &stopped)
		assert.Equal(t, c.message, stopped.Message, "input %.40q", c.input)
	}
}

func TestOutputForms(t *testing.T) {
	got, err := output(parseIR(t, `vars x, ok: bool
b1:
  print "100%d: " [same-line]
  print -7 [same-line]
  print.truth 5
  final x = 3
  final ok = 0
  halt`), interp.Options{})
	require.NoError(t, err)
	assert.Equal(t, "100%d: -7true\nx = 3\nok = false\n", got)
}

func TestErrorFollowsEarlierOutput(t *testing.T) {
	got, err := output(must.Lower(t, "print 1;\nx := 1 / y; print 2"), interp.Options{})
	assert.Equal(t, "1\n", got)
	require.EqualError(t, err, "p.while:2:8: division by zero")

	_, err = output(parseIR(t, "source \"q.while\"\nvars x\nb1:\n  read x\n  halt"), interp.Options{})
	require.EqualError(t, err, "q.while: read: the input has ended")
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestPromptShowsBeforeReadWaits(t *testing.T) {
	var out strings.Builder
	var shown []string
	stdin := readerFunc(func(p []byte) (int, error) {
		shown = append(shown, out.String())
		return copy(p, "5\n"), nil
	})
	_, err := interp.Run(must.Lower(t, "print 1; read x; print x; read x"), interp.Options{Stdin: stdin, Stdout: &out})
	require.NoError(t, err)
	assert.Equal(t, []string{"1\n", "1\n5\n"}, shown)
}

func TestFailedStreamEndsTheRun(t *testing.T) {
	reader, closed := io.Pipe()
	require.NoError(t, reader.Close())
	for _, source := range []string{"while true do print 1", "print 1", "print 1; read x", "print 1; x := 1 / x"} {
		_, err := interp.Run(must.Lower(t, source), interp.Options{Stdout: closed})
		require.ErrorIs(t, err, io.ErrClosedPipe, source)
	}
	failure := errors.New("the disk is gone")
	_, err := interp.Run(must.Lower(t, "read x"), interp.Options{Stdin: iotest.ErrReader(failure)})
	require.ErrorIs(t, err, failure)
}

func TestBrokenPromisesAreReported(t *testing.T) {
	for _, c := range []struct {
		instr  string
		a, b   int64
		broken bool
	}{
		{"a / b [nonzero]", 1, 0, true},
		{"urem(a, b) [nonzero]", 1, 0, true},
		{"a / b [nonzero]", math.MinInt64, -1, false},
		{"a % b [no-overflow]", math.MinInt64, -1, true},
		{"a / -1 [no-overflow]", math.MinInt64, 0, true},
		{"a / b [no-overflow]", math.MinInt64 + 1, -1, false},
		{"a / b [no-overflow]", 1, 0, false},
	} {
		p := parseIR(t, "vars a, b\nb1:\n  a := "+c.instr+"\n  halt")
		_, err := interp.Run(p, interp.Options{Initial: map[ir.Var]int64{1: c.a, 2: c.b}})
		assert.Equal(t, c.broken, errors.Is(err, interp.ErrBrokenPromise), "%+v: %v", c, err)
	}
}

func TestAllocatedCodeReallySharesPlaces(t *testing.T) {
	p := must.Lower(t, "c := a + b; d := a * b; dead := 1; print c - d + a + b + dead")
	initial, err := interp.ParseArguments(p, []string{"a=3", "b=5", "c=100", "d=100", "dead=100"})
	require.NoError(t, err)
	for _, registers := range []int{2, 3, 16} {
		allocation, err := regalloc.Allocate(p, registers)
		require.NoError(t, err)
		got, err := output(p, interp.Options{Initial: initial, Allocation: allocation})
		require.NoError(t, err)
		assert.Equal(t, "2\n", got)

		a, _ := p.Lookup("a")
		c, _ := p.Lookup("c")
		allocation.Locations[c] = allocation.Locations[a]
		got, err = output(p, interp.Options{Initial: initial, Allocation: allocation})
		require.NoError(t, err)
		assert.NotEqual(t, "2\n", got, "a wrong allocation must show")
	}
}

func TestOptionsMustFitTheProgram(t *testing.T) {
	p := must.Lower(t, "bool ok; print ok")
	for _, opts := range []interp.Options{
		{Initial: map[ir.Var]int64{99: 1}},
		{Initial: map[ir.Var]int64{1: 2}},
		{Allocation: &regalloc.Allocation{}},
	} {
		_, err := interp.Run(p, opts)
		require.Error(t, err)
	}
}

func TestParseArguments(t *testing.T) {
	p := parseIR(t, "vars x, ok: bool\nb1:\n  halt")
	initial, err := interp.ParseArguments(p, []string{"x=1", "ok=true", "x=-007"})
	require.NoError(t, err)
	assert.Equal(t, map[ir.Var]int64{1: -7, 2: 1}, initial)

	for arg, want := range map[string]string{
		"x":                     `the argument "x" is not of the form name=value`,
		"y=1":                   `the program has no variable "y"; it has x, ok`,
		"x=":                    `the value of x must be a 64-bit integer, not ""`,
		"x=9223372036854775808": `the value of x must be a 64-bit integer, not "9223372036854775808"`,
		"ok=1":                  `the value of ok must be true or false, not "1"`,
	} {
		_, err := interp.ParseArguments(p, []string{arg})
		require.EqualError(t, err, want)
	}
}

var extremes = []int64{
	math.MinInt64, math.MinInt64 + 1, -1 << 32, -1 << 31, -7, -2, -1, 0, 1, 2, 3, 7, 10, 63,
	1<<31 - 1, 1 << 31, 1<<32 - 1, 1 << 32, 1<<32 + 1, 1 << 62, math.MaxInt64 - 1, math.MaxInt64,
}

// forms returns the ways in which an instruction can get two values: from the
// variables 1 and 2, or as constants.
func forms(p *ir.Program, a, b int64) [][2]ir.Operand {
	x, y := ir.Var(1).Operand(), ir.Var(2).Operand()
	return [][2]ir.Operand{{x, y}, {x, p.Const(b)}, {p.Const(a), y}}
}

func TestEveryOperationAgreesWithEval(t *testing.T) {
	p := parseIR(t, "vars a, b, r\nb1:\n  r := a\n  print r\n  halt")
	for op := ir.Copy; op.Computes(); op++ {
		for _, a := range extremes {
			for _, b := range extremes {
				for _, form := range forms(p, a, b) {
					var operands [3]ir.Operand
					copy(operands[:op.Arity()], []ir.Operand{form[0], form[1], p.Const(42)})
					p.Blocks[0].Instrs[0] = ir.Instr{Op: op, Dst: 3, A: operands[0], B: operands[1], C: operands[2]}
					if op == ir.Shr && p.Verify() != nil {
						continue
					}
					got, err := output(p, interp.Options{Initial: map[ir.Var]int64{1: a, 2: b}})
					if want, ok := ir.Eval(op, a, b, 42); ok {
						require.NoError(t, err)
						require.Equal(t, fmt.Sprintln(want), got, "%v %d %d", op, a, b)
					} else {
						require.ErrorContains(t, err, stop.DivisionByZero)
					}
				}
			}
		}
	}
}

// A reciprocal errs first beside a large multiple of its divisor.
func TestDivisionByAConstantIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	p := parseIR(t, "vars a, r\nb1:\n  r := a\n  print r\n  halt")
	for width := 1; width < 63; width++ {
		power := int64(1) << width
		for _, d := range []int64{power, power + 1, power + random.Int64N(power), power - 1 + power} {
			top, some := math.MaxInt64/d*d, random.Int64()/d*d
			for _, a := range []int64{top, top - 1, -top, 1 - top, some, some - 1, math.MinInt64} {
				for _, op := range []ir.Op{ir.Div, ir.Rem, ir.UDiv, ir.URem} {
					p.Blocks[0].Instrs[0] = ir.Instr{Op: op, Dst: 2, A: ir.Var(1).Operand(), B: p.Const(d)}
					got, err := output(p, interp.Options{Initial: map[ir.Var]int64{1: a}})
					require.NoError(t, err)
					want, _ := ir.Eval(op, a, d, 0)
					require.Equal(t, fmt.Sprintln(want), got, "%v %d %d", op, a, d)
				}
			}
		}
	}
}
