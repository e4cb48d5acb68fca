//go:build !js

package outfile

import (
	"errors"
	"syscall"
)

// isRunning reports whether a file could not be opened because it is a program that is running.
func isRunning(err error) bool { return errors.Is(err, syscall.ETXTBSY) }
