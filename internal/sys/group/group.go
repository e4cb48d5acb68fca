// Package group starts a program so that it can be ended with all that it starts.
package group

import "os/exec"

// Start starts a process, and returns a function that kills it and its children.
// Ctrl-C does not reach them. Linux ties the process's life to the thread that
// started it, so the caller must keep its thread locked until the process ends.
func Start(process *exec.Cmd) (kill func(), err error) { return start(process) }
