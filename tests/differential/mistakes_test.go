package differential_test

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/llvm"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

type (
	values  = map[string]int64
	outcome = reference.Outcome
)

// divisionAt is the error of a division in the given column of a one-line program.
func divisionAt(column string) string { return "p.while:1:" + column + ": division by zero" }

// mistake is a program that optimisers are known to get wrong, with what it must do.
type mistake struct {
	name, text string
	initial    values
	want       outcome
}

var scalarMistakes = []mistake{
	{"an unused division is deleted", "y := 1 / x; y := 2; print y", nil, outcome{Error: divisionAt("8")}},
	{"an unused remainder is deleted", "y := 1 % x; print 2", nil, outcome{Error: divisionAt("8")}},
	{"a division times 0 is deleted", "print 0 * (1 / x)", nil, outcome{Error: divisionAt("14")}},
	{"x / x is taken for 1", "print x / x", nil, outcome{Error: divisionAt("9")}},
	{"the folder crashes on 1 / 0", "print 1; print 1 / 0", nil, outcome{Output: "1\n", Error: divisionAt("18")}},
	{"1 / 0 stops a run that avoids it", "if x = 1 then print 1 / 0; print 2", nil, outcome{Output: "2\n"}},
	{"the folder floors", "print -7 / 2; print -7 % 2; print 7 / -2; print 7 % -2", nil, outcome{Output: "-3\n-1\n-3\n1\n"}},
	{"division becomes a shift", "print x / 2; print x % 2; print x / 8", values{"x": -7}, outcome{Output: "-3\n-1\n0\n"}},
	{
		"MIN / -1 traps", "print x / y; print x % y; print x / -1; print -9223372036854775808 / -1; print -9223372036854775808 % -1",
		values{"x": math.MinInt64, "y": -1},
		outcome{Output: "-9223372036854775808\n0\n-9223372036854775808\n-9223372036854775808\n0\n"},
	},
	{"a copy is read past a write to its source", "x := y; y := y + 1; print x; print y", values{"y": 5}, outcome{Output: "5\n6\n"}},
	{"a copy is read past a write on one path", "x := y; if y > 0 then y := 0; print x", values{"y": 5}, outcome{Output: "5\n"}},
	{"an expression is reused after its operand changes", "a := a + b; print a + b", values{"a": 1, "b": 2}, outcome{Output: "5\n"}},
	{
		"a swap is made by moves in turn", "while n > 0 do (t := x; x := y; y := t; n := n - 1); print x; print y",
		values{"n": 3, "x": 1, "y": 2}, outcome{Output: "2\n1\n"},
	},
	{
		"a rotation is made by moves in turn", "while n > 0 do (if x < z then (t := x; x := y; y := z; z := t); n := n - 1); print x; print y; print z",
		values{"n": 2, "x": 1, "y": 2, "z": 3}, outcome{Output: "2\n3\n1\n"},
	},
	{
		"two registers are too few", "while n > 0 do (a := (a + b) * (c + d) - (a - d) * (b - c); n := n - 1); print a + b + c + d",
		values{"n": 2, "a": 1, "b": 2, "c": 3, "d": 4}, outcome{Output: "163\n"},
	},
	{
		"the final state comes in map order", "z := 1; é := 2; a2 := 3; Z := 4; a10 := 5; a := 6; b := 7", nil,
		outcome{Output: "Z = 4\na = 6\na10 = 5\na2 = 3\nb = 7\nz = 1\né = 2\n"},
	},
	{"an initial value is taken for 0", "if x = 0 then print 1 else print 2", values{"x": 4}, outcome{Output: "2\n"}},
	{"an unused read is deleted", "read x; print 1", nil, outcome{Error: "p.while:1:1: read: the input has ended"}},
	{"a division leaves a loop that never runs", "while i < n do (s := s + 1 / d; i := i + 1); print s", nil, outcome{Output: "0\n"}},
	{
		"a division moves above a print", "while i < 3 do (print i; s := s + 1 / d; i := i + 1)", nil,
		outcome{Output: "0\n", Error: divisionAt("37")},
	},
	{
		"a division leaves its guard", "while i < 3 do (if d != 0 then s := s + 1 / d; i := i + 1); print s", nil,
		outcome{Output: "0\n"},
	},
	{"two divisions change places", "while i < 3 do (s := s / i + 1 / d; i := i + 1)", nil, outcome{Error: divisionAt("24")}},
	{"a + 1 > a is folded", "print a + 1 > a; if a + 1 > a then print 1", values{"a": math.MaxInt64}, outcome{Output: "false\n"}},
	{"a * 2 / 2 is folded", "print a * 2 / 2", values{"a": math.MaxInt64}, outcome{Output: "-1\n"}},
	{
		"a test before the loop loses the term whose coefficient is MIN",
		"if x >= 0 and x <= 1 and y >= 0 and y <= 9 and z >= 9 and z <= 99 then for i := 1 to 2 do " +
			"print 9223372036854775807 / (x * -4611686018427387904 + x * -4611686018427387904 + (z - y))",
		values{"x": 1, "z": 20}, outcome{Output: "-1\n-1\n"},
	},
	{"an empty loop is removed", "while x = 0 do skip; print 1", nil, outcome{Unfinished: true}},
	{"a loop with a dead counter is removed", "while x != 1 do x := x + 2; print 1", nil, outcome{Unfinished: true}},
	{"a loop up to MAX is taken to end", "while i <= n do i := i + 1; print 1", values{"n": math.MaxInt64}, outcome{Unfinished: true}},
}

