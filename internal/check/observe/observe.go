// Package observe captures what a run of a program does, and compares two runs.
// It is the one definition of "behaves the same" for bench, verify and equiv.
//
// A run that a limit cuts short tells only how the program begins, so it is
// compared as far as it got and no further.
package observe

import (
	"errors"
	"fmt"
	"slices"

	"whilec/backend/interp"
	"whilec/ir"
)

// Ending is the way in which a run came to an end.
type Ending uint8

// The endings.
const (
	// Finished is the end of the program, with exit status 0.
	Finished Ending = iota
	// Stopped is a run-time error, with exit status 3.
	Stopped
	// OutOfSteps is a run that was cut off at its limit of steps or of time.
	OutOfSteps
	// OutOfRoom is a run that was cut off for reading or writing too much.
	OutOfRoom
	// Exhausted is a run that ran out of stack or memory. Where that happens is
	// not part of a program's behaviour, so the run counts as cut off.
	Exhausted
	// BrokenPromise is a run that met a false mark, such as nonzero.
	BrokenPromise
)

// Outcome is all that can be observed of a run.
type Outcome struct {
	Output []byte
	// Consumed counts the bytes of input that the run took.
	Consumed int
	// InputEnded says that the run asked for more input than there is.
	InputEnded bool
	// AssumptionFailed says that the run stopped at a false assume.
	AssumptionFailed bool
	// Steps counts the instructions that ran.
	Steps int64
	// Entries says how often each block was entered, as in interp.Stats.
	Entries [][]int64
	Ending  Ending
	// Err is what ended the run, or nil if it Finished.
	Err error
}

// Cut reports whether the program would have gone on.
func (o Outcome) Cut() bool {
	switch o.Ending {
	case OutOfSteps, OutOfRoom, Exhausted:
		return true
	case Finished, Stopped, BrokenPromise:
	}
	return false
}

// Summary says how the run ended, as in "exit status 0".
func (o Outcome) Summary() string {
	switch o.Ending {
	case Finished:
		return "exit status 0"
	case Stopped:
		return fmt.Sprintf("exit status 3, %v", o.Err)
	case OutOfSteps, OutOfRoom:
		return fmt.Sprintf("still running after %d steps", o.Steps)
	case Exhausted, BrokenPromise:
		return o.Err.Error()
	}
	panic("observe: unknown ending")
}

// Run interprets a program on the input of a tape. It supplies the options'
// Stdin, Stdout and Count, and lets the run read and write up to room bytes
// each. It fails only if the input cannot be read or the options do not fit.
func Run(p *ir.Program, options interp.Options, input *Tape, room int) (Outcome, error) {
	in, out := &replay{tape: input, room: room}, &Capture{Room: room}
	options.Stdin, options.Stdout, options.Count = in, out, true
	stats, err := interp.Run(p, options)
	o := Outcome{Output: out.Data, Consumed: in.consumed, InputEnded: in.ended, Steps: stats.Total(), Entries: stats.Entries, Err: err}
	_, stopped := errors.AsType[*interp.RuntimeError](err)
	switch {
	case out.Full, errors.Is(err, errNoRoom):
		o.Ending, o.Err = OutOfRoom, errNoRoom
	case err == nil:
		o.Ending = Finished
	case errors.Is(err, interp.ErrStepLimit):
		o.Ending = OutOfSteps
	case errors.Is(err, interp.ErrBrokenPromise):
		o.Ending = BrokenPromise
	case errors.Is(err, interp.ErrExhausted):
		o.Ending = Exhausted
	case stopped:
		o.Ending = Stopped
		o.AssumptionFailed = hasFailedAssumption(p, func(body, block int) bool { return stats.Entries[body][block] > 0 })
	default:
		return o, err
	}
	return o, nil
}

// Assumes reports whether a program has an assume, or a precondition.
func Assumes(p *ir.Program) bool {
	return hasFailedAssumption(p, func(int, int) bool { return true })
}

// hasFailedAssumption looks among the chosen blocks for one that reports a false assume.
func hasFailedAssumption(p *ir.Program, chosen func(body, block int) bool) bool {
	for i, body := range slices.Collect(p.Bodies()) {
		for b := range body.Blocks {
			end := &body.Blocks[b].End
			if end.Op == ir.Fail && ir.Failure(end.Ref) == ir.FailedAssumption && chosen(i, b) {
				return true
			}
		}
	}
	return false
}
