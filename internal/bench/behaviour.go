package bench

import (
	"bytes"
	"errors"
	"fmt"
	"time"
)

// mostOutput stops a program that prints for ever before it fills the memory.
const mostOutput = 64 << 20

// errCutOff marks a run that met a limit.
var errCutOff = errors.New("cut off")

// behaviour is what one run, interpreted or native, was seen to do.
type behaviour struct {
	output  capture
	err     error
	elapsed time.Duration
}

// capture is a writer that keeps up to mostOutput bytes.
type capture struct{ text []byte }

var errTooMuchOutput = fmt.Errorf("%w after %d MiB of output", errCutOff, mostOutput>>20)

func (c *capture) Write(p []byte) (int, error) {
	if len(c.text)+len(p) > mostOutput {
		return 0, errTooMuchOutput
	}
	c.text = append(c.text, p...)
	return len(p), nil
}

// judgeAlone gives the status of the reference run.
func (b *behaviour) judgeAlone() (_ Status, detail string) {
	switch {
	case b.err == nil:
		return OK, ""
	case errors.Is(b.err, errTooMuchOutput):
		return Timeout, errTooMuchOutput.Error()
	case errors.Is(b.err, errCutOff):
		return Timeout, b.err.Error()
	default:
		return Error, b.err.Error()
	}
}

// judgeAgainst gives the status of a run of a program whose reference run ended
// well. One that was cut off is incorrect only if it had already gone astray.
func (b *behaviour) judgeAgainst(reference *behaviour) (_ Status, detail string) {
	got, want := b.output.text, reference.output.text
	status, detail := b.judgeAlone()
	switch {
	case status == Error:
		return Incorrect, detail + ", but -O0 runs to its end"
	case status == Timeout && bytes.HasPrefix(want, got), bytes.Equal(got, want):
		return status, detail
	default:
		return Incorrect, firstDifference(got, want)
	}
}

// firstDifference describes the first line at which two outputs part.
func firstDifference(got, want []byte) string {
	same := 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	start := bytes.LastIndexByte(got[:same], '\n') + 1
	line := 1 + bytes.Count(got[:start], []byte("\n"))
	return fmt.Sprintf("line %d of the output is %s, but at -O0 it is %s", line, quoteLine(got[start:]), quoteLine(want[start:]))
}

func quoteLine(text []byte) string {
	if len(text) == 0 {
		return "missing"
	}
	line, _, ended := bytes.Cut(text, []byte("\n"))
	if !ended {
		return fmt.Sprintf("%.60q with no newline", line)
	}
	return fmt.Sprintf("%.60q", line)
}
