//go:build linux

package tests

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"whilec/tests/internal/tools"
)

// Each way in which a stream can fail ends the compiled program as it ends whilec run.
func TestStreamFailures(t *testing.T) {
	t.Parallel()
	tools.Need(t, "clang")
	const lines = 30000 // more than a pipe holds
	w := workshop{tools.BuildWhilec(t, t.TempDir())}
	c := w.compile(t, "p.while", "if reads = 1 then (read n; print n); while lines > 0 do (print 12345; lines := lines - 1)")
	for name, command := range map[string][]string{"interpreted": c.interpreted, "compiled": c.compiled} {
		// shell runs a line in which "$@" is the program.
		shell := func(line string) ending {
			return runToEnd(t, "", append([]string{"sh", "-c", line, "sh"}, command...)...)
		}
		complains := func(line string, status int, phrases ...string) {
			got := shell(line)
			assert.Equal(t, status, got.status, "%s: %s", name, line)
			for _, phrase := range phrases {
				assert.Contains(t, strings.ToLower(got.stderr), phrase, "%s: %s", name, line)
			}
		}
		complains(`"$@" reads=1 < /`, 1, "cannot read the input: ", "is a directory")
		complains(`"$@" reads=1 0> /dev/null`, 1, "cannot read the input: ", "bad file descriptor")
		complains(`"$@" reads=1 <&-`, 3, "the input has ended")
		complains(`"$@" lines=1 > /dev/full`, 1, "cannot write the output: ", "no space left")
		complains(`"$@" lines=1 1< /dev/null`, 1, "cannot write the output: ", "bad file descriptor")
		complains(`ulimit -f 1; "$@" lines=1000 > '`+filepath.Join(t.TempDir(), "out")+`'`, 1, "cannot write the output: ", "file too large")
		complains(`"$@" reads=1 2> /dev/full`, 3)
		assert.Zero(t, shell(`"$@" lines=1 >&-`), name)
		assert.Equal(t, ending{"12345\n", "141\n", 0}, shell(`("$@" lines=1000000; echo $? >&2) | head -1`), name)

		t.Run(name+" gives up on a terminal that has gone", func(t *testing.T) {
			process := exec.CommandContext(t.Context(), command[0], append(command[1:], "reads=1")...)
			process.Stdin = orphanedTerminal(t)
			said, _ := process.CombinedOutput()
			assert.Regexp(t, "(?i)cannot read the input: .*input/output error", string(said))
			assert.Equal(t, 1, process.ProcessState.ExitCode())
		})
		t.Run(name+" waits for input", func(t *testing.T) {
			read, write := nonBlockingPipe(t)
			process := exec.CommandContext(t.Context(), command[0], append(command[1:], "reads=1")...)
			var output strings.Builder
			process.Stdin, process.Stdout = read, &output
			require.NoError(t, process.Start())
			for _, part := range []string{"4", "2\n"} {
				time.Sleep(200 * time.Millisecond)
				_, err := write.WriteString(part)
				require.NoError(t, err)
			}
			require.NoError(t, process.Wait())
			assert.Equal(t, "42\n", output.String())
		})
		t.Run(name+" waits for its reader", func(t *testing.T) {
			read, write := nonBlockingPipe(t)
			process := exec.CommandContext(t.Context(), command[0], append(command[1:], "lines=30000")...)
			process.Stdout = write
			require.NoError(t, process.Start())
			require.NoError(t, write.Close())
			time.Sleep(400 * time.Millisecond)
			output, err := io.ReadAll(read)
			require.NoError(t, err)
			require.NoError(t, process.Wait())
			assert.Equal(t, lines, strings.Count(string(output), "12345\n"))
		})
	}
	// Without the signal, a pipe with no reader must not be taken for a full one.
	ignoring := runToEnd(t, "", "sh", "-c", `trap '' PIPE; ("$1" lines=1000000; echo $? >&2) | head -1`, "sh", c.compiled[0])
	assert.Equal(t, ending{"12345\n", "1\n", 0}, ignoring)
}

// orphanedTerminal returns the master of a new terminal whose other side is closed. Every read fails with EIO.
func orphanedTerminal(t *testing.T) *os.File {
	t.Helper()
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	t.Cleanup(func() { _ = master.Close() })
	require.NoError(t, unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(master.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	other, err := os.OpenFile("/dev/pts/"+strconv.Itoa(number), os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	require.NoError(t, other.Close())
	return master
}

// nonBlockingPipe returns files that stay non-blocking in a child, which those of os.Pipe do not.
func nonBlockingPipe(t *testing.T) (read, write *os.File) {
	t.Helper()
	var ends [2]int
	require.NoError(t, syscall.Pipe2(ends[:], syscall.O_NONBLOCK|syscall.O_CLOEXEC))
	read, write = os.NewFile(uintptr(ends[0]), "read"), os.NewFile(uintptr(ends[1]), "write")
	t.Cleanup(func() { _, _ = read.Close(), write.Close() })
	return read, write
}
