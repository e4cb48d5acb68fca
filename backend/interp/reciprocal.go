package interp

import "math/bits"

// reciprocal returns m and s such that n / d is the high word of n * m, shifted right
// by s, and then 1 more if n is negative. The divisor d is from 2 to 2⁶³.
//
// With 2ˢ < d ≤ 2ˢ⁺¹, m is the next integer above 2⁶⁴⁺ˢ / d. That takes the quotient
// further from 0, but by no more than 2⁶³ / 2⁶⁴⁺ˢ ≤ 1 / d: never past an integer. See Granlund
// and Montgomery, "Division by invariant integers using multiplication" (1994).
func reciprocal(d uint64) (m uint64, s uint8) {
	s = uint8(bits.Len64(d-1) - 1)
	m, _ = bits.Div64(1<<s, 0, d)
	return m + 1, s
}
