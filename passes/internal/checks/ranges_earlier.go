package checks

import (
	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// This file holds what ranges learns from earlier tests that no interval can
// express: that a < b, that d is not 0, or that x is even.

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

// compare returns how a can compare with b. It follows a's chain of πs, each of
// which is a test that a has passed.
func (r *rangeUser) compare(a, b facts.Value) orderings {
	possible := below | equal | above
	for steps := 0; steps < edit.LookBack && r.Values.Is(a, facts.Pi); steps++ {
		pi := &r.Values.Defs[a]
		if r.sameNumber(pi.Args[1], b) {
			possible &= orderingsOf[pi.Op]
		}
		a = pi.Args[0]
	}
	return possible
}

func (r *rangeUser) sameNumber(a, b facts.Value) bool {
	origin := r.Values.Origin(a)
	return origin != facts.Unknown && origin == r.Values.Origin(b)
}

func (r *rangeUser) decideByEarlierTests(b ir.BlockID) {
	test := &r.Values.Defs[r.Values.End(b)]
	possible := r.compare(test.Args[0], test.Args[1])
	canHold := possible&orderingsOf[test.Op] != 0
	canFail := possible&^orderingsOf[test.Op] != 0
	if !canHold || !canFail {
		r.Decide(b, canHold, edit.Because("an earlier test compared the same values"))
	}
}

// testedNonZero finds the hole at 0 that an interval cannot show. It looks
// through one φ, for a loop whose test stands both before it and at its end.
func (r *rangeUser) testedNonZero(v facts.Value) bool {
	nonZero := func(v facts.Value) bool {
		return !r.Ranges.Of(v).Contains(0) || r.compare(v, facts.Value(ir.Zero))&equal == 0
	}
	if nonZero(v) {
		return true
	}
	phi := r.Values.Origin(v)
	if !r.Values.Is(phi, facts.Phi) || len(r.Values.Incoming(phi)) > edit.LookBack {
		return false
	}
	for _, incoming := range r.Values.Incoming(phi) {
		if !nonZero(incoming) {
			return false
		}
	}
	return true
}

// testedMultiple reports whether a test on the way to b found v a multiple of a power of two.
func (r *rangeUser) testedMultiple(v facts.Value, power int64, b ir.BlockID) bool {
	for steps := 0; steps < edit.LookBack && b != 0; steps++ {
		if r.keepsLowBits(r.zeroOnEntry(b), v, power) {
			return true
		}
		b = r.Graph.Idom(b)
	}
	return false
}

// zeroOnEntry returns the value that the only way into b found to be 0, or Unknown.
func (r *rangeUser) zeroOnEntry(b ir.BlockID) facts.Value {
	from, slot, only := r.Graph.OnlyWayIn(b)
	if !only {
		return facts.Unknown
	}
	test := &r.Values.Defs[r.Values.End(from)]
	if test.Op != edit.EqualOnEdge[slot] || r.Ranges.Of(test.Args[1]) != interval.Point(0) {
		return facts.Unknown
	}
	return r.Values.Origin(test.Args[0])
}

// keepsLowBits reports whether rest is 0 only if v is a multiple of a power of two.
func (r *rangeUser) keepsLowBits(rest, v facts.Value, power int64) bool {
	if !r.Values.Is(rest, facts.Result) {
		return false
	}
	def := &r.Values.Defs[rest]
	right := r.Ranges.Of(def.Args[1])
	if !r.sameNumber(def.Args[0], v) || !right.IsPoint() {
		return false
	}
	lowBits := power - 1
	byMultiple := def.Op == ir.Rem && right.Lo%power == 0
	byMask := def.Op == ir.And && right.Lo&lowBits == lowBits
	return byMultiple || byMask
}
