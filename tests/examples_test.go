package tests

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/tests/internal/tools"
)

func TestExamplesAreWrittenToBeRead(t *testing.T) {
	const widest = 100
	examples := os.DirFS(filepath.Join(tools.Root(), "examples"))
	list := readPage(t, "examples/README.md").text
	require.NoError(t, fs.WalkDir(examples, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".while" {
			return err
		}
		text, err := fs.ReadFile(examples, name)
		top, _, _ := strings.Cut(name, "/")
		assert.Contains(t, list, "| `"+top, "examples/README.md lists each example, or its folder")
		assert.Regexp(t, `^(#|--) [^:\n]{1,44}: `, string(text), "%s opens with a short title, and what it shows", name)
		for line := range strings.Lines(string(text)) {
			assert.LessOrEqual(t, len([]rune(line)), widest, "%s: %s", name, line)
		}
		if name != "slides.while" { // it is there to show another spelling
			formatted, _, _ := compiler.Format(t.Context(), compiler.Source{Name: name, Text: text}, frontend.Options{})
			assert.Equal(t, string(formatted), string(text), "whilec fmt -w examples/%s", name)
		}
		return err
	}))
}
