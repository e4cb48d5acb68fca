// Package equiv looks for a run on which two programs differ in their output or
// their exit status. Finding none is evidence that they are equivalent, and a
// prover can make it proof.
//
// An assume of the reference is a precondition: a run that breaks it does not count.
//
// The runs are made as package verify describes, except that the first fifth have only
// values from -3 to 12.
//
// # JSON and CSV
//
// The JSON has "reference" and "results", each with "file", "verdict", "detail", "runs",
// "cut" (the runs that met a limit), "notes" and "counterexample". That is null, or has
// "arguments", "input", and the outcomes "expected" and "actual". An outcome has "status"
// (null if the run did not end), "ending", and the first 10,000 bytes of "output".
// "skipped" lists the other files, with "file" and "reason". The CSV spreads the same over
// columns, and gives those files the verdict skipped.
package equiv

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
	"whilec/ir"
)

// Program is a program with the name that its user knows it by.
type Program struct {
	Name string
	*ir.Program
}

// Options describes the runs.
type Options struct {
	// Arguments are the given values, such as x=5. Each goes to the programs that have its name.
	Arguments []string
	// Input is the given input.
	Input *observe.Tape
	// MaxSteps must be positive. Generated runs get fewer, unless only one program ends.
	MaxSteps int64
	// Runs is how many runs to generate.
	Runs int
	// Vary, unless it is nil, names all that gets generated values.
	Vary []string
	// Prover, unless it is nil, is asked when the runs agree.
	Prover *prove.Prover
}

// Verdict is what the runs showed.
type Verdict string

// The verdicts.
const (
	// Agrees says that no run showed a difference.
	Agrees Verdict = "agrees"
	// Differs says that one did.
	Differs Verdict = "differs"
	// Undecided says that on small values one program ended, and the other had
	// not at the limit. It may be endless, or only slow.
	Undecided Verdict = "undecided"
	// Error says that the program could not be compared.
	Error Verdict = "error"
)

// Result is the comparison of one program with the reference.
type Result struct {
	Name    string
	Verdict Verdict
	// Detail says in what the programs differ, or why they were not compared.
	Detail string
	// Runs counts the runs that met the reference's assumptions, and Cut those that reached a limit.
	Runs, Cut int
	// Example is set if the verdict is Differs or Undecided.
	Example *Example
	// Proof says what an agreement is worth, if a prover was asked.
	Proof *prove.Result
	Notes []string

	givenExcluded bool // by an assumption
}

// Example is one trial, and what each program did on it.
type Example struct {
	Trial            trial.Trial
	Expected, Actual observe.Outcome
}

// Failed is the result for a program that could not be read or run.
func Failed(name string, cause error) Result {
	return Result{Name: name, Verdict: Error, Detail: cause.Error()}
}

// Compare runs a candidate beside the reference.
func Compare(ctx context.Context, reference, candidate Program, options Options) Result {
	c := &comparison{ctx: ctx, reference: reference, candidate: candidate, options: options, result: Result{Name: candidate.Name}}
	if err := c.decide(); err != nil {
		return Failed(candidate.Name, err)
	}
	return c.result
}

type comparison struct {
	ctx                  context.Context
	reference, candidate Program
	options              Options
	given                trial.Trial
	result               Result
	givenCut             bool
	// unended is the first small trial that only one program finished.
	unended *Example
	// excluded counts the runs that broke an assumption of the reference, and
	// telling those on which it neither did that nor ran out of input.
	excluded, telling int
}

func (c *comparison) decide() error {
	settings, err := givenSettings(c.options.Arguments, c.reference, c.candidate)
	if err != nil {
		return err
	}
	c.given = trial.Trial{Settings: settings, Input: c.options.Input, MaxSteps: c.options.MaxSteps}
	inputs := inputNames(c.reference.Program, c.candidate.Program)
	if c.options.Vary != nil {
		inputs = setOf(c.options.Vary)
	}
	example, err := c.search(inputs)
	if err == nil && example == nil && c.unended == nil && c.options.Prover != nil {
		example, err = c.prove(inputs)
	}
	switch {
	case err != nil:
		return err
	case example != nil:
		c.conclude(Differs, example)
		if c.unended != nil { // often the plainer fault
			unended := c.shrunk(c.unended)
			c.note("with " + unended.Trial.Describe(unended.Expected, unended.Actual) + ", only one of them ends within the limits")
		}
	case c.unended != nil:
		c.conclude(Undecided, c.unended)
	case c.excluded > 0 && c.telling == 0 && (c.result.Proof == nil || c.result.Proof.Proof == prove.Unknown):
		return fmt.Errorf("no run meets the assumptions of %s; give values or an input that do", c.reference.Name)
	default:
		c.result.Verdict = Agrees
		if c.excluded > 0 {
			c.note(fmt.Sprintf("%s broke an assumption of %s, and did not count", observe.Count(c.excluded, "run", "runs"), c.reference.Name))
		}
		if c.givenCut {
			c.note("the given run reached a limit; --max-steps raises the one on steps")
		}
		return c.probeOtherNames(inputs)
	}
	return nil
}

// search returns the first example of a difference, or nil.
func (c *comparison) search(inputs map[string]bool) (*Example, error) {
	example, err := c.try(c.given, false)
	if err != nil || example != nil {
		return example, err
	}
	c.givenCut, c.result.givenExcluded = c.result.Cut > 0, c.excluded > 0
	plan := trial.Plan{Count: c.options.Runs, Varies: func(s trial.Setting) bool { return inputs[s.Name] }}
	if observe.Assumes(c.reference.Program) {
		plan.Suits = c.meetsAssumptions
	}
	for t, small := range trial.Generate(c.given, plan, c.reference.Program, c.candidate.Program) {
		example, err = c.try(t, small)
		if err != nil || example != nil {
			return example, err
		}
	}
	return nil, nil
}

