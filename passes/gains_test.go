package passes_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/ir"
)

// Each program stands for a kind that -O2 must do well on. The bound is on how often it
// executes one operation, on the input 100 7 3, and is about what a person would get by hand.
func TestWhatO2MustGain(t *testing.T) {
	t.Parallel()
	const pure = "fun p(k) { if k < 2 then return k; return p(k - 1) + p(k / 2) % 5 }\n"
	const looping = "fun g(x, k) { var j; for j := 1 to k do x := x / 3; return x % 4 }\n"
	for name, c := range map[string]struct {
		source string
		op     ir.Op
		most   int64
	}{
		"a stray zero":            {"read n; o := 0; for i := 1 to n do s := s * 33 + (n - o + 1) * (n - o + 2) + i; print s", ir.Mul, 101},
		"a call behind a check":   {pure + "read n, k; a := array(n); for i := 0 to n - 1 do a[i] := a[i] + p(k); print a", ir.Call, 40},
		"a load behind a check":   {"read n; a := array(n); b := array(10); c := array(n); b[n % 10] := n; c[7] := 1; for k := 0 to 9 do for j := 0 to n - 1 do a[c[j]] := a[c[j]] + j * (b[k] - 1); print a", ir.Load, 2020},
		"a call twice":            {looping + "read n, k; c := array(4); for i := 1 to n do c[g(i, k)] := c[g(i, k)] + 1; print c", ir.Load, 100},
		"a division twice":        {looping + "read n, k; c := array(4); for i := 1 to n do c[g(i - n, k) + 3] := c[g(i - n, k) + 3] + 1; print c", ir.Div, 700},
		"steps of one":            {"read x; x := x + 1; x := x + 1; x := x + 1; print x", ir.Add, 1},
		"terms that cancel":       {"read a, b; t := a + b; a := (a - t + b - t) / 3; print a", ir.Sub, 0},
		"a remainder in steps":    {"read x; q := x / 1009; q := q * 1009; x := x - q; print x", ir.Mul, 0},
		"a dead loop":             {"read x, y; i := 0; while i < x and i < y do i := i + 1; print x", ir.Add, 0},
		"equal counters":          {"read n; a := array(n); a[7] := 1; i := 0; p := 0; while i < n do (s := s * 3 + a[p]; p := p + 1; i := i + 1); print s", ir.Add, 205},
		"zeros over zeros":        {"read n; a := array(n); for i := 0 to n - 1 do a[i] := 0; print a", ir.Store, 0},
		"an array that is unused": {"read n; a := array(n); for i := 1 to n - 1 do a[i] := a[i - 1] * 3 + i; print n", ir.Mul, 0},
		"a sum under other names": {"read p, q, r; s := p + q; q := s + r; r := p + q; t := r - p; s := t + p; print s, t", ir.Add, 3},
		"a sum of elements":       {"read n; a := array(n); a[7] := 1; for i := 0 to n - 1 do s := s + a[i]; print s", ir.Jump, 20},
		"a long invariant sum":    {"read n, a, b; for i := 1 to n do { s := s * 3;" + strings.Repeat("s := s + a + b + n + a * b + a * n;", 20) + "}; print s", ir.Add, 220},
	} {
		p := lowered(c.source)
		optimise(t, p, "O2")
		var output strings.Builder
		stats, err := interp.Run(p, interp.Options{Stdin: strings.NewReader("100 7 3"), Stdout: &output, Count: true})
		require.NoError(t, err, name)
		assert.LessOrEqual(t, stats.ByOp[c.op], c.most, "%s\n%s", name, p.Listing())
	}
}
