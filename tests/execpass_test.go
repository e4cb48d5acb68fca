//go:build unix

package tests

import (
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// Each script starts a child that would outlive it. Both inherit the writing end
// of a pipe as descriptor 3, so the pipe ends only when no process is left.
func TestAnExecPassLeavesNoProcess(t *testing.T) {
	t.Parallel()
	whilec := tools.BuildWhilec(t, t.TempDir())
	program := filepath.Join(tools.Root(), "examples", "factorial.while")

	// A child inherits an ignored signal, as in a background job, but not a handled one.
	handled := make(chan os.Signal, 1)
	signal.Notify(handled, os.Interrupt)
	defer signal.Stop(handled)

	const quietChild, child = "sleep 300 >/dev/null 2>&1 &", "sleep 300 &"
	for name, test := range map[string]struct {
		child, then string
		args        []string
		sent        syscall.Signal
		says        string
	}{
		"success":         {child: quietChild, then: "cat", args: []string{"opt"}, says: "wir 1"},
		"crash":           {child: quietChild, then: "exit 1", args: []string{"opt"}, says: "exited with status 1"},
		"open output":     {child: child, then: "cat", args: []string{"opt"}, says: "left behind a process"},
		"hang":            {child: child, then: "wait", args: []string{"opt", "--pass-timeout", "2"}, says: "did not end"},
		"flood":           {child: child, then: "yes", args: []string{"opt"}, says: "wrote more than"},
		"interrupt":       {child: child, then: "wait", args: []string{"opt"}, sent: syscall.SIGINT},
		"end of a report": {child: child, then: "wait", args: []string{"report", "-o", "page.html"}, sent: syscall.SIGTERM},
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			script := filepath.Join(t.TempDir(), "pass.sh")
			require.NoError(t, os.WriteFile(script, []byte(test.child+"\necho >&3\n"+test.then+"\n"), 0o644))
			alive, holder, err := os.Pipe()
			require.NoError(t, err)
			defer alive.Close()
			require.NoError(t, alive.SetDeadline(time.Now().Add(2*time.Minute)))

			command := exec.CommandContext(t.Context(), whilec, append(test.args, program, "--passes", "exec:sh "+script)...)
			command.Dir, command.ExtraFiles = folder, []*os.File{holder}
			output, err := command.StdoutPipe()
			require.NoError(t, err)
			command.Stderr = command.Stdout
			require.NoError(t, command.Start())
			require.NoError(t, holder.Close())

			_, err = alive.Read(make([]byte, 1))
			require.NoError(t, err, "the script never started its child")
			if test.sent != 0 {
				require.NoError(t, command.Process.Signal(test.sent))
			}
			said, err := io.ReadAll(output)
			require.NoError(t, err)
			_ = command.Wait() // how it ended is looked at below
			assert.Contains(t, string(said), test.says)
			if test.sent != 0 {
				assert.Equal(t, test.sent, command.ProcessState.Sys().(syscall.WaitStatus).Signal())
				assert.Empty(t, said)
			}

			_, err = io.ReadAll(alive)
			require.NoError(t, err, "a process is left")
			left, err := os.ReadDir(folder)
			require.NoError(t, err)
			assert.Empty(t, left)
		})
	}
}
