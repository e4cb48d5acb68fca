package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// reader types commands from the manual into a shell, beside a copy of examples/.
type reader struct{ bash, bin, folder string }

// goInTheClone runs Go's commands at the top of the repository. Those that
// would start the tests again, or a long build, only work out what they would do.
const goInTheClone = `go() (
  cd "$CLONE"
  case $1 in
  test | run) command go "$1" -n "${@:2}" ;;
  *) command go "$@" ;;
  esac
)
`

// outsideTools gives the program that a command needs, by a sign of it in the command.
var outsideTools = map[string]string{
	"--emit exe": "clang", "--emit asm": "clang", "--native": "clang", "| lli": "lli", "llc ": "llc",
	"| dot": "dot", "gdb ": "gdb", "mingw32-gcc": "x86_64-w64-mingw32-gcc", "pdflatex ": "pdflatex",
	".py": "python3", "--prove": "z3",
}

// installForReader returns a folder with whilec, and with LLVM's tools under their plain names.
func installForReader(t *testing.T) (bin string) {
	t.Helper()
	tools.Need(t, "bash")
	bin = t.TempDir()
	tools.BuildWhilec(t, bin)
	for _, name := range []string{"lli", "llc"} {
		if path, err := tools.Find(name); err == nil {
			require.NoError(t, os.Symlink(path, filepath.Join(bin, name)))
		}
	}
	return bin
}

func newReader(t *testing.T, bin string) reader {
	t.Helper()
	r := reader{bash: tools.Need(t, "bash"), bin: bin, folder: t.TempDir()}
	require.NoError(t, os.CopyFS(filepath.Join(r.folder, "examples"), os.DirFS(filepath.Join(tools.Root(), "examples"))))
	return r
}

// try returns all that some lines of shell print, and their exit status.
func (r reader) try(t *testing.T, lines string) (output string, status int) {
	t.Helper()
	for sign, tool := range outsideTools {
		if strings.Contains(lines, sign) {
			tools.Need(t, tool)
		}
	}
	shell := exec.CommandContext(t.Context(), r.bash, "-e", "-o", "pipefail", "-c", goInTheClone+lines)
	shell.Dir = r.folder
	shell.Env = append(os.Environ(), "CLONE="+tools.Root(), "GOBIN="+r.folder,
		"PATH="+r.bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	printed, err := shell.CombinedOutput()
	if err != nil {
		require.ErrorAs(t, err, new(*exec.ExitError))
	}
	return string(printed), shell.ProcessState.ExitCode()
}

// enter is try for lines that must succeed.
func (r reader) enter(t *testing.T, lines string) string {
	t.Helper()
	output, status := r.try(t, lines)
	require.Zero(t, status, "%s\n%s", lines, output)
	return output
}

// replay returns a console block with the output that its commands give now.
// They may show a check that fails, but not a mistake in the command itself.
func (r reader) replay(t *testing.T, block string) string {
	t.Helper()
	const wrongUsage = 2
	var replayed strings.Builder
	for _, line := range groups(regexp.MustCompile(`(?m)^\$ (.*)`), block) {
		output, status := r.try(t, line)
		require.NotEqual(t, wrongUsage, status, "%s\n%s", line, output)
		require.NotRegexp(t, "(?i)no such file|command not found", output, line)
		replayed.WriteString("$ " + line + "\n" + output)
	}
	return replayed.String()
}
