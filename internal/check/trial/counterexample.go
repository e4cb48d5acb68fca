package trial

import (
	"strings"

	"whilec/internal/check/observe"
)

// Counterexample is a trial and two outcomes of it, as JSON and CSV give them.
type Counterexample struct {
	Arguments []string `json:"arguments"`
	Input     string   `json:"input"`
	Expected  outcome  `json:"expected"`
	Actual    outcome  `json:"actual"`
}

type outcome struct {
	// Status is nil if the run reached a limit or met a false promise.
	Status *int   `json:"status"`
	Ending string `json:"ending"`
	Output string `json:"output"`
}

// Counterexample describes two runs of the trial that differ.
func (t Trial) Counterexample(expected, actual observe.Outcome) *Counterexample {
	return &Counterexample{t.Arguments(), strings.Join(t.Words(expected, actual), " "), outcomeOf(expected), outcomeOf(actual)}
}

func outcomeOf(o observe.Outcome) outcome {
	const longest = 10_000 // a cell of a spreadsheet holds little more
	shown := outcome{Ending: o.Summary(), Output: string(o.Output)}
	if len(o.Output) > longest {
		shown.Output = string(o.Output[:longest]) + "..."
	}
	switch o.Ending {
	case observe.Finished:
		shown.Status = new(0)
	case observe.Stopped:
		shown.Status = new(3)
	case observe.OutOfSteps, observe.OutOfRoom, observe.Exhausted, observe.BrokenPromise:
	}
	return shown
}

// CounterexampleColumns heads the cells of Record.
var CounterexampleColumns = []string{"arguments", "input", "expected_ending", "expected_output", "actual_ending", "actual_output"}

// Record returns the cells of a row of CSV, which are empty if c is nil.
func (c *Counterexample) Record() []string {
	if c == nil {
		c = &Counterexample{}
	}
	return []string{strings.Join(c.Arguments, " "), c.Input, c.Expected.Ending, c.Expected.Output, c.Actual.Ending, c.Actual.Output}
}
