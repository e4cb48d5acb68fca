package main

import (
	"errors"
	"fmt"
	"io"
	"syscall"

	"whilec/backend/interp"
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

// usageError is a mistake in the command line.
type usageError struct{ message string }

func (e *usageError) Error() string { return e.message }

func usagef(format string, args ...any) error {
	return &usageError{fmt.Sprintf(format, args...)}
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
	var usage *usageError
	switch {
	case err == nil:
		return statusDone
	case errors.Is(err, errReported), errors.Is(err, syscall.EPIPE):
		return statusFailed
	case errors.As(err, &stopped), errors.Is(err, interp.ErrStepLimit):
		fmt.Fprintln(stderr, err)
		return statusRuntime
	case errors.As(err, &usage):
		fmt.Fprintln(stderr, "whilec:", err)
		return statusUsage
	default:
		fmt.Fprintln(stderr, "whilec:", err)
		return statusFailed
	}
}
