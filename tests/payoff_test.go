package tests

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

// A pass stays in -O2 only while leaving it out costs some example executed instructions.
func TestEveryPassBuysSomething(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(tools.Root(), "examples", "kernels", "*.while"))
	require.NoError(t, err)
	paths = append(paths, filepath.Join(tools.Root(), "examples", "loops.while"))
	for _, pass := range passes.All() {
		if slices.Contains([]string{"tailcall", "inline", "unfold", "ipconst", "deadarg", "deadproc"}, pass.Name()) {
			continue // these examples have no procedures
		}
		if pass.Name() == "bounds" || pass.Name() == "version" {
			continue // they remove checks, which are not instructions of their own
		}
		without := slices.DeleteFunc(passes.Level(2), func(p passes.Pass) bool { return p.Name() == pass.Name() })
		assert.True(t, slices.ContainsFunc(paths, func(path string) bool {
			return executed(t, path, without) > executed(t, path, passes.Level(2))
		}), pass.Name())
	}
}

func executed(t *testing.T, path string, pipeline []passes.Pass) int64 {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	file, diagnostics := frontend.Parse(path, text, frontend.Options{})
	require.NotNil(t, file, diagnostics)
	program := frontend.Lower(file)
	require.NoError(t, passes.Run(program, pipeline, passes.Options{}))
	stats, err := interp.Run(program, interp.Options{Stdin: strings.NewReader("30 1"), Stdout: io.Discard, Count: true})
	require.NoError(t, err)
	return stats.Total()
}
