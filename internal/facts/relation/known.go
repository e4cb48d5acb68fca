package relation

import (
	"sort"

	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
)

// maxScanned is the most entries of one atom that one look-up goes through.
const maxScanned = 32

// fact says that a polynomial is at least 0.
type fact struct {
	Polynomial
	// strictIfHolds marks the fact x - y - 1 ≥ 0 that comes from x ≠ y. It may be
	// used only once x - y ≥ 0 is shown.
	strictIfHolds bool
	// loose marks a bound that may be far from the truth. It will do for a proof,
	// but an assumption that was built on it would seldom hold.
	loose bool
}

// entry files a fact under one of its atoms. The fact holds from a Value on, in
// all that its block dominates.
type entry struct {
	*fact
	block ir.BlockID
	from  facts.Value
	// bounds is the atom's range there, given this entry and those above it.
	bounds interval.Interval
	// above is the index of the atom's nearest entry that holds there too, or -1.
	above int32
}

// factsOf returns what "x comparison y" says.
func factsOf(comparison ir.Op, x, y Polynomial) []fact {
	over, under := x.Minus(y), y.Minus(x)
	if over.invalid || under.invalid {
		return nil
	}
	// Nothing else is a test.
	//exhaustive:ignore
	switch comparison {
	case ir.Lt:
		return []fact{{Polynomial: under.Shifted(-1)}}
	case ir.Le:
		return []fact{{Polynomial: under}}
	case ir.Gt:
		return []fact{{Polynomial: over.Shifted(-1)}}
	case ir.Ge:
		return []fact{{Polynomial: over}}
	case ir.Eq:
		return []fact{{Polynomial: over}, {Polynomial: under}}
	case ir.Ne:
		return []fact{{Polynomial: over.Shifted(-1), strictIfHolds: true}, {Polynomial: under.Shifted(-1), strictIfHolds: true}}
	}
	return nil
}

type edge struct {
	from ir.BlockID
	slot int
}

// edgeFacts returns what the test at the end of b, if any, has found on one of its edges.
func (p *Prover) edgeFacts(b ir.BlockID, slot int) []fact {
	test, succs := &p.values.Defs[p.values.End(b)], p.graph.Succs(b)
	if len(succs) != 2 || succs[0] == succs[1] {
		return nil
	}
	found, known := p.onEdges[edge{b, slot}]
	if !known {
		comparison := test.Op
		if slot == 1 {
			comparison = comparison.Negated()
		}
		found = factsOf(comparison, p.Form(test.Args[0]), p.Form(test.Args[1]))
		p.onEdges[edge{b, slot}] = found
	}
	return found
}

// learnUpTo files the facts of the blocks up to last, where that is not done yet.
func (p *Prover) learnUpTo(last ir.BlockID) {
	for ; p.learnt <= last; p.learnt++ {
		b := p.learnt
		if !p.ranges.Reached(b) {
			continue
		}
		start, body := p.values.Phis(b)
		if from, slot, only := p.graph.OnlyWayIn(b); only {
			p.learn(p.edgeFacts(from, slot), b, start)
			p.budget = max(0, p.budget-1)
		}
		for v := body; v < p.values.End(b); v++ {
			if p.values.Defs[v].Kind == facts.Result {
				p.learnFromCheck(v)
			}
		}
	}
}

// learnFromCheck files what must be so if an instruction has not stopped the program.
func (p *Prover) learnFromCheck(v facts.Value) {
	def := &p.values.Defs[v]
	var found []fact
	switch {
	case def.Op == ir.Load || def.Op == ir.Store:
		found = p.between(def.Args[0], p.Form(def.Args[2]).Shifted(-1))
	case def.Op == ir.NewArray:
		found = p.between(def.Args[0], constant(ir.MaxLength))
	case def.Op.IsDivision() && !def.Args[1].IsConst():
		found = factsOf(ir.Ne, p.Form(def.Args[1]), constant(0))
	}
	p.learn(found, def.Block, v+1)
}

