package interval

import "math/bits"

// Sum returns a + b, and whether that is exact: false if it has wrapped.
func Sum(a, b int64) (sum int64, exact bool) {
	sum = a + b
	return sum, (sum < a) == (b < 0)
}

// Difference returns a - b, and whether that is exact.
func Difference(a, b int64) (difference int64, exact bool) {
	difference = a - b
	return difference, (difference > a) == (b < 0)
}

// Product returns a * b, and whether that is exact.
func Product(a, b int64) (product int64, exact bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	// Read as unsigned, a negative factor is 2⁶⁴ too large, which adds the other
	// factor to the high word. x>>63 is all ones if x is negative, and else 0.
	signedHigh := int64(high) - (a>>63)&b - (b>>63)&a
	product = int64(low)
	return product, signedHigh == product>>63 // the high word only repeats the sign
}
