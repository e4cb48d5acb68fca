package differential_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/generate"
	"whilec/passes"
)

// countedLoop is "i := start; while i TEST bound do i := i + step", with sums on the way.
type countedLoop struct {
	start, bound, step int64
	test               string
}

const loopText = `s := 0; q := 0; i := %s; while i %s %s do { s := s + i; q := q + i * i; i := i + %d }; print i; print s; print q`

// trips returns how often the loop runs, or nil if the counter wraps before it ends.
func (l countedLoop) trips() *big.Int {
	distance, step := new(big.Int).Sub(big.NewInt(l.bound), big.NewInt(l.start)), big.NewInt(l.step)
	trips, rest := new(big.Int).QuoRem(distance, step, new(big.Int))
	switch {
	case l.test == "!=" && (rest.Sign() != 0 || trips.Sign() < 0):
		return nil
	case distance.Sign()*step.Sign() < 0:
		return new(big.Int)
	case rest.Sign() != 0 || l.test == "<=" || l.test == ">=":
		trips.Add(trips, big.NewInt(1))
	}
	if !total([]*big.Int{big.NewInt(l.start)}, []*big.Int{trips, step}).IsInt64() {
		return nil
	}
	return trips
}

// total returns a sum of products.
func total(terms ...[]*big.Int) *big.Int {
	sum := new(big.Int)
	for _, factors := range terms {
		product := big.NewInt(1)
		for _, factor := range factors {
			product.Mul(product, factor)
		}
		sum.Add(sum, product)
	}
	return sum
}

// output applies the school formulas for sums and sums of squares, exactly, and then wraps.
func (l countedLoop) output(n *big.Int) (text string) {
	type factors = []*big.Int
	start, step, two := big.NewInt(l.start), big.NewInt(l.step), big.NewInt(2)
	last := new(big.Int).Sub(n, big.NewInt(1))
	sum := new(big.Int).Quo(total(factors{n, last}), two)
	squares := new(big.Int).Quo(total(factors{sum, n}, factors{sum, last}), big.NewInt(3))
	for _, exact := range (factors{
		total(factors{start}, factors{n, step}),
		total(factors{n, start}, factors{sum, step}),
		total(factors{n, start, start}, factors{two, start, step, sum}, factors{step, step, squares}),
	}) {
		text += fmt.Sprintln(int64(exact.And(exact, new(big.Int).SetUint64(math.MaxUint64)).Uint64()))
	}
	return text
}

// endless reports whether no value of the counter, wrapped or not, fails the test.
func (l countedLoop) endless() bool {
	reaches := func(value int64) bool { return (value-l.start)&(l.step&-l.step-1) == 0 }
	switch l.test {
	case "<=":
		return l.bound == math.MaxInt64
	case ">=":
		return l.bound == math.MinInt64
	case "<":
		return l.bound == math.MaxInt64 && !reaches(l.bound)
	case ">":
		return l.bound == math.MinInt64 && !reaches(l.bound)
	}
	return !reaches(l.bound)
}

// The reference cannot follow a loop of 2^60 trips, which -O2 finishes at once.
func TestLongLoops(t *testing.T) {
	t.Parallel()
	ends := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 40, 0, 1<<33 + 1, math.MaxInt64 - 1, math.MaxInt64}
	for _, step := range []int64{1, 2, 7, -1, -3, -4} {
		tests := []string{"!=", "<", "<="}
		if step < 0 {
			tests = []string{"!=", ">", ">="}
		}
		for _, test := range tests {
			for _, start := range ends {
				for _, bound := range ends {
					l := countedLoop{start, bound, step, test}
					l.check(t, "a", "b")
					l.check(t, fmt.Sprint(start), fmt.Sprint(bound))
				}
			}
		}
	}
}

func (l countedLoop) check(t *testing.T, start, bound string) {
	text := fmt.Sprintf(loopText, start, l.test, bound, l.step)
	s, err := load("loop.while", text)
	require.NoError(t, err)
	c, err := route{pipeline: passes.Level(2)}.compile(s.code)
	require.NoError(t, err)
	got, err := c.interpret(generate.Input{Initial: map[string]int64{"a": l.start, "b": l.bound}}, firstLimit)
	require.NoError(t, err)
	switch trips := l.trips(); {
	case l.endless():
		assert.True(t, got.Unfinished, "%+v ends: %s", l, text)
	case trips != nil && (l.test != "!=" || !got.Unfinished): // a test of != has no closed form unless the step is 1
		assert.Equal(t, l.output(trips), got.Output, "%+v: %s", l, text)
	}
}
