package execpass

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"

	"whilec/internal/sys/group"
	"whilec/internal/sys/interrupt"
)

const mebibyte = 1 << 20

// limits are what one run may use.
type limits struct {
	time time.Duration
	// output is in bytes, and holds for standard output and standard error each.
	output int
}

// limitsFor leaves room for a slow script that makes the program much larger.
func limitsFor(inputBytes int, timeout time.Duration) limits {
	mebibytes := 1 + inputBytes/mebibyte
	if timeout == 0 {
		timeout = time.Duration(mebibytes) * 10 * time.Second
	}
	return limits{time: timeout, output: min(16*mebibytes, 1024) * mebibyte}
}

// stragglerDelay is how long the program's pipes may stay open after it has ended.
const stragglerDelay = 2 * time.Second

// run gives a command its input, and returns what it wrote. When run returns,
// the command and the processes that it started have been ended.
func run(ctx context.Context, command []string, input string, limit limits) (stdout, stderr []byte, err error) {
	// The command has a process group of its own, so Ctrl-C reaches only us.
	ctx, release := interrupt.Defer(ctx)
	defer release()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	timer := time.AfterFunc(limit.time, func() {
		stop(fmt.Errorf("it did not end within %v, and was stopped; --pass-timeout sets the limit", limit.time))
	})
	defer timer.Stop()

	out := &capture{stream: "standard output", limit: limit.output, stop: stop}
	said := &capture{stream: "standard error", limit: limit.output, stop: stop}
	process := exec.Command(command[0], command[1:]...)
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(input), out, said
	process.WaitDelay = stragglerDelay

	runtime.LockOSThread() // as group.Start asks
	defer runtime.UnlockOSThread()
	killGroup, err := group.Start(process)
	if err != nil {
		return nil, nil, cannotStart(err)
	}
	defer killGroup()
	forget := context.AfterFunc(ctx, killGroup)
	defer forget()

	err = process.Wait()
	if ctx.Err() != nil {
		return nil, said.text, context.Cause(ctx)
	}
	return out.text, said.text, describeEnd(err)
}

// cannotStart explains the failure to start a file that is there and executable.
func cannotStart(err error) error {
	switch {
	case errors.Is(err, syscall.ENOEXEC):
		return errors.New("it cannot be started: a script needs a first line such as #!/usr/bin/env python3")
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("it cannot be started: the interpreter on its #! line is missing, or the line ends in CRLF")
	default:
		return fmt.Errorf("it cannot be started: %w", err)
	}
}

// describeEnd puts the result of waiting for the program into words.
func describeEnd(err error) error {
	exit, failed := errors.AsType[*exec.ExitError](err)
	switch {
	case failed && exit.Exited():
		return fmt.Errorf("it exited with status %d", exit.ExitCode())
	case failed:
		return fmt.Errorf("it was ended by a %w", exit)
	case errors.Is(err, exec.ErrWaitDelay):
		return errors.New("it ended, but left behind a process that kept its output open")
	default:
		return err
	}
}

// capture keeps what a program writes to one stream, and stops the run at the limit.
type capture struct {
	stream string
	limit  int
	stop   context.CancelCauseFunc
	text   []byte
}

func (c *capture) Write(data []byte) (int, error) {
	if len(c.text)+len(data) > c.limit {
		// No error, or the program would see a broken pipe and complain of that.
		c.stop(fmt.Errorf("it wrote more than %d MiB to its %s, and was stopped", c.limit/mebibyte, c.stream))
	} else {
		c.text = append(c.text, data...)
	}
	return len(data), nil
}
