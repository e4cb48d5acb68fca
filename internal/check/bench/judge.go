package bench

import (
	"fmt"
	"time"

	"whilec/internal/check/observe"
)

// streamRoom is the most that a run may read, and the most that it may write.
const streamRoom = 64 << 20

// timedRun is one run, interpreted or native.
type timedRun struct {
	observe.Outcome
	elapsed time.Duration
	// limit says in words when the run would be, or was, OutOfSteps.
	limit string
}

// judgeAlone gives the status of a run that has nothing to be compared with.
func (r *timedRun) judgeAlone() (_ Status, detail string) {
	switch r.Ending {
	case observe.Finished:
		return OK, ""
	case observe.OutOfRoom:
		stream := "output"
		if r.Consumed == streamRoom {
			stream = "input"
		}
		return Timeout, fmt.Sprintf("cut off after %d MiB of %s", streamRoom>>20, stream)
	case observe.OutOfSteps:
		return Timeout, "cut off after " + r.limit
	case observe.Stopped, observe.Exhausted, observe.BrokenPromise:
		return Error, r.Err.Error()
	}
	panic("bench: unknown ending")
}

// judgeAgainst gives the status of a run of a program whose run at -O0 ended
// well. One that was cut off is incorrect only if it had already gone astray.
func (r *timedRun) judgeAgainst(reference *timedRun) (_ Status, detail string) {
	status, detail := r.judgeAlone()
	if r.Ending == observe.Exhausted { // that is no change of behaviour, but nor can the rest be checked
		status = Timeout
	}
	if status == Error {
		return Incorrect, detail + ", but -O0 runs to its end"
	}
	switch observe.Compare(reference.Outcome, r.Outcome) {
	case observe.None:
		return status, detail
	case observe.Output:
		return Incorrect, firstDifference(r.Output, reference.Output)
	case observe.Input:
		return Incorrect, fmt.Sprintf("it reads %d bytes of input, but -O0 reads %d", r.Consumed, reference.Consumed)
	case observe.Promise, observe.Status, observe.Error:
		return Incorrect, r.Summary()
	}
	panic("bench: unknown difference")
}

// firstDifference describes the first line at which two outputs part.
func firstDifference(got, want []byte) string {
	gotLine, wantLine := observe.FirstDifferentLines(got, want)
	return fmt.Sprintf("line %d of the output is %s, but at -O0 it is %s", gotLine.Number, quoteLine(gotLine), quoteLine(wantLine))
}

func quoteLine(line observe.Line) string {
	switch {
	case line.Missing:
		return "missing"
	case line.Open:
		return fmt.Sprintf("%.60q with no newline", line.Text)
	}
	return fmt.Sprintf("%.60q", line.Text)
}
