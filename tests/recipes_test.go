package tests

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// TestManualRecipes builds a whilec with the pass and the spelling that the
// manual adds. An overlay lets Go see the edits, and leaves the clone as it is.
func TestManualRecipes(t *testing.T) {
	tools.Long(t)
	t.Parallel()
	fromPage := func(pattern string) string {
		found := groups(regexp.MustCompile(pattern), readPage(t, "docs/extending.md").text)
		require.Len(t, found, 1, pattern)
		return found[0]
	}
	withRow := func(file, table, row string) string {
		text := readPage(t, file).text
		require.Contains(t, text, table)
		return strings.Replace(text, table, table+row, 1)
	}
	const passes, spellings = "passes/passes.go", "frontend/internal/lex/spellings.go"
	folder := t.TempDir()
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for file, text := range map[string]string{
		"passes/internal/scalar/double.go": fromPage("(?s)```go\n(package scalar.*?)```"),
		passes:                             withRow(passes, "var table = []definition{", fromPage("`({\"double\".*)`")),
		spellings:                          withRow(spellings, "var rareWords = [...]Word{", fromPage("`({\"display\".*?)`")),
	} {
		overlay.Replace[file] = filepath.Join(folder, filepath.Base(file))
		require.NoError(t, os.WriteFile(overlay.Replace[file], []byte(text), 0o644))
	}
	described, err := json.Marshal(overlay)
	require.NoError(t, err)
	overlayPath := filepath.Join(folder, "overlay.json")
	require.NoError(t, os.WriteFile(overlayPath, described, 0o644))

	whilec := exec.CommandContext(t.Context(), "go", "run", "-overlay", overlayPath, "./cmd/whilec", "run", "-", "x=21", "--passes", "double", "--remarks")
	whilec.Dir, whilec.Stdin = tools.Root(), strings.NewReader("display x * 2")
	output, err := whilec.CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Contains(t, string(output), "double: rewrote $1 := x * 2 as $1 := x + x: adding is cheaper\n42\n")
}
