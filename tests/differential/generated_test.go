package differential_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/facts/budget"
	"whilec/internal/testkit/generate"
	"whilec/passes"
	"whilec/tests/internal/tools"
)

var (
	programCount = flag.Uint64("programs", 100, "how many programs of each family to generate")
	firstSeed    = flag.Uint64("seed", 1, "the seed of the first program; the others follow it")
)

const (
	inputsEach = 4
	lliShare   = 40
)

// family is a generator, and the extension of what it writes.
type family struct {
	name, extension string
	text            func(seed uint64) string
	// inputs is how many each program gets.
	inputs int
}

var (
	programs      = family{"programs", ".while", generate.Program, inputsEach}
	wholePrograms = family{"whole-programs", ".while", generate.WholeProgram, inputsEach}
	// A wrong proof shows only on the few inputs that are just out of range.
	nests    = family{"nests", ".while", generate.Nest, 6 * inputsEach}
	families = []family{
		programs, {"graphs", ".wir", generate.Graph, inputsEach}, {"tangles", ".wir", generate.Tangle, inputsEach},
		wholePrograms, {"whole-graphs", ".wir", generate.WholeGraph, inputsEach}, {"whole-tangles", ".wir", generate.WholeTangle, inputsEach},
		nests,
	}
)

func (f family) specimen(t *testing.T, seed uint64) *specimen {
	t.Helper()
	text := f.text(seed)
	s, err := load(fmt.Sprint("seed", seed, f.extension), text)
	require.NoError(t, err, text)
	s.give(generate.InputsFor(seed, s.code, f.inputs)...)
	return s
}

// eachSpecimen tests count programs of every family.
func eachSpecimen(t *testing.T, count uint64, test func(*testing.T, *specimen, *rand.Rand)) {
	count = tools.Cases(count)
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			for seed := *firstSeed; seed < *firstSeed+count; seed++ {
				test(t, f.specimen(t, seed), rand.New(rand.NewPCG(seed, 0)))
			}
			t.Logf("%d %s agree", count, f.name)
		})
	}
}

// randomPipeline draws passes with repeats. Half the time they follow a start of
// -O2, which puts the code in the form that the later passes look for.
func randomPipeline(random *rand.Rand) (pipeline []passes.Pass) {
	if standard := passes.Level(2); random.IntN(2) == 0 {
		pipeline = standard[:random.IntN(len(standard))]
	}
	all := passes.All()
	for range 2 + random.IntN(14) {
		pipeline = append(pipeline, all[random.IntN(len(all))])
	}
	return pipeline
}

func TestLevels(t *testing.T) {
	t.Parallel()
	eachSpecimen(t, *programCount, func(t *testing.T, s *specimen, random *rand.Rand) {
		for level := range 3 {
			mustAgree(t, s, route{pipeline: passes.Level(level)})
			mustAgree(t, s, route{pipeline: passes.Level(level), registers: registerCounts[random.IntN(len(registerCounts))]})
		}
	})
}

func TestEachPassAlone(t *testing.T) {
	t.Parallel()
	eachSpecimen(t, *programCount, func(t *testing.T, s *specimen, _ *rand.Rand) {
		for pass := range slices.Chunk(passes.All(), 1) {
			mustAgree(t, s, route{pipeline: pass})
		}
	})
}

func TestRandomOrders(t *testing.T) {
	t.Parallel()
	eachSpecimen(t, *programCount, func(t *testing.T, s *specimen, random *rand.Rand) {
		mustAgree(t, s, route{pipeline: randomPipeline(random), remark: func(passes.Remark) {}})
		mustAgree(t, s, route{pipeline: randomPipeline(random), registers: 2 + random.IntN(4)})
		mustAgree(t, s, route{pipeline: randomPipeline(random), reparse: true})
	})
}

// With tiny budgets a short program reaches the fallbacks that are meant for
// huge ones. The budgets hold for the whole process, so this test is not parallel.
func TestTinyBudgets(t *testing.T) {
	t.Cleanup(budget.Set(budget.Tiny()))
	eachSpecimen(t, *programCount, func(t *testing.T, s *specimen, random *rand.Rand) {
		mustAgree(t, s, route{pipeline: passes.Level(2), registers: registerCounts[random.IntN(len(registerCounts))]})
		mustAgree(t, s, route{pipeline: randomPipeline(random), remark: func(passes.Remark) {}})
	})
}

// Starting lli takes as long as all the rest, so it gets a share of the programs.
func TestUnderLLI(t *testing.T) {
	t.Parallel()
	lli := tools.Need(t, "lli")
	eachSpecimen(t, *programCount/lliShare+1, func(t *testing.T, s *specimen, random *rand.Rand) {
		s.give(s.inputs[:2]...)
		pipeline := [][]passes.Pass{nil, passes.Level(1), passes.Level(2), passes.Level(2), randomPipeline(random)}[random.IntN(5)]
		mustAgree(t, s, route{pipeline: pipeline, registers: registerCounts[random.IntN(len(registerCounts))], lli: lli})
	})
}

// Agreement means little unless the passes have work to do and the runs end in every way.
func TestProgramsGiveEveryPassWork(t *testing.T) {
	tools.Long(t)
	t.Parallel()
	const sample = 300
	mostSeen := map[string]int{}
	for _, f := range []family{programs, wholePrograms, nests} {
		seen := map[string]int{}
		for seed := range uint64(sample) {
			for what := range happenings(t, f.specimen(t, seed)) {
				seen[what]++
				mostSeen[what] = max(mostSeen[what], seen[what])
			}
		}
		t.Log(f.name, seen)
		assert.Greater(t, seen["error"], sample/25, f.name)
		assert.Greater(t, seen["unfinished"], sample/50, f.name)
		assert.Greater(t, seen["normal end"], sample*2/3, f.name)
	}
	for _, pass := range passes.All() {
		assert.Greater(t, mostSeen[pass.Name()], sample/25, pass.Name())
	}
}

// happenings returns the passes that change a specimen, and the ways in which its runs end.
func happenings(t *testing.T, s *specimen) map[string]bool {
	t.Helper()
	happened := map[string]bool{}
	note := func(r passes.Remark) {
		if !r.Missed {
			happened[r.Pass] = true
		}
	}
	mustAgree(t, s, route{pipeline: passes.Level(2), remark: note})
	// These two find nothing after gvn, which does their work in -O2.
	others, err := passes.Parse("constprop, simplify")
	require.NoError(t, err)
	mustAgree(t, s, route{pipeline: others, remark: note})
	for _, outcome := range s.wanted {
		switch {
		case outcome.Error != "":
			happened["error"] = true
		case outcome.Unfinished:
			happened["unfinished"] = true
		default:
			happened["normal end"] = true
		}
	}
	return happened
}
