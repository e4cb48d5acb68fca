package passes_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// What -O2 must get out of a program, however that is phrased.
func TestPhrasingHidesNothing(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		source, text string
		count        int
	}{
		{"read a; r := a % 2; if r = 0 then print 1", " % ", 0},
		{"bool go; read n; i := 1; s := 0; go := i <= n; while go do (s := s + i; i := i + 1; go := i <= n); print s", "max(", 1},
		{"read n; while i < n do (t := s + i; s := t; u := i + 1; i := u); print s", "udiv(", 1},
		{"read a; read b; read d; x := a % d; print x + b / d", "[nonzero]", 1},
		{"read a; read b; c := a; if a > 0 and b > 0 then if a / b * b = c then print 1", "urem(", 1},
		{"bool s; bool d; read a; read b; s := a = b; d := not s; if d then x := 1 else x := 0; print x", " := ", 1},
		{"read i; if i >= 0 then (h := i / 2; if i > 0 or h > 0 then print 1)", "if ", 2},
	} {
		p := lowered(c.source)
		optimise(t, p, "O2")
		assert.Equal(t, c.count, strings.Count(p.Listing(), c.text), "%s\n%s", c.source, p.Listing())
	}
}

// Each procedure has arrays and numbers of which nothing is known, and yet every
// access in it must have a version without a check.
func TestCommonLoopsLoseTheirChecks(t *testing.T) {
	t.Parallel()
	for name, body := range map[string]string{
		"neighbours":    "for i := 0 to n - 2 do { for j := 0 to n - i - 2 do { if a[j] > a[j + 1] then { a[j] := 0 } } }",
		"rows":          "for i := 0 to n - 1 do { for j := 0 to n - 1 do { a[i * n + j] := b[j * n + i] } }",
		"insertion":     "for i := 1 to n - 1 do { j := i - 1; while j >= 0 and a[j] > 5 do { a[j + 1] := 1; j := j - 1 } }",
		"both ends":     "i := 0; j := len(a) - 1; while i < j do { a[i] := a[j]; i := i + 1; j := j - 1 }",
		"lockstep":      "j := 3; for i := 0 to n - 1 do { a[j] := b[i]; j := j + 2 }",
		"binary search": "i := 0; j := len(a); while i < j do { m := (i + j) / 2; if a[m] < n then { i := m + 1 } else { j := m } }; print i",
		"torus":         "for i := 0 to n - 1 do { a[(i - 1 + n) % n] := i }",
	} {
		p := lowered("fun f(a, b, n) { var i, j, m; " + body + " } read k; x := array(k); y := array(k); f(x, y, k); print x")
		remarks, _ := optimise(t, p, "constprop, rotate, ranges, simplifycfg, licm, bounds, version")
		removed := strings.Count(remarks, " [in-bounds]: ")
		assert.GreaterOrEqual(t, removed, strings.Count(body, "["), "%s\n%s", name, remarks)
	}
}
