//go:build unix

package tests

import (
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

func TestAnInterruptLeavesNoFile(t *testing.T) {
	bin := t.TempDir()
	whilec := tools.BuildWhilec(t, bin)
	slowClang := "#!/bin/sh\nexec sleep 60\n"
	require.NoError(t, os.WriteFile(filepath.Join(bin, "clang"), []byte(slowClang), 0o755))
	endless := filepath.Join(tools.Root(), "examples", "live.while")

	// A child inherits an ignored signal, as in a background job, but not a handled one.
	handled := make(chan os.Signal, 1)
	signal.Notify(handled, os.Interrupt)
	defer signal.Stop(handled)

	for name, args := range map[string][]string{
		"while writing":   {"run", endless, "y=1", "-o", "result"},
		"while compiling": {"build", endless, "--emit", "exe", "-o", "result"},
	} {
		for _, sent := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
			t.Run(name+"/"+sent.String(), func(t *testing.T) {
				folder := t.TempDir()
				files := func() []os.DirEntry {
					entries, err := os.ReadDir(folder)
					assert.NoError(t, err)
					return entries
				}
				command := exec.CommandContext(t.Context(), whilec, args...)
				command.Dir = folder
				command.Env = append(os.Environ(), "TMPDIR="+folder, "PATH="+bin+":"+os.Getenv("PATH"))
				require.NoError(t, command.Start())
				require.Eventually(t, func() bool { return len(files()) > 0 }, time.Minute, time.Millisecond)

				require.NoError(t, command.Process.Signal(sent))
				require.Error(t, command.Wait())
				assert.Equal(t, sent, command.ProcessState.Sys().(syscall.WaitStatus).Signal())
				assert.Empty(t, files())
			})
		}
	}
}
