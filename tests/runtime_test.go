package tests

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// ending is all that can be seen of a run.
type ending struct {
	stdout, stderr string
	status         int
}

func runToEnd(t *testing.T, stdin string, command ...string) ending {
	t.Helper()
	var stdout, stderr strings.Builder
	process := exec.CommandContext(t.Context(), command[0], command[1:]...)
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := process.Run(); !errors.As(err, new(*exec.ExitError)) {
		require.NoError(t, err)
	}
	return ending{stdout.String(), stderr.String(), process.ProcessState.ExitCode()}
}

// workshop compiles programs with a built whilec.
type workshop struct{ whilec string }

// write saves a program in a folder of its own, and returns its path.
func (w workshop) write(t *testing.T, name, text string) string {
	t.Helper()
	source := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(source, []byte(text), 0o600))
	return source
}

// commands is the two ways to run one program.
type commands struct {
	source                string
	interpreted, compiled []string
}

func (w workshop) compile(t *testing.T, name, text string, flags ...string) commands {
	t.Helper()
	source := w.write(t, name, text)
	program := source + ".exe"
	require.Zero(t, runToEnd(t, "", slices.Concat([]string{w.whilec, "build", source, "--emit", "exe", "-o", program}, flags)...))
	return commands{source, slices.Concat([]string{w.whilec, "run"}, flags, []string{source}), []string{program}}
}

// agree runs a program both ways, requires the same ending, and returns it.
func (c commands) agree(t *testing.T, stdin string, args ...string) ending {
	t.Helper()
	got := runToEnd(t, stdin, slices.Concat(c.compiled, args)...)
	assert.Equal(t, runToEnd(t, stdin, slices.Concat(c.interpreted, args)...), got, "input %q, arguments %q", stdin, args)
	return got
}

// The runtime in the module and the interpreter are written apart, and must agree to the byte.
func TestCompiledRuntime(t *testing.T) {
	t.Parallel()
	tools.Need(t, "clang")
	w := workshop{tools.BuildWhilec(t, t.TempDir())}
	for name, test := range map[string]func(*testing.T){
		"read":            w.testRead,
		"arguments":       w.testArguments,
		"text stays text": w.testText,
		"errors":          w.testErrors,
		"replaced arrays": w.testReplacedArrays,
		"much text":       w.testMuchText,
		"fixed arrays":    w.testFixedArrays,
		"deep frames":     w.testArraysInDeepFrames,
		"large arrays":    w.testLargeArrays,
		"sweeps":          w.testSweeps,
		"names":           w.testNames,
		"recursion":       w.testRecursion,
		"limits":          w.testLimits,
		"one huge frame":  w.testOneHugeFrame,
	} {
		t.Run(name, test)
	}
}

// words gives what each word is as an integer, or "" if it is none.
var words = map[string]string{
	"0": "0", "-0": "0", "+7": "7", "09": "9", "1000": "1000", "-00100": "-100", strings.Repeat("0", 5000) + "5": "5",
	"9223372036854775807": "9223372036854775807", "-9223372036854775808": "-9223372036854775808", "−005": "-5",
	"9223372036854775808": "", "-9223372036854775809": "", "18446744073709551617": "", "92233720368547758080": "",
	"-": "", "+": "", "−": "", "--1": "", "1x": "", "1.5": "", "0x10": "", "1-": "", "true": "", "\xff": "", "\xe2\x88": "", "€5": "",
}

