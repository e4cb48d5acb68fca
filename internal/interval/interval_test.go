package interval

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/ir"
)

// nested returns a number, an interval around it, and a wider one around that.
func nested(r *rand.Rand) (value int64, inner, outer Interval) {
	centres := []int64{0, 0, 0, 100, -100, 1 << 32, -1 << 32, math.MinInt64, math.MaxInt64}
	centre := centres[r.IntN(len(centres))]
	var points [5]int64
	for i := range points {
		if r.IntN(4) == 0 {
			centre = centres[r.IntN(len(centres))]
		}
		points[i] = centre + r.Int64N(7) - 3
	}
	slices.Sort(points[:])
	if r.IntN(3) == 0 {
		points[1], points[3] = points[2], points[2]
	}
	return points[2], Interval{points[1], points[3]}, Interval{points[0], points[4]}
}

func TestApplyIsSoundAndMonotone(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 50_000 {
		x, a, widerA := nested(r)
		y, b, widerB := nested(r)
		z, c, widerC := nested(r)
		for op := ir.Copy; op.Computes(); op++ {
			got := Apply(op, a, b, c)
			if result, ok := ir.Eval(op, x, y, z); ok && !got.Contains(result) {
				t.Fatalf("%v of %v, %v, %v is %v, which lacks %d", op, a, b, c, got, result)
			}
			if wider := Apply(op, widerA, widerB, widerC); wider.Join(got) != wider {
				t.Fatalf("%v of %v, %v is %v, but of %v, %v only %v", op, a, b, got, widerA, widerB, wider)
			}
			if !op.IsComparison() || !ir.Holds(op, x, y) {
				continue
			}
			if left, right := Assume(op, a, b); !left.Contains(x) || !right.Contains(y) {
				t.Fatalf("assuming %v of %v, %v loses %d, %d", op, a, b, x, y)
			}
		}
	}
}

func TestPrecision(t *testing.T) {
	assert.Equal(t, Interval{-6, 6}, Apply(ir.Rem, Full, Point(7), Empty))
	assert.Equal(t, Interval{-15, 10}, Apply(ir.Mul, Interval{-3, 2}, Interval{1, 5}, Empty))
	assert.Equal(t, Interval{-9, 9}, Apply(ir.Div, Interval{0, 9}, Full, Empty))
	assert.Equal(t, Full, Apply(ir.Add, positive, Point(1), Empty))
	below, _ := Assume(ir.Lt, Interval{0, 200}, Point(100))
	assert.Equal(t, "[0, 99]", below.String())
}
