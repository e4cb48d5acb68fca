package analysis

import (
	"iter"
	"math"

	"whilec/internal/interval"
	"whilec/ir"
)

// SignSet is a set of signs.
type SignSet uint8

// The three signs.
const (
	Negative SignSet = 1 << iota
	Zero
	Positive
)

// Signs finds the signs that each variable may have. It learns from tests.
// Arithmetic wraps, so the sum of two positive numbers may be negative.
func Signs(p *Program) *Values[SignSet] { return NewValues(p, signDomain{}) }

var signRanges = [...]Interval{{Lo: math.MinInt64, Hi: -1}, {}, {Lo: 1, Hi: math.MaxInt64}}

// each yields the signs in s, with the numbers that have them.
func (s SignSet) each() iter.Seq2[SignSet, Interval] {
	return func(yield func(SignSet, Interval) bool) {
		for i, numbers := range signRanges {
			sign := Negative << i
			if s&sign != 0 && !yield(sign, numbers) {
				return
			}
		}
	}
}

func signsOf(numbers Interval) SignSet {
	var signs SignSet
	for sign, all := range (signDomain{}).Top().each() {
		if !numbers.Meet(all).IsEmpty() {
			signs |= sign
		}
	}
	return signs
}

type signDomain struct{}

func (signDomain) Bottom() SignSet               { return 0 }
func (signDomain) Top() SignSet                  { return Negative | Zero | Positive }
func (signDomain) Join(a, b SignSet) SignSet     { return a | b }
func (signDomain) Meet(a, b SignSet) SignSet     { return a & b }
func (signDomain) Equal(a, b SignSet) bool       { return a == b }
func (signDomain) Abstract(number int64) SignSet { return signsOf(interval.Point(number)) }

// Apply works out the rule of signs by interval arithmetic, one sign at a time.
func (signDomain) Apply(op ir.Op, a, b, c SignSet) SignSet {
	var result SignSet
	for signA, x := range a.each() {
		for signB, y := range b.each() {
			for _, z := range c.each() {
				signs := signsOf(interval.Apply(op, x, y, z))
				if skipsZero(op, signA, signB) {
					signs &^= Zero
				}
				result |= signs
			}
		}
	}
	return result
}

// skipsZero knows the results that may wrap to the other sign but never to 0,
// which an interval cannot say.
func skipsZero(op ir.Op, a, b SignSet) bool {
	//exhaustive:ignore
	switch op {
	case ir.Neg, ir.Abs:
		return a != Zero
	case ir.Add:
		return a == Positive && b == Positive
	case ir.Sub:
		return a != b
	default:
		return false
	}
}

func (signDomain) Assume(comparison ir.Op, a, b SignSet) (left, right SignSet) {
	for signA, x := range a.each() {
		for signB, y := range b.each() {
			if interval.Possible(comparison, x, y) {
				left, right = left|signA, right|signB
			}
		}
	}
	return left, right
}
