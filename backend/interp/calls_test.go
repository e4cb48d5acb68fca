package interp_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/internal/stop"
	"whilec/backend/interp"
	"whilec/backend/regalloc"
	"whilec/internal/testkit/must"
	"whilec/ir"
)

// sumText keeps a variable, an array of its own and a parameter array across its
// recursive call, and reads a variable that it has not assigned.
const sumText = `vars n, s
arrays a
b1:
  arg.array a
  arg n
  s := call sum
  print s
  print.array a
  halt
proc sum(out[], n)
vars fresh
arrays own
b1:
  if n = 0 goto b2 else b3
b2:
  out := array(2)
  return 0
b3:
  fresh := fresh + n
  own := array(1)
  own[0] := fresh
  $1 := n - 1
  arg.array own
  arg $1
  $2 := call sum
  $3 := len(own)
  out := array($3)
  out[0] := n
  $2 := $2 + fresh
  return $2`

func TestRecursionKeepsEachActivation(t *testing.T) {
	p := parseIR(t, sumText)
	runs := []interp.Options{{}, {Unbounded: true}}
	for _, registers := range []int{2, 16} {
		allocation, err := regalloc.Allocate(p, registers)
		require.NoError(t, err)
		runs = append(runs, interp.Options{Allocation: allocation})
	}
	for _, opts := range runs {
		opts.Initial = map[ir.Var]int64{1: 10_000}
		got, err := output(p, opts)
		require.NoError(t, err)
		assert.Equal(t, "50005000\n[10000, 0]\n", got)
	}
}

func TestStepsAreExactInsideCalls(t *testing.T) {
	p, initial := parseIR(t, sumText), map[ir.Var]int64{1: 2}
	const steps = 6 + 2*13 + 3
	for limit := int64(1); limit < steps; limit++ {
		stats, err := interp.Run(p, interp.Options{Initial: initial, MaxSteps: limit, Count: true})
		require.ErrorIs(t, err, interp.ErrStepLimit)
		require.Equal(t, limit, stats.Total())
	}
	stats, err := interp.Run(p, interp.Options{Initial: initial, MaxSteps: steps, Count: true})
	require.NoError(t, err)
	assert.EqualValues(t, 3, stats.ByOp[ir.Call])
	assert.Equal(t, [][]int64{{1}, {3, 1, 2}}, stats.Entries)
}

func TestElementLimitCountsEveryArray(t *testing.T) {
	p := parseIR(t, "arrays a, b\nb1:\na := array(4)\nb := copy(a)\na := array(4)\nhalt")
	_, err := interp.Run(p, interp.Options{MaxElements: 12})
	require.NoError(t, err)
	_, err = interp.Run(p, interp.Options{MaxElements: 11})
	require.ErrorIs(t, err, interp.ErrExhausted)
}

func TestRunTimeErrors(t *testing.T) {
	const start = "source \"p\"\nvars x\narrays a\nb1:\na := array(4)\n"
	const endless = "call f\nhalt\nproc f()\narrays own\nb1:\n"
	for text, want := range map[string]string{
		"x := a[4] @2:1\nhalt":            "p:2:1: the index 4 is out of range for an array of length 4",
		"a[-1] := 0\nhalt":                "p: the index -1 is out of range for an array of length 4",
		"a := array(-1)\nhalt":            "p: the array size -1 is not between 0 and 268435456",
		"a := array(268435457)\nhalt":     "p: the array size 268435457 is not between 0 and 268435456",
		"fail assert @3:1":                "p:3:1: the assertion is false",
		endless + "call f @5:1\nreturn 0": "p:5:1: " + stop.TooDeep,
	} {
		for _, unbounded := range []bool{false, true} {
			_, err := output(parseIR(t, start+text), interp.Options{Unbounded: unbounded})
			var stopped *interp.RuntimeError
			require.ErrorAs(t, err, &stopped)
			require.EqualError(t, err, want)
		}
	}
	_, err := output(parseIR(t, start+endless+"own := array(40000)\ncall f\nreturn 0"), interp.Options{})
	require.ErrorIs(t, err, interp.ErrExhausted)
	_, err = output(parseIR(t, start+"x := a[4] [in-bounds]\nhalt"), interp.Options{})
	require.ErrorIs(t, err, interp.ErrBrokenPromise)
}

func TestArrayArguments(t *testing.T) {
	p := parseIR(t, "arrays a, b, f.r\nb1:\nb := copy(a)\na := copy(a)\nb[0] := 7\nfinal.array a\nfinal.array b\nhalt")
	for _, argument := range []string{"a=[3,-1]", "a=3,−1", "a= [ 3 , -1 ] "} {
		var opts interp.Options
		require.NoError(t, opts.SetArguments(p, []string{"a=[]", "a=", argument}))
		got, err := output(p, opts)
		require.NoError(t, err)
		assert.Equal(t, "a = [3, -1]\nb = [7, -1]\n", got)
	}
	for _, argument := range []string{"a=[1", "a=1]", "a=1,,2", "a=1,", "a=1 2", "a=[[1]]"} {
		require.ErrorContains(t, new(interp.Options).SetArguments(p, []string{argument}), "must be a list", argument)
	}
	require.EqualError(t, new(interp.Options).SetArguments(p, []string{"f.r=1"}), `the program has no variable "f.r"; it has a, b`)
}

func TestCancellingEndsAnEndlessRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stdin := readerFunc(func(p []byte) (int, error) {
		cancel()
		return copy(p, "1\n"), nil
	})
	_, err := interp.Run(must.Lower(t, "read x; while true do skip"), interp.Options{Context: ctx, Stdin: stdin})
	require.ErrorIs(t, err, context.Canceled)
}

// Past a few dozen live variables, the calls of a body share one list of cells to save.
func TestRecursionKeepsManyVariables(t *testing.T) {
	var assign, sum strings.Builder
	for i := range 40 {
		fmt.Fprintf(&assign, "v%d := n + %d; ", i, i)
		fmt.Fprintf(&sum, " + v%d", i)
	}
	p := must.Lower(t, "fun f(n) { if n = 0 then return 0; "+assign.String()+"r := f(n - 1); return r"+sum.String()+" }\nprint f(3)")
	got, err := output(p, interp.Options{})
	require.NoError(t, err)
	assert.Equal(t, fmt.Sprintln(40*(3+2+1)+3*(39*40/2)), got)
}

// Each call turns its arguments round, hands one on as it is, and has values to keep.
func TestCallsOfEveryWidth(t *testing.T) {
	for width := 1; width <= 11; width++ {
		var names, values []string
		for i := range width {
			names, values = append(names, fmt.Sprint("v", i)), append(values, fmt.Sprint(i+1))
		}
		list := strings.Join(names, ", ")
		turned := strings.Join(slices.Concat(names[1:], names[:1]), ", ")
		agreesWithThePlainWalk(t, must.Lower(t, fmt.Sprintf(`fun f(%s, n, same) {
			if n > 0 then print f(%s, n - 1, same) + f(%[1]s, n - 2, same);
			print %[1]s, same; return v0 }
			print f(%[3]s, 3, 7)`, list, turned, strings.Join(values, ", "))))
	}
}

func TestAParameterIsSavedUnlessItIsSteady(t *testing.T) {
	for _, source := range []string{
		"fun f(n, k) { if n > 0 then f(n - 1, k); k := k + 1; print k }; f(2, 0)",
		"fun f(n, k) { if n > 0 then f(n - 1, 5); print k }; f(2, 0)",
		"fun f(n, k) { if n > 0 then g(n - 1); print k }; fun g(n) { f(n, n) }; f(2, 7)",
		"fun f(n, p, q) { if n > 0 then f(n - 1, q, p); print p }; a := [1]; b := [2]; f(3, a, b)",
	} {
		agreesWithThePlainWalk(t, must.Lower(t, source))
	}
}

func TestAnArgumentHasTheValueThatItHadWhereItStands(t *testing.T) {
	agreesWithThePlainWalk(t, parseIR(t, "vars x\nb1:\nx := 1\narg x\nx := 2\narg x\nx := 3\ncall f\nhalt\n"+
		"proc f(a, b)\nb1:\nprint a\nprint b\nreturn 0"))
}

func TestAResultOutlastsASharedListOfSavedCells(t *testing.T) {
	var assign, sum strings.Builder
	for i := range 40 {
		fmt.Fprintf(&assign, "v%d := n + %d; ", i, i)
		fmt.Fprintf(&sum, " + v%d", i)
	}
	agreesWithThePlainWalk(t, must.Lower(t, "fun f(n) { if n = 0 then return 1; "+assign.String()+
		"r := f(n - 1); s := f(n - 1); return r + s"+sum.String()+" }\nprint f(3)"))
}

func TestAnArrayThatIsUsedAgainStartsAsZeros(t *testing.T) {
	agreesWithThePlainWalk(t, must.Lower(t, "fun f() { t := array(3); print t; t[2] := 1; t := array(2) }; f(); f()"))
}

// agreesWithThePlainWalk holds the bytecode, with registers and without, to the walk over the IR.
func agreesWithThePlainWalk(t *testing.T, p *ir.Program) {
	t.Helper()
	want, err := output(p, interp.Options{Unbounded: true})
	require.NoError(t, err)
	for _, registers := range []int{0, 2, 16} {
		var opts interp.Options
		if registers > 0 {
			opts.Allocation, err = regalloc.Allocate(p, registers)
			require.NoError(t, err)
		}
		got, err := output(p, opts)
		require.NoError(t, err)
		assert.Equal(t, want, got, "%d registers:\n%s", registers, p.Listing())
	}
}
