package verify

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"whilec/backend/interp"
	"whilec/ir"
)

// maxStreamBytes bounds what a run may read, and what it may write.
const maxStreamBytes = 16 << 20

var errStreamLimit = errors.New("too much input or output")

// outcome is all that can be observed of a run.
type outcome struct {
	output   []byte
	consumed int // bytes of input
	steps    int64
	// stop is nil if the program ran to its end.
	stop error
}

// cut reports whether the program would have gone on.
func (o outcome) cut() bool {
	return errors.Is(o.stop, interp.ErrStepLimit) || errors.Is(o.stop, errStreamLimit)
}

// tellsAsMuchAs compares how far two runs got, given that they agree.
func (o outcome) tellsAsMuchAs(other outcome) bool {
	return !o.cut() || other.cut() && len(o.output) >= len(other.output) && o.consumed >= other.consumed
}

// ending says how the run ended. It is the same exactly for the same status and error.
func (o outcome) ending() string {
	switch {
	case o.stop == nil:
		return "exit status 0"
	case o.cut():
		return fmt.Sprintf("still running after %d steps", o.steps)
	case errors.Is(o.stop, interp.ErrBrokenPromise):
		return o.stop.Error()
	default:
		return fmt.Sprintf("exit status 3, %v", o.stop)
	}
}

// run fails only if the input cannot be read.
func (t *trial) run(p *ir.Program, maxSteps int64) (outcome, error) {
	in, out := &replay{tape: t.input}, &boundedBuffer{}
	stats, stop := interp.Run(p, interp.Options{Stdin: in, Stdout: out, Initial: t.initial, MaxSteps: maxSteps, Count: true})
	o := outcome{out.data, in.consumed, stats.Total(), stop}
	if out.full {
		o.stop = errStreamLimit
	}
	_, stopped := errors.AsType[*interp.RuntimeError](stop)
	if stop != nil && !stopped && !o.cut() && !errors.Is(stop, interp.ErrBrokenPromise) {
		return o, stop
	}
	return o, nil
}

// difference names what two outcomes cannot agree on however their runs would
// go on, or is "". The program that gave after has size instructions.
func difference(before, after outcome, size int) string {
	common := min(len(before.output), len(after.output))
	switch {
	case errors.Is(after.stop, interp.ErrBrokenPromise):
		return "makes a false promise"
	case !bytes.Equal(before.output[:common], after.output[:common]):
		return "changes the output"
	case !before.cut() && !after.cut() && (before.stop == nil) != (after.stop == nil):
		return "changes the exit status"
	case !before.cut() && !after.cut() && before.ending() != after.ending():
		return "changes the run-time error"
	case !before.cut() && len(after.output) > common, !after.cut() && len(before.output) > common:
		return "changes the output"
	case !before.cut() && after.consumed > before.consumed, !after.cut() && before.consumed > after.consumed:
		return "changes how much input is consumed"
	// Moving code can add work to a run, but not the whole program at every step.
	// The reverse proves nothing: a pass may replace a long loop by a formula.
	case !before.cut() && after.cut() && after.steps/int64(size) > before.steps:
		return "keeps the program from ending"
	}
	return ""
}

// tape keeps what has been read from a stream, so that every run gets the same input.
type tape struct {
	source io.Reader
	data   []byte
	err    error
}

func (t *tape) extend() {
	var chunk [4096]byte
	n, err := t.source.Read(chunk[:])
	t.data, t.err = append(t.data, chunk[:n]...), err
}

// replay reads a tape a byte at a time, so that no buffer hides how much a run took.
type replay struct {
	tape     *tape
	consumed int
}

func (r *replay) Read(into []byte) (int, error) {
	if r.consumed == maxStreamBytes {
		return 0, errStreamLimit
	}
	for r.consumed == len(r.tape.data) {
		if r.tape.err != nil {
			return 0, r.tape.err
		}
		r.tape.extend()
	}
	n := copy(into, r.tape.data[r.consumed:r.consumed+1])
	r.consumed += n
	return n, nil
}

// boundedBuffer keeps the first maxStreamBytes of an output.
type boundedBuffer struct {
	data []byte
	full bool
}

func (b *boundedBuffer) Write(data []byte) (int, error) {
	n := min(len(data), maxStreamBytes-len(b.data))
	b.data = append(b.data, data[:n]...)
	if n < len(data) {
		b.full = true
		return n, errStreamLimit
	}
	return n, nil
}
