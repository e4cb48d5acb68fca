package relation

import (
	"math"

	"whilec/internal/facts"
	"whilec/internal/interval"
)

// A polynomial can exceed 64 bits, so its bounds saturate. An upper bound of
// infinity, or a lower bound of -infinity, says nothing.
const infinity = math.MaxInt64

// estimate bounds a polynomial by interval arithmetic, from the ranges that its atoms have in a context.
func (p *Prover) estimate(polynomial *Polynomial, at *context) interval.Interval {
	return boundsOf(polynomial, func(v facts.Value) interval.Interval { return p.rangeOf(v, at) })
}

func boundsOf(p *Polynomial, rangeOf func(facts.Value) interval.Interval) interval.Interval {
	total := saturated(interval.Point(p.Constant))
	for i := range p.Terms() {
		term := saturated(interval.Point(p.terms[i].Coefficient))
		for _, v := range p.terms[i].Atoms() {
			term = multiplyBounds(term, saturated(rangeOf(v)))
		}
		total.Lo = addLowerBounds(total.Lo, term.Lo)
		total.Hi = -addLowerBounds(-total.Hi, -term.Hi)
	}
	return total
}

// saturated takes MIN for -infinity, so that every bound can be negated.
func saturated(a interval.Interval) interval.Interval {
	return interval.Interval{Lo: max(a.Lo, -infinity), Hi: max(a.Hi, -infinity)}
}

func addLowerBounds(a, b int64) int64 {
	sum, exact := interval.Sum(a, b)
	switch {
	case a == -infinity || b == -infinity || !exact && a < 0:
		return -infinity
	case !exact:
		return infinity
	}
	return max(sum, -infinity)
}

func multiplyBounds(a, b interval.Interval) interval.Interval {
	w, x := saturatingProduct(a.Lo, b.Lo), saturatingProduct(a.Lo, b.Hi)
	y, z := saturatingProduct(a.Hi, b.Lo), saturatingProduct(a.Hi, b.Hi)
	return interval.Interval{Lo: min(w, x, y, z), Hi: max(w, x, y, z)}
}

func saturatingProduct(a, b int64) int64 {
	product, exact := interval.Product(a, b)
	switch {
	case exact:
		return max(product, -infinity)
	case (a < 0) == (b < 0):
		return infinity
	}
	return -infinity
}
