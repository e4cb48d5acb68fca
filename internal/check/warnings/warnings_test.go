package warnings_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/check/warnings"
)

func find(t *testing.T, src string) (lines []string) {
	t.Helper()
	f, parsed := frontend.Parse("p", []byte(src), frontend.Options{})
	require.NotNil(t, f, parsed.String())
	for _, d := range warnings.Find(f, parsed, warnings.Options{}) {
		line := fmt.Sprintf("%s %s", d.Pos, d.Message)
		for _, note := range d.Notes {
			line += fmt.Sprintf(" (%s)", note.Pos)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestWarnings(t *testing.T) {
	for src, want := range map[string][]string{
		"x := 1; x := 2":          {"1:1 the value assigned to 'x' is never used: no path reads it before it is overwritten (1:9)"},
		"x := 1; y := 2; print x": {"1:9 the value assigned to 'y' is never used: nothing reads it afterwards"},
		"y := 1 + x * x; print y + x": {
			"1:10 'x' is read before it is assigned: no assignment to it comes earlier",
		},
		"read a; if a > 0 then x := 1; print x": {
			"1:37 'x' may be read before it is assigned: a path leads here past all its assignments (1:23)",
		},
		"x := 5; if x < 0 then (print 1; print 2) else skip": {
			"1:9 the test 'x < 0' is always false: here x is 5",
			"1:24 unreachable code: the test that leads to it is always false (1:9)",
		},
		"read x; if x > 0 then if x >= 0 then print 1 else skip": {
			"1:23 the test 'x >= 0' is always true: here x is at least 1",
		},
		"read x; if x > 0 and x < 0 then {}": nil,
		"read x; if x > 0 or x <= 0 then print 1 else print 2": {
			"1:9 the test 'x > 0 or x <= 0' is always true: it comes out the same whatever its variables hold",
			"1:46 unreachable code: the test before it is always true (1:9)",
		},
		"i := 0; while i < 9 invariant i <= 9 do i := i + 1; ensures i < 9": {
			"1:21 the assertion 'i <= 9' always holds: here i is between 0 and 9",
			"1:53 the assertion 'i < 9' always fails: here i is 9",
		},
		"i := 0; while i < 1 invariant i = 0 do skip; print 1": {
			"1:9 the test 'i < 1' is always true: here i is 0",
			"1:21 the assertion 'i = 0' always holds: here i is 0",
			"1:46 unreachable code: the loop before it never ends (1:9)",
		},
		"x := rand(1, 6); assert 1 <= x <= 6; assert x < 6; while ? do print x": {
			"1:18 the assertion '1 <= x and x <= 6' always holds: here x is between 1 and 6",
		},
		"read x; y := x > 0 ? x : 1; print 1 / y, x = 0 ? 0 : 1 / x; assert y > 0": {
			"1:61 the assertion 'y > 0' always holds: here y is at least 1",
		},
		"fun f(a) returns (r : int) { if a > 0 then return 1 else return 2 } print f(1)": nil,
		"if 1 < 2 then {}": {"1:1 the test '1 < 2' is always true: it depends on no variable"},
		"i := 0; while i < 10 do print i; skip; print y": {
			"1:9 the test 'i < 10' is always true: here i is 0",
			"1:34 unreachable code: the loop before it never ends (1:9)",
		},
		"print 1 / 0; print 2": {
			"1:9 division by zero: the divisor is the number 0, so the program stops here",
			"1:14 unreachable code: the program stops before it (1:1)",
		},
		"read d; if d = 0 then print 1 + 7 % (d * 2)":    {"1:35 division by zero: 'd * 2' is always 0 here, so the program stops"},
		"read a; d := 0; if a > 0 and a / d > 0 then {}": {"1:32 division by zero: 'd' is always 0 here, so the program stops"},
		"d := 0; print d != 0 and 1 / d > 0":             nil,
	} {
		assert.Equal(t, want, find(t, src), src)
	}
}

func TestWarningsOnProceduresArraysAndJumps(t *testing.T) {
	for src, want := range map[string][]string{
		"x := 3; assert x > 0; assume x > 1": {"1:9 the assertion 'x > 0' always holds: here x is 3"},
		"read x; assume x > 0; assert x < 0": {"1:23 the assertion 'x < 0' always fails: here x is at least 1"},
		"x := 1; assume x = 2; print x": {
			"1:9 the assumption 'x = 2' always fails: here x is 1",
			"1:23 unreachable code: the program stops before it (1:9)",
		},
		"fun f(n) { assert n > 0 }; f(1); f(2)": {"1:12 the assertion 'n > 0' always holds, given the calls that this program makes"},
		"fun f(n) { assert n > 0 }; f(1); f(0)": nil,
		"fun f(n) { assert n * 0 = 1 }; skip":   {"1:12 the assertion 'n * 0 = 1' always fails: it comes out the same whatever its variables hold"},
		"a := array(3); print a[3]": {
			"1:22 the index '3' is always out of range for 'a': it is 3 and the length is 3, so the program stops",
		},
		"a := array(3); i := 0; while i < 3 do i := i + 1; a[i] := 1": {
			"1:51 the index 'i' is always out of range for 'a': it is 3 and the length is 3, so the program stops",
		},
		"fun last(a) { return a[len(a)] }; print last([1, 2])": {
			"1:22 the index 'len(a)' is always out of range for 'a': it is 2 and the length is 2, so the program stops",
		},
		"a := array(0); print a[input()]": {
			"1:22 the index 'input()' is always out of range for 'a': the array is empty, so the program stops",
		},
		"fun grow(a) { a := array(9) }; b := array(1); grow(b); print b[5]": nil,
		"n := -1; a := array(n); skip": {
			"1:15 the size 'n' is always out of range: it is -1, and must be from 0 to 268435456, so the program stops",
		},
		"a := [1, 2]; a[0] /= 0": {"1:14 division by zero: the divisor is the number 0, so the program stops here"},
		"fun f() { t := 1; return t }; t := 2; print f() + t": {
			"1:11 't' is local to 'f', which assigns it, and so hides the top level's 't' (1:31)",
		},
		"fun f() { var t := 1; return t }; t := 2; print f() + t": nil,
		"fun f() { var t; return t }; print f()":                  {"1:25 't' is read before it is assigned: no assignment to it comes earlier"},
		"fun f() { return 1; print 2 }; print f()":                {"1:21 unreachable code: no statement leads to it (1:11)"},
		"repeat print 1 until false; print 2": {
			"1:16 the test 'false' is always false: it depends on no variable",
			"1:29 unreachable code: the loop before it never ends (1:16)",
		},
	} {
		assert.Equal(t, want, find(t, src), src)
	}
}

func TestMathematicalIntegersDecideMore(t *testing.T) {
	f, parsed := frontend.Parse("p", []byte("read x; assume x > 0; assert x + 1 > 0"), frontend.Options{})
	assert.Empty(t, warnings.Find(f, parsed, warnings.Options{}), "MAX + 1 wraps")
	found := warnings.Find(f, parsed, warnings.Options{Unbounded: true})
	require.Len(t, found, 1)
	assert.Equal(t, "assertion-holds", found[0].Code)
	assert.Equal(t, frontend.Remark, found[0].Severity)
}

func TestOrdinaryProgramsAreQuiet(t *testing.T) {
	for _, src := range []string{
		"",
		"x := 1; y := x + 1",
		"read unwanted; read n; print 100 / n",
		"read n; f := 1; while n > 1 do (f := f * n; n := n - 1); print f",
		"read a; if a > 0 then x := 1 else x := 2; print x",
		"read a; if a + 1 > a then print 1",
		"fun abs(n) { if n < 0 then return -n; return n }; print abs(5)",
		"fun main(n) { return n + 1 }",
		"proc init is g := 1 end; call init; print g",
		"proc show is print g end; g := 1; call show",
		"proc p(val a, res r) is r := a end; call p(1, x); print x",
		"fun fill(a) { a := array(3) }; fill(b); print b",
		"while true do (read x; if x > 0 then break); print x",
		"read x; if x > 0 -> print 1 [] x <= 0 -> print 2 fi",
	} {
		assert.Empty(t, find(t, src), src)
	}
	deserved := map[string]int{"darts.while": 2, "orbit.while": 1} // a switch that is off; a sum that relies on starting at 0
	kernels, err := filepath.Glob("../../../examples/kernels/*.while")
	require.NoError(t, err)
	require.NotEmpty(t, kernels)
	for _, path := range kernels {
		src, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Len(t, find(t, string(src)), deserved[filepath.Base(path)], path)
	}
}

func TestEachKindIsCapped(t *testing.T) {
	lines := find(t, strings.Repeat("x := 1\n", 251)+"y := 1 / 0")
	require.Len(t, lines, 102)
	assert.Contains(t, lines[100], "division by zero")
	assert.Equal(t, "0:0 150 more of the kind unused-assignment are not shown; the limit is 100", lines[101])
}
