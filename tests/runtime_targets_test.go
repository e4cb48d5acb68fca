package tests

import (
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

// wholeRuntime needs every part of the runtime.
const wholeRuntime = `fun depth(n) { if n = 0 then return 0; t := array(1); return depth(n - 1) + 1 + t[0] };
if reads = 1 then (read y; print y / x);
b := a; large := array(200000); print b, b[i] + large[i], x * x, depth(n)`

// target is another system that the same module is built for.
type target struct {
	triple string
	linker []string
	runner []string
}

// build makes an executable of a source file.
func (w workshop) build(t *testing.T, to target, source string, flags ...string) []string {
	t.Helper()
	module := runToEnd(t, "", slices.Concat([]string{w.whilec, "build", source}, flags)...).stdout
	program := filepath.Join(t.TempDir(), "program.exe")
	require.Zero(t, runToEnd(t, module, tools.Need(t, "llc"), "-mtriple="+to.triple, "-relocation-model=pic", "-filetype=obj", "-o", program+".o"))
	require.Zero(t, runToEnd(t, "", slices.Concat(to.linker, []string{program + ".o", "-o", program})...))
	return append(slices.Clone(to.runner), program)
}

// behavesAsHere holds programs that are built for a target to the interpreter. Only line ends may differ.
func (w workshop) behavesAsHere(t *testing.T, to target) {
	run := func(stdin string, command []string, arguments string) ending {
		got := runToEnd(t, stdin, slices.Concat(command, strings.Fields(arguments))...)
		return ending{strings.ReplaceAll(got.stdout, "\r\n", "\n"), strings.ReplaceAll(got.stderr, "\r\n", "\n"), got.status}
	}
	source := w.write(t, "p.while", wholeRuntime)
	program := w.build(t, to, source, "-O0")
	for _, test := range []struct {
		stdin, arguments string
		status           int
	}{
		{"", "x=5 a=[3,1,2] i=2", 0},
		{"", "x=5000000000 a=7 n=100000", 0},
		{"\ufeff−9000000000\r\n", "reads=1 x=2 a=1", 0},
		{"6", "reads=1", 3},
		{"six", "reads=1", 3},
		{"", "reads=1", 3},
		{"", "a=1 i=4294967296", 3},
		{"", "a=1 n=-1", 3},
	} {
		got := run(test.stdin, program, test.arguments)
		assert.Equal(t, run(test.stdin, []string{w.whilec, "run", "-O0", source}, test.arguments), got)
		assert.Equal(t, test.status, got.status, test.arguments)
	}
	assert.Equal(t, ending{"", "x=five: the value is not a 64-bit integer\n", 2}, run("", program, "x=five"))

	huge := w.build(t, to, w.write(t, "huge.while", hugeFrames()), "-O0")
	assert.Equal(t, ending{"10000\n", "", 0}, run("", huge, "n=10000"))

	kernel := filepath.Join(tools.Root(), "examples", "kernels", "collatz")
	input, err := os.ReadFile(kernel + ".in")
	require.NoError(t, err)
	output, err := os.ReadFile(kernel + ".out")
	require.NoError(t, err)
	assert.Equal(t, ending{string(output), "", 0}, run(string(input), w.build(t, to, kernel+".while"), ""))
}

func TestOtherTargets(t *testing.T) {
	t.Parallel()
	w := workshop{tools.BuildWhilec(t, t.TempDir())}

	t.Run("Windows", func(t *testing.T) {
		// Microsoft's linker gives a program a stack of one megabyte.
		linker := []string{tools.Need(t, "x86_64-w64-mingw32-gcc"), "-Wl,--stack,1048576"}
		w.behavesAsHere(t, target{"x86_64-w64-windows-gnu", linker, startWine(t)})
	})

	t.Run("32-bit Linux", func(t *testing.T) {
		linker := []string{tools.Need(t, "gcc"), "-m32"}
		probe := runToEnd(t, "int main(void) { return 0; }", append(linker, "-x", "c", "-", "-o", filepath.Join(t.TempDir(), "probe"))...)
		if probe.status != 0 && !tools.Required() {
			t.Skip("gcc cannot build for 32 bits (.ci/run installs gcc-multilib)")
		}
		// Not every kernel runs 32-bit programs.
		w.behavesAsHere(t, target{"i686-linux-gnu", linker, []string{tools.Need(t, "qemu-i386")}})
	})

	// Nothing here can run these, but they must compile, and ask for no more than the manual says.
	t.Run("macOS and Microsoft's library", func(t *testing.T) {
		module := runToEnd(t, "", w.whilec, "build", "-O0", w.write(t, "p.while", wholeRuntime)).stdout
		for _, triple := range []string{"arm64-apple-macos", "x86_64-apple-macos", "x86_64-pc-windows-msvc"} {
			object := filepath.Join(t.TempDir(), "program.o")
			require.Zero(t, runToEnd(t, module, tools.Need(t, "llc"), "-mtriple="+triple, "-filetype=obj", "-o", object))
			var needed []string
			for symbol := range strings.FieldsSeq(runToEnd(t, "", tools.Need(t, "llvm-nm"), "--undefined-only", "--just-symbol-name", object).stdout) {
				// The first is the compiler's own probe of the stack, and the others are weak.
				name := strings.TrimLeft(symbol, "_")
				if name != "chkstk" && name != "madvise" && name != "poll" {
					needed = append(needed, name)
				}
			}
			assert.Equal(t, strings.Fields("calloc dup exit free isatty lseek memcpy memset perror read signal write"), needed, triple)
		}
	})
}

// startWine makes a Windows of the test's own, and returns the command that runs a program in it.
func startWine(t *testing.T) []string {
	t.Helper()
	wine, server := tools.Need(t, "wine"), tools.Need(t, "wineserver")
	env := []string{"WINEPREFIX=" + t.TempDir(), "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree=;mshtml="}
	// The server outlives its programs, so it gets no pipe that a test would wait on.
	run := func(command ...string) error {
		return exec.Command("env", slices.Concat(env, command)...).Run()
	}
	t.Cleanup(func() {
		_ = run(server, "--kill") // fails if it has already ended
		assert.NoError(t, run(server, "--wait"))
	})
	require.NoError(t, run(server, "--persistent=600"))
	require.NoError(t, run(wine, "wineboot", "--init"))
	return slices.Concat([]string{"env"}, env, []string{wine})
}
