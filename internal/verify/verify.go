// Package verify looks for a pass that changes what a program does, by running
// the program before the pipeline and after every pass.
package verify

import (
	"cmp"
	"fmt"
	"io"

	"whilec/backend/interp"
	"whilec/internal/observe"
	"whilec/ir"
	"whilec/passes"
)

// Options describes the given run.
type Options struct {
	Initial map[ir.Var]int64
	// Stdin is read only as far as some run needs it.
	Stdin io.Reader
	// MaxSteps must be positive. Generated runs may get fewer.
	MaxSteps int64
}

// Result is what the runs showed.
type Result struct {
	// Passes is the length of the pipeline. Generated counts the runs besides the given one.
	Passes, Generated int
	// Cut counts the runs that a limit cut short at some stage; GivenCut says
	// that the given run is among them.
	Cut      int
	GivenCut bool
	// Change is the first change of behaviour, or nil.
	Change *Change
}

// Pipeline runs the passes on p, in place. An error means that a pass broke the
// IR, or that the runs could not be made.
func Pipeline(p *ir.Program, pipeline []passes.Pass, options Options) (Result, error) {
	v := &verifier{program: p, trials: newTrials(p, options), previous: p.Clone(), text: p.String()}
	for _, t := range v.trials {
		if err := t.start(p); err != nil {
			return Result{}, err
		}
	}
	// One call, as in a real build: passes share what they have analysed.
	err := passes.Run(p, pipeline, passes.Options{VerifyEach: true, After: v.afterPass})
	result := Result{Passes: len(pipeline), Generated: len(v.trials) - 1, GivenCut: v.trials[0].wasCut, Change: v.change}
	for _, t := range v.trials {
		if t.wasCut {
			result.Cut++
		}
	}
	if v.change != nil {
		return result, nil // whatever went wrong later may follow from it
	}
	return result, cmp.Or(v.err, err)
}

type verifier struct {
	program *ir.Program
	trials  []*trial
	// previous is the program as it last ran, and text is its IR text.
	previous *ir.Program
	text     string
	passes   int // so far
	change   *Change
	err      error
}

func (v *verifier) afterPass(step passes.Step) {
	v.passes++
	if v.change != nil || v.err != nil {
		return
	}
	text := v.program.String()
	if text == v.text { // step.Changed is the pass's own word, and so on trial too
		return
	}
	for _, t := range v.trials {
		if v.change, v.err = t.recheck(v.program); v.change != nil {
			v.change.blame(step.Pass, v.passes, v.previous, v.program)
		}
		if v.change != nil || v.err != nil {
			return
		}
	}
	v.previous, v.text = v.program.Clone(), text
}

// start runs a trial before any pass.
func (t *trial) start(p *ir.Program) (err error) {
	if t.known, err = t.run(p, t.maxSteps); err != nil {
		return err
	}
	if t.known.Ending == observe.BrokenPromise {
		return fmt.Errorf("before any pass, with %s: %w", t.describe(p, t.known.Consumed), t.known.Err)
	}
	t.wasCut = t.known.Cut()
	return nil
}

// allowance is how many times the step limit a run gets once it is known to end.
const allowance = 10

// recheck runs a trial on the program as a pass left it, and compares.
func (t *trial) recheck(p *ir.Program) (*Change, error) {
	limit := t.maxSteps
	if !t.known.Cut() {
		limit = max(limit, limit*allowance) // the product may overflow
	}
	got, err := t.run(p, limit)
	if err != nil {
		return nil, err
	}
	if aspect := difference(t.known, got, p.Size()); aspect != "" {
		return &Change{Aspect: aspect, run: t.describe(p, max(t.known.Consumed, got.Consumed)), before: t.known, after: got}, nil
	}
	t.wasCut = t.wasCut || got.Cut()
	if got.TellsAsMuchAs(t.known) {
		t.known = got
	}
	return nil, nil
}

// streamRoom is the most that a run may read, and the most that it may write.
const streamRoom = 16 << 20

// run fails only if the input cannot be read.
func (t *trial) run(p *ir.Program, maxSteps int64) (observe.Outcome, error) {
	return observe.Run(p, interp.Options{Initial: t.initial, MaxSteps: maxSteps}, t.input, streamRoom)
}

// difference completes a sentence about a pass, or is "" if the outcomes agree.
// The program that gave after has size instructions.
func difference(before, after observe.Outcome, size int) string {
	switch observe.Compare(before, after) {
	case observe.Promise:
		return "makes a false promise"
	case observe.Output:
		return "changes the output"
	case observe.Status:
		return "changes the exit status"
	case observe.Error:
		return "changes the run-time error"
	case observe.Input:
		return "changes how much input is consumed"
	case observe.None:
	}
	// Moving code can add work to a run, but not the whole program at every step.
	// The reverse proves nothing: a pass may replace a long loop by a formula.
	if !before.Cut() && after.Cut() && after.Steps/int64(size) > before.Steps {
		return "keeps the program from ending"
	}
	return ""
}
