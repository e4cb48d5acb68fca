package main

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"syscall"

	"whilec/backend/interp"
	"whilec/internal/compiler"
)

// The exit statuses.
const (
	statusDone    = 0
	statusFailed  = 1 // the program was rejected, a file was unreadable, or a check failed
	statusUsage   = 2
	statusRuntime = 3 // the While program stopped with a run-time error
)

// errReported ends a command that has already said why it failed.
var errReported = errors.New("failed")

// usagef returns a mistake in the command line.
func usagef(format string, args ...any) error { return compiler.Usagef(format, args...) }

// isUsage reports whether an error is a mistake in the command line.
func isUsage(err error) bool {
	_, is := errors.AsType[*compiler.UsageError](err)
	return is
}

// finish runs an action, says what went wrong, and returns the exit status.
func finish(stderr io.Writer, action func() error) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(stderr, "whilec: internal error: %v\nThis is a fault in whilec, not in your program.\n", cause)
			status = statusFailed
		}
	}()
	return reportError(stderr, action())
}

// reportError prints an error, if it needs printing, and returns its exit status.
func reportError(stderr io.Writer, err error) int {
	var stopped *interp.RuntimeError
	var rejected *compiler.RejectedError // its diagnostics have been printed
	switch {
	case err == nil:
		return statusDone
	case errors.Is(err, errReported), errors.As(err, &rejected), isClosedPipe(err):
		return statusFailed
	case errors.As(err, &stopped), errors.Is(err, interp.ErrStepLimit):
		fmt.Fprintln(stderr, err)
		return statusRuntime
	case isUsage(err):
		fmt.Fprintln(stderr, "whilec:", err)
		return statusUsage
	default:
		fmt.Fprintln(stderr, "whilec:", err)
		return statusFailed
	}
}

// isClosedPipe reports whether the reader of the output has gone away, as head
// does when it has seen enough. That needs no message.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // as Windows says it
	if runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE)
}
