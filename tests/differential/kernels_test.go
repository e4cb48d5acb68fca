package differential_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

// eachKernel tests every kernel, on NAME.in and against NAME.out, at each level
// and register count. Outside CI each kernel takes just -O2 with one count and one
// lower level with another, so that all pairs are still met.
func eachKernel(t *testing.T, test func(*testing.T, *specimen, route)) {
	t.Parallel()
	paths, err := filepath.Glob(filepath.Join(tools.Root(), "examples", "kernels", "*.while"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for i, path := range paths {
		stem := strings.TrimSuffix(path, ".while")
		s, err := load(filepath.Base(path), readFile(t, path))
		require.NoError(t, err)
		words := strings.Fields(readFile(t, stem+".in"))
		s.inputs, s.limit = []generate.Input{{Words: words}}, 1<<40
		s.wanted = []reference.Outcome{{Output: readFile(t, stem+".out"), WordsRead: len(words)}}
		for level := range 3 {
			for k, registers := range registerCounts {
				if sampled := k == (i+level)%3 && (level == 2 || level == i%2); sampled || tools.Required() {
					t.Run(fmt.Sprintf("%s/O%d/K%d", filepath.Base(stem), level, registers), func(t *testing.T) {
						t.Parallel()
						test(t, s, route{pipeline: passes.Level(level), registers: registers})
					})
				}
			}
		}
	}
}

func TestKernelsInterpreted(t *testing.T) {
	eachKernel(t, func(t *testing.T, s *specimen, r route) { assert.NoError(t, r.check(s)) })
}

func TestKernelsUnderLLI(t *testing.T) {
	lli := tools.Need(t, "lli")
	eachKernel(t, func(t *testing.T, s *specimen, r route) {
		r.lli = lli
		assert.NoError(t, r.check(s))
	})
}

func TestKernelsPassTheLLVMVerifier(t *testing.T) {
	for _, name := range []string{"opt-14", "opt-19", "opt-22"} {
		t.Run(name, func(t *testing.T) {
			opt := tools.Need(t, name)
			eachKernel(t, func(t *testing.T, s *specimen, r route) {
				c, err := r.compile(s.code)
				require.NoError(t, err)
				module, err := c.writeModule()
				defer os.Remove(module)
				require.NoError(t, err)
				output, err := exec.CommandContext(t.Context(), opt, "-passes=verify", "-disable-output", module).CombinedOutput()
				require.NoError(t, err, string(output))
				assert.Empty(t, string(output))
			})
		})
	}
}
