package shrink

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/ir"
)

func TestListKeepsOnlyWhatIsNeeded(t *testing.T) {
	items := make([]int, 1000)
	for i := range items {
		items[i] = i
	}
	needsBoth := func(rest []int) bool { return slices.Contains(rest, 17) && slices.Contains(rest, 900) }
	assert.Equal(t, []int{17, 900}, List(t.Context(), items, needsBoth))
}

func TestNumberFindsTheThreshold(t *testing.T) {
	assert.Equal(t, int64(4712), Number(math.MaxInt64, func(n int64) bool { return n > 4711 }))
	assert.Equal(t, int64(-100), Number(math.MinInt64, func(n int64) bool { return n <= -100 }))
	assert.Equal(t, int64(math.MinInt64), Number(math.MinInt64, func(n int64) bool { return n == math.MinInt64 }))
	assert.Equal(t, int64(-1), Number(-77, func(n int64) bool { return n < 0 }))
	assert.Equal(t, []int64{10}, Numbers(t.Context(), []int64{3, 50, 7}, func(ns []int64) bool { return len(ns) > 0 && slices.Max(ns) > 9 }))
}

func TestADoneContextLeavesTheProgram(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Equal(t, "a\nb\n", Program(ctx, "a\nb\n", func(string) bool { return true }))
}

func TestAParameterGoesWithItsArguments(t *testing.T) {
	assert.Equal(t, "x := f(g(1, 2), 4) + f(a[f(1, 3)], 6)", withoutOperand("x := f(g(1, 2), 3, 4) + f(a[f(1, 2, 3)], 5, 6)", "f", 1))
	lines := []string{"arg 1", "arg 2", "call g", "arg 3", "arg.array a", "x := call f"}
	assert.Equal(t, []string{"arg 1", "arg 2", "call g", "arg 3", "x := call f"}, withoutArg(lines, "f", 1))
}

// The fault here is an index error after a procedure has used an array.
func TestGraphsWithProceduresShrinkToAFewLines(t *testing.T) {
	fails := func(text string) bool {
		p, err := ir.Parse("p.wir", []byte(text))
		if err != nil {
			return false
		}
		inProcedure := false
		outcome := reference.Run(p, reference.Input{}, 1000, func(e reference.Event) { inProcedure = inProcedure || e.Activation > 0 && e.Array != nil })
		return inProcedure && strings.Contains(outcome.Error, "index")
	}
	shrunk := 0
	for seed := uint64(0); shrunk < 3; seed++ {
		text := generate.WholeGraph(seed)
		if fails(text) {
			small := Program(t.Context(), text, fails)
			assert.True(t, fails(small))
			assert.LessOrEqual(t, strings.Count(small, "\n"), 16, small)
			shrunk++
		}
	}
}
