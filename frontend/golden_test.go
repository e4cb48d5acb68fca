package frontend_test

import (
	"flag"
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

// assertGolden runs an archive in which each program is followed by its result.
func assertGolden(t *testing.T, path string, result func(t *testing.T, f *frontend.File) string) {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	for i := 0; i < len(archive.Files); i += 2 {
		src, want := archive.Files[i], &archive.Files[i+1]
		t.Run(src.Name, func(t *testing.T) {
			got := result(t, parse(t, string(src.Data)))
			if *update {
				want.Data = []byte(got)
			}
			assert.Equal(t, string(want.Data), got)
		})
	}
	if *update {
		require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
	}
}

func TestLower(t *testing.T) {
	assertGolden(t, "testdata/lower.txtar", func(t *testing.T, f *frontend.File) string {
		p := frontend.Lower(f)
		require.NoError(t, p.Verify())
		return p.String()
	})
}

func TestLoweredBlocksCannotOverwriteEachOther(t *testing.T) {
	p := frontend.Lower(parse(t, "print a < b; print a < b and b < c; while a > 0 do a := a - 1; print not a < c"))
	for _, block := range p.Blocks {
		assert.Equal(t, len(block.Instrs), cap(block.Instrs))
	}
}

func TestFormat(t *testing.T) {
	assertGolden(t, "testdata/format.txtar", func(t *testing.T, f *frontend.File) string {
		formatted := string(frontend.Format(f))
		assert.Equal(t, formatted, string(frontend.Format(parse(t, formatted))))
		return formatted
	})
}
