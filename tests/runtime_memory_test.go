package tests

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

func (w workshop) testErrors(t *testing.T) {
	c := w.compile(t, "p.while", `a := array(n);
print 1;
if k = 1 then print a[i];
if k = 2 then a[i] := 1;
assert k != 3;
assume k != 4;
if k = 5 then throw;
if k != 6 -> skip fi`)
	for arguments, message := range map[string]string{
		"n=-1":                          "the array size -1 is not between 0 and 268435456",
		"n=268435457":                   "the array size 268435457 is not between 0 and 268435456",
		"k=1":                           "the index 0 is out of range for an array of length 0",
		"k=1 n=3 i=3":                   "the index 3 is out of range for an array of length 3",
		"k=2 n=3 i=-1":                  "the index -1 is out of range for an array of length 3",
		"k=1 n=3 i=2305843009213693952": "the index 2305843009213693952 is out of range for an array of length 3",
		"k=3":                           "the assertion is false",
		"k=4":                           "the assumption is false",
		"k=5":                           "nothing catches this throw",
		"k=6":                           "no guard of this if is true",
	} {
		got := c.agree(t, "", strings.Fields(arguments)...)
		assert.Contains(t, got.stderr, message)
		assert.Equal(t, 3, got.status, arguments)
	}
}

// No passes run here, so each case is up to the emitter's own knowledge of what may replace an array.
func (w workshop) testReplacedArrays(t *testing.T) {
	var many strings.Builder // more than one function keeps in SSA values
	for i := range 70 {
		fmt.Fprintf(&many, "a%d := [%[1]d, 0]; a%[1]d[1] := len(a%[1]d);\n", i)
	}
	for name, test := range map[string]struct{ program, output string }{
		"through a parameter": {"fun f(p) { p := [4, 5] }; a := [1, 2, 3]; f(a); print len(a), a[0]", "2 4"},
		"as a global":         {"var a; fun f() { a := [4, 5] }; a := [1, 2, 3]; f(); print len(a), a[0]", "2 4"},
		"under another name":  {"fun f(p, q) { print len(q); p := [4, 5]; print len(q), q[0] }; a := [1, 2, 3]; f(a, a)", "3\n2 4"},
		"by a callee, while it is a parameter": {
			"var a; fun g() { a := [4, 5] }; fun f(p) { g(); print len(p), p[0] }; a := [1, 2, 3]; f(a)", "2 4",
		},
		"for one caller only": {
			`var a; fun g(p) { a := [4, 5]; print p }; fun f(q) { g(q) };
			b := [1, 2, 3]; a := [6, 7]; f(b); g(a)`, "[1, 2, 3]\n[4, 5]",
		},
		"by a later argument": {"fun g(p) { p := [4, 5] }; fun f(q, n) { print q }; a := [1, 2, 3]; f(a, g(a))", "[4, 5]"},
		"on the way round a loop": {
			"fun f(p) { p := array(len(p) + 1) }; a := array(1); for i := 1 to 3 do (print len(a); if i = 2 then f(a))", "1\n1\n2",
		},
		"after its length was taken": {
			"fun f(p) { n := len(p); p := array(7); if n > 0 then print n }; a := [1, 2, 3]; f(a)", "3",
		},
		"by a copy of itself": {"fun f(p, q) { p := q; p[0] := 9; print q }; a := [1, 2]; f(a, a)", "[9, 2]"},
		"in each activation":  {"fun f(n) { t := array(n); if n > 0 then f(n - 1); print len(t) }; f(2)", "0\n1\n2"},
		"one of many":         {many.String() + "a69 := a3; print a69, a68, len(a69)", "[3, 2] [68, 2] 2"},
	} {
		for _, registers := range []string{"2", "16"} {
			source := w.write(t, "p.while", test.program)
			module := runToEnd(t, "", w.whilec, "build", "-O0", "--registers", registers, source)
			require.Empty(t, module.stderr, name)
			assert.Equal(t, ending{test.output + "\n", "", 0}, runToEnd(t, module.stdout, tools.Need(t, "lli"), "-"), name)
		}
	}
}

