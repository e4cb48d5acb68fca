// Package verify looks for a pass that changes what a program does, by running
// the program before the pipeline and after every pass.
//
// # The runs
//
// Besides the given run there are 50 generated ones, the same each time. Their values and
// input are small numbers, extreme ones, and neighbours of the program's constants. Each
// gets 100,000 steps, and 10 more for each instruction. A run that meets its step limit or
// 16 MiB of input or output, or fills the stack or the memory, is compared as far as it
// got, and a note says how many did. Each program of --suite starts by reading every
// combination of some extreme numbers.
//
// A pass can also make a program endless. So a run that ended before a pass gets ten times
// the step limit after it. If it took s steps in a program of size n, and is now cut off
// after more than s × n, the pass is blamed: no correct rewrite adds that much work.
//
// A failing case is shrunk. Earlier passes, statements, procedures, parameters, parts of
// expressions and initial values are dropped, for as long as the pass still makes the same
// kind of change.
//
// # JSON and CSV
//
// The JSON has "results", each with "file", "verdict" (agrees, differs or error), "blamed"
// (a pass or null), "detail", a "counterexample" as package equiv describes it, and
// "passes". That lists each run of a pass that changed the program, with its "name" and,
// after --prove, its "proof". The CSV has a row for each program.
package verify

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
	"whilec/ir"
	"whilec/passes"
)

const generatedTrials = 50

// Runs says on what a program is run. Generated trials are added to these.
type Runs struct {
	Given trial.Trial
	// More are made only if some pass changes the program.
	More []trial.Trial
	// Endless says that a run which reaches its step limit before any pass would never end.
	Endless bool
}

// Options adds checks to the runs.
type Options struct {
	// Prover, unless it is nil, is asked about each pass that keeps the runs.
	Prover *prove.Prover
	// Progress, if set, is told before that how many passes are done, and which is next.
	Progress func(done int, pass string)
	// VerifyTemporaries is as in passes.Options.
	VerifyTemporaries bool
}

// Result is what the runs showed.
type Result struct {
	// Passes is the length of the pipeline. Generated counts the runs besides the given one.
	Passes, Generated int
	// Cut counts the runs that a limit cut short at some stage; GivenCut says
	// that the given run is among them.
	Cut      int
	GivenCut bool
	// Changed lists each run of a pass that changed the program, up to the one at fault.
	Changed []PassRun
	// Change is the first change of behaviour, or nil.
	Change *Change
	// Blamed names the pass that made that change, or that failed. It is "" if there is none.
	Blamed string
}

// PassRun is one run of a pass.
type PassRun struct {
	Name string
	// Number counts the passes of the pipeline from 1.
	Number int
	// Proof is nil unless a prover was asked.
	Proof *prove.Result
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

// Pipeline runs the passes on p, in place, and compares the runs before and after
// each. It stops at the first change of behaviour. An error means that a pass failed or broke the IR, or that
// the runs could not be made.
func Pipeline(ctx context.Context, p *ir.Program, pipeline []passes.Pass, runs Runs, options Options) (Result, error) {
	pipelineCtx, stop := context.WithCancel(ctx)
	defer stop()
	v := &verifier{ctx: ctx, stop: stop, runs: runs, options: options, program: p, previous: p.Clone(), text: codeOf(p)}
	trials := []trial.Trial{runs.Given}
	for t := range trial.Generate(runs.Given, trial.Plan{Count: generatedTrials}, p) {
		trials = append(trials, t)
	}
	if err := v.start(trials); err != nil {
		return Result{}, err
	}
	if options.Prover != nil {
		if err := v.proveOwnPromises(); err != nil {
			return Result{}, err
		}
	}
	// One call, as in a real build: passes share what they have analysed.
	err := passes.RunContext(pipelineCtx, p, pipeline, passes.Options{VerifyEach: true, VerifyTemporaries: options.VerifyTemporaries, After: v.afterPass})
	result := Result{Passes: len(pipeline), Generated: len(v.records) - 1, GivenCut: v.records[0].wasCut, Changed: v.changed, Change: v.change}
	for _, r := range v.records {
		if r.wasCut {
			result.Cut++
		}
	}
	switch {
	case v.change != nil:
		result.Blamed = v.change.Pass
		return result, nil
	case err != nil && pipelineCtx.Err() == nil && v.passes < len(pipeline):
		result.Blamed = pipeline[v.passes].Name()
	}
	return result, cmp.Or(v.err, err)
}

type verifier struct {
	ctx     context.Context
	stop    context.CancelFunc // ends the pipeline
	runs    Runs
	options Options
	program *ir.Program
	records []*record
	// previous is the program as it last ran, and text is its code.
	previous *ir.Program
	text     string
	passes   int // so far
	changed  []PassRun
	change   *Change
	err      error
	// trusted says that the promises in the first program have been proved.
	trusted bool
}

// start runs trials on the program as it was before any pass changed it.
func (v *verifier) start(trials []trial.Trial) error {
	for _, t := range trials {
		r := &record{Trial: t}
		if err := r.start(v.ctx, v.previous); err != nil {
			return err
		}
		r.endless = v.runs.Endless && r.known.Ending == observe.OutOfSteps
		v.records = append(v.records, r)
	}
	return nil
}

func (v *verifier) afterPass(step passes.Step) {
	v.passes++
	text := codeOf(v.program)
	if text == v.text { // step.Changed is the pass's own word, and so on trial too
		return
	}
	v.changed = append(v.changed, PassRun{Name: step.Pass.Name(), Number: v.passes})
	if len(v.changed) == 1 {
		v.err = v.start(v.runs.More)
	}
	for i := 0; i < len(v.records) && v.change == nil && v.err == nil; i++ {
		v.change, v.err = v.records[i].recheck(v.ctx, v.program)
	}
	if v.change == nil && v.err == nil && v.options.Prover != nil {
		if v.options.Progress != nil {
			v.options.Progress(v.passes-1, step.Pass.Name())
		}
		v.changed[len(v.changed)-1].Proof = v.provePass()
	}
	if v.change != nil {
		v.change.Pass, v.change.Number = step.Pass.Name(), v.passes
		v.change.diff = passDiff(v.change.Pass, v.previous, v.program)
	}
	if v.change != nil || v.err != nil {
		v.stop()
		return
	}
	v.previous, v.text = v.program.Clone(), text
}

// codeOf is the IR text without the line that says whether any pass has run.
func codeOf(p *ir.Program) string { return strings.Replace(p.String(), "\noptimised\n", "\n", 1) }

// record is a trial with the most that is known of its outcome.
type record struct {
	trial.Trial
	known  observe.Outcome
	wasCut bool
	// endless says that the run is known never to end.
	endless bool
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
	if aspect == "" && r.endless && !got.Cut() {
		aspect = "ends a run that never ends"
	}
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
