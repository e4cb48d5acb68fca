package unbounded

import "whilec/ir"

// Interval holds the integers from Lo to Hi, or none if Lo > Hi. Unless it is
// empty, Lo is not +∞ and Hi is not -∞.
type Interval struct{ Lo, Hi Bound }

// The least and the greatest interval.
var (
	Empty = Interval{PlusInfinity, MinusInfinity}
	Full  = Interval{MinusInfinity, PlusInfinity}
)

var (
	negative = Interval{MinusInfinity, Int(-1)}
	positive = Interval{Int(1), PlusInfinity}
)

// Point returns the interval that holds just n.
func Point(n int64) Interval {
	bound := Int(n)
	return Interval{bound, bound}
}

// IsEmpty reports whether a holds no number.
func (a Interval) IsEmpty() bool { return a.Lo.Compare(a.Hi) > 0 }

// IsPoint reports whether a holds one number.
func (a Interval) IsPoint() bool { return a.Lo.Compare(a.Hi) == 0 }

// Equal reports whether a and b hold the same numbers.
func (a Interval) Equal(b Interval) bool { return a.Lo.Compare(b.Lo) == 0 && a.Hi.Compare(b.Hi) == 0 }

// Covers reports whether a holds every number of b.
func (a Interval) Covers(b Interval) bool { return a.Join(b).Equal(a) }

// Join returns the least interval that holds both.
func (a Interval) Join(b Interval) Interval { return Interval{least(a.Lo, b.Lo), greatest(a.Hi, b.Hi)} }

// Meet returns the numbers in both.
func (a Interval) Meet(b Interval) Interval {
	both := Interval{greatest(a.Lo, b.Lo), least(a.Hi, b.Hi)}
	if both.IsEmpty() {
		return Empty
	}
	return both
}

// assume narrows two intervals that are not empty to the numbers for which a comparison can hold.
func assume(comparison ir.Op, a, b Interval) (Interval, Interval) {
	left, right := a.Meet(partners(comparison, a, b)), b.Meet(partners(comparison.Mirrored(), b, a))
	if left.IsEmpty() || right.IsEmpty() {
		return Empty, Empty
	}
	return left, right
}

// partners covers the numbers x of a for which "x comparison y" holds for some y of b.
func partners(comparison ir.Op, a, b Interval) Interval {
	below := Interval{MinusInfinity, b.Hi.Plus(Int(-1))}
	above := Interval{b.Lo.Plus(Int(1)), PlusInfinity}
	// The rest are no comparisons.
	//exhaustive:ignore
	switch comparison {
	case ir.Eq:
		return b
	case ir.Ne:
		return a.Meet(below).Join(a.Meet(above))
	case ir.Lt:
		return below
	case ir.Le:
		return Interval{MinusInfinity, b.Hi}
	case ir.Gt:
		return above
	case ir.Ge:
		return Interval{b.Lo, PlusInfinity}
	default:
		panic("unbounded: " + comparison.String() + " is not a comparison")
	}
}

func possible(comparison ir.Op, a, b Interval) bool {
	return !a.Meet(partners(comparison, a, b)).IsEmpty()
}
