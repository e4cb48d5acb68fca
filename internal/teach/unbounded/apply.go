package unbounded

import (
	"math/big"

	"whilec/ir"
)

// MaxBits bounds the numbers that an analysis keeps exactly. A program that
// squares a number forty times would otherwise fill the memory.
const MaxBits = 1024

var huge = Bound{number: new(big.Int).Lsh(big.NewInt(1), MaxBits)}

// Apply returns an interval that holds every result of an operation that
// Computes. No operand may be empty. A division by zero has no result. Apply is
// monotone, and exact on single numbers within MaxBits.
func Apply(op ir.Op, a, b, c Interval) Interval {
	result := calculate(op, a, b, c)
	if result.IsEmpty() {
		return Empty
	}
	// Each bound is rounded outward: to the limit, or past it to infinity.
	hi := roundUp(result.Hi)
	lo := roundUp(result.Lo.negated()).negated()
	return Interval{lo, hi}
}

func roundUp(bound Bound) Bound {
	switch {
	case bound.value().BitLen() <= MaxBits:
		return bound
	case bound.Sign() > 0:
		return PlusInfinity
	}
	return huge.negated()
}

func calculate(op ir.Op, a, b, c Interval) Interval {
	switch op {
	case ir.Copy:
		return a
	case ir.Neg:
		return a.negated()
	case ir.Abs:
		return a.magnitude()
	case ir.Add:
		return a.plus(b)
	case ir.Sub:
		return a.plus(b.negated())
	case ir.Mul:
		return corners(a, b, Bound.times)
	case ir.Div:
		return quotient(a, b)
	case ir.Rem:
		return remainder(a, b)
	case ir.UDiv, ir.URem: // these read 64 bits as unsigned, which has no meaning here
		return Full
	case ir.And:
		return bitwiseAnd(a, b)
	case ir.Shr:
		return shift(a, b)
	case ir.Min:
		return Interval{least(a.Lo, b.Lo), least(a.Hi, b.Hi)}
	case ir.Max:
		return Interval{greatest(a.Lo, b.Lo), greatest(a.Hi, b.Hi)}
	case ir.Select:
		return either(ir.Ne, a, Point(0), b, c)
	case ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		return either(op, a, b, Point(1), Point(0))
	case ir.Invalid, ir.Read, ir.ReadTruth, ir.Print, ir.PrintTruth, ir.PrintText, ir.Final, ir.Jump, ir.Halt,
		ir.LoadGlobal, ir.StoreGlobal, ir.Load, ir.Store, ir.Length, ir.NewArray, ir.CopyArray, ir.PrintArray,
		ir.FinalArray, ir.Arg, ir.ArgArray, ir.Call, ir.Return, ir.Fail:
	}
	panic("unbounded: " + op.String() + " does not compute")
}

func (a Interval) negated() Interval { return Interval{a.Hi.negated(), a.Lo.negated()} }

func (a Interval) plus(b Interval) Interval { return Interval{a.Lo.Plus(b.Lo), a.Hi.Plus(b.Hi)} }

func (a Interval) magnitude() Interval {
	notNegative := Interval{Hi: PlusInfinity}
	return a.Meet(notNegative).Join(a.negated().Meet(notNegative))
}

// corners serves an operation whose extremes lie where both operands are at a bound.
func corners(a, b Interval, op func(x, y Bound) Bound) Interval {
	result := Empty
	if b.IsEmpty() {
		return result
	}
	for _, x := range [...]Bound{a.Lo, a.Hi} {
		for _, y := range [...]Bound{b.Lo, b.Hi} {
			corner := op(x, y)
			result = result.Join(Interval{corner, corner})
		}
	}
	return result
}

func quotient(a, b Interval) Interval {
	return corners(a, b.Meet(negative), Bound.over).Join(corners(a, b.Meet(positive), Bound.over))
}

// remainder has the sign of a, and is smaller than the divisor.
func remainder(a, b Interval) Interval {
	q := quotient(a, b)
	switch {
	case q.IsEmpty():
		return Empty
	case q.IsPoint() && b.IsPoint():
		return a.plus(corners(q, b, Bound.times).negated())
	}
	largest := b.magnitude().Hi.Plus(Int(-1))
	return a.Join(Point(0)).Meet(Interval{largest.negated(), largest})
}

// bitwiseAnd only clears bits, so it cannot exceed an operand that is not negative.
func bitwiseAnd(a, b Interval) Interval {
	if a.IsPoint() && b.IsPoint() {
		exact := Bound{number: new(big.Int).And(a.Lo.value(), b.Lo.value())}
		return Interval{exact, exact}
	}
	result := Full
	for _, operand := range [...]Interval{a, b} {
		if operand.Lo.Sign() >= 0 {
			result = result.Meet(Interval{Hi: operand.Hi})
		}
	}
	return result
}

func shift(a, b Interval) Interval {
	bits, fits := b.Lo.Int64()
	if !b.IsPoint() || !fits || bits < 0 {
		return Full
	}
	return Interval{a.Lo.shifted(uint(bits)), a.Hi.shifted(uint(bits))}
}

// either joins the outcomes that a comparison allows.
func either(comparison ir.Op, a, b, ifTrue, ifFalse Interval) Interval {
	result := Empty
	if possible(comparison, a, b) {
		result = ifTrue
	}
	if possible(comparison.Negated(), a, b) {
		result = result.Join(ifFalse)
	}
	return result
}
