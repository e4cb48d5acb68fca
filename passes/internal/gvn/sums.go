package gvn

import (
	"cmp"
	"slices"

	"whilec/ir"
)

// Additions, subtractions and multiplications by constants are numbered as the sum that
// they come to, so (a + b) - (a - 1) has the number of b + 1. Arithmetic that wraps is
// a ring, which makes this exact.

// maxTerms is the most terms of a sum, beside its constant. A longer sum counts as one term.
const maxTerms = 4

// tooLong is the ref of an expression that is such a longer sum.
const tooLong = 1

type term struct {
	atom        number
	coefficient int64
}

// sum is a constant and some terms. They are in the order of their atoms, and none is 0.
type sum struct {
	constant int64
	count    int
	room     [2 * maxTerms]term // enough for two sums, before like terms cancel
}

func (s *sum) terms() []term { return s.room[:s.count] }

// add adds a term, or merges it with its like.
func (s *sum) add(next term) {
	terms := s.terms()
	i, found := slices.BinarySearchFunc(terms, next.atom, func(t term, atom number) int { return cmp.Compare(t.atom, atom) })
	if found {
		terms[i].coefficient += next.coefficient
	} else {
		terms = slices.Insert(terms, i, next)
	}
	if terms[i].coefficient == 0 {
		terms = slices.Delete(terms, i, i+1)
	}
	s.count = len(terms)
}

// isLinear reports whether e adds, subtracts or scales. A constant factor must stand last.
func (t *table) isLinear(e expression) bool {
	scales := e.op == ir.Mul && e.operands[1].isConst()
	return e.ref != tooLong && (scales || e.op == ir.Add || e.op == ir.Sub || e.op == ir.Neg)
}

// collect adds a linear expression, times scale, to a sum.
func (t *table) collect(total *sum, e expression, scale int64) {
	left, right := e.operands[0], e.operands[1]
	// No other operation is linear.
	//exhaustive:ignore
	switch e.op {
	case ir.Add:
		t.collectNumber(total, left, scale)
		t.collectNumber(total, right, scale)
	case ir.Sub:
		t.collectNumber(total, left, scale)
		t.collectNumber(total, right, -scale)
	case ir.Neg:
		t.collectNumber(total, left, -scale)
	case ir.Mul:
		t.collectNumber(total, left, scale*t.valueOf(right))
	}
}

func (t *table) collectNumber(total *sum, n number, scale int64) {
	switch e := t.definition(n); {
	case n.isConst():
		total.constant += scale * t.valueOf(n)
	case t.isLinear(e):
		t.collect(total, e, scale)
	default:
		total.add(term{n, scale})
	}
}

// numberTerms returns the number of a sum without its constant: that of (t1 + t2) + t3.
func (t *table) numberTerms(total *sum) number {
	n := zero
	for _, next := range total.terms() {
		product := next.atom
		if next.coefficient != 1 {
			product = t.intern(binary(ir.Mul, next.atom, t.constant(next.coefficient)))
		}
		if n == zero {
			n = product
		} else {
			n = t.intern(binary(ir.Add, n, product))
		}
	}
	return n
}

// shift returns the number of base + offset, where base has no constant of its own.
func (t *table) shift(base number, offset int64) number {
	switch {
	case offset == 0:
		return base
	case base == zero:
		return t.constant(offset)
	}
	return t.intern(binary(ir.Add, base, t.constant(offset)))
}

// split undoes shift.
func (t *table) split(n number) (base number, offset int64) {
	switch e := t.definition(n); {
	case n.isConst():
		return zero, t.valueOf(n)
	case e.op == ir.Add && e.ref != tooLong && e.operands[1].isConst():
		return e.operands[0], t.valueOf(e.operands[1])
	}
	return n, 0
}

// plus returns the expression for n + offset, as people write it.
func (t *table) plus(n number, offset int64) expression {
	if offset < 0 && -offset > 0 { // the least number is its own negation
		return binary(ir.Sub, n, t.constant(-offset))
	}
	return binary(ir.Add, n, t.constant(offset))
}

// oneStep returns a single operation on atoms that gives a sum, if there is one.
func (t *table) oneStep(total *sum) (e expression, ok bool) {
	first, second := total.room[0], total.room[1]
	switch {
	case total.count == 1 && total.constant == 0 && first.coefficient == -1:
		return unary(ir.Neg, first.atom), true
	case total.count == 1 && total.constant == 0:
		return binary(ir.Mul, first.atom, t.constant(first.coefficient)), true
	case total.count == 1 && first.coefficient == -1:
		return binary(ir.Sub, t.constant(total.constant), first.atom), true
	case total.count != 2 || total.constant != 0:
	case first.coefficient == 1 && second.coefficient == 1:
		return binary(ir.Add, first.atom, second.atom), true
	case first.coefficient == 1 && second.coefficient == -1:
		return binary(ir.Sub, first.atom, second.atom), true
	case first.coefficient == -1 && second.coefficient == 1:
		return binary(ir.Sub, second.atom, first.atom), true
	}
	return e, false
}

// computeSum numbers the present instruction, which works out a linear expression. Where
// one operation on older values gives the same, it takes that, so that the steps between can go.
func (s *sweep) computeSum(e expression) number {
	var total sum
	s.collect(&total, e, 1)
	if total.count > maxTerms {
		e = e.ordered()
		e.ref = tooLong
		n := s.intern(e)
		s.reuse(n)
		return n
	}
	base := s.numberTerms(&total)
	n := s.shift(base, total.constant)
	const collected = "that is what its terms come to"
	isAtom := !s.isLinear(s.definition(n))
	if isAtom && s.replace(unary(ir.Copy, n), collected) || s.reuse(n) {
		return n
	}
	if step, exists := s.oneStep(&total); exists && !isAtom && s.areHeld(step) {
		if step.ordered() != e.ordered() {
			s.replace(step, collected)
		}
		return n
	}
	// Sums that differ by a constant all start from one of them: the one that has none, or the anchor.
	for _, start := range [...]number{base, s.entries[base].anchor} {
		if start != none && start != n && s.isHeld(start) {
			_, offset := s.split(start)
			s.replace(s.plus(start, total.constant-offset), collected)
			return n
		}
	}
	s.entries[base].anchor = n
	return n
}