func eachMistake(t *testing.T, routes []route) {
	t.Parallel()
	for _, mistake := range slices.Concat(scalarMistakes, memoryMistakes) {
		t.Run(mistake.name, func(t *testing.T) {
			t.Parallel()
			s, err := load("p.while", mistake.text)
			require.NoError(t, err)
			s.give(generate.Input{Initial: mistake.initial})
			require.Equal(t, mistake.want, s.wanted[0])
			for _, r := range routes {
				assert.NoError(t, r.check(s), r)
			}
		})
	}
}

func TestKnownMistakes(t *testing.T) {
	var routes []route
	for pass := range slices.Chunk(passes.All(), 1) {
		routes = append(routes, route{pipeline: pass})
	}
	for level := range 3 {
		for _, registers := range registerCounts {
			routes = append(routes, route{pipeline: passes.Level(level), registers: registers})
		}
	}
	eachMistake(t, routes)
}

func TestKnownMistakesUnderLLI(t *testing.T) {
	lli := tools.Need(t, "lli")
	eachMistake(t, []route{{registers: 2, lli: lli}, {pipeline: passes.Level(2), registers: 16, lli: lli}})
}

func TestTheSameProgramGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	for seed := range uint64(20) {
		outputs := map[string]bool{}
		for range 4 {
			var output bytes.Buffer
			r := route{pipeline: passes.Level(2), registers: 3, remark: func(r passes.Remark) { output.WriteString(r.Message) }}
			c, err := r.compile(programs.specimen(t, seed).code)
			require.NoError(t, err)
			require.NoError(t, c.Write(&output))
			require.NoError(t, llvm.Emit(&output, c.Program, c.allocation, llvm.Options{}))
			outputs[output.String()] = true
		}
		assert.Len(t, outputs, 1, "seed %d", seed)
	}
}

// listingAfter returns the IR that a list of passes makes of a program, having checked what it does.
func listingAfter(t *testing.T, list, text string) string {
	t.Helper()
	s, err := load("p.while", text)
	require.NoError(t, err)
	s.give(generate.Inputs(0, s.code.Variables, inputsEach)...)
	pipeline, err := passes.Parse(list)
	require.NoError(t, err)
	c, err := route{pipeline: pipeline}.compile(s.code)
	require.NoError(t, err)
	require.NoError(t, s.compare(c))
	return c.Listing()
}

func TestCSEOnTheTextbookExample(t *testing.T) {
	const text = "x := a + b; y := a * b; while y > a + b do (a := a + 1; x := a + b)"
	assert.Equal(t, 3, strings.Count(listingAfter(t, "", text), "a + b"))
	after := listingAfter(t, "cse", text)
	assert.Equal(t, 2, strings.Count(after, "a + b"), after)
	assert.Equal(t, 2, strings.Count(after, "x := a + b"), "the one in the loop's test goes")
}

func TestDCERemovesAChain(t *testing.T) {
	after := listingAfter(t, "dce", "a := n + 1; b := a * 2; if n > 0 then c := b - a; d := c; print n")
	assert.NotContains(t, after, ":=")
	// Of the textbook's three assignments to x, only the last reaches the final state.
	after = listingAfter(t, "dce", "x := 1; while y > 0 do x := x - 1; x := 2")
	assert.Equal(t, 1, strings.Count(after, ":="), after)
	assert.Contains(t, after, "x := 2")
}
