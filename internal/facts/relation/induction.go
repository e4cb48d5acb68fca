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
	fromGuess := func(guess Polynomial) bool {
		return e.usingIf(fact{Polynomial: guess}, func() bool { return e.holdsOnEntry(guess, b, e.at) })
	}
	return slices.ContainsFunc(e.exitTests(b), fromGuess) ||
		e.atomically(func() bool { return e.holdsOnEntry(e.goal, b, e.at) }) ||
		slices.ContainsFunc(e.lockstep(e.v), fromGuess)
}

// holdsOnEntry proves claim ≥ 0 on every edge into b. Its atoms must be φs of b,
// or be defined before b. On an edge that closes a loop, the claim is known to have
// held when the trip began.
func (p *Prover) holdsOnEntry(claim Polynomial, b ir.BlockID, at context) bool {
	preds := p.graph.Preds(b)
	alreadyTrying := slices.ContainsFunc(at.hypotheses, func(h supposition) bool {
		return h.block == b && h.sameTerms(claim)
	})
	if alreadyTrying || len(preds) > maxEdges {
		return false
	}
	// Going back past the start of a loop leads to a time when its assumptions,
	// and the hypotheses that may rest on them, did not hold.
	onEdge := context{earliest: min(at.earliest, b), depth: at.depth + 1}
	onEdge.mayAssume = at.mayAssume && p.open <= b
	for _, h := range at.hypotheses {
		if h.block <= b {
			onEdge.hypotheses = append(onEdge.hypotheses, h)
		}
	}
	onEdge.hypotheses = append(onEdge.hypotheses, supposition{fact{Polynomial: claim}, b})
	// The last trip usually needs more than the first, so that its assumptions serve for both.
	for edge, pred := range slices.Backward(preds) {
		if p.ranges.CanGo(pred, b) && !p.prove(p.overEdge(claim, b, edge), p.onEdge(pred, b, onEdge)) {
			return false
		}
	}
	return true
}

// onEdge moves a context to the edge between two blocks.
func (p *Prover) onEdge(from, to ir.BlockID, at context) context {
	p.learnUpTo(from)
	at.block, at.position = from, p.values.End(from)
	at.onEdge = p.edgeFacts(from, slices.Index(p.graph.Succs(from), to))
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
func (p *Prover) exitTests(header ir.BlockID) []Polynomial {
	guesses, known := p.guesses[header]
	if known || !p.graph.IsHeader(header) {
		return guesses
	}
	preds := p.graph.Preds(header)
	latch := preds[len(preds)-1]
	tests := p.edgeFacts(latch, slices.Index(p.graph.Succs(latch), header))
	for b, steps := latch, 1; b != header && steps < maxExitTests; b, steps = p.graph.Idom(b), steps+1 {
		from, slot, only := p.graph.OnlyWayIn(b)
		if only && from != header {
			tests = append(tests, p.edgeFacts(from, slot)...)
		}
	}
	for _, test := range tests {
		guess := test.substitute(func(v facts.Value) Polynomial { return p.onNextTrip(v, header) })
		if !guess.invalid {
			guesses = append(guesses, guess)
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

// lockstep guesses that a φ keeps pace with a counter of its loop: exactly if it
// is a counter too, and otherwise by moving at most 1 in a trip.
func (p *Prover) lockstep(v facts.Value) (guesses []Polynomial) {
	header := p.values.Defs[v].Block
	if !p.graph.IsHeader(header) || len(p.graph.Preds(header)) != 2 {
		return nil
	}
	moved := func(phi facts.Value) Polynomial { return atom(phi).Minus(p.Form(p.values.Incoming(phi)[0])) }
	first, end := p.values.Phis(header)
	for counter := first; counter < min(end, first+maxPhis) && len(guesses) < 2*maxCounters; counter++ {
		step := p.stepOf(counter)
		if step == 0 || counter == v {
			continue
		}
		// Both are scaled by the size of the counter's step.
		trips, distance := moved(counter).Scaled(sign(step)), moved(v).Scaled(step*sign(step))
		slowest, fastest := int64(-1), int64(1)
		if own := p.stepOf(v); own != 0 {
			slowest, fastest = own, own
		}
		guesses = append(guesses, distance.plus(-slowest, trips), trips.Scaled(fastest).Minus(distance))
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
