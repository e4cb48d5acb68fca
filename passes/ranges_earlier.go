package passes

import (
	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
)

// This file holds what ranges learns from earlier tests that no interval can
// express: that a < b, that d is not 0, or that x is even.

// lookBack is how many earlier tests are searched for a fact.
const lookBack = 8

// orderings is a set of ways in which two numbers can compare.
type orderings uint8

const (
	below orderings = 1 << iota
	equal
	above
)

// orderingsOf says when each comparison holds.
var orderingsOf = [...]orderings{
	ir.Eq: equal,
	ir.Ne: below | above,
	ir.Lt: below,
	ir.Le: below | equal,
	ir.Gt: above,
	ir.Ge: above | equal,
}

// equalOnEdge is, for each edge out of a test, the comparison that takes it when its sides are equal.
var equalOnEdge = [2]ir.Op{ir.Eq, ir.Ne}

// compare returns how a can compare with b. It follows a's chain of πs, each of
// which is a test that a has passed.
func (r *rangeUser) compare(a, b facts.Value) orderings {
	possible := below | equal | above
	for steps := 0; steps < lookBack && r.values.Is(a, facts.Pi); steps++ {
		pi := &r.values.Defs[a]
		if r.sameNumber(pi.Args[1], b) {
			possible &= orderingsOf[pi.Op]
		}
		a = pi.Args[0]
	}
	return possible
}

func (r *rangeUser) sameNumber(a, b facts.Value) bool {
	origin := r.values.Origin(a)
	return origin != facts.Unknown && origin == r.values.Origin(b)
}

func (r *rangeUser) decideByEarlierTests(b ir.BlockID) {
	test := &r.values.Defs[r.values.End(b)]
	possible := r.compare(test.Args[0], test.Args[1])
	canHold := possible&orderingsOf[test.Op] != 0
	canFail := possible&^orderingsOf[test.Op] != 0
	if !canHold || !canFail {
		r.decide(b, canHold, because("an earlier test compared the same values"))
	}
}

// testedNonZero finds the hole at 0 that an interval cannot show. It looks
// through one φ, for a loop whose test stands both before it and at its end.
func (r *rangeUser) testedNonZero(v facts.Value) bool {
	nonZero := func(v facts.Value) bool {
		return !r.ranges.Of(v).Contains(0) || r.compare(v, facts.Value(ir.Zero))&equal == 0
	}
	if nonZero(v) {
		return true
	}
	phi := r.values.Origin(v)
	if !r.values.Is(phi, facts.Phi) || len(r.values.Incoming(phi)) > lookBack {
		return false
	}
	for _, incoming := range r.values.Incoming(phi) {
		if !nonZero(incoming) {
			return false
		}
	}
	return true
}

// testedMultiple reports whether a test on the way to b found v a multiple of a power of two.
func (r *rangeUser) testedMultiple(v facts.Value, power int64, b ir.BlockID) bool {
	for steps := 0; steps < lookBack && b != 0; steps++ {
		if r.keepsLowBits(r.zeroOnEntry(b), v, power) {
			return true
		}
		b = r.graph.Idom(b)
	}
	return false
}

// zeroOnEntry returns the value that the only way into b found to be 0, or Unknown.
func (r *rangeUser) zeroOnEntry(b ir.BlockID) facts.Value {
	from, slot, only := r.graph.OnlyWayIn(b)
	if !only {
		return facts.Unknown
	}
	test := &r.values.Defs[r.values.End(from)]
	if test.Op != equalOnEdge[slot] || r.ranges.Of(test.Args[1]) != interval.Point(0) {
		return facts.Unknown
	}
	return r.values.Origin(test.Args[0])
}

// keepsLowBits reports whether rest is 0 only if v is a multiple of a power of two.
func (r *rangeUser) keepsLowBits(rest, v facts.Value, power int64) bool {
	if !r.values.Is(rest, facts.Result) {
		return false
	}
	def := &r.values.Defs[rest]
	right := r.ranges.Of(def.Args[1])
	if !r.sameNumber(def.Args[0], v) || !right.IsPoint() {
		return false
	}
	lowBits := power - 1
	byMultiple := def.Op == ir.Rem && right.Lo%power == 0
	byMask := def.Op == ir.And && right.Lo&lowBits == lowBits
	return byMultiple || byMask
}
