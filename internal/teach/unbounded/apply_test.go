package unbounded_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/internal/teach/unbounded"
	_ "whilec/internal/testkit/seeded"
	"whilec/ir"
)

var operations = []ir.Op{
	ir.Copy, ir.Neg, ir.Abs, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Rem, ir.And, ir.Shr, ir.Min, ir.Max,
	ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge, ir.Select,
}

// around draws an interval that holds another.
func around(t *rapid.T, inner unbounded.Interval) unbounded.Interval {
	steps := rapid.SampledFrom([]int64{0, 0, 1, 3, 20, -1})
	outer := unbounded.Full
	if down := steps.Draw(t, "down"); down >= 0 {
		outer.Lo = inner.Lo.Plus(unbounded.Int(-down))
	}
	if up := steps.Draw(t, "up"); up >= 0 {
		outer.Hi = inner.Hi.Plus(unbounded.Int(up))
	}
	return outer
}

// Small numbers do not wrap, so ir.Eval says what is right. With monotony, that makes Apply sound.
func TestApplyIsExactOnNumbersAndMonotone(t *testing.T) {
	for _, op := range operations {
		rapid.Check(t, func(t *rapid.T) {
			n := rapid.SliceOfN(rapid.Int64Range(-9, 9), 3, 3).Draw(t, "operands")
			if op == ir.Shr {
				n[1] = max(n[1], -n[1])
			}
			a, b, c := unbounded.Point(n[0]), unbounded.Point(n[1]), unbounded.Point(n[2])
			want := unbounded.Empty
			if result, ok := ir.Eval(op, n[0], n[1], n[2]); ok {
				want = unbounded.Point(result)
			}
			require.True(t, want.Equal(unbounded.Apply(op, a, b, c)), op)
			for range 3 {
				a, b, c = around(t, a), around(t, b), around(t, c)
				wider := unbounded.Apply(op, a, b, c)
				require.True(t, wider.Covers(want), "%v of %v and %v is %v", op, a, b, wider)
				want = wider
			}
		})
	}
}

func TestNumbersPassSixtyFourBitsButNotTheLimit(t *testing.T) {
	n := unbounded.Point(1 << 32)
	square := func() { n = unbounded.Apply(ir.Mul, n, n, n) }
	square()
	assert.Equal(t, "18446744073709551616", n.Lo.String())
	assert.True(t, n.IsPoint())
	for range 40 {
		square()
	}
	assert.Equal(t, unbounded.PlusInfinity.String(), n.Hi.String())
	assert.True(t, strings.HasPrefix(n.Lo.String(), "179769313486231590772930"), "2^1024")
}
