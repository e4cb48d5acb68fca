package frontend_test

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/ir"
)

func TestSpellings(t *testing.T) { eachCase(t, "testdata/spellings.txtar", assertRuns) }
func TestPasted(t *testing.T)    { eachCase(t, "testdata/pasted.txtar", assertRuns) }

func TestFragments(t *testing.T) {
	eachCase(t, "testdata/fragments.txtar", func(t *testing.T, src, want string) {
		assert.True(t, diagnose(src).HasErrors(), src)
		for range 2 { // as written, and as formatted
			f, diagnostics := frontend.Parse("p", []byte(src), frontend.Options{Fragments: true})
			require.NotNil(t, f, diagnostics.String())
			assert.True(t, f.IsFragment())
			assert.Equal(t, "fragment", diagnostics[0].Code)
			require.NoError(t, frontend.Lower(f).Verify())
			var blocks []string
			for id, block := range frontend.NewGraph(f).Blocks {
				text := f.BlockText(frontend.StmtID(id)) + " >"
				for _, next := range block.Successors() {
					text += " " + strconv.Itoa(f.Label(next))
				}
				blocks = append(blocks, text)
			}
			assert.Equal(t, want, strings.Join(blocks, "; "))
			src = string(frontend.Format(f))
		}
	})
}

// eachCase checks each program of an archive against the "### " line after it.
func eachCase(t *testing.T, path string, check func(t *testing.T, src, want string)) {
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			for rest := string(file.Data); rest != ""; {
				var src, want string
				src, rest, _ = strings.Cut(rest, "\n### ")
				want, rest, _ = strings.Cut(rest, "\n")
				check(t, src, want)
			}
		})
	}
}

// assertRuns runs a program as written and as formatted.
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
