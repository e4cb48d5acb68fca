package relation

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

const (
	// maxEdges is the most edges into a block over which a goal is proved.
	maxEdges = 8
	// maxPhis is the most φs of a loop that are looked at to guess its invariants.
	maxPhis = 32
	// maxExitTests is the most tests at the end of a loop that are guessed from.
	maxExitTests = 4
	// maxCounters is the most counters that a φ is compared with.
	maxCounters = 2
)

// byInduction is for a φ. The goal itself may hold each time that the block is
// entered. But often only something stronger does, which has to be guessed.
func (e *elimination) byInduction() bool {
	b := e.values.Defs[e.v].Block
	fromGuess := func(guess fact) bool {
		return e.usingIf(guess, func() bool { return e.holdsOnEntry(guess.Polynomial, b, e.at) })
	}
	// Guessing inside a proof about the same loop would multiply the work.
	outermost := !slices.ContainsFunc(e.at.hypotheses, func(h supposition) bool { return h.block == b })
	return slices.ContainsFunc(e.exitTests(b), fromGuess) ||
		outermost && e.hasOtherPhi() && slices.ContainsFunc(e.monotone(e.v), fromGuess) ||
		e.atomically(func() bool { return e.holdsOnEntry(e.goal, b, e.at) }) ||
		outermost && slices.ContainsFunc(e.lockstep(e.v), fromGuess)
}

// hasOtherPhi reports whether the goal has a second φ of v's block. If not, the
// goal serves as well as a guess about v alone.
func (e *elimination) hasOtherPhi() bool {
	first, _ := e.values.Phis(e.values.Defs[e.v].Block)
	return slices.ContainsFunc(e.goal.atoms(), func(v facts.Value) bool { return first <= v && v != e.v })
}

// holdsOnEntry proves claim ≥ 0 on every edge into b. Its atoms must be φs of b,
// or be defined before b. On an edge that closes a loop, the claim is known to have
// held when the trip began.
func (p *Prover) holdsOnEntry(claim Polynomial, b ir.BlockID, at context) bool {
	preds := p.graph.Preds(b)
	alreadyTrying := slices.ContainsFunc(at.hypotheses, func(h supposition) bool {
		return h.block == b && h.sameTerms(&claim)
	})
	if alreadyTrying || len(preds) > maxEdges {
		return false
	}
	// Going back past the start of a loop leads to a time when its assumptions,
	// and the hypotheses that may rest on them, did not hold.
	onEdge := context{earliest: min(at.earliest, b), detoured: at.detoured, trailStart: len(p.trail)}
	onEdge.mayAssume = at.mayAssume && p.open <= b
	kept := at.hypotheses
	for len(kept) > 0 && kept[len(kept)-1].block > b {
		kept = slices.Clip(kept[:len(kept)-1])
	}
	kept = append(kept, supposition{fact{Polynomial: claim}, b})
	onEdge.hypotheses = kept
	for i := range preds {
		// The way in is the quickest to fail. But the last trip usually needs the most,
		// so if assumptions are made, those for the way round serve for both.
		edge := i
		if onEdge.mayAssume {
			edge = len(preds) - 1 - i
		}
		if !p.ranges.CanGo(preds[edge], b) {
			continue
		}
		goal := p.overEdge(claim, b, edge)
		if !p.prove(goal, p.onEdge(preds[edge], b, onEdge)) {
			return false
		}
	}
	return true
}

// onEdge moves a context to the edge between two blocks.
func (p *Prover) onEdge(from, to ir.BlockID, at context) context {
	p.learnUpTo(from)
	at.block, at.position = from, p.values.End(from)
	at.inCase = p.edgeFacts(from, slices.Index(p.graph.Succs(from), to))
	return at
}

// overEdge replaces the φs of b by what reaches them over one edge.
func (p *Prover) overEdge(claim Polynomial, b ir.BlockID, edge int) Polynomial {
	first, end := p.values.Phis(b)
	return claim.substitute(func(v facts.Value) Polynomial {
		if first <= v && v < end {
			return p.Form(p.values.Incoming(v)[edge])
		}
		return atom(v)
	})
}

