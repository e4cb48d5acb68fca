package term

import (
	"math"
	"math/bits"

	"whilec/ir"
)

// A solver is slow to reason about the sizes of 64-bit numbers, so a Context does
// the easy part. It shares no code with the optimiser's intervals, whose faults
// it would then share too.

// bounds are the least and the greatest value that a term may have.
type bounds struct{ low, high int64 }

var anyNumber = bounds{math.MinInt64, math.MaxInt64}

// narrow notes what a comparison says of the bounds of its two sides.
func (c *Context) narrow(fact *Term) {
	atom, holds := fact, fact.Op != Not
	if !holds {
		atom = fact.Args[0]
	}
	if atom.Op != Less && atom.Op != Equal || atom.Args[0].Sort != Number {
		return
	}
	x, y := atom.Args[0], atom.Args[1]
	a, b := c.boundsOf(x), c.boundsOf(y)
	// A bound wraps only if the facts contradict each other, and then any bound is right.
	switch {
	case atom.Op == Less && holds:
		a.high, b.low = min(a.high, b.high-1), max(b.low, a.low+1)
	case atom.Op == Less:
		a.low, b.high = max(a.low, b.low), min(b.high, a.high)
	case !holds && y.is(a.low):
		a.low++
	case !holds && y.is(a.high):
		a.high--
	}
	c.bound(x, a)
	c.bound(y, b)
}

// bound notes the bounds of x and, if it is y + k, those of y. Bounds that meet give a value.
func (c *Context) bound(x *Term, b bounds) {
	if x.Op == Const || b == anyNumber {
		return
	}
	c.narrowed[x] = b
	if b.low == b.high {
		c.equals[x] = c.table.Number(b.low)
	}
	if x.Op == Sum && len(x.Args) == 1 && x.Factors[0] == 1 {
		y, implied := c.boundsOf(x.Args[0]), b.plus(bounds{-x.Value, -x.Value})
		c.bound(x.Args[0], bounds{max(y.low, implied.low), min(y.high, implied.high)})
	}
}

// boundsOf combines what the facts say of x with what its parts do.
func (c *Context) boundsOf(x *Term) bounds {
	b, known := c.bounded[x]
	if known {
		return b
	}
	b = c.boundsFromParts(x)
	for outer := c; outer != nil; outer = outer.parent {
		if stated, found := outer.narrowed[x]; found {
			b = bounds{max(b.low, stated.low), min(b.high, stated.high)}
		}
	}
	c.bounded[x] = b
	return b
}

func (c *Context) boundsFromParts(x *Term) bounds {
	// Nothing is known of the rest.
	//exhaustive:ignore
	switch x.Op {
	case Const:
		return bounds{x.Value, x.Value}
	case Sum:
		sum := bounds{x.Value, x.Value}
		for i, arg := range x.Args {
			sum = sum.plus(c.boundsOf(arg).times(bounds{x.Factors[i], x.Factors[i]}))
		}
		return sum
	case Product:
		product := bounds{1, 1}
		for _, arg := range x.Args {
			product = product.times(c.boundsOf(arg))
		}
		return product
	case Ite:
		a, b := c.boundsOf(x.Args[1]), c.boundsOf(x.Args[2])
		return bounds{min(a.low, b.low), max(a.high, b.high)}
	case Machine:
		return c.boundsOf(x.Args[0]).machine(x.Operation, c.boundsOf(x.Args[1]))
	}
	return anyNumber
}

// plus and times give anyNumber if the result may wrap.
func (a bounds) plus(b bounds) bounds {
	low, high := a.low+b.low, a.high+b.high
	if (low < a.low) != (b.low < 0) || (high < a.high) != (b.high < 0) {
		return anyNumber
	}
	return bounds{low, high}
}

func (a bounds) times(b bounds) bounds {
	result := bounds{math.MaxInt64, math.MinInt64}
	for _, x := range [...]int64{a.low, a.high} {
		for _, y := range [...]int64{b.low, b.high} {
			if carry, size := bits.Mul64(uint64(max(x, -x)), uint64(max(y, -y))); carry != 0 || size > math.MaxInt64 {
				return anyNumber
			}
			result = bounds{min(result.low, x*y), max(result.high, x*y)}
		}
	}
	return result
}

func (a bounds) machine(op ir.Op, b bounds) bounds {
	switch {
	case op == ir.Shr && b.low == b.high:
		return bounds{a.low >> (b.low & 63), a.high >> (b.low & 63)}
	case op == ir.And && b.low >= 0, op == ir.URem && b.low >= 0 && a.low < 0:
		return bounds{0, b.high}
	case op == ir.Div && b.low > 0 && b.high > 0:
		return bounds{min(a.low/b.low, a.low/b.high), max(a.high/b.low, a.high/b.high)}
	case op == ir.Rem && b.low > 0:
		return bounds{max(min(a.low, 0), 1-b.high), min(max(a.high, 0), b.high-1)}
	case op == ir.Rem, op == ir.And && a.low >= 0:
		return bounds{min(a.low, 0), max(a.high, 0)}
	}
	return anyNumber
}

// byBounds decides a comparison, or writes a division of numbers that are not negative in one way.
func (c *Context) byBounds(x *Term) *Term {
	t := c.table
	if x.Op != Less && x.Op != Equal && x.Op != Machine || x.Args[0].Sort != Number {
		return x
	}
	left, right := x.Args[0], x.Args[1]
	a, b := c.boundsOf(left), c.boundsOf(right)
	switch {
	case x.Op == Less && (a.high < b.low || a.low >= b.high):
		return t.truth(a.high < b.low)
	case x.Op == Equal && (a.high < b.low || b.high < a.low):
		return t.False
	case x.Op == Equal && a.low == a.high && a == b:
		return t.True
	case !x.Operation.IsDivision() || a.low < 0 || b.low < 0:
		return x
	}
	shifts := b.low == b.high && bits.OnesCount64(uint64(b.low)) == 1
	switch quotient := x.Operation == ir.Div || x.Operation == ir.UDiv; {
	case quotient && shifts:
		return t.Machine(ir.Shr, left, t.Number(int64(bits.TrailingZeros64(uint64(b.low)))))
	case quotient:
		return t.Machine(ir.Div, left, right)
	case a.high < b.low:
		return left
	case shifts:
		return t.Machine(ir.And, left, t.Number(b.low-1))
	}
	return t.Machine(ir.Rem, left, right)
}
