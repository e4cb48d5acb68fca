package relation

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
)

// valueAt works a polynomial out in unbounded integers.
func valueAt(p Polynomial, atoms []int64) *big.Int {
	total := big.NewInt(p.Constant)
	for _, term := range p.Terms() {
		product := big.NewInt(term.Coefficient)
		for _, v := range term.Atoms() {
			product.Mul(product, big.NewInt(atoms[v]))
		}
		total.Add(total, product)
	}
	return total
}

func randomNumber(r *rand.Rand) int64 {
	if r.IntN(8) > 0 {
		return r.Int64N(9) - 4
	}
	return []int64{math.MinInt64, math.MinInt64 + 1, math.MaxInt64, 1 << 62, 1 << 32, -1 << 31}[r.IntN(6)]
}

// randomPolynomial returns one that may be invalid, and the value that it should have.
func randomPolynomial(r *rand.Rand, atoms []int64, depth int) (Polynomial, *big.Int) {
	if depth == 0 {
		v, c := facts.Value(1+r.IntN(len(atoms)-1)), randomNumber(r)
		return atom(v).Shifted(c), new(big.Int).Add(big.NewInt(atoms[v]), big.NewInt(c))
	}
	p, x := randomPolynomial(r, atoms, depth-1)
	q, y := randomPolynomial(r, atoms, r.IntN(depth))
	if r.IntN(3) == 0 {
		return p.times(q), x.Mul(x, y)
	}
	k := randomNumber(r)
	return p.plus(k, q), x.Add(x, y.Mul(y, big.NewInt(k)))
}

func TestPolynomialsAndTheirBoundsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	valid := 0
	for range 20_000 {
		atoms := []int64{0, randomNumber(r), randomNumber(r), randomNumber(r)}
		p, want := randomPolynomial(r, atoms, r.IntN(4))
		if p.invalid {
			continue
		}
		valid++
		require.Zero(t, want.Cmp(valueAt(p, atoms)), "%+v at %v", p, atoms)

		bounds := boundsOf(&p, func(v facts.Value) interval.Interval {
			return interval.Point(atoms[v]).Join(interval.Point(randomNumber(r)))
		})
		require.True(t, bounds.Lo == -infinity || want.Cmp(big.NewInt(bounds.Lo)) >= 0, "%+v at %v", p, atoms)
		require.True(t, bounds.Hi == infinity || want.Cmp(big.NewInt(bounds.Hi)) <= 0, "%+v at %v", p, atoms)

		p.tighten()
		require.Equal(t, want.Sign() >= 0, valueAt(p, atoms).Sign() >= 0, "%+v at %v", p, atoms)
	}
	require.Greater(t, valid, 10_000)
}

// overflows knows a product that may wrap by this bound.
func TestALowerBoundOfTheLeastNumberIsInfinite(t *testing.T) {
	product := multiplyBounds(interval.Point(-1<<32), interval.Interval{Lo: 1 << 31, Hi: 1 << 40})
	require.Equal(t, int64(-infinity), product.Lo)
}

func TestAnInvalidPolynomialIsNotZero(t *testing.T) {
	require.False(t, invalid.isConstant())
	require.Equal(t, invalid, invalid.cofactor(1))
	require.Empty(t, factsOf(ir.Le, atom(1), invalid))
}
