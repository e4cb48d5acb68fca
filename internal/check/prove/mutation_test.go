package prove_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/proving"
	"whilec/ir"
	"whilec/passes"
)

var (
	mutants   = flag.Int("mutants", 150, "how many mutants that a run tells apart to give the prover")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first program to mutate")
)

// mutate makes one small change to a program, which may leave it malformed.
func mutate(p *ir.Program, random *rand.Rand) {
	bodies := slices.Collect(p.Bodies())
	body := bodies[random.IntN(len(bodies))]
	block := &body.Blocks[random.IntN(len(body.Blocks))]
	i := random.IntN(len(block.Instrs) + 1)
	in, inside := block.At(i), i < len(block.Instrs)
	operand := []*ir.Operand{&in.A, &in.B}[random.IntN(2)]
	switch roll := random.IntN(9); {
	case roll == 0 && inside:
		block.Instrs = slices.Delete(block.Instrs, i, i+1)
	case roll == 1 && inside && i > 0:
		block.Instrs[i-1], block.Instrs[i] = block.Instrs[i], block.Instrs[i-1]
	case roll == 2:
		in.Flags ^= 1 << random.IntN(4)
	case roll == 3:
		in.Op += ir.Op(random.IntN(5) - 2)
	case roll == 4:
		block.Succ[random.IntN(2)] = ir.BlockID(random.IntN(len(body.Blocks)))
	case roll == 5:
		in.Ref = int32(random.IntN(3))
	case roll == 6:
		in.A, in.B = in.B, in.A
	case operand.IsConst():
		*operand = body.Const(body.Value(*operand) + random.Int64N(3) - 1)
	default:
		*operand = ir.Operand(random.IntN(body.VarLimit()))
	}
}

// busiest returns how often the most entered block was, which no loop's trips and no depth of calls exceed.
func busiest(outcomes ...observe.Outcome) (most int64) {
	for _, o := range outcomes {
		most = max(most, slices.Max(slices.Concat(o.Entries...)))
	}
	return most
}

// The mutant is of the program after one pass, so that the prover has real work to be misled in.
func TestNoMutantThatARunTellsApartIsProved(t *testing.T) {
	p := proving.New(t, "z3")
	p.Effort = 50
	generators := []func(uint64) string{generate.Program, generate.WholeProgram, generate.Nest, generate.Graph, generate.WholeGraph}
	pipeline, results := passes.Level(2), map[prove.Proof]int{}
	for seed, tried := *firstSeed, 0; tried < *mutants; seed++ {
		random := rand.New(rand.NewPCG(seed, 7))
		before, last := load(t, generators[seed%uint64(len(generators))](seed)), random.IntN(len(pipeline))
		require.NoError(t, passes.Run(before, pipeline[:last], passes.Options{}))
		optimised := before.Clone()
		require.NoError(t, passes.Run(optimised, pipeline[last:last+1], passes.Options{}))
		given := trial.Trial{Settings: trial.Defaults(before), Input: observe.NewTape(strings.NewReader("")), MaxSteps: 2000}
		for range 12 {
			mutant := optimised.Clone()
			if mutate(mutant, random); mutant.Verify() != nil {
				continue
			}
			for run := range trial.Generate(given, trial.Plan{Count: 10}, before) {
				a, b := p.Run(run, before), p.Run(run, mutant)
				if a.Ending == observe.BrokenPromise || observe.Compare(a, b) == observe.None {
					continue
				}
				result := p.Same(before, mutant)
				covered := result.Proof == prove.Bounded && !a.Cut() && !b.Cut() && busiest(a, b) <= int64(result.Trips)
				require.False(t, result.Proof == prove.Proved || covered, "seed %d is %s:\n%v\n%v", seed, result.Proof, before, mutant)
				results[result.Proof]++
				if tried++; tried%250 == 0 {
					t.Log(results)
				}
				break
			}
		}
	}
	t.Log(results)
	assert.Greater(t, results[prove.Refuted], *mutants/2, "the prover should find most of these runs itself")
}
