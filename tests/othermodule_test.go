package tests

import (
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/internal/testkit/must"
	"whilec/ir"
	"whilec/tests/internal/tools"
)

// The example has a go.mod of its own, so it can use nothing but the public API.
func TestAPassInAnotherModule(t *testing.T) {
	tools.Long(t)
	t.Parallel()
	const source = "read n; while n > 0 do (x := n / 2; y := a * b + 7; print x + y; if n = 2 then print a - b; print 1 / (a + 1); n := n - 1)"
	before := must.Lower(t, source)

	var remarks strings.Builder
	hoist := exec.CommandContext(t.Context(), "go", "run", ".")
	hoist.Dir = filepath.Join(tools.Root(), "examples", "passes", "hoist")
	hoist.Stdin, hoist.Stderr = strings.NewReader(before.String()), &remarks
	text, err := hoist.Output()
	require.NoError(t, err, remarks.String())
	after, err := ir.Parse("after.wir", text)
	require.NoError(t, err)
	assert.Regexp(t, `1:44: moved \$\d+ := a \* b out of the loop`, remarks.String())
	assert.Regexp(t, `kept \$\d+ := a - b: some trips do not need it`, remarks.String())

	run := func(p *ir.Program, stdout io.Writer) int64 {
		stats, err := interp.Run(p, interp.Options{Stdin: strings.NewReader("5"), Stdout: stdout, Count: true})
		require.NoError(t, err)
		return stats.Total()
	}
	var want, got strings.Builder
	assert.Less(t, run(after, &got), run(before, &want))
	assert.Equal(t, want.String(), got.String())
}
