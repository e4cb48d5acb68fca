// Package interval is arithmetic on ranges of 64-bit integers. It is sound
// under wrapping: a result that may overflow is the full range.
//
// Its import path must stay as it is: the exported analysis.Interval is an alias of Interval.
package interval

import (
	"math"
	"strconv"

	"whilec/ir"
)

// Interval holds the numbers from Lo to Hi, or none if Lo > Hi. This package
// returns every empty interval as Empty, so results can be compared with ==.
type Interval struct{ Lo, Hi int64 }

// The least and greatest intervals, and the values of a comparison.
var (
	Empty = Interval{math.MaxInt64, math.MinInt64}
	Full  = Interval{math.MinInt64, math.MaxInt64}
	Truth = Interval{0, 1}
)

// Point returns the interval that holds just value.
func Point(value int64) Interval { return Interval{value, value} }

// IsEmpty reports whether a holds no number.
func (a Interval) IsEmpty() bool { return a.Lo > a.Hi }

// IsPoint reports whether a holds one number.
func (a Interval) IsPoint() bool { return a.Lo == a.Hi }

// Contains reports whether a holds value.
func (a Interval) Contains(value int64) bool { return a.Lo <= value && value <= a.Hi }

// Join returns the least interval that holds both.
func (a Interval) Join(b Interval) Interval { return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi)} }

// Meet returns the numbers in both.
func (a Interval) Meet(b Interval) Interval {
	both := Interval{max(a.Lo, b.Lo), min(a.Hi, b.Hi)}
	if both.IsEmpty() {
		return Empty
	}
	return both
}

// String returns "[lo, hi]", with MIN and MAX for the extremes.
func (a Interval) String() string {
	if a.IsEmpty() {
		return "∅"
	}
	return "[" + boundText(a.Lo) + ", " + boundText(a.Hi) + "]"
}

func boundText(bound int64) string {
	switch bound {
	case math.MinInt64:
		return "MIN"
	case math.MaxInt64:
		return "MAX"
	}
	return strconv.FormatInt(bound, 10)
}

// Assume narrows a and b to the values for which the comparison can hold.
// Both results are Empty if it cannot.
func Assume(comparison ir.Op, a, b Interval) (Interval, Interval) {
	switch {
	case a.IsEmpty() || b.IsEmpty():
		return Empty, Empty
	case comparison == ir.Gt || comparison == ir.Ge:
		b, a = Assume(comparison.Mirrored(), b, a)
	case comparison == ir.Eq:
		a = a.Meet(b)
		b = a
	case comparison == ir.Ne:
		a, b = a.without(b), b.without(a)
	case comparison == ir.Le:
		a, b = Interval{a.Lo, min(a.Hi, b.Hi)}, Interval{max(a.Lo, b.Lo), b.Hi}
	case comparison != ir.Lt:
		panic("interval: " + comparison.String() + " is not a comparison")
	case a.Lo >= b.Hi:
		return Empty, Empty
	default: // a.Lo < b.Hi, so neither step wraps
		a, b = Interval{a.Lo, min(a.Hi, b.Hi-1)}, Interval{max(a.Lo+1, b.Lo), b.Hi}
	}
	if a.IsEmpty() || b.IsEmpty() {
		return Empty, Empty
	}
	return a, b
}

// without trims a single number off either end of a.
func (a Interval) without(b Interval) Interval {
	switch {
	case !b.IsPoint():
	case a == b:
		return Empty
	case a.Lo == b.Lo:
		a.Lo++
	case a.Hi == b.Lo:
		a.Hi--
	}
	return a
}

// Possible reports whether the comparison holds for some numbers in a and b.
func Possible(comparison ir.Op, a, b Interval) bool {
	a, _ = Assume(comparison, a, b)
	return !a.IsEmpty()
}
