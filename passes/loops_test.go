package passes_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
)

func TestGuardsOfTheLoopPasses(t *testing.T) { runGuardCases(t, "loops") }

func TestGuardAStartThatLiesTooFarBackIsUnknown(t *testing.T) {
	source := "read i; " + strings.Repeat("x := 8; ", 200) + "do { print i; i := i + 1 } while i < 9"
	assert.NotContains(t, keepsBehaviour(t, source, "simplifycfg,peel"), "unrolled")
}

func TestGuardUnrollingStopsAtItsBudget(t *testing.T) {
	t.Cleanup(budget.Set(budget.Tiny()))
	remarks := keepsBehaviour(t, strings.Repeat("i := 0; do { print i; i := i + 1 } while i < 5; ", 3), "simplifycfg,peel")
	assert.Contains(t, remarks, "unrolled the loop fully")
	assert.Contains(t, remarks, "as much as the work budget allows")
}

func TestGuardNoLoopIsCopiedTwice(t *testing.T) {
	for _, c := range []struct{ first, then, source string }{
		{"version", "version", "for i := 0 to n do a[i] := 1"},
		{"unroll", "unroll", "for i := 0 to n do a[i] := 1"},
		{"unroll", "carry", "for i := 1 to n do a[i] := a[i - 1]"},
		{"closedform", "closedform", "for i := 0 to n do s := s + i; print s"},
		{"unswitch", "unswitch", "while n != 0 do { print n % 10; n := n / 10 }"},
	} {
		p := lowered("read n; " + c.source)
		optimise(t, p, "rotate, cse, copyprop, dce, simplifycfg, licm")
		_, changed := optimise(t, p, c.first)
		require.True(t, changed, c)
		remarks, _ := optimise(t, p, "copyprop, dce, simplifycfg, "+c.then)
		for _, copying := range []string{"copied the loop", "unrolled", "skipped to the end"} {
			assert.NotContains(t, remarks, copying, c)
		}
	}
}
