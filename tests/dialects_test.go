package tests

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"whilec/tests/internal/tools"
)

// dialect is one case of an archive in testdata. The comment of dialects.txtar describes the parts.
type dialect struct {
	file, source string
	// flags are for every command, and runFlags for run alone.
	flags, runFlags, values []string
	stdin, stdout           string
	messages                []string // on standard error
	status                  int
}

func readDialects(t *testing.T, path string) (dialects []dialect) {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	parts := map[string]string{}
	for _, file := range archive.Files {
		parts[file.Name] = string(file.Data)
	}
	for _, file := range archive.Files {
		name, isProgram := strings.CutSuffix(file.Name, ".while")
		if !isProgram {
			continue
		}
		d := dialect{file: file.Name, source: string(file.Data), stdin: parts[name+".in"], stdout: parts[name+".out"]}
		d.messages = slices.Collect(strings.Lines(parts[name+".err"]))
		d.status, err = strconv.Atoi(cmp.Or(strings.TrimSpace(parts[name+".status"]), "0"))
		require.NoError(t, err)
		d.setArguments(strings.Fields(parts[name+".args"]))
		dialects = append(dialects, d)
	}
	require.NotEmpty(t, dialects)
	return dialects
}

func (d *dialect) setArguments(words []string) {
	if at := slices.Index(words, "--integers"); at >= 0 {
		d.runFlags = slices.Clone(words[at : at+2])
		words = slices.Delete(words, at, at+2)
	}
	for _, word := range words {
		if strings.HasPrefix(word, "-") {
			d.flags = append(d.flags, word)
		} else {
			d.values = append(d.values, word)
		}
	}
}

// TestDialects checks that each program gives its result compiled, and
// interpreted, at every level, however its file is saved and after fmt.
func TestDialects(t *testing.T) {
	tools.Long(t)
	whilec := tools.BuildWhilec(t, t.TempDir())
	savings := []struct {
		name, lineEnd string
		encoding      encoding.Encoding
	}{
		{"plain", "\n", unicode.UTF8},
		{"CRLF", "\r\n", unicode.UTF8},
		{"BOM", "\n", unicode.UTF8BOM},
		{"UTF-16LE", "\r\n", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"UTF-16BE", "\n", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
	}
	pasted := readDialects(t, "testdata/pasted.txtar")
	for _, d := range slices.Concat(readDialects(t, "testdata/dialects.txtar"), readDialects(t, "testdata/language.txtar"), pasted) {
		t.Run(d.file, func(t *testing.T) {
			t.Parallel()
			for _, saving := range savings {
				saved, err := saving.encoding.NewEncoder().String(strings.ReplaceAll(d.source, "\n", saving.lineEnd))
				require.NoError(t, err)
				t.Run(saving.name, func(t *testing.T) { d.isInterpreted(t, whilec, d.save(t, saved)) })
			}
			for _, level := range []string{"-O0", "-O1", "-O2"} {
				atLevel := d
				atLevel.flags = append(slices.Clone(d.flags), level)
				t.Run("interpreted"+level, func(t *testing.T) { atLevel.isInterpreted(t, whilec, d.save(t, d.source)) })
				t.Run("compiled"+level, func(t *testing.T) { atLevel.isCompiled(t, whilec, d.save(t, d.source)) })
			}
			t.Run("formatted", func(t *testing.T) { d.survivesFormatting(t, whilec) })
		})
	}
}

// save writes the program's file into a new folder, and returns the folder.
func (d dialect) save(t *testing.T, contents string) string {
	t.Helper()
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, d.file), []byte(contents), 0o600))
	return folder
}

func (d dialect) isInterpreted(t *testing.T, whilec, folder string) {
	t.Helper()
	d.expect(t, d.exec(t, folder, whilec, slices.Concat([]string{"run", d.file}, d.flags, d.runFlags, d.values)))
}

func (d dialect) isCompiled(t *testing.T, whilec, folder string) {
	t.Helper()
	if d.runFlags != nil {
		t.Skip("build has no " + d.runFlags[0])
	}
	ending := d.exec(t, folder, whilec, append([]string{"build", d.file, "-o", "p.ll"}, d.flags...))
	if warnings := ending.stderr; ending.status == 0 {
		ending = d.exec(t, folder, tools.Need(t, "lli"), append([]string{"p.ll"}, d.values...))
		ending.stderr = warnings + ending.stderr
	}
	d.expect(t, ending)
}

func (d dialect) survivesFormatting(t *testing.T, whilec string) {
	t.Helper()
	folder := d.save(t, d.source)
	ending := d.exec(t, folder, whilec, append([]string{"fmt", "-w", d.file}, d.flags...))
	if d.status == 1 {
		d.expect(t, ending)
		return
	}
	require.Zero(t, ending.status, ending.stderr)
	// The core spelling needs no flag and misleads no one, but a bare input stays what it is.
	d.flags = nil
	if d.status == 0 && !slices.Contains(d.messages, "input()\n") {
		d.messages = nil
	}
	// Formatting moves the line of a run-time error.
	d.messages = slices.Clone(d.messages)
	for i, message := range d.messages {
		if strings.HasPrefix(strings.TrimPrefix(message, d.file), ":") {
			d.messages[i] = d.file
		}
	}
	checked := d.exec(t, folder, whilec, []string{"fmt", "--check", d.file})
	assert.Zero(t, checked.status, checked.stderr)
	d.isInterpreted(t, whilec, folder)
}

// dialectEnding is how a command on a dialect ended.
type dialectEnding struct {
	stdout, stderr string
	status         int
}

func (d dialect) exec(t *testing.T, folder, program string, args []string) dialectEnding {
	t.Helper()
	var stdout, stderr strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = folder, strings.NewReader(d.stdin), &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		require.NoError(t, err)
	}
	return dialectEnding{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
}

func (d dialect) expect(t *testing.T, got dialectEnding) {
	t.Helper()
	assert.Equal(t, d.stdout, got.stdout)
	assert.Equal(t, d.status, got.status, got.stderr)
	if len(d.messages) == 0 {
		assert.Empty(t, got.stderr)
	}
	for _, message := range d.messages {
		assert.Contains(t, strings.ToLower(got.stderr), strings.ToLower(strings.TrimSpace(message)))
	}
}
