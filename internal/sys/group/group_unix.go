//go:build unix

package group

import (
	"os/exec"
	"syscall"
)

// start starts a process as the leader of a new process group, which its
// children inherit. The function that it returns kills them all.
func start(process *exec.Cmd) (kill func(), err error) {
	process.SysProcAttr = newGroup()
	if err := process.Start(); err != nil {
		return nil, err
	}
	group := process.Process.Pid
	return func() {
		_ = syscall.Kill(-group, syscall.SIGKILL) // fails only if all have ended
	}, nil
}
