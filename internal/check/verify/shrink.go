package verify

import (
	"context"
	"slices"
	"strings"

	"whilec/internal/check/shrink"
	"whilec/internal/check/trial"
	"whilec/ir"
	"whilec/passes"
)

// Case is a program that a pipeline's last pass goes wrong on.
type Case struct {
	// Text is While or IR text.
	Text     string
	Pipeline []passes.Pass

	evidence
}

// Loader reads the text of a program, and returns it with its text in the standard
// layout. The program is nil if the text is malformed.
type Loader func(text string) (p *ir.Program, tidy string)

// Shrink sets c.Small, if fewer passes, less text or smaller values show the
// same change. The text is the verified program, a statement to a line. Once
// ctx is done it settles for the best so far.
func (c *Change) Shrink(ctx context.Context, text string, load Loader, pipeline []passes.Pass) {
	s := &shrinker{ctx: ctx, load: load, aspect: c.Aspect}
	if !s.try(text, pipeline[:c.Number], c.trial) {
		return
	}
	// Most candidates that run on have lost the end of a loop, so none gets long.
	s.best.trial.MaxSteps = min(c.trial.MaxSteps, shortRun+2*max(c.before.Steps, c.after.Steps/allowance))
	s.best.trial.Generated = true
	first := s.weight()
	for before := first + 1; s.weight() < before && ctx.Err() == nil; {
		before = s.weight()
		s.shrinkPipeline()
		s.shrinkTrial()
		shrink.Program(ctx, s.best.Text, func(text string) bool { return s.try(text, s.best.Pipeline, s.best.trial) })
	}
	if s.weight() < first {
		s.best.trial = s.best.trial.For(s.before)
		s.best.diff = passDiff(c.Pass, s.before, s.after)
		c.Small = &s.best
	}
}

// shortRun is the steps that any candidate may take.
const shortRun = 1000

type shrinker struct {
	ctx    context.Context
	load   Loader
	aspect string
	best   Case
	// before and after are the best case's program, around the last pass.
	before, after *ir.Program
}

// weight measures the best case: its text, its run and its passes.
func (s *shrinker) weight() int {
	run := slices.Concat(s.best.trial.Arguments(), s.best.trial.Words(s.best.before, s.best.after))
	return shrink.Weight(s.best.Text) + shrink.Weight(strings.Join(run, " ")) + len(s.best.Pipeline)
}

func (s *shrinker) shrinkPipeline() {
	last := len(s.best.Pipeline) - 1
	earlier, blamed := s.best.Pipeline[:last], s.best.Pipeline[last:]
	shrink.List(s.ctx, earlier, func(fewer []passes.Pass) bool {
		return s.try(s.best.Text, slices.Concat(fewer, blamed), s.best.trial)
	})
}

// shrinkTrial need not run the passes again.
func (s *shrinker) shrinkTrial() {
	s.best.trial.Shrink(s.ctx, func(t trial.Trial) bool {
		found, shown := s.compare(s.before, s.after, t)
		if shown {
			s.best.evidence = found
		}
		return shown
	}, s.best.before, s.best.after)
}

// try keeps a case if its last pass makes the same kind of change.
func (s *shrinker) try(text string, pipeline []passes.Pass, t trial.Trial) bool {
	p, tidy := s.load(text)
	if p != nil && tidy != text { // what is tried, positions included, is what is shown
		text = tidy
		p, _ = s.load(text)
	}
	if p == nil {
		return false
	}
	before, done := p.Clone(), 0
	err := passes.RunContext(s.ctx, p, pipeline, passes.Options{VerifyEach: true, After: func(passes.Step) {
		done++
		if done == len(pipeline)-1 {
			before = p.Clone()
		}
	}})
	if err != nil {
		return false
	}
	found, shown := s.compare(before, p, t)
	if shown {
		s.best, s.before, s.after = Case{text, pipeline, found}, before, p
	}
	return shown
}

func (s *shrinker) compare(before, after *ir.Program, t trial.Trial) (found evidence, shown bool) {
	r := record{Trial: t}
	if r.start(s.ctx, before) != nil {
		return evidence{}, false
	}
	change, err := r.recheck(s.ctx, after)
	if err != nil || change == nil || change.Aspect != s.aspect {
		return evidence{}, false
	}
	return change.evidence, true
}
