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

// scale divides n, read as unsigned and at most 2⁶³, by the instruction's constant.
func (in *instruction) scale(n int64) int64 {
	high, _ := bits.Mul64(uint64(n), uint64(*in.c))
	return int64(high >> (in.shift & 63))
}

// quotient divides the magnitude of a, and gives the result its sign.
func (in *instruction) quotient() int64 {
	sign := *in.a >> 63
	return (in.scale((*in.a^sign)-sign) ^ sign) - sign
}
