package tests

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/tests/internal/tools"
)

// TestLimits gives every command programs at the limits, which must work, and
// files far past them, which must get one short refusal.
func TestLimits(t *testing.T) {
	tools.Long(t)
	const deepest, farTooDeep = frontend.MaxNesting, 100_000
	var chain strings.Builder
	for i := 5000; i > 0; i-- {
		fmt.Fprintf(&chain, "if x = %d then print %[1]d else\n", i)
	}
	cases := []struct {
		name, source, output string
		// refusal is what every command must say, or else just the one named in only.
		refusal, only string
	}{
		{name: "nested loops", source: strings.Repeat("while x < 2 do\n", deepest) + "x := x + 1", output: "x = 2\n"},
		{name: "nested brackets", source: "print " + strings.Repeat("x + (", deepest) + "0" + strings.Repeat(")", deepest), output: "10000\n"},
		{name: "long sum", source: "print x" + strings.Repeat(" + x", 99_999), output: "100000\n"},
		{name: "chain of else if", source: chain.String() + "skip", output: "1\n"},
		{name: "nested calls", source: "fun f(n) { return n + 1 } print " + strings.Repeat("f(", deepest) + "x" + strings.Repeat(")", deepest), output: "10001\n"},
		{
			name:   "nested repeat and try",
			source: strings.Repeat("repeat try\n", deepest/2) + "throw" + strings.Repeat(" catch x++ end until x > 0\n", deepest/2),
			output: "x = 2\n", refusal: "too large to draw", only: "cfg --format svg",
		},
		{name: "parentheses", source: "x := " + strings.Repeat("(", farTooDeep), refusal: "limit of 10000 levels"},
		{name: "braces", source: strings.Repeat("{", farTooDeep), refusal: "limit of 10000 levels"},
		{name: "negations", source: "print " + strings.Repeat("not ", farTooDeep), refusal: "limit of 10000 levels"},
		{name: "digits", source: "x := " + strings.Repeat("9", 1_000_000), refusal: "out of range"},
		{name: "binary", source: "\x7fELF\x02\x01\x01\x00", refusal: "binary file"},
	}
	commands := []string{"run", "build", "opt", "analyze live", "cfg", "cfg --format svg", "regalloc", "verify", "check", "fmt", "bench", "report"}
	whilec := tools.BuildWhilec(t, t.TempDir())
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "p.while")
			require.NoError(t, os.WriteFile(path, []byte(c.source), 0o600))
			for _, name := range commands {
				var stdout, stderr strings.Builder
				command := exec.CommandContext(t.Context(), whilec, append(strings.Fields(name), path)...)
				command.Stdout, command.Stderr = &stdout, &stderr
				if name == "run" {
					command.Args = append(command.Args, "x=1")
				}
				err := command.Run()
				if c.refusal != "" && (c.only == "" || c.only == name) {
					require.EqualError(t, err, "exit status 1", name)
					assert.Contains(t, stderr.String(), c.refusal, name)
					assert.Less(t, stderr.Len(), 1000, name)
				} else if assert.NoError(t, err, "%s: %s", name, &stderr) && name == "run" {
					assert.Equal(t, c.output, stdout.String())
				}
			}
		})
	}
}
