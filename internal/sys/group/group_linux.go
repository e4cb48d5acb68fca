package group

import "syscall"

// newGroup also has the kernel kill the leader when the thread that started it
// ends, which covers even a whilec that is killed with no time to tidy up.
func newGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
