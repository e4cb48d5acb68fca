package analysis

import (
	"slices"

	"whilec/ir"
)

// branch splits a state by the outcome of a truth-valued expression.
func (e *evaluator[V]) branch(root int32, s State[V]) (holds, fails State[V]) {
	// The left operand of a long chain of and/or is deep; go down it in a loop.
	var chain []int32
	for e.program.terms[root].isAndOr() {
		chain = append(chain, root)
		root, _ = e.program.sides(root)
	}
	holds, fails = e.branchOnOperand(root, s)
	for _, link := range slices.Backward(chain) {
		if e.program.terms[link].kind == andTerm {
			both, onlyLeft := e.branch(link-1, holds)
			holds, fails = both, e.states.Join(fails, onlyLeft)
		} else {
			onlyRight, neither := e.branch(link-1, fails)
			holds, fails = e.states.Join(holds, onlyRight), neither
		}
	}
	return holds, fails
}

func (e *evaluator[V]) branchOnOperand(root int32, s State[V]) (holds, fails State[V]) {
	t := e.program.terms[root]
	switch {
	case !s.reachable:
		return s, s
	case t.kind == notTerm:
		fails, holds = e.branch(root-1, s)
		return holds, fails
	case t.kind == comparisonTerm:
		leftRoot, rightRoot := e.program.sides(root)
		left, s := e.comparand(leftRoot, s)
		right, s := e.comparand(rightRoot, s)
		if e.program.terms[rightRoot].hasCall && left.key != nowhere && e.program.mayChange(e.node, left.key) {
			left.key = nowhere // in g < bump(), the g that was compared is gone
		}
		return e.assume(t.op, left, right, s), e.assume(t.op.Negated(), left, right, s)
	}
	truth, s := e.comparand(root, s)
	zero := comparand[V]{e.domain.Abstract(0), nowhere}
	one := comparand[V]{e.domain.Abstract(1), nowhere}
	if e.Values.learner == nil { // all that such a domain learns is equality
		return e.assume(ir.Eq, truth, one, s), e.assume(ir.Eq, truth, zero, s)
	}
	return e.assume(ir.Ne, truth, zero, s), e.assume(ir.Eq, truth, zero, s)
}

// mayChange reports whether a block may change the place with some key, other than by assigning it.
func (p *Program) mayChange(n Node, key int) bool {
	changed := p.withAliases(p.Blocks[n].Procedure, p.writtenByCalls(n))
	return slices.Contains(p.keysOf(changed), key)
}

// comparand is one side of a comparison. A test only teaches about a side that
// is a Place, and key is then that of the place.
type comparand[V any] struct {
	value V
	key   int
}

// nowhere is the key of what is not a Place.
const nowhere = -1

func (e *evaluator[V]) comparand(root int32, s State[V]) (comparand[V], State[V]) {
	value, s := e.evaluate(root, s)
	t := e.program.terms[root]
	//exhaustive:ignore
	switch t.kind {
	case variableTerm:
		return comparand[V]{value, t.variable()}, s
	case lengthTerm:
		return comparand[V]{value, e.program.places.lengths[t.variable()]}, s
	default:
		return comparand[V]{value, nowhere}, s
	}
}

// assume returns the part of s in which the comparison may hold.
func (e *evaluator[V]) assume(comparison ir.Op, left, right comparand[V], s State[V]) State[V] {
	if !s.reachable || !e.mayHold(comparison, left.value, right.value) {
		return State[V]{}
	}
	if e.learner == nil {
		return s
	}
	left.value, right.value = e.learner.Assume(comparison, left.value, right.value)
	for _, side := range [...]comparand[V]{left, right} {
		if side.key != nowhere {
			side.value = e.domain.Meet(side.value, s.Value(side.key)) // both sides may be one variable
			s = s.With(side.key, side.value)
		}
		if e.isBottom(side.value) {
			return State[V]{}
		}
	}
	return s
}
