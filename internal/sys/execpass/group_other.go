//go:build !unix && !windows

package execpass

import (
	"errors"
	"os/exec"
)

func startGroup(*exec.Cmd) (kill func(), err error) {
	return nil, errors.New("this system has no processes")
}
