package frontend_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/ir"
)

// TestSpellings runs the programs of testdata/spellings.txtar, as written and as formatted.
func TestSpellings(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/spellings.txtar")
	require.NoError(t, err)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			for rest := string(file.Data); rest != ""; {
				var src, want string
				src, rest, _ = strings.Cut(rest, "\n### ")
				want, rest, _ = strings.Cut(rest, "\n")
				assertRuns(t, src, want)
			}
		})
	}
}

func assertRuns(t *testing.T, src, want string) {
	t.Helper()
	f, diagnostics := frontend.Parse("p", []byte(src), frontend.Options{})
	if !assert.Empty(t, diagnostics.String(), src) {
		return
	}
	assert.Equal(t, want, run(t, frontend.Lower(f)), src)
	assert.Equal(t, want, run(t, frontend.LowerTraced(f)), src)
	formatted := string(frontend.Format(f))
	again := parse(t, formatted)
	assert.Equal(t, want, run(t, frontend.Lower(again)), formatted)
	assert.Equal(t, formatted, string(frontend.Format(again)))
}

// run returns the lines of output with " / " between them, and "error" after a
// run-time error.
func run(t *testing.T, p *ir.Program) string {
	t.Helper()
	require.NoError(t, p.Verify())
	var out strings.Builder
	_, err := interp.Run(p, interp.Options{Stdin: strings.NewReader("3 1 2 7"), Stdout: &out, MaxSteps: 1_000_000})
	if failure := (*interp.RuntimeError)(nil); errors.As(err, &failure) {
		out.WriteString("error")
	} else {
		require.NoError(t, err)
	}
	return strings.ReplaceAll(strings.TrimSuffix(out.String(), "\n"), "\n", " / ")
}
