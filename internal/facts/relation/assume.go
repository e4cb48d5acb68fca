package relation

import (
	"cmp"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// A goal in which nothing changes during a loop need not be proved: it can be
// tested before the loop. This file lets proofs assume such goals, and turns the
// assumptions into as few tests as it can.

const (
	// maxAssumptions is the most that are made for one loop.
	maxAssumptions = 24
	// small is the size that an atom is tested to have, so that a product of two cannot wrap.
	small = 1 << 30
)

// Condition is a test for the program to make, with wrapping arithmetic. Its atoms
// are defined on every path to the loop.
type Condition struct {
	Left  Polynomial
	Op    ir.Op
	Right Polynomial
}

// Speculate calls ask, during which InBounds and Require may make assumptions about
// a loop. It returns conditions which ensure those, if all of them hold on entry
// to the loop, or nil if there is no need or no way.
//
// The conditions stay in force until Forget, and until then every question must be
// about that loop. What is proved holds only when the loop was entered past them.
func (p *Prover) Speculate(loop facts.LoopID, ask func()) []Condition {
	outer := len(p.assumed)
	header := p.graph.Loops[loop].Header
	p.open = header
	ask()
	p.open = 0
	needed := slices.Clone(p.assumed[outer:])
	p.assumed = p.assumed[:outer]
	guard := guard{Prover: p, header: header}
	if !guard.ensure(needed) {
		p.Forget(loop)
		return nil
	}
	return guard.conditions
}

// Forget drops the conditions of a loop.
func (p *Prover) Forget(loop facts.LoopID) {
	header := p.graph.Loops[loop].Header
	p.assumed = slices.DeleteFunc(p.assumed, func(a supposition) bool { return a.block == header })
}

// Require is NonNegative, but inside Speculate it assumes what it cannot prove.
func (p *Prover) Require(goal Polynomial, before facts.Value) bool {
	if p.open == 0 {
		return p.NonNegative(goal, before)
	}
	return p.ask(goal, before, quickSteps, false) || p.ask(goal, before, maxSteps, true)
}

// firstVariant returns the first Value of the loop for which more may be assumed.
// An earlier one that the loop reads does not change there.
func (p *Prover) firstVariant() facts.Value {
	if p.open == 0 {
		return facts.Unknown
	}
	first, _ := p.values.Phis(p.open)
	return first
}

// assume takes a goal for granted, unless it is false or unlikely.
func (p *Prover) assume(goal Polynomial, at context) bool {
	// A goal such as n ≤ 0 asks that the loop should hardly run.
	hasPositiveTerm := slices.ContainsFunc(goal.Terms(), func(term Term) bool { return term.Coefficient > 0 })
	if !hasPositiveTerm && goal.Constant <= 1 {
		return false
	}
	at.trailStart = len(p.trail)
	// An atom from just one of the ways into the loop cannot be tested on the others.
	unavailable := func(v facts.Value) bool { return !p.graph.Dominates(p.values.Defs[v].Block, p.open) }
	if len(p.assumed) >= maxAssumptions || slices.ContainsFunc(goal.atoms(), unavailable) {
		return false
	}
	if opposite := constant(-1).Minus(goal); p.prove(opposite, at) {
		return false
	}
	p.assumed = append(p.assumed, supposition{fact{Polynomial: goal}, p.open})
	return true
}

// atomically takes back the assumptions of a proof that fails.
func (p *Prover) atomically(proof func() bool) bool {
	before := len(p.assumed)
	proved := proof()
	if !proved {
		p.assumed = p.assumed[:before]
	}
	return proved
}

// guard collects the conditions for one loop. Each joins the prover's assumptions
// once it is sure to mean, despite wrapping, what it says.
type guard struct {
	*Prover
	header     ir.BlockID
	conditions []Condition
}

// ensure adds conditions from which all the needed facts follow, if it can.
func (g *guard) ensure(needed []supposition) bool {
	needed = g.withoutImplied(needed)
	// The simple ones come first, as they may show that the others cannot wrap.
	slices.SortStableFunc(needed, func(a, b supposition) int { return cmp.Compare(a.complexity(), b.complexity()) })
	for _, need := range needed {
		if g.follows(need.Polynomial) {
			continue
		}
		if test, ok := g.asDifference(need.Polynomial); ok {
			g.addAs(need.Polynomial, test)
			continue
		}
		test := conditionFor(need.Polynomial)
		// Wrapping could make the test pass wrongly only by taking Left up, or Right down.
		if !g.keepFromWrapping(test.Left, -1) || !g.keepFromWrapping(test.Right, 1) {
			return false
		}
		g.add(need.Polynomial)
	}
	return true
}

// withoutImplied drops each fact that follows from the others that are left.
func (g *guard) withoutImplied(needed []supposition) []supposition {
	outer := slices.Clip(g.assumed)
	for i, need := range slices.Backward(needed) {
		others := slices.Concat(needed[:i], needed[i+1:])
		g.assumed = slices.Concat(outer, others)
		if g.follows(need.Polynomial) {
			needed = others
		}
	}
	g.assumed = outer
	return needed
}

// complexity orders facts: those that compare atoms, then those that calculate,
// and last those that are only there to rule out wrapping.
func (p Polynomial) complexity() int {
	test := conditionFor(p)
	switch {
	case p.Constant > wrapMargin/2:
		return 2
	case !test.Left.isPlain() || !test.Right.isPlain():
		return 1
	}
	return 0
}

// isPlain reports whether p takes no arithmetic.
func (p Polynomial) isPlain() bool {
	_, lone := p.loneAtom()
	return p.isConstant() || lone && p.Constant == 0
}

// follows reports whether goal ≥ 0 is known at the start of the loop.
func (g *guard) follows(goal Polynomial) bool { return g.askAtStart(goal, g.header) }

// add makes goal ≥ 0 a condition, unless it follows from those so far.
func (g *guard) add(goal Polynomial) {
	if !g.follows(goal) {
		g.addAs(goal, conditionFor(goal))
	}
}

func (g *guard) addAs(goal Polynomial, test Condition) {
	g.conditions = append(g.conditions, test)
	g.assumed = append(g.assumed, supposition{fact{Polynomial: goal}, g.header})
}

// asDifference words a goal such as len(a) ≥ x + y as len(a) - x ≥ y, which needs no
// test that x and y are small. For no x takes a number that is at least -1 below MIN.
func (g *guard) asDifference(goal Polynomial) (test Condition, ok bool) {
	sum := conditionFor(goal).Right
	isAtom := func(term Term) bool { return term.isLinear() && term.Coefficient == 1 }
	if sum.count != 2 || !isAtom(sum.terms[0]) || !isAtom(sum.terms[1]) {
		return test, false
	}
	x, y := atom(sum.terms[1].product[0]), atom(sum.latest())
	test = Condition{goal.plus(1, y), ir.Ge, y}
	return test, g.follows(test.Left.plus(1, x).Shifted(1))
}

// keepFromWrapping makes sure that one side of a condition does not go past MAX, if
// direction is 1, or past MIN, if it is -1. If need be it has the atoms tested to be small.
func (g *guard) keepFromWrapping(side Polynomial, direction int64) bool {
	room := constant(wrapMargin).plus(-direction, side)
	if side.isPlain() || g.follows(room) {
		return true
	}
	for _, term := range side.Terms() {
		for _, v := range term.Atoms() {
			g.add(constant(small).plus(-direction, atom(v)))
			if !term.isLinear() {
				g.add(constant(small).plus(direction, atom(v)))
			}
		}
	}
	return g.follows(room)
}

// conditionFor words goal ≥ 0 as a comparison of two sums with positive coefficients.
// Right is invalid if a number does not fit there, as MIN does not once it is negated.
func conditionFor(goal Polynomial) Condition {
	test := Condition{Op: ir.Ge}
	for _, term := range goal.Terms() {
		if term.Coefficient > 0 {
			test.Left.addTerm(term)
		} else {
			test.Right.addProduct(term, Term{Coefficient: -1})
		}
	}
	test.Right = test.Right.checked()
	switch {
	case test.Left.count == 0:
		test.Left.Constant = goal.Constant
	case test.Right.count > 0 && goal.Constant == -1:
		test.Op = ir.Gt
	default:
		test.Right = test.Right.Minus(constant(goal.Constant))
	}
	return test
}
