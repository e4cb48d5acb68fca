package smt

import (
	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// A solver gives up on most questions about a 64-bit division. So it is told
// only that division is some function, of which these lemmas hold. The tests
// have the solver prove each at a small width.

// lemmas returns what is true of the divisions among some terms.
func lemmas(t *term.Table, subterms []*term.Term) []*term.Term {
	type operands struct{ a, b *term.Term }
	var order []operands
	used := map[operands]map[ir.Op]bool{}
	for _, x := range subterms {
		if x.Op != term.Machine || !isHard(x) {
			continue
		}
		key := operands{x.Args[0], x.Args[1]}
		if used[key] == nil {
			order, used[key] = append(order, key), map[ir.Op]bool{}
		}
		used[key][x.Operation] = true
	}
	var all []*term.Term
	for _, key := range order {
		all = append(all, divisionLemmas(t, key.a, key.b, used[key])...)
	}
	return all
}

// divisionLemmas returns those for the operations that are used on a and b.
func divisionLemmas(t *term.Table, a, b *term.Term, used map[ir.Op]bool) []*term.Term {
	zero, one := t.Number(0), t.Number(1)
	q, r := t.Machine(ir.Div, a, b), t.Machine(ir.Rem, a, b)
	unsignedQ, unsignedR := t.Machine(ir.UDiv, a, b), t.Machine(ir.URem, a, b)
	between := func(low, x, high *term.Term) *term.Term { return t.And(t.AtMost(low, x), t.AtMost(x, high)) }
	positive, negative := t.Less(zero, b), t.Less(b, zero)
	belowDivisor := func(x *term.Term) *term.Term { // |x| < |b|, even if b is the least number
		return t.Or(t.And(positive, t.Less(t.Sub(zero, b), x), t.Less(x, b)), t.And(negative, t.Less(b, x), t.AtMost(x, t.Sub(t.Number(-1), b))))
	}
	natural := t.And(t.AtMost(zero, a), positive)
	hasQuotient, hasRemainder := used[ir.Div] || used[ir.UDiv], used[ir.Rem] || used[ir.URem]

	var all []*term.Term
	state := func(wanted bool, premise, conclusion *term.Term) {
		if wanted {
			all = append(all, t.Implies(premise, conclusion))
		}
	}
	state(used[ir.UDiv], natural, t.Equal(unsignedQ, q))
	state(used[ir.URem], natural, t.Equal(unsignedR, r))
	state(hasQuotient && hasRemainder, t.Not(t.Equal(b, zero)), t.Equal(t.Sub(a, t.Mul(q, b)), r))

	state(used[ir.UDiv], t.AtMost(zero, a), between(zero, unsignedQ, a))
	state(used[ir.URem], t.AtMost(zero, a), between(zero, unsignedR, a))
	state(used[ir.URem], positive, t.And(t.AtMost(zero, unsignedR), t.Less(unsignedR, b)))

	state(hasQuotient, natural, between(zero, q, a))
	state(hasQuotient, t.And(t.Less(a, zero), positive), between(a, q, zero))
	state(hasQuotient, t.And(t.AtMost(zero, a), negative), between(t.Sub(zero, a), q, zero))
	state(hasQuotient, t.And(t.Less(a, zero), t.Less(zero, t.Sub(zero, a)), negative), between(zero, q, t.Sub(zero, a)))
	state(hasQuotient, belowDivisor(a), t.Equal(q, zero))
	state(hasQuotient, t.Equal(b, one), t.Equal(q, a))

	state(hasRemainder, t.AtMost(zero, a), between(zero, r, a))
	state(hasRemainder, t.Less(a, zero), between(a, r, zero))
	state(hasRemainder, t.Not(t.Equal(b, zero)), belowDivisor(r))
	state(hasRemainder, belowDivisor(a), t.Equal(r, a))
	state(hasRemainder, t.And(positive, t.AtMost(b, a), t.Less(t.Sub(a, b), b)), t.Equal(r, t.Sub(a, b)))
	return all
}
