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
	"whilec/ir"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

// workload is a real program, with input that keeps its run short.
type workload struct {
	code  *ir.Program
	input string
}

func workloads(t *testing.T) (all []workload) {
	t.Helper()
	for _, group := range []struct{ pattern, input string }{
		{"examples/algorithms/*.while", "7 2"},
		{"examples/kernels/*.while", "30 1"},
		{"examples/loops.while", "30 1"},
		{"tests/testdata/algorithms/tuned/*.while", "6 3"},
	} {
		paths, err := filepath.Glob(filepath.Join(tools.Root(), group.pattern))
		require.NoError(t, err)
		require.NotEmpty(t, paths, group.pattern)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			file, diagnostics := frontend.Parse(path, text, frontend.Options{})
			require.NotNil(t, file, diagnostics)
			all = append(all, workload{frontend.Lower(file), group.input})
		}
	}
	return all
}

// work optimises a workload, and counts each instruction, and each check of an
// index or a divisor, that then runs.
func (w workload) work(t *testing.T, pipeline []passes.Pass) int64 {
	t.Helper()
	p := w.code.Clone()
	require.NoError(t, passes.Run(p, pipeline, passes.Options{}))
	stats, err := interp.Run(p, interp.Options{Stdin: strings.NewReader(w.input), Stdout: io.Discard, Count: true})
	require.NoError(t, err)
	work := stats.Total()
	for i, body := range slices.Collect(p.Bodies()) {
		for b := range body.Blocks {
			for _, in := range body.Blocks[b].Instrs {
				if in.MayStop() {
					work += stats.Entries[i][b]
				}
			}
		}
	}
	return work
}

// A pass stays in -O2 only while leaving it out makes some real program do more work.
func TestEveryPassBuysSomething(t *testing.T) {
	t.Parallel()
	all := workloads(t)
	works := make([]int64, len(all))
	for i, w := range all {
		works[i] = w.work(t, passes.Level(2))
	}
	for _, pass := range passes.All() {
		if pass.Name() == "deadproc" {
			continue // it removes only code that never runs, to save the later passes their time
		}
		without := slices.DeleteFunc(passes.Level(2), func(p passes.Pass) bool { return p.Name() == pass.Name() })
		pays := len(without) == len(passes.Level(2)) // one that is not in -O2 owes nothing
		for i := 0; i < len(all) && !pays; i++ {
			pays = all[i].work(t, without) > works[i]
		}
		assert.True(t, pays, pass.Name())
	}
}
