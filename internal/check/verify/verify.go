// Package verify looks for a pass that changes what a program does, by running
// the program before the pipeline and after every pass.
package verify

import (
	"cmp"
	"context"
	"fmt"

	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/ir"
	"whilec/passes"
)

const generatedTrials = 50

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

// Change is a pass's effect on behaviour.
type Change struct {
	Pass string
	// Number counts the passes of the pipeline from 1.
	Number int
	// Aspect completes a sentence about the pass, as in "changes the output".
	Aspect string
	// Small is a smaller case of the same change, if Shrink has found one.
	Small *Case

	evidence
}

// evidence is a trial on which a pass changed the outcome.
type evidence struct {
	trial         trial.Trial
	before, after observe.Outcome
	diff          string
}

// Pipeline runs the passes on p, in place, and compares the given trial and
// generated ones. An error means that a pass failed or broke the IR, or that
// the runs could not be made.
func Pipeline(ctx context.Context, p *ir.Program, pipeline []passes.Pass, given trial.Trial) (Result, error) {
	v := &verifier{ctx: ctx, program: p, previous: p.Clone(), text: p.String()}
	v.records = []*record{{Trial: given}}
	everyName := func(trial.Setting) bool { return true }
	for t := range trial.Generate(given, everyName, generatedTrials, p) {
		v.records = append(v.records, &record{Trial: t})
	}
	for _, r := range v.records {
		if err := r.start(ctx, p); err != nil {
			return Result{}, err
		}
	}
	// One call, as in a real build: passes share what they have analysed.
	err := passes.RunContext(ctx, p, pipeline, passes.Options{VerifyEach: true, After: v.afterPass})
	result := Result{Passes: len(pipeline), Generated: generatedTrials, GivenCut: v.records[0].wasCut, Change: v.change}
	for _, r := range v.records {
		if r.wasCut {
			result.Cut++
		}
	}
	if v.change != nil {
		return result, nil // whatever went wrong later may follow from it
	}
	return result, cmp.Or(v.err, err)
}

type verifier struct {
	ctx     context.Context
	program *ir.Program
	records []*record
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
	for _, r := range v.records {
		v.change, v.err = r.recheck(v.ctx, v.program)
		if v.change != nil {
			v.change.Pass, v.change.Number = step.Pass.Name(), v.passes
			v.change.diff = passDiff(v.change.Pass, v.previous, v.program)
		}
		if v.change != nil || v.err != nil {
			return
		}
	}
	v.previous, v.text = v.program.Clone(), text
}

// record is a trial with the most that is known of its outcome.
type record struct {
	trial.Trial
	known  observe.Outcome
	wasCut bool
}

// start runs a trial before any pass.
func (r *record) start(ctx context.Context, p *ir.Program) (err error) {
	r.known, err = r.Run(ctx, p)
	if err != nil {
		return err
	}
	if r.known.Ending == observe.BrokenPromise {
		return fmt.Errorf("before any pass, with %s: %w", r.Describe(r.known), r.known.Err)
	}
	r.wasCut = r.known.Cut()
	return nil
}

// allowance is how many times the step limit a run gets once it is known to end.
const allowance = 10

// recheck runs a trial on the program as a pass left it, and compares.
func (r *record) recheck(ctx context.Context, p *ir.Program) (*Change, error) {
	longer := r.Trial
	if !r.known.Cut() {
		longer.MaxSteps = max(r.MaxSteps, r.MaxSteps*allowance) // the product may overflow
	}
	got, err := longer.Run(ctx, p)
	if err != nil {
		return nil, err
	}
	aspect := difference(r.known, got, p.TotalSize())
	if aspect != "" {
		return &Change{Aspect: aspect, evidence: evidence{trial: r.Trial, before: r.known, after: got}}, nil
	}
	r.wasCut = r.wasCut || got.Cut()
	if got.TellsAsMuchAs(r.known) {
		r.known = got
	}
	return nil, nil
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
