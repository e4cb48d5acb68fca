package prove

import (
	"slices"

	"whilec/internal/check/prove/term"
)

// stop is a way in which a run may end, unless it has ended before.
type stop struct {
	when *term.Term
	why  reason
	// ending is equal for two stops only if they look the same.
	ending *term.Term
}

type reason uint8

const (
	ordinary reason = iota
	halted
	falseAssumption
	brokenPromise
	beyondBound
)

// goesOn is the condition that the run meets no stop.
func (r *run) goesOn() *term.Term {
	passed := make([]*term.Term, len(r.stops))
	for i, s := range r.stops {
		passed[i] = r.Not(s.when)
	}
	return r.And(passed...)
}

// first returns a property of the first stop that the run meets, or otherwise.
func (r *run) first(property func(stop) *term.Term, otherwise *term.Term) *term.Term {
	for _, s := range slices.Backward(r.stops) {
		otherwise = r.Ite(s.when, property(s), otherwise)
	}
	return otherwise
}

// stopsFor is the condition that the run ends for a certain reason.
func (r *run) stopsFor(why reason) *term.Term {
	return r.first(func(s stop) *term.Term {
		if s.why == why {
			return r.True
		}
		return r.False
	}, r.False)
}

func (r *run) ending() *term.Term {
	return r.first(func(s stop) *term.Term { return s.ending }, r.Apply("no ending", term.Stream))
}

// counts is the condition that the Question does not leave out a run of Before.
func (c *comparison) counts(a *run) *term.Term {
	counts := c.True
	if c.Preconditions {
		counts = c.Not(a.stopsFor(falseAssumption))
	}
	if c.TrustBefore {
		counts = c.And(counts, c.Not(a.stopsFor(brokenPromise)))
	}
	return counts
}

// endAlike is the condition that two runs both go on or end in the same way, and break no promise.
func (c *comparison) endAlike(runs [2]*run) *term.Term {
	a, b := runs[before], runs[after]
	return c.Implies(c.counts(a), c.And(
		c.Equal(a.goesOn(), b.goesOn()),
		c.Equal(a.ending(), b.ending()),
		c.Not(a.stopsFor(brokenPromise)),
		c.Not(b.stopsFor(brokenPromise)),
	))
}
