// Package compatibility holds today's command to what the releases printed.
package compatibility

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

var record = flag.String("record", "", "rewrite one release's results with its whilec, at this `path`; choose the release with -run")

// TestReleasesStillWork runs the cases of each release's archive, in order. A
// plain name there is a file. "NAME.EXT: ARGS" is a file that the release wrote.
// "KIND: ARGS" is a command, whose output today is compared with the release's
// in the way that comparisons gives for that kind. What follows the optimiser,
// such as optimised IR and counts, may change, and so is held only by its fields.
//
// To add a case, add its name and run:
//
//	go test ./tests/compatibility -run Releases/COMMIT -record RELEASED_WHILEC
func TestReleasesStillWork(t *testing.T) {
	whilec := *record
	if whilec == "" {
		whilec = tools.BuildWhilec(t, t.TempDir())
	} else {
		require.Contains(t, flag.Lookup("test.run").Value.String(), "/", "-record needs -run Releases/COMMIT")
	}
	paths, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			holdToRelease(t, whilec, path)
		})
	}
}

func holdToRelease(t *testing.T, whilec, archivePath string) {
	archive, err := txtar.ParseFile(archivePath)
	require.NoError(t, err)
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
			released, releasedStatus := cutStatus(file.Data)
			today, status := cutStatus(run(t, whilec, folder, line))
			assert.Equal(t, releasedStatus, status)
			assert.Empty(t, compare(released, today))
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

// cutStatus takes apart what run returns.
func cutStatus(result []byte) (output []byte, status string) {
	line := regexp.MustCompile(`(?m)^exit status \d+\n\z`).Find(result)
	return result[:len(result)-len(line)], string(line)
}
