package relation

import (
	"slices"

	"whilec/internal/facts"
)

// elimination is the attempt to rid a goal of its latest atom, v.
type elimination struct {
	*Prover
	at       context
	goal     Polynomial
	v        facts.Value
	cofactor Polynomial
	// sign is that of the cofactor: 1 if the goal needs a lower bound of v, -1 if
	// it needs an upper bound, and 0 if that is not known.
	sign int64
}

// eliminate tries each way to bound the latest atom, the likeliest first.
func (p *Prover) eliminate(goal Polynomial, at context) bool {
	e := elimination{Prover: p, at: at, goal: goal, v: goal.latest()}
	e.cofactor = goal.cofactor(e.v)
	e.sign = p.signOf(e.cofactor, at)
	// A loose fact may close a proof at once, but it cannot lead to an assumption.
	looseFirst := !at.mayAssume
	return looseFirst && e.byFacts(looseFacts) ||
		e.byFacts(tightFacts) ||
		p.atomically(e.byDefinition) ||
		e.byRange() ||
		!looseFirst && e.byFacts(looseFacts) ||
		e.byDetour()
}

// signOf returns 1 if c is shown to be at least 0, -1 if it is shown to be at most 0, and otherwise 0.
func (p *Prover) signOf(c Polynomial, at context) int64 {
	if c.isConstant() {
		return sign(c.Constant)
	}
	likely := sign(c.terms[0].Coefficient) // as most numbers in a program are positive
	switch {
	case p.prove(c.Scaled(likely), at.strictly()):
		return likely
	case p.prove(c.Scaled(-likely), at.strictly()):
		return -likely
	case at.mayAssume && p.prove(c.Scaled(likely), at):
		return likely
	}
	return 0
}

func sign(x int64) int64 { return min(max(x, -1), 1) }

// The two kinds of fact that byFacts may be asked to try.
const looseFacts, tightFacts = true, false

// byFacts tries the facts of one kind that bound v by earlier atoms.
func (e *elimination) byFacts(loose bool) bool {
	return e.anyFact(e.v, &e.at, func(f *fact) bool {
		return f.loose == loose && f.latest() == e.v && e.mayBound(f) && e.using(*f)
	})
}

// byDetour tries the facts that bound v by a later atom, as in 0 ≤ i < n, which shows that n > 0.
func (e *elimination) byDetour() bool {
	if e.at.detoured {
		return false
	}
	e.at.detoured = true
	tried := 0
	return e.anyFact(e.v, &e.at, func(f *fact) bool {
		if f.latest() <= e.v || tried == maxDetours || !e.mayBound(f) {
			return false
		}
		tried++
		return e.using(loosely(*f))
	})
}

// mayBound is a quick test that a fact has v in it, on the side that the goal needs.
func (e *elimination) mayBound(f *fact) bool {
	for _, term := range f.Terms() {
		if slices.Contains(term.product[:], e.v) {
			return !term.isLinear() || sign(term.Coefficient) == e.sign
		}
	}
	return false
}

// byRange tries an end of v's interval.
func (e *elimination) byRange() bool {
	// A wider bound is likely to come from widening, or from the greatest length.
	const telling = 1 << 24
	bounds := e.rangeOf(e.v, &e.at)
	end := bounds.Lo
	if e.sign < 0 {
		end = bounds.Hi
	}
	distance := atom(e.v).Minus(constant(end)).Scaled(e.sign)
	return e.using(fact{Polynomial: distance, loose: end < -telling || end > telling})
}

// using proves the goal from a fact that holds if each of its premises is at least 0.
func (e *elimination) using(f fact, premises ...Polynomial) bool {
	return e.usingIf(f, func() bool {
		return !slices.ContainsFunc(premises, func(premise Polynomial) bool { return !e.prove(premise, e.at) })
	})
}

// usingIf is using, for a fact that holds if justified says so.
func (e *elimination) usingIf(f fact, justified func() bool) bool {
	rest, at := e.without(&f), e.at
	if rest.invalid {
		return false
	}
	if f.loose {
		at = at.strictly()
	}
	if f.strictIfHolds && !e.prove(f.Shifted(1), e.at.strictly()) {
		return false
	}
	// Most often it is the rest that fails, so that comes first.
	return e.atomically(func() bool { return e.prove(rest, at) && justified() })
}

// without subtracts from the goal the multiple of a fact that cancels v. That
// multiple is at least 0, so the goal holds if the result is too. The result is
// invalid if the fact does not bound v on the side that the goal needs.
func (e *elimination) without(f *fact) Polynomial {
	c := f.cofactor(e.v)
	if c == e.cofactor {
		return e.goal.Minus(f.Polynomial)
	}
	size := c.Constant * e.sign
	if !c.isConstant() || size <= 0 {
		return invalid
	}
	// For integers, goal ≥ 0 follows from size * goal ≥ 1 - size.
	return e.goal.Scaled(size).Shifted(size-1).plus(-e.sign, e.cofactor.times(f.Polynomial))
}
