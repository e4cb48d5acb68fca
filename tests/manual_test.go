package tests

import (
	"flag"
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

var updateTour = flag.Bool("update-tour", false, "rewrite the output shown in the tour and the pages on analyses")

// reader types commands from the manual into a shell, beside a copy of examples/.
type reader struct{ bash, bin, folder string }

func newReader(t *testing.T) reader {
	t.Helper()
	r := reader{bash: tools.Need(t, "bash"), bin: t.TempDir(), folder: t.TempDir()}
	tools.BuildWhilec(t, r.bin)
	require.NoError(t, os.CopyFS(filepath.Join(r.folder, "examples"), os.DirFS(filepath.Join(tools.Root(), "examples"))))
	if lli, err := tools.Find("lli"); err == nil {
		require.NoError(t, os.Symlink(lli, filepath.Join(r.bin, "lli")))
	}
	return r
}

// enter returns all that a command line prints. It must succeed.
func (r reader) enter(t *testing.T, line string) string {
	t.Helper()
	for sign, tool := range map[string]string{"--emit exe": "clang", "--emit asm": "clang", "| lli": "lli", "| dot": "dot"} {
		if strings.Contains(line, sign) {
			tools.Need(t, tool)
		}
	}
	shell := exec.CommandContext(t.Context(), r.bash, "-o", "pipefail", "-c", line)
	shell.Dir = r.folder
	shell.Env = append(os.Environ(), "PATH="+r.bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	output, err := shell.CombinedOutput()
	require.NoError(t, err, "%s\n%s", line, output)
	return string(output)
}

// matches returns the first group of each match, of which there must be some.
func matches(t *testing.T, pattern, text string) []string {
	t.Helper()
	var groups []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		groups = append(groups, match[1])
	}
	require.NotEmpty(t, groups, pattern)
	return groups
}

func readManual(t *testing.T, name string) (path, text string) {
	t.Helper()
	path = filepath.Join(tools.Root(), filepath.FromSlash(name))
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return path, string(data)
}

func TestManual(t *testing.T) {
	t.Parallel()
	r := newReader(t)

	for _, page := range []string{"docs/tour.md", "docs/analyses.md", "docs/analyses-procedures.md"} {
		t.Run(page+" shows what its commands print", func(t *testing.T) {
			path, tour := readManual(t, page)
			for _, shown := range matches(t, "(?s)```console\n(.*?)```", tour) {
				var got strings.Builder
				for _, line := range matches(t, `(?m)^\$ (.*)`, shown) {
					got.WriteString("$ " + line + "\n" + r.enter(t, line))
				}
				if *updateTour {
					tour = strings.Replace(tour, shown+"```", got.String()+"```", 1)
					require.NoError(t, os.WriteFile(path, []byte(tour), 0o644))
				} else {
					assert.Equal(t, shown, got.String(), "go test ./tests -run Manual -update-tour rewrites the page")
				}
			}
		})
	}

	t.Run("every example is listed with a command that works", func(t *testing.T) {
		_, list := readManual(t, "examples/README.md")
		files, err := filepath.Glob(filepath.Join(r.folder, "examples", "*.while"))
		require.NoError(t, err)
		for _, file := range files {
			line := matches(t, "(?m)^\\| `"+filepath.Base(file)+"` .*`(.*)` \\|$", list)[0]
			assert.NotEmpty(t, r.enter(t, strings.ReplaceAll(line, `\|`, "|")), line)
		}
	})

	t.Run("the examples in the help work", func(t *testing.T) {
		// Not bench's, which take long, or completion's, which are for other shells.
		for _, command := range []string{"", "run", "build", "opt", "verify", "analyze", "cfg", "regalloc", "check", "fmt", "report"} {
			for _, line := range matches(t, `(?m)^  (.*whilec .*examples/.*)`, r.enter(t, "whilec help "+command)) {
				t.Run(command, func(t *testing.T) { r.enter(t, line) })
			}
		}
	})

	t.Run("the commands page has every flag of its commands", func(t *testing.T) {
		_, page := readManual(t, "docs/commands.md")
		for _, command := range []string{"run", "build", "opt", "verify"} {
			for _, name := range matches(t, `(?m)^  (-[-\w]+)`, r.enter(t, "whilec help "+command)) {
				assert.Contains(t, page, name)
			}
		}
	})
}