func (w workshop) testNames(t *testing.T) {
	c := w.compile(t, "p.while", `var exit, é;
fun main(n) { exit := exit + n }; fun write(n) { calloc[0] := n; é := n }; fun program(n) { main(n) }; fun ünd(n) { write(n) };
calloc := array(1); program(2); ünd(3); print exit, calloc, é`, "-O0")
	assert.Equal(t, ending{"2 [3] 3\n", "", 0}, c.agree(t, ""))
}

// hugeFrames recurses n deep, with so many spill slots that 10,000 frames take 80 MB.
func hugeFrames() string {
	var reads, prints strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&reads, "v%d := input(); ", i)
		fmt.Fprintf(&prints, "print v%d; ", i)
	}
	crowd := "if never = 1 then (" + reads.String() + prints.String() + "skip); "
	return "fun f(n) { if n = 0 then return 0; " + crowd + "return f(n - 1) + 1 }; print f(n)"
}

const tooDeep = "the recursion is too deep: the stack is full\n"

func (w workshop) testRecursion(t *testing.T) {
	c := w.compile(t, "p.while", hugeFrames(), "-O0")
	assert.Equal(t, ending{"10000\n", "", 0}, c.agree(t, "", "n=10000"))
	assert.Contains(t, runToEnd(t, "", c.compiled[0], "n=-1").stderr, tooDeep)
	module := runToEnd(t, "", w.whilec, "build", "-O0", c.source).stdout
	assert.Equal(t, ending{"10000\n", "", 0}, runToEnd(t, module, tools.Need(t, "lli"), "-", "n=10000"))

	for name, program := range map[string]string{
		"a cycle":    "fun f(n) { return g(n) + 1 }; fun g(n) { return h(n) + 1 }; fun h(n) { return f(n) + 1 }; print g(n)",
		"either way": "fun f(n) { if n > 0 then x := f(n) else x := f(n - 1); return x + 1 }; print f(n)",
		"own arrays": "fun f(n) { t := array(2); return f(n) + t[0] }; print f(n)",
	} {
		got := runToEnd(t, "", w.compile(t, "p.while", "print 1; "+program, "-O0").compiled[0], "n=-1")
		assert.Equal(t, ending{"1\n", got.stderr, 3}, got, name)
		assert.Contains(t, got.stderr, tooDeep, name)
	}
}

// limited runs a command under one of the shell's ulimit settings.
func limited(t *testing.T, limit string, command ...string) ending {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("the limits are Linux's")
	}
	return runToEnd(t, "", slices.Concat([]string{"sh", "-c", "ulimit " + limit + ` && exec "$@"`, "sh"}, command)...)
}

func (w workshop) testLimits(t *testing.T) {
	const memoryCap = "-v 40000" // kibibytes
	c := w.compile(t, "p.while", `fun f(n) { t := array(n); u := t; return u[0] + 1 };
fun deep(n) { if n = 0 then return 0; return deep(n - 1) + 1 };
for i := 1 to trips do (a := array(n); b := a; sum := sum + f(n));
print sum, deep(depth)`, "-O0")
	run := func(limit string, arguments ...string) ending {
		return limited(t, limit, slices.Concat(c.compiled, arguments)...)
	}
	assert.Equal(t, ending{"1000000 10000\n", "", 0}, run(memoryCap, "trips=1000000", "n=20", "depth=10000"))
	assert.Equal(t, ending{"", c.source + ":3:30: out of memory\n", 3}, run(memoryCap, "trips=1", "n=268435456"))
	assert.Equal(t, ending{"0 ", c.source + ":2:46: " + tooDeep, 3}, run(memoryCap, "depth=-1"))
	assert.Equal(t, ending{"0 500000\n", "", 0}, run("-s 128", "depth=500000"))
}

// A frame that is larger than the system's stack needs no recursion to overflow it.
func (w workshop) testOneHugeFrame(t *testing.T) {
	var text strings.Builder
	for i := range 33000 {
		fmt.Fprintf(&text, "v%d := %[1]d;", i)
	}
	module := runToEnd(t, "", w.whilec, "build", "-O0", w.write(t, "many.while", text.String())).stdout
	assert.Contains(t, module, "define internal i32 @program(")
	assert.Zero(t, runToEnd(t, module, tools.Need(t, "opt"), "-passes=verify", "-disable-output"))
}
