package differential_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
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

// examples returns the programs in a folder of examples/, each on NAME.in and against NAME.out.
func examples(t *testing.T, folder string) (specimens []*specimen) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(tools.Root(), "examples", folder, "*.while"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		stem := strings.TrimSuffix(path, ".while")
		s, err := load(filepath.Base(path), readFile(t, path))
		require.NoError(t, err)
		words := strings.Fields(readFile(t, stem+".in"))
		s.inputs, s.limit = []generate.Input{{Words: words}}, forever
		s.wanted = []reference.Outcome{{Output: readFile(t, stem+".out"), WordsRead: len(words)}}
		specimens = append(specimens, s)
	}
	return specimens
}

// eachExample tests the longer examples on their own inputs. Each takes -O2 with
// one register count and a lower level with another, so that all pairs are met.
func eachExample(t *testing.T, test func(*testing.T, *specimen, route)) {
	tools.Long(t)
	t.Parallel()
	for i, s := range slices.Concat(examples(t, "kernels"), examples(t, "algorithms")) {
		for _, level := range []int{i % 2, 2} {
			registers := registerCounts[(i+level)%len(registerCounts)]
			t.Run(fmt.Sprintf("%s/O%d/K%d", s.name, level, registers), func(t *testing.T) {
				t.Parallel()
				test(t, s, route{pipeline: passes.Level(level), registers: registers})
			})
		}
	}
}

func TestExamplesInterpreted(t *testing.T) {
	eachExample(t, func(t *testing.T, s *specimen, r route) { assert.NoError(t, r.check(s)) })
}

func TestExamplesUnderLLI(t *testing.T) {
	lli := tools.Need(t, "lli")
	eachExample(t, func(t *testing.T, s *specimen, r route) {
		r.lli = lli
		assert.NoError(t, r.check(s))
	})
}

func TestExamplesPassTheLLVMVerifier(t *testing.T) {
	for _, name := range []string{"opt-14", "opt-19", "opt-22"} {
		t.Run(name, func(t *testing.T) {
			opt := tools.Need(t, name)
			eachExample(t, func(t *testing.T, s *specimen, r route) {
				c, err := r.compile(s.code)
				require.NoError(t, err)
				module, err := c.module()
				require.NoError(t, err)
				verifier := exec.CommandContext(t.Context(), opt, "-passes=verify", "-disable-output")
				verifier.Stdin = strings.NewReader(module)
				output, err := verifier.CombinedOutput()
				require.NoError(t, err, string(output))
				assert.Empty(t, string(output))
			})
		})
	}
}
