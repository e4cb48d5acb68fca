//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

func TestMain(m *testing.M) {
	serveAsStopwatch()
	m.Run()
}

// kernel has every operator, and the divisions on which C and While differ.
const kernel = `read n; d := -1; least := -9223372036854775808
while n > 0 and not (n = 2 or false) do { if n % 2 != 0 then s := s - -n * 3 else s := s + 100 / n; n := n - 1 }
print s; print least / d; print least % d`

// Outside CI it makes one table only.
func TestTables(t *testing.T) {
	for _, name := range []string{"clang", "llc", "tcc"} {
		tools.Need(t, name)
	}
	s := settings{size: 10, runs: 1, seed: 1, patience: 50 * time.Millisecond, kernels: t.TempDir()}
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(s.kernels, name), []byte(text), 0o600))
	}
	write("sums.while", kernel)
	write("sums.in", "5\n")
	write("sums.out", "49\n-9223372036854775808\n0\n")
	l, err := newLab(t.Context(), t.TempDir(), s)
	require.NoError(t, err)
	quick, err := choose([]string{"interpreter"})
	require.NoError(t, err)
	chosen := quick
	if tools.Required() {
		chosen = tables
	}
	var out strings.Builder
	require.NoError(t, l.report(&out, chosen))
	assert.Equal(t, len(chosen), strings.Count(out.String(), "\npressure ")+strings.Count(out.String(), "\nsums "), out.String())
	assert.NotRegexp(t, "NaN|Inf", out.String())

	write("sums.out", "50\n")
	assert.ErrorContains(t, l.report(&out, quick), "interpreter: sums: wrong output from")
}