func (w workshop) testRead(t *testing.T) {
	c := w.compile(t, `100% "odd".while`, "bool b; print 1; read x; print x; read b; print b")
	second := w.compile(t, "p.while", "read x; read y; print y") // finds its word in the buffer
	for word, value := range words {
		second.agree(t, "1 "+word+"\n")
		got := c.agree(t, " \t\r\n\v\f"+word+"\r\ntrue")
		if value == "" {
			assert.Contains(t, got.stderr, c.source+":1:18: read: the input is not a 64-bit integer: ")
			assert.Equal(t, ending{"1\n", got.stderr, 3}, got)
		} else {
			assert.Equal(t, ending{"1\n" + value + "\ntrue\n", "", 0}, got)
		}
	}
	assert.Equal(t, ending{"1\n-5\nfalse\n", "", 0}, c.agree(t, "\ufeff−5\u00a0\u202ffalse\u2007"))
	for input, message := range map[string]string{
		"":                      "the input has ended",
		" \u00a0\n":             "the input has ended",
		"\xff\xfe5\x00":         "the input is UTF-16; save it as UTF-8",
		"\xfe\xff\x005":         "the input is UTF-16; save it as UTF-8",
		"5\x00 \x00":            "the input is UTF-16; save it as UTF-8",
		"\x005":                 "the input is UTF-16; save it as UTF-8",
		"%d\"\\\x1b\x7fé":       `the input is not a 64-bit integer: "%d\x22\x5c\x1b\x7fé"`,
		strings.Repeat("x", 99): `the input is not a 64-bit integer: "` + strings.Repeat("x", 32) + `..."`,
	} {
		assert.Equal(t, ending{"1\n", c.source + ":1:18: read: " + message + "\n", 3}, c.agree(t, input))
	}
	for _, input := range []string{"5", "5 false\n", "5 tru", "5 truer", "5 1", "5 False", "55\x00 true", "5 true\x00"} {
		c.agree(t, input)
	}
}

// Numbers of every length meet the ends of both buffers at every place.
func (w workshop) testMuchText(t *testing.T) {
	c := w.compile(t, "p.while", "while true do (read x; print x)")
	random := rand.New(rand.NewPCG(1, 2))
	var input, output strings.Builder
	for range 100_000 {
		n := int64(random.Uint64()) >> random.IntN(64)
		fmt.Fprint(&input, n, []string{" ", "\n", "\r\n", "\t ", "\f"}[random.IntN(5)])
		fmt.Fprintln(&output, n)
	}
	got := runToEnd(t, input.String()+"12", c.compiled...)
	assert.True(t, got.stdout == output.String()+"12\n", "the output differs from the input") //nolint:testifylint // a diff of megabytes is no help
	assert.Contains(t, got.stderr, "the input has ended")
}

func (w workshop) testArguments(t *testing.T) {
	c := w.compile(t, "p.wir", `wir 2
vars b: bool, x, xy, gone, é
arrays a, own.1
b1:
  final.array a
  final b = b
  final x = x
  final é = é
  final.array own.1
  halt
`, "-O0")
	arguments := [][]string{
		{"b=true", "é=4"}, {"x=1", "x=2"}, {"gone=3"}, {"b=1"}, {"x"}, {"x="}, {"=1"}, {"xyz=1"}, {"x= 1"}, {"x=1=1"},
		{"a=1,2", "a=3"}, {"own.1=1"}, {"x=[1]"},
	}
	for word := range words {
		arguments = append(arguments, []string{"x=" + word}, []string{"a=[1," + word + "]"})
	}
	for _, list := range []string{"", " ", "[]", " [ ] ", "[", "]", "[1", "1]", "[[1]]", "1,", ",", "[,1]", "[1, ]", "1 2", " [ 3 , 1,2\t] ", "[1],[2]"} {
		arguments = append(arguments, []string{"a=" + list})
	}
	for _, list := range arguments {
		want, got := runToEnd(t, "", slices.Concat(c.interpreted, list)...), runToEnd(t, "", slices.Concat(c.compiled, list)...)
		assert.Equal(t, ending{want.stdout, got.stderr, want.status}, got, "%q", list)
		assert.Equal(t, got.status == 2, got.stderr != "", "%q", list)
	}
	assert.Equal(t, "a = [3, 1, -2]\nb = true\nx = -3\né = 0\nown.1 = []\n", c.agree(t, "", "x=-3", "b=true", "a=[3,1,-2]").stdout)
}

func (w workshop) testText(t *testing.T) {
	c := w.compile(t, "p.wir", "wir 1\nb1:\n"+`print "%s%n \\00 \"é\" \x00;" [same-line]`+"\nprint 5\nhalt")
	assert.Equal(t, ending{"%s%n \\00 \"é\" \x00;5\n", "", 0}, c.agree(t, ""))
}
