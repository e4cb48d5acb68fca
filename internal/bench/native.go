package bench

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"whilec/backend/llvm"
	"whilec/internal/interrupt"
)

// A native run is cut off once it has taken this much longer than the
// interpreter did at -O0, which only wrong code can.
const nativePatience = 10 * time.Second

// timeNative builds the code and runs it repeatedly, checking every run.
func (s *subject) timeNative(c *compiled, row *Row) {
	ctx, release := interrupt.Defer(context.Background())
	defer release()
	scratch, err := os.MkdirTemp("", "whilec-bench-")
	if err != nil {
		row.fail(Error, err.Error())
		return
	}
	defer os.RemoveAll(scratch)
	executable := filepath.Join(scratch, "program.exe")
	if err := s.build(ctx, c, executable); err != nil {
		row.fail(Error, err.Error())
		return
	}
	var times []time.Duration
	for range 1 + s.Repeats {
		run, err := s.runNative(ctx, executable)
		if err != nil {
			row.fail(Error, err.Error())
			return
		}
		if status, detail := run.judgeAgainst(s.reference); status != OK {
			row.fail(status, "native code: "+detail)
			return
		}
		times = append(times, run.elapsed)
	}
	middle, spread := medianAndSpread(times[1:]) // the first run only warms the caches
	row.NativeMS, row.SpreadMS = milliseconds(middle), new(float64(spread.Microseconds())/1000)
}

func (s *subject) build(ctx context.Context, c *compiled, executable string) error {
	var module bytes.Buffer
	if err := llvm.Emit(&module, c.program, c.allocation, llvm.Options{}); err != nil {
		return err
	}
	contents, err := s.Native.Executable(ctx, module.Bytes())
	if err != nil {
		return err
	}
	return os.WriteFile(executable, contents, 0o700)
}

// runNative returns an error only if the program could not be started.
func (s *subject) runNative(ctx context.Context, executable string) (*behaviour, error) {
	limit := s.reference.elapsed + nativePatience
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	run := &behaviour{}
	cmd := exec.CommandContext(ctx, executable, s.arguments...)
	cmd.Stdin, cmd.Stdout = bytes.NewReader(s.stdin), &run.output
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	run.err = cmd.Wait()
	if state := cmd.ProcessState; state != nil {
		run.elapsed = state.UserTime() + state.SystemTime() // steadier than the clock on a busy machine
	}
	if run.err != nil && ctx.Err() != nil {
		run.err = fmt.Errorf("%w after %v", errCutOff, limit.Round(time.Second))
	}
	return run, nil
}

// medianAndSpread returns the middle time, and the slowest less the fastest.
func medianAndSpread(times []time.Duration) (median, spread time.Duration) {
	sorted, n := slices.Sorted(slices.Values(times)), len(times)
	return (sorted[(n-1)/2] + sorted[n/2]) / 2, sorted[n-1] - sorted[0]
}
