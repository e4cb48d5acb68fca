// Package unbounded has the analyses of values over mathematical integers,
// which is how the textbooks state them: the sum of two positive numbers is
// positive, and an interval may reach to infinity.
package unbounded

import (
	"cmp"
	"math/big"
)

// Bound is an integer, -∞ or +∞. The zero Bound is 0.
type Bound struct {
	infinite int      // -1 or +1, or 0 in a number
	number   *big.Int // never changed; nil stands for 0
}

// The infinite bounds.
var (
	MinusInfinity = Bound{infinite: -1}
	PlusInfinity  = Bound{infinite: +1}
)

var zero = new(big.Int)

// Int returns the bound n.
func Int(n int64) Bound { return Bound{number: big.NewInt(n)} }

// ParseInt reads a decimal integer, which may have a sign.
func ParseInt(text string) (Bound, bool) {
	number, ok := new(big.Int).SetString(text, 10)
	return Bound{number: number}, ok
}

// IsFinite reports whether a is a number.
func (a Bound) IsFinite() bool { return a.infinite == 0 }

// Int64 returns a, if that is a number of 64 bits.
func (a Bound) Int64() (n int64, ok bool) {
	return a.value().Int64(), a.IsFinite() && a.value().IsInt64()
}

func (a Bound) value() *big.Int { return cmp.Or(a.number, zero) }

// Sign returns -1, 0 or +1.
func (a Bound) Sign() int { return cmp.Or(a.infinite, a.value().Sign()) }

// Compare returns -1, 0 or +1 as a is below, at or above b.
func (a Bound) Compare(b Bound) int {
	return cmp.Or(cmp.Compare(a.infinite, b.infinite), a.value().Cmp(b.value()))
}

// String returns the digits, "-∞" or "+∞".
func (a Bound) String() string {
	switch {
	case a.infinite < 0:
		return "-∞"
	case a.infinite > 0:
		return "+∞"
	}
	return a.value().String()
}

func least(a, b Bound) Bound {
	if a.Compare(b) <= 0 {
		return a
	}
	return b
}

func greatest(a, b Bound) Bound {
	if a.Compare(b) >= 0 {
		return a
	}
	return b
}

func (a Bound) negated() Bound { return Bound{-a.infinite, new(big.Int).Neg(a.value())} }

// Plus returns a + b. They must not be opposite infinities.
func (a Bound) Plus(b Bound) Bound {
	if !a.IsFinite() || !b.IsFinite() {
		return Bound{infinite: cmp.Or(a.infinite, b.infinite)}
	}
	return Bound{number: new(big.Int).Add(a.value(), b.value())}
}

// times takes 0 × ∞ to be 0, as 0 times any number is.
func (a Bound) times(b Bound) Bound {
	if !a.IsFinite() || !b.IsFinite() {
		return Bound{infinite: a.Sign() * b.Sign()}
	}
	return Bound{number: new(big.Int).Mul(a.value(), b.value())}
}

// over truncates toward zero, and takes anything over ∞ to be 0. The divisor must not be 0.
func (a Bound) over(b Bound) Bound {
	switch {
	case !b.IsFinite():
		return Bound{}
	case !a.IsFinite():
		return Bound{infinite: a.Sign() * b.Sign()}
	}
	return Bound{number: new(big.Int).Quo(a.value(), b.value())}
}

// shifted returns a / 2^bits, rounded down.
func (a Bound) shifted(bits uint) Bound {
	return Bound{a.infinite, new(big.Int).Rsh(a.value(), bits)}
}
