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
	"whilec/internal/warnings"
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

func TestOrdinaryProgramsAreQuiet(t *testing.T) {
	for _, src := range []string{
		"",
		"x := 1; y := x + 1",
		"read unwanted; read n; print 100 / n",
		"read n; f := 1; while n > 1 do (f := f * n; n := n - 1); print f",
		"read a; if a > 0 then x := 1 else x := 2; print x",
		"read a; if a + 1 > a then print 1",
	} {
		assert.Empty(t, find(t, src), src)
	}
	deserved := map[string]int{"darts.while": 2, "orbit.while": 1} // a switch that is off; a sum that relies on starting at 0
	kernels, err := filepath.Glob("../../examples/kernels/*.while")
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
