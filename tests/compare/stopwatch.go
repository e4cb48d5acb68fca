//go:build unix

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

// Linux counts the memory of the parent in the peak of its child, and this
// program holds a great deal. So a fresh copy of it, the stopwatch, starts each command.
const (
	// stopwatchVariable makes a process the stopwatch, and holds the time that the command may take.
	stopwatchVariable = "WHILEC_COMPARE_STOPWATCH"
	// costFile is where it leaves its findings.
	costFile = "cost.json"
)

// cost is what a command took.
type cost struct {
	Time      time.Duration
	PeakBytes int64
	// Late says that it was stopped at its limit.
	Late bool
}

func (c cost) String() string {
	if c.Late {
		return fmt.Sprintf("over %.0f s", c.Time.Seconds())
	}
	return fmt.Sprintf("%.3f s %4d MB", c.Time.Seconds(), c.PeakBytes>>20)
}

// serveAsStopwatch returns only if this process is not the stopwatch.
func serveAsStopwatch() {
	limit, err := time.ParseDuration(os.Getenv(stopwatchVariable))
	if err != nil {
		return
	}
	if err := timeCommand(limit, os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func timeCommand(limit time.Duration, words []string) error {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	start := time.Now()
	err := command.Run()
	c := cost{Time: time.Since(start), Late: err != nil && ctx.Err() != nil}
	if err != nil && !c.Late {
		return err
	}
	if !c.Late {
		c.PeakBytes = peakBytes(command.ProcessState)
	}
	findings, err := json.Marshal(c)
	if err != nil {
		return err
	}
	return os.WriteFile(costFile, findings, 0o600)
}

func peakBytes(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // it is narrower on some systems
	if runtime.GOOS != "darwin" {
		peak <<= 10 // from kilobytes
	}
	return peak
}
