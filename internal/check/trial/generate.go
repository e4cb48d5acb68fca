package trial

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"whilec/ir"
)

const (
	// One trial in smallShare has only small values, so that a failure is easy to
	// follow. These come first.
	smallShare     = 5
	generatedWords = 100
	longestArray   = 8
	// mostDraws bounds the tries at one trial that suits.
	mostDraws = 50
	// A generated run gets these steps, and some more for each instruction.
	generatedSteps, stepsPerInstruction = 100_000, 10
)

// Plan says which trials to generate.
type Plan struct {
	Count int
	// Varies chooses the names that get new values; the others keep the given ones. If it is nil, all do.
	Varies func(Setting) bool
	// Suits, if set, turns down a trial, as one that breaks a precondition. Another
	// is then drawn, and after some failures the last is yielded all the same.
	Suits func(Trial) bool
}

// Generate yields trials, which are always the same for the same programs, each
// with whether its values are all small. Every third has the given input.
func Generate(given Trial, plan Plan, programs ...*ir.Program) iter.Seq2[Trial, bool] {
	return func(yield func(Trial, bool) bool) {
		g := newGenerator(programs)
		for i := range plan.Count {
			g.smallOnly = i*smallShare < plan.Count
			t := g.trial(given, plan, i%3 != 0)
			for draws := 1; plan.Suits != nil && draws < mostDraws && !plan.Suits(t); draws++ {
				t = g.trial(given, plan, true)
			}
			if !yield(t, g.smallOnly) {
				return
			}
		}
	}
}

func (g *generator) trial(given Trial, plan Plan, newInput bool) Trial {
	t := Trial{slices.Clone(given.Settings), given.Input, min(given.MaxSteps, generatedSteps+stepsPerInstruction*g.size), true}
	for i, setting := range t.Settings {
		if plan.Varies == nil || plan.Varies(setting) {
			t.Settings[i].Numbers = g.numbers(setting.Kind)
		}
	}
	if newInput {
		t.Input = tapeOf(g.words())
	}
	return t
}

// generator draws the values that tend to show mistakes: small ones, the ends
// of the range, and those next to the programs' constants.
type generator struct {
	random    *rand.Rand
	smallOnly bool
	size      int64 // of the largest program
	constants []int64
	reads     []ir.Op // of the first program that has any, in listed order
}

func newGenerator(programs []*ir.Program) *generator {
	g := &generator{random: rand.New(rand.NewPCG(1, 2))}
	for _, p := range programs {
		g.size = max(g.size, int64(p.TotalSize()))
		var reads []ir.Op
		for body := range p.Bodies() {
			reads = append(reads, g.survey(body)...)
		}
		if g.reads == nil {
			g.reads = reads
		}
	}
	slices.Sort(g.constants)
	g.constants = slices.Compact(g.constants)
	return g
}

// survey notes the constants of a body, and returns its reads.
func (g *generator) survey(body *ir.Program) (reads []ir.Op) {
	for b := range body.Blocks {
		block := &body.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			in := block.At(i)
			if in.Op.IsRead() {
				reads = append(reads, in.Op)
			}
			for _, operand := range in.Operands() {
				if operand.IsConst() {
					g.constants = append(g.constants, body.Value(operand))
				}
			}
		}
	}
	return reads
}

var extremes = [...]int64{math.MinInt64, math.MinInt64 + 1, -1, math.MaxInt32 + 1, math.MaxUint32 + 1, math.MaxInt64}

func (g *generator) value(truth bool) int64 {
	roll := g.random.IntN(8)
	switch {
	case truth:
		return g.random.Int64N(2)
	case g.smallOnly || roll < 2:
		return g.small()
	case roll < 5 && len(g.constants) > 0:
		return g.constants[g.random.IntN(len(g.constants))] + g.random.Int64N(3) - 1
	case roll < 7:
		return extremes[g.random.IntN(len(extremes))]
	default:
		return int64(g.random.Uint64()) >> g.random.IntN(64)
	}
}

func (g *generator) small() int64 { return g.random.Int64N(16) - 3 }

func (g *generator) numbers(kind Kind) []int64 {
	if kind != Array {
		return []int64{g.value(kind == Truth)}
	}
	elements := make([]int64, g.random.IntN(longestArray+1))
	for i := range elements {
		elements[i] = g.value(false)
	}
	return elements
}

// words returns an input that suits the program's reads, if they run in listed order.
func (g *generator) words() []string {
	if len(g.reads) == 0 {
		return nil
	}
	words := make([]string, max(generatedWords, len(g.reads)))
	for i := range words {
		if g.reads[i%len(g.reads)] == ir.ReadTruth {
			words[i] = strconv.FormatBool(g.value(true) != 0)
		} else {
			words[i] = strconv.FormatInt(g.value(false), 10)
		}
	}
	return words
}
