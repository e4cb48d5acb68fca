//go:build !unix && !windows

package group

import (
	"errors"
	"os/exec"
)

func start(*exec.Cmd) (kill func(), err error) {
	return nil, errors.New("this system has no processes")
}