// exitTests guesses that what a loop tests at the end of a trip also holds at the
// start of the first, as it does in a rotated loop. It words the tests in the φs of the header.
func (p *Prover) exitTests(header ir.BlockID) []fact {
	guesses, known := p.guesses[header]
	if known || !p.graph.IsHeader(header) {
		return guesses
	}
	preds := p.graph.Preds(header)
	latch := preds[len(preds)-1]
	tests := slices.Clone(p.edgeFacts(latch, slices.Index(p.graph.Succs(latch), header)))
	for b, steps := latch, 1; b != header && steps < maxExitTests; b, steps = p.graph.Idom(b), steps+1 {
		from, slot, only := p.graph.OnlyWayIn(b)
		if only && from != header {
			tests = append(tests, p.edgeFacts(from, slot)...)
		}
	}
	for _, test := range tests {
		guess := test.substitute(func(v facts.Value) Polynomial { return p.onNextTrip(v, header) })
		if !guess.invalid {
			guesses = append(guesses, fact{Polynomial: guess})
		}
	}
	p.guesses[header] = guesses
	return guesses
}

// onNextTrip words an atom, as it is at the end of a loop, in the φs of the next trip.
func (p *Prover) onNextTrip(v facts.Value, header ir.BlockID) Polynomial {
	first, end := p.values.Phis(header)
	if v < first {
		return atom(v)
	}
	for phi := first; phi < min(end, first+maxPhis); phi++ {
		incoming := p.values.Incoming(phi)
		next := p.Form(incoming[len(incoming)-1])
		if lone, ok := next.loneAtom(); ok && lone == v {
			return atom(phi).Minus(constant(next.Constant))
		}
	}
	return invalid
}

// hasOneLatch reports whether a φ stands at the head of a loop with one way in, its
// first edge, and one way round, its second.
func (p *Prover) hasOneLatch(phi facts.Value) bool {
	header := p.values.Defs[phi].Block
	return p.graph.IsHeader(header) && len(p.graph.Preds(header)) == 2
}

// moved returns how far a φ that hasOneLatch is from where it started.
func (p *Prover) moved(phi facts.Value) Polynomial {
	return atom(phi).Minus(p.Form(p.values.Incoming(phi)[0]))
}

// monotone guesses that a φ never falls below its start, or never rises above it.
func (p *Prover) monotone(v facts.Value) []fact {
	if !p.hasOneLatch(v) {
		return nil
	}
	return []fact{{Polynomial: p.moved(v)}, {Polynomial: p.moved(v).Scaled(-1)}}
}

// lockstep guesses that a φ keeps pace with a counter of its loop: exactly if it
// is a counter too, and otherwise by moving at most 1 in a trip.
func (p *Prover) lockstep(v facts.Value) (guesses []fact) {
	if !p.hasOneLatch(v) {
		return nil
	}
	own := p.stepOf(v)
	slowest, fastest := own, own
	if own == 0 {
		slowest, fastest = -1, 1
	}
	first, end := p.values.Phis(p.values.Defs[v].Block)
	for counter := first; counter < min(end, first+maxPhis) && len(guesses) < 2*maxCounters; counter++ {
		step := p.stepOf(counter)
		if step == 0 || counter == v {
			continue
		}
		// Both are scaled by the size of the counter's step.
		trips, distance := p.moved(counter).Scaled(sign(step)), p.moved(v).Scaled(step*sign(step))
		guesses = append(guesses,
			fact{Polynomial: distance.plus(-slowest, trips), loose: own == 0},
			fact{Polynomial: trips.Scaled(fastest).Minus(distance), loose: own == 0})
	}
	return guesses
}

// stepOf returns the constant that each trip adds to a φ of two edges, or 0.
func (p *Prover) stepOf(phi facts.Value) int64 {
	step := p.congruent(p.values.Incoming(phi)[1], phi, 2).Minus(atom(phi))
	if !step.isConstant() {
		return 0
	}
	return step.Constant
}