// meetsAssumptions leaves an error to the run that follows.
func (c *comparison) meetsAssumptions(t trial.Trial) bool {
	outcome, err := t.Run(c.ctx, c.reference.Program)
	return err != nil || !outcome.AssumptionFailed
}

// try counts a trial, and returns it if it shows a difference.
func (c *comparison) try(t trial.Trial, small bool) (*Example, error) {
	example, err := c.run(t)
	// Large values may keep a correct program busy for ever, but small ones should not.
	suspect := func() bool { return err == nil && small && c.unended == nil && example.onlyOneEnds() }
	if suspect() {
		t.MaxSteps = c.options.MaxSteps
		example, err = c.run(t)
	}
	if suspect() {
		c.unended = example
	}
	if err != nil {
		return nil, err
	}
	if example.Expected.AssumptionFailed {
		c.excluded++
		return nil, nil
	}
	c.result.Runs++
	if !example.Expected.InputEnded || example.Expected.Ending == observe.Finished {
		c.telling++
	}
	if example.difference() != "" {
		return example, nil
	}
	if example.Expected.Cut() || example.Actual.Cut() {
		c.result.Cut++
	}
	return nil, nil
}

func (c *comparison) run(t trial.Trial) (*Example, error) {
	expected, err := c.runOne(t, c.reference)
	if err != nil {
		return nil, err
	}
	if expected.Ending == observe.BrokenPromise {
		return nil, fmt.Errorf("%s, with %s: %w", c.reference.Name, t.Describe(expected), expected.Err)
	}
	if expected.AssumptionFailed { // the candidate may then do anything, so say that it does the same
		return &Example{t, expected, expected}, nil
	}
	actual, err := c.runOne(t, c.candidate)
	return &Example{t, expected, actual}, err
}

// runOne does not hold it against a program that a generated input is too short for it.
func (c *comparison) runOne(t trial.Trial, p Program) (observe.Outcome, error) {
	outcome, err := t.Run(c.ctx, p.Program)
	if outcome.Ending == observe.Stopped && outcome.InputEnded && t.Generated && t.Input != c.given.Input {
		outcome.Ending = observe.OutOfRoom
	}
	return outcome, err
}

// difference says in what the runs differ, or is "". The wording and the place
// of a run-time error do not count, nor how much input was read.
func (e *Example) difference() string {
	expected, actual := e.Expected, e.Actual
	if actual.Ending == observe.Stopped && expected.Ending == observe.Stopped {
		actual.Err = expected.Err
	}
	switch observe.Compare(expected, actual) {
	case observe.Promise:
		return "a false promise"
	case observe.Output:
		return "the output"
	case observe.Status:
		return "the exit status"
	case observe.None, observe.Error, observe.Input:
	}
	return ""
}

// onlyOneEnds passes over a run that has merely used up its input.
func (e *Example) onlyOneEnds() bool {
	runsOn := func(o observe.Outcome) bool { return o.Cut() && !o.InputEnded }
	return runsOn(e.Expected) && !e.Actual.Cut() || runsOn(e.Actual) && !e.Expected.Cut()
}

// shrunk keeps the kind of difference, and the way in which each program ends.
func (c *comparison) shrunk(example *Example) *Example {
	like := *example
	example.Trial.Shrink(c.ctx, func(t trial.Trial) bool {
		smaller, err := c.run(t)
		same := err == nil && smaller.difference() == like.difference() &&
			smaller.Expected.Ending == like.Expected.Ending && smaller.Actual.Ending == like.Actual.Ending
		if same {
			example = smaller
		}
		return same
	}, example.Expected, example.Actual)
	return example
}

func (c *comparison) conclude(verdict Verdict, example *Example) {
	example = c.shrunk(example)
	c.result.Verdict, c.result.Example, c.result.Detail = verdict, example, example.difference()
	if verdict == Undecided {
		c.result.Detail = "only one of them ends within the limits"
	}
	if verdict == Undecided && (example.Expected.Ending == observe.OutOfSteps || example.Actual.Ending == observe.OutOfSteps) {
		c.note("the other is endless or very slow; --max-steps raises the limit on steps")
	}
	madeUp := func(argument string) bool { return !slices.Contains(c.given.Arguments(), argument) }
	if c.options.Vary == nil && example.Trial.Generated && slices.ContainsFunc(example.Trial.Arguments(), madeUp) {
		c.note("if some variables are meant to start at 0, name the others with --vary")
	}
}

// probeOtherNames says if the agreement rests on a variable that one program
// lacks starting at 0. That is usually meant, so it is no difference.
func (c *comparison) probeOtherNames(inputs map[string]bool) error {
	const runs = 20
	isOther := func(s trial.Setting) bool { return !inputs[s.Name] }
	if c.options.Vary != nil || !slices.ContainsFunc(c.given.Settings, isOther) {
		return nil
	}
	for t := range trial.Generate(c.given, trial.Plan{Count: min(runs, c.options.Runs)}, c.reference.Program, c.candidate.Program) {
		example, err := c.run(t)
		if err != nil {
			return err
		}
		if example.difference() != "" {
			arguments := strings.Join(c.shrunk(example).Trial.Arguments(), " ")
			c.note("a name that only one program has was left at its first value; they would differ with " + arguments)
			break
		}
	}
	return nil
}

func (c *comparison) note(text string) { c.result.Notes = append(c.result.Notes, text) }
