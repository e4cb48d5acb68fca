package group

import (
	"os/exec"
	"sync"
	"unsafe"

	"golang.org/x/sys/windows"
)

// start starts a process in a new job, which its children inherit. Closing
// the job kills them all: the function that is returned does that, and so does
// the end of whilec, however it comes.
func start(process *exec.Cmd) (kill func(), err error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	kill = sync.OnceFunc(func() { _ = windows.CloseHandle(job) })
	if err := startInJob(process, job); err != nil {
		kill()
		return nil, err
	}
	return kill, nil
}

func startInJob(process *exec.Cmd, job windows.Handle) error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err := windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	var joinErr error
	err = process.Process.WithHandle(func(handle uintptr) {
		joinErr = windows.AssignProcessToJobObject(job, windows.Handle(handle))
	})
	if err != nil || joinErr != nil {
		// It has probably ended already. If not, it must not run without limits.
		_ = process.Process.Kill()
	}
	return nil
}
