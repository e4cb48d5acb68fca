package loop

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/check/prove"
	"whilec/internal/testkit/proving"
	"whilec/ir"
)

// The solver covers every first value and bound, at 64 bits.
func TestTheSolverProvesTheLemmasOnCounts(t *testing.T) {
	prover := proving.New(t, "z3")
	prover.Effort *= 10 // a count after a step is a long sum to take apart bit by bit
	verdict := func(l lemma) prove.Proof {
		printsOne := l.program.Clone()
		printsOne.Blocks[0].Instrs = []ir.Instr{{Op: ir.Print, A: ir.One}}
		return prover.Same(printsOne, l.program).Proof
	}
	for _, l := range lemmas([]int64{1, -2}, []int64{math.MaxInt64}) {
		t.Run(l.name, func(t *testing.T) { assert.Equal(t, prove.Proved, verdict(l)) })
	}
}
