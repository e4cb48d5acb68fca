package passes_test

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
)

// The budgets hold for the whole process, so this test is not parallel.
func TestTinyCases(t *testing.T) {
	t.Cleanup(budget.Set(budget.Tiny()))
	archive, err := txtar.ParseFile("testdata/tiny.txtar")
	require.NoError(t, err)
	const input = "1 10 20 2 30 40 0"
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			p := parse(t, string(file.Data))
			want, ended := behaviour(p, input)
			require.True(t, ended)
			pass, _, _ := strings.Cut(file.Name, ":")
			remarks, _ := optimise(t, p, pass)
			assert.Contains(t, remarks, "budget", "the case is too small to need a fallback")
			got, _ := behaviour(p, input)
			assert.Equal(t, want, got)
		})
	}
}
