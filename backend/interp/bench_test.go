package interp_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/internal/testkit/must"
	"whilec/passes"
)

// BenchmarkKernels runs each kernel at -O2, with and without counting.
func BenchmarkKernels(b *testing.B) {
	paths, err := filepath.Glob("../../examples/kernels/*.while")
	require.NoError(b, err)
	for _, path := range paths {
		stem := strings.TrimSuffix(path, ".while")
		source, err := os.ReadFile(path)
		require.NoError(b, err)
		input, err := os.ReadFile(stem + ".in")
		require.NoError(b, err)
		p := must.Lower(b, string(source))
		require.NoError(b, passes.Run(p, passes.Level(2), passes.Options{}))
		stats, err := interp.Run(p, interp.Options{Stdin: bytes.NewReader(input), Count: true})
		require.NoError(b, err)

		for _, mode := range []string{"plain", "counting"} {
			b.Run(filepath.Base(stem)+"/"+mode, func(b *testing.B) {
				for b.Loop() {
					_, err := interp.Run(p, interp.Options{Stdin: bytes.NewReader(input), Count: mode == "counting"})
					require.NoError(b, err)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(stats.Total()), "ns/step")
			})
		}
	}
}
