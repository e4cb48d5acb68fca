package interval

import (
	"math"

	"whilec/ir"
)

var (
	negative = Interval{math.MinInt64, -1}
	positive = Interval{1, math.MaxInt64}
)

// Apply returns an interval that holds every result of an operation that
// Computes, ignoring the operands beyond its arity. A division by zero has no
// result. Apply is monotone, and exact on single numbers.
func Apply(op ir.Op, a, b, c Interval) Interval {
	arity := op.Arity()
	if arity < 2 {
		b = Interval{}
	}
	if arity < 3 {
		c = Interval{}
	}
	if a.IsEmpty() || b.IsEmpty() || c.IsEmpty() {
		return Empty
	}
	if a.IsPoint() && b.IsPoint() && c.IsPoint() {
		if result, ok := ir.Eval(op, a.Lo, b.Lo, c.Lo); ok {
			return Point(result)
		}
		return Empty
	}
	// Any other operation panics.
	//exhaustive:ignore
	switch op {
	case ir.Copy:
		return a
	case ir.Neg:
		return subtract(Point(0), a)
	case ir.Abs:
		return absolute(a)
	case ir.Add:
		return add(a, b)
	case ir.Sub:
		return subtract(a, b)
	case ir.Mul:
		return multiply(a, b)
	case ir.Div:
		return divide(a, b.Meet(negative)).Join(divide(a, b.Meet(positive)))
	case ir.Rem:
		return remainder(a, b)
	case ir.UDiv, ir.URem:
		return divideUnsigned(op, a, b)
	case ir.And:
		return mask(a).Meet(mask(b))
	case ir.Shr:
		return shift(a, b)
	case ir.Min:
		return Interval{min(a.Lo, b.Lo), min(a.Hi, b.Hi)}
	case ir.Max:
		return Interval{max(a.Lo, b.Lo), max(a.Hi, b.Hi)}
	case ir.Select:
		return choose(ir.Ne, a, Point(0), b, c)
	case ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		return choose(op, a, b, Point(1), Point(0))
	}
	panic("interval: " + op.String() + " does not compute")
}

// choose joins the outcomes that the comparison allows.
func choose(comparison ir.Op, a, b, ifTrue, ifFalse Interval) Interval {
	switch {
	case !Possible(comparison, a, b):
		return ifFalse
	case !Possible(comparison.Negated(), a, b):
		return ifTrue
	}
	return ifTrue.Join(ifFalse)
}

func absolute(a Interval) Interval {
	if a.Lo == math.MinInt64 {
		return Full
	}
	return Interval{max(a.Lo, -a.Hi, 0), max(a.Hi, -a.Lo)}
}

func add(a, b Interval) Interval {
	lo, loFits := Sum(a.Lo, b.Lo)
	hi, hiFits := Sum(a.Hi, b.Hi)
	if !loFits || !hiFits {
		return Full
	}
	return Interval{lo, hi}
}

func subtract(a, b Interval) Interval {
	lo, loFits := Difference(a.Lo, b.Hi)
	hi, hiFits := Difference(a.Hi, b.Lo)
	if !loFits || !hiFits {
		return Full
	}
	return Interval{lo, hi}
}

func multiply(a, b Interval) Interval {
	result := Empty
	for _, corner := range [...][2]int64{{a.Lo, b.Lo}, {a.Lo, b.Hi}, {a.Hi, b.Lo}, {a.Hi, b.Hi}} {
		product, fits := Product(corner[0], corner[1])
		if !fits {
			return Full
		}
		result = result.Join(Point(product))
	}
	return result
}

// divide needs divisors of one sign, so that the extremes lie at the corners.
func divide(a, b Interval) Interval {
	switch {
	case b.IsEmpty():
		return Empty
	case a.Lo == math.MinInt64 && b.Hi == -1:
		return Full
	}
	w, x, y, z := a.Lo/b.Lo, a.Lo/b.Hi, a.Hi/b.Lo, a.Hi/b.Hi
	return Interval{min(w, x, y, z), max(w, x, y, z)}
}

func remainder(a, b Interval) Interval {
	if b == Point(0) {
		return Empty
	}
	if b.IsPoint() && b.Lo != -1 && a.Lo/b.Lo == a.Hi/b.Lo { // one quotient throughout
		return Interval{a.Lo % b.Lo, a.Hi % b.Lo}
	}
	// The remainder has the dividend's sign, and a size below the divisor's. The
	// steps are ordered so that the size of MIN does not wrap.
	largest := max(max(b.Hi, 1)-1, -(min(b.Lo, -1) + 1))
	return Interval{max(min(a.Lo, 0), -largest), min(max(a.Hi, 0), largest)}
}

func divideUnsigned(op ir.Op, a, b Interval) Interval {
	switch {
	case b == Point(0):
		return Empty
	case b.Lo < 0:
		return mask(a) // neither result exceeds the dividend
	case a.Lo >= 0 && op == ir.UDiv:
		return divide(a, b.Meet(positive))
	case a.Lo >= 0:
		return remainder(a, b)
	case op == ir.URem:
		return Interval{0, b.Hi - 1}
	}
	return Full
}

// mask bounds what is left of a when some of its bits are cleared.
func mask(a Interval) Interval {
	if a.Lo < 0 {
		return Full
	}
	return Interval{0, a.Hi}
}

func shift(a, b Interval) Interval {
	if !b.IsPoint() {
		return Full
	}
	return Interval{a.Lo >> (b.Lo & 63), a.Hi >> (b.Lo & 63)}
}
