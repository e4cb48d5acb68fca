package term

import (
	"math"
	"slices"

	"whilec/ir"
)

// Compare is ir.Holds on terms.
func (t *Table) Compare(op ir.Op, a, b *Term) *Term {
	// Only the comparisons.
	//exhaustive:ignore
	switch op {
	case ir.Eq:
		return t.Equal(a, b)
	case ir.Lt:
		return t.Less(a, b)
	case ir.Gt:
		return t.Less(b, a)
	case ir.Ne, ir.Ge, ir.Le:
		return t.Not(t.Compare(op.Negated(), a, b))
	}
	panic("term: " + op.String() + " is not a comparison")
}

func (t *Table) truth(holds bool) *Term {
	if holds {
		return t.True
	}
	return t.False
}

// Less returns a < b. A constant always ends up on the right.
func (t *Table) Less(a, b *Term) *Term {
	switch {
	case a.Op == Const && b.Op == Const:
		return t.truth(a.Value < b.Value)
	case a == b, a.is(math.MaxInt64), b.is(math.MinInt64):
		return t.False
	case a.Op == Const:
		return t.Not(t.Less(b, t.Number(a.Value+1)))
	case a.choosesConstant() && b.Op == Const:
		return t.Ite(a.Args[0], t.Less(a.Args[1], b), t.Less(a.Args[2], b))
	}
	return t.intern(Term{Op: Less, Sort: Bool, Args: []*Term{a, b}})
}

// AtMost returns a ≤ b.
func (t *Table) AtMost(a, b *Term) *Term { return t.Not(t.Less(b, a)) }

// choosesConstant reports whether x is a choice between constants, as a truth value is.
func (x *Term) choosesConstant() bool {
	return x.Op == Ite && x.Args[1].Op == Const && x.Args[2].Op == Const
}

// Equal returns a = b, for two terms of any one sort.
func (t *Table) Equal(a, b *Term) *Term {
	switch {
	case a == b:
		return t.True
	case a.Sort == Bool:
		return t.Ite(a, b, t.Not(b))
	case a.Sort == Number:
		a, b = t.sides(t.Sub(a, b))
		if a.Op == Const {
			return t.truth(a == b)
		}
		if a.choosesConstant() && b.Op == Const {
			return t.Ite(a.Args[0], t.Equal(a.Args[1], b), t.Equal(a.Args[2], b))
		}
	case a.ID > b.ID:
		a, b = b, a
	}
	return t.intern(Term{Op: Equal, Sort: Bool, Args: []*Term{a, b}})
}

// sides writes difference = 0 as left = right, with no minus but in the constant.
// The first monomial is on the left, and the constant on the right.
func (t *Table) sides(difference *Term) (left, right *Term) {
	p, sign := polynomialOf(difference), int64(1)
	if len(p.monomials) > 0 && p.monomials[0].factor < 0 {
		sign = -1
	}
	l, r := polynomial{}, polynomial{constant: -sign * p.constant}
	for i, m := range p.monomials {
		if i == 0 || sign*m.factor > 0 {
			l.add(sign*m.factor, m.term)
		} else {
			r.add(-sign*m.factor, m.term)
		}
	}
	return t.collect(l), t.collect(r)
}

// Not returns the negation.
func (t *Table) Not(a *Term) *Term {
	if a.Op == Const {
		return t.truth(a == t.False)
	}
	if a.Op == Not {
		return a.Args[0]
	}
	return t.intern(Term{Op: Not, Sort: Bool, Args: []*Term{a}})
}

// Conjuncts returns the conditions that a is the And of, sorted by ID.
func Conjuncts(a *Term) []*Term {
	switch {
	case a.Op == And:
		return a.Args
	case a.is(1):
		return nil
	}
	return []*Term{a}
}

func has(sorted []*Term, x *Term) bool {
	_, found := slices.BinarySearchFunc(sorted, x, byID)
	return found
}

// And returns the conjunction. It makes x ∧ ¬(x ∧ y) into x ∧ ¬y, so that the
// condition of a path stays a plain list of tests.
func (t *Table) And(conditions ...*Term) *Term {
	var all []*Term
	for _, condition := range conditions {
		all = append(all, Conjuncts(condition)...)
	}
	slices.SortFunc(all, byID)
	all = slices.Compact(all)
	holds := func(x *Term) bool { return has(all, x) }
	fails := func(x *Term) bool { return has(all, t.Not(x)) }
	for i, x := range all {
		if x == t.False {
			return t.False
		}
		if x.Op != Not {
			continue
		}
		denied := Conjuncts(x.Args[0])
		switch {
		case slices.ContainsFunc(denied, holds):
			rest := t.And(slices.DeleteFunc(slices.Clone(denied), holds)...)
			all[i] = t.Not(rest)
			return t.And(all...)
		case len(denied) > 1 && slices.ContainsFunc(denied, fails):
			return t.And(slices.Delete(all, i, i+1)...)
		}
	}
	switch len(all) {
	case 0:
		return t.True
	case 1:
		return all[0]
	}
	return t.intern(Term{Op: And, Sort: Bool, Args: all})
}

// Or returns the disjunction, with what both sides share taken out in front.
func (t *Table) Or(a, b *Term) *Term {
	shared, onlyA, onlyB := t.Factor(a, b)
	return t.And(shared, t.Not(t.And(t.Not(onlyA), t.Not(onlyB))))
}

// Factor writes a as shared ∧ onlyA, and b as shared ∧ onlyB.
func (t *Table) Factor(a, b *Term) (shared, onlyA, onlyB *Term) {
	as, bs := Conjuncts(a), Conjuncts(b)
	without := func(xs, ys []*Term) []*Term {
		return slices.DeleteFunc(slices.Clone(xs), func(x *Term) bool { return has(ys, x) })
	}
	restOfA := without(as, bs)
	return t.And(without(as, restOfA)...), t.And(restOfA...), t.And(without(bs, as)...)
}

// Implies returns a → b.
func (t *Table) Implies(a, b *Term) *Term { return t.Not(t.And(a, t.Not(b))) }

// Ite returns a if the condition holds, and otherwise b.
func (t *Table) Ite(condition, a, b *Term) *Term {
	switch {
	case condition == t.True, a == b:
		return a
	case condition == t.False:
		return b
	case condition.Op == Not:
		return t.Ite(condition.Args[0], b, a)
	case a.Sort == Bool:
		return t.Or(t.And(condition, a), t.And(t.Not(condition), b))
	case a.Op == Ite && a.Args[0] == condition:
		return t.Ite(condition, a.Args[1], b)
	case b.Op == Ite && b.Args[0] == condition:
		return t.Ite(condition, a, b.Args[2])
	}
	// The lesser or greater of two is the same whichever way round they are compared.
	if condition.Op == Less && a.Op != Const && b.Op != Const {
		x, y := condition.Args[0], condition.Args[1]
		if x.ID > y.ID && (a == x && b == y || a == y && b == x) {
			return t.Ite(t.Less(y, x), b, a)
		}
	}
	return t.intern(Term{Op: Ite, Sort: a.Sort, Args: []*Term{condition, a, b}})
}
