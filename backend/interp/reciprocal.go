package interp

import "math/bits"

// reciprocal returns m and s such that n / d is the high word of n * m, shifted
// right by s, for every n up to 2⁶³. The divisor d is from 2 to 2⁶³.
//
// With 2ˢ < d ≤ 2ˢ⁺¹, m is 2⁶⁴⁺ˢ / d rounded up. Rounding adds less than
// n / 2⁶⁴⁺ˢ ≤ 1 / d to the exact quotient: too little to reach the next integer.
func reciprocal(d uint64) (m uint64, s uint8) {
	s = uint8(bits.Len64(d-1) - 1)
	m, _ = bits.Div64(1<<s, d-1, d)
	return m, s
}