// between returns the facts that v is from 0 to a limit, which is a length or less.
// If v is a sum, and taking one operand away again cannot wrap, the sum did not wrap.
func (p *Prover) between(v facts.Value, limit Polynomial) []fact {
	form := p.Form(v)
	found := []fact{{Polynomial: form, loose: true}, {Polynomial: limit.Minus(form), loose: true}}
	sum, isAtom := form.loneAtom()
	if !isAtom || form.Constant != 0 || !p.values.Is(sum, facts.Result) {
		return found
	}
	def := &p.values.Defs[sum]
	if (def.Op == ir.Add || def.Op == ir.Sub) && (p.isModerate(def.Args[0]) || p.isModerate(def.Args[1])) {
		found = append(found, factsOf(ir.Eq, form, p.unwrapped(sum, p.Form))...)
	}
	return found
}

func (p *Prover) isModerate(v facts.Value) bool {
	return -wrapMargin <= p.ranges.Of(v).Lo && p.ranges.Of(v).Hi <= wrapMargin
}

// learn files each fact under each of its atoms.
func (p *Prover) learn(found []fact, b ir.BlockID, from facts.Value) {
	here := context{block: b, position: from}
	for i := range found {
		f := &found[i]
		for _, v := range f.atoms() {
			bounds := p.rangeOf(v, &here).Meet(p.boundFrom(f, v, &here))
			p.entries[v] = append(p.entries[v], entry{f, b, from, bounds, p.nearestEntry(v, &here)})
		}
	}
}

// boundFrom returns the range to which a fact confines v, given the ranges of its other atoms.
func (p *Prover) boundFrom(f *fact, v facts.Value, at *context) interval.Interval {
	bounds, cofactor := interval.Full, f.cofactor(v)
	if f.strictIfHolds || !cofactor.isConstant() {
		return bounds
	}
	rest := boundsOf(&f.Polynomial, func(other facts.Value) interval.Interval {
		if other == v {
			return interval.Point(0)
		}
		return p.rangeOf(other, at)
	})
	switch {
	case rest.Hi == infinity:
	case cofactor.Constant == 1: // v + rest ≥ 0
		bounds.Lo = -rest.Hi
	case cofactor.Constant == -1: // rest - v ≥ 0
		bounds.Hi = rest.Hi
	}
	return bounds
}

// nearestEntry returns the index of the last entry of v that holds in a context, or -1.
func (p *Prover) nearestEntry(v facts.Value, at *context) int32 {
	entries := p.entries[v]
	i := int32(sort.Search(len(entries), func(i int) bool { return entries[i].from > at.position })) - 1
	for steps := 0; i >= 0 && steps < maxScanned; steps++ {
		if p.graph.Dominates(entries[i].block, at.block) {
			return i
		}
		i = entries[i].above
	}
	return -1
}

// rangeOf returns the numbers that an atom can be in a context.
func (p *Prover) rangeOf(v facts.Value, at *context) interval.Interval {
	bounds := p.ranges.Of(v)
	if nearest := p.nearestEntry(v, at); nearest >= 0 {
		bounds = p.entries[v][nearest].bounds
	}
	p.anySupposed(at, func(f *fact) bool {
		if f.count == 1 && f.terms[0].isLinear() && f.latest() == v {
			bounds = bounds.Meet(p.boundFrom(f, v, at))
		}
		return false
	})
	return bounds
}

// anyFact tries the facts that hold in a context and may have v in them, nearest
// first, until one serves.
func (p *Prover) anyFact(v facts.Value, at *context, serves func(*fact) bool) bool {
	if p.anySupposed(at, serves) {
		return true
	}
	entries, i := p.entries[v], p.nearestEntry(v, at)
	for steps := 0; i >= 0 && steps < maxScanned; steps++ {
		if serves(entries[i].fact) {
			return true
		}
		i = entries[i].above
	}
	return false
}

// anySupposed is anyFact for the facts that are filed nowhere: the hypotheses of
// inductions, what holds in the case in hand, and the assumptions.
func (p *Prover) anySupposed(at *context, serves func(*fact) bool) bool {
	for i := range at.hypotheses {
		h := &at.hypotheses[i]
		if p.graph.Dominates(h.block, at.block) && serves(&h.fact) {
			return true
		}
	}
	for i := range at.inCase {
		if serves(&at.inCase[i]) {
			return true
		}
	}
	for i := range p.assumed {
		a := &p.assumed[i]
		if a.block <= at.earliest && serves(&a.fact) {
			return true
		}
	}
	return false
}
