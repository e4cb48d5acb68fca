package bench

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"whilec/backend/llvm"
	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/internal/sys/interrupt"
)

// A native run is cut off once it has taken this much longer than the
// interpreter did at -O0, which only wrong code can.
const nativePatience = 10 * time.Second

// timeNative builds the code and runs it repeatedly, checking every run.
func (b *benchmark) timeNative(c *compiled, row *Row) {
	ctx, release := interrupt.Defer(b.ctx)
	defer release()
	scratch, err := os.MkdirTemp("", "whilec-bench-")
	if err != nil {
		row.fail(Error, err.Error())
		return
	}
	defer os.RemoveAll(scratch)
	executable := filepath.Join(scratch, "program.exe")
	if err := b.build(ctx, c, executable); err != nil {
		row.fail(Error, err.Error())
		return
	}
	var times []time.Duration
	for range 1 + b.Repeats {
		run, err := b.runNative(ctx, executable, trial.ArgumentsFor(c.program, b.arguments))
		if err != nil {
			row.fail(Error, err.Error())
			return
		}
		if status, detail := run.judgeAgainst(b.reference); status != OK {
			row.fail(status, "native code: "+detail)
			return
		}
		times = append(times, run.elapsed)
	}
	middle, spread := medianAndSpread(times[1:]) // the first run only warms the caches
	row.NativeMS, row.SpreadMS = milliseconds(middle), new(float64(spread.Microseconds())/1000)
}

func (b *benchmark) build(ctx context.Context, c *compiled, executable string) error {
	var module bytes.Buffer
	if err := llvm.Emit(&module, c.program, c.allocation, llvm.Options{}); err != nil {
		return err
	}
	contents, err := b.Native.Executable(ctx, module.Bytes())
	if err != nil {
		return err
	}
	return os.WriteFile(executable, contents, 0o700)
}

// runNative returns an error only if the program could not be started.
func (b *benchmark) runNative(ctx context.Context, executable string, arguments []string) (*timedRun, error) {
	limit := b.reference.elapsed + nativePatience
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	output := &observe.Capture{Room: streamRoom}
	cmd := exec.CommandContext(ctx, executable, arguments...)
	cmd.Stdin, cmd.Stdout = bytes.NewReader(b.stdin), output
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	run := &timedRun{limit: limit.Round(time.Second).String()}
	run.Err = cmd.Wait()
	run.Output = output.Data
	run.Consumed = b.reference.Consumed // what a process takes from its input cannot be seen
	if state := cmd.ProcessState; state != nil {
		run.elapsed = state.UserTime() + state.SystemTime() // steadier than the clock on a busy machine
	}
	switch {
	case run.Err == nil:
		run.Ending = observe.Finished
	case output.Full:
		run.Ending = observe.OutOfRoom
	case ctx.Err() != nil:
		run.Ending = observe.OutOfSteps
	default:
		run.Ending = observe.Stopped
	}
	return run, nil
}

// medianAndSpread returns the middle time, and the slowest less the fastest.
func medianAndSpread(times []time.Duration) (median, spread time.Duration) {
	sorted, n := slices.Sorted(slices.Values(times)), len(times)
	return (sorted[(n-1)/2] + sorted[n/2]) / 2, sorted[n-1] - sorted[0]
}
