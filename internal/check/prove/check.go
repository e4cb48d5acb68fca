package prove

import (
	"context"
	"slices"

	"whilec/internal/check/prove/smt"
	"whilec/internal/check/prove/term"
)

// settle drops guesses until every claim is proved. It succeeds only on an
// exploration in which nothing was dropped.
func (p *induction) settle(ctx context.Context) error {
	for {
		if err := p.explore(ctx); err != nil {
			return err
		}
		if p.stale {
			continue
		}
		if p.level == plain {
			for _, e := range p.edges() {
				e.claims = slices.DeleteFunc(e.claims, func(c claim) bool { return p.isPlain(e, c.holds) })
			}
		}
		if err := p.tryRuns(); err != nil {
			return err
		}
		if err := p.proveClaims(ctx); err != nil || !p.stale {
			return err
		}
	}
}

func (p *induction) edges() (edges []*edge) {
	for _, n := range p.reached {
		edges = append(edges, n.edges...)
	}
	return edges
}

// tryRuns follows the edges with sample values, which refutes most false claims at little cost.
func (p *induction) tryRuns() error {
	const samples = 24
	if p.tried || !slices.ContainsFunc(p.edges(), func(e *edge) bool { return len(e.claims) > 0 }) {
		return nil
	}
	steps := 4000 // in all
	for seed := range uint64(samples) {
		sample := term.NewSample(seed)
		if sample.Holds(p.And(p.entry.facts...)) && !p.tryRun(sample, &steps) && !p.stale {
			return errOutOfStep
		}
	}
	p.tried = !p.stale
	return nil
}

// tryRun drops the guesses that a run refutes. It fails if the run refutes any other claim.
func (p *induction) tryRun(sample *term.Sample, steps *int) bool {
	n := p.entry
	for range *steps / 4 {
		*steps--
		n.remember(sample)
		var taken *edge
		for _, e := range n.edges {
			if !sample.Holds(e.guard) {
				continue
			}
			taken = e
			refuted := slices.DeleteFunc(slices.Clone(e.claims), func(c claim) bool { return sample.Holds(c.holds) })
			if !p.dropAll(refuted) {
				return false
			}
			// The terms from here on were built on the patterns, and mean nothing without them.
			if slices.ContainsFunc(refuted, claim.shapesTerms) {
				return true
			}
		}
		if n = taken.to; n == nil {
			break
		}
		symbols := make([]*term.Term, len(n.leaders))
		for k, i := range n.leaders {
			symbols[k] = n.patterns[i]
		}
		sample.Assign(symbols, taken.witnesses)
	}
	return true
}

// remember keeps the states of the last few visits whose numbers are powers of two.
func (n *node) remember(sample *term.Sample) {
	const most = 8
	if n.visits++; n.visits&(n.visits-1) == 0 {
		n.samples = append(n.samples[max(0, len(n.samples)+1-most):], sample.Clone())
	}
}

func (c claim) shapesTerms() bool { return c.guess.kind != factHolds }

// dropAll drops the guesses among some claims, and reports whether that is all of them.
func (p *induction) dropAll(claims []claim) bool {
	all := true
	for _, c := range claims {
		if c.owner == nil {
			all = false
		} else {
			p.drop(c)
		}
	}
	return all
}

// proveClaims gives the solver the guesses, and then the other claims. It stops
// at the first edge that loses a guess, since what follows rests on it.
func (p *induction) proveClaims(ctx context.Context) error {
	for _, guessed := range []bool{true, false} {
		for _, e := range p.edges() {
			if p.stale || ctx.Err() != nil {
				return context.Cause(ctx)
			}
			claims := slices.DeleteFunc(slices.Clone(e.claims), func(c claim) bool {
				return (c.owner != nil) != guessed || c.guess.kind != factHolds && p.isPlain(e, c.holds)
			})
			// A claim that looks ahead is large, and it is likelier that an invariant is missing.
			if len(claims) > 0 && e == e.from.edges[0] && !guessed && p.level < ranged {
				return errNoInvariant
			}
			unproved, err := p.unproved(ctx, e, claims)
			if err != nil {
				return err
			}
			// An equation that the sample runs keep is probably true, and needs an inequality for its proof.
			needsRanges := p.level == related && slices.ContainsFunc(unproved, func(c claim) bool { return c.guess.kind == equal })
			if needsRanges || !p.dropAll(unproved) {
				return errNoInvariant
			}
		}
	}
	return nil
}

// unproved returns some of an edge's claims that the solver does not prove, or none if it proves all.
func (p *induction) unproved(ctx context.Context, e *edge, claims []claim) ([]claim, error) {
	goals := make([]*term.Term, len(claims))
	for i, c := range claims {
		goals[i] = e.context.Simplify(c.holds)
	}
	denial := p.Not(p.And(goals...))
	query := smt.Query{Conditions: append(relevant(e.context.Facts(), denial, e.guard), denial), Wanted: goals, Effort: p.prover.Effort}
	status, model, err := p.ask(ctx, query, e.from.samples...)
	switch {
	case err != nil || status == smt.Unsat:
		return nil, err
	case status == smt.Unknown:
		return claims, nil
	}
	var refuted []claim
	for i, c := range claims {
		if model[goals[i]] == 0 {
			refuted = append(refuted, c)
		}
	}
	if len(refuted) == 0 { // the solver contradicts itself
		return claims, nil
	}
	return refuted, nil
}

// relevant returns the facts that are tied to some terms by a chain of shared unknowns.
func relevant(facts []*term.Term, roots ...*term.Term) (chosen []*term.Term) {
	wanted := map[*term.Term]bool{}
	for len(roots) > 0 {
		for _, x := range unknowns(roots...) {
			wanted[x] = true
		}
		roots = nil
		facts = slices.DeleteFunc(facts, func(fact *term.Term) bool {
			tied := slices.ContainsFunc(unknowns(fact), func(x *term.Term) bool { return wanted[x] })
			if tied {
				roots = append(roots, fact)
			}
			return tied
		})
		chosen = append(chosen, roots...)
	}
	return chosen
}

// unknowns leaves out the streams, which would tie every read to every other.
func unknowns(roots ...*term.Term) []*term.Term {
	return slices.DeleteFunc(term.Subterms(roots...), func(x *term.Term) bool {
		return x.Op != term.Symbol && x.Op != term.Apply || x.Sort == term.Stream
	})
}
