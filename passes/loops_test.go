package passes_test

import (
	"flag"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
)

var loopPrograms = flag.Uint64("loop-programs", 150, "how many programs of each kind to generate for the loop passes")

// The passes run on clean loops, but before the rest of -O2 has taken their work.
func TestGeneratedProgramsReachEachLoopRewrite(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles hundreds of programs")
	}
	t.Parallel()
	const pipeline = "gvn, rotate, ranges, dce, simplifycfg, bounds, version, unswitch, zeros, closedform, counters, " +
		"gvn, dce, licm, strength, copyprop, dce, unroll, ranges"
	var remarks strings.Builder
	for seed := range *loopPrograms {
		for _, source := range []string{generate.Program(seed), generate.WholeProgram(seed), generate.Nest(seed)} {
			original := lowered(source)
			p := original.Clone()
			said, _ := optimise(t, p, pipeline)
			remarks.WriteString(said)
			for _, input := range generate.InputsFor(seed, original, 4) {
				if want := reference.Run(original, input, 20_000, nil); !want.Unfinished {
					require.Equal(t, want, reference.Run(p, input, 100_000, nil), "%s\n%v", source, input)
				}
			}
		}
	}
	for _, rewrite := range []string{
		"removed the loop", "skipped the loop", "skipped to the end", "start and step alike", "after the loop: it keeps pace",
		"only zeros", "unrolled the loop fully", "trips for one test", "for each sign", "has no need of", "operands in order",
	} {
		t.Log(rewrite, strings.Count(remarks.String(), rewrite))
		assert.Positive(t, strings.Count(remarks.String(), rewrite), rewrite)
	}
}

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
