// Package compatibility holds today's command to what the release printed.
package compatibility

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

var record = flag.String("record", "", "rewrite the stored results with the released whilec at this `path`")

const archivePath = "testdata/release.txtar"

// TestTheReleaseStillWorks runs the cases of the archive, whose head describes them.
func TestTheReleaseStillWorks(t *testing.T) {
	archive, err := txtar.ParseFile(archivePath)
	require.NoError(t, err)
	whilec := *record
	if whilec == "" {
		whilec = tools.BuildWhilec(t, t.TempDir())
	}
	folder := t.TempDir()
	for i := range archive.Files {
		file := &archive.Files[i]
		kind, line, isCase := strings.Cut(file.Name, ": ")
		if isCase && *record != "" {
			file.Data = run(t, whilec, folder, line)
		}
		compare, isComparison := comparisons[kind]
		if !isComparison {
			require.NotEmpty(t, filepath.Ext(kind), "%s is neither a file nor a comparison", kind)
			require.NoError(t, os.WriteFile(filepath.Join(folder, kind), file.Data, 0o644))
			continue
		}
		t.Run(line, func(t *testing.T) {
			assert.Empty(t, compare(file.Data, run(t, whilec, folder, line)))
		})
	}
	if *record != "" {
		require.NoError(t, os.WriteFile(archivePath, txtar.Format(archive), 0o644))
	}
}

// run returns a command's standard output, and a last line with its exit status unless that is 0.
func run(t *testing.T, whilec, folder, line string) []byte {
	t.Helper()
	var output bytes.Buffer
	command := exec.CommandContext(t.Context(), whilec, strings.Fields(line)...)
	command.Dir, command.Stdin, command.Stdout = folder, strings.NewReader("12 true\n"), &output
	if err := command.Run(); err != nil {
		require.ErrorAs(t, err, new(*exec.ExitError))
		fmt.Fprintln(&output, err)
	}
	return output.Bytes()
}
