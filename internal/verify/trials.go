package verify

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/observe"
	"whilec/ir"
)

const (
	generatedTrials = 50
	// The first trials have only small values, so that a failure is easy to follow.
	smallTrials    = 10
	generatedWords = 100
	// A generated run gets these steps, and some more for each instruction.
	generatedSteps, stepsPerInstruction = 100_000, 10
)

// trial is one start of the program, with the most that is known of its outcome.
type trial struct {
	initial  map[ir.Var]int64
	input    *observe.Tape
	maxSteps int64
	known    observe.Outcome
	wasCut   bool
}

// newTrials returns the given run, and then the generated ones, which are
// always the same for a program. Of those, every third has the given input.
func newTrials(p *ir.Program, options Options) []*trial {
	given := &trial{initial: options.Initial, input: observe.NewTape(options.Stdin), maxSteps: options.MaxSteps}
	trials := []*trial{given}
	g := newGenerator(p)
	for i := range generatedTrials {
		g.smallOnly = i < smallTrials
		t := &trial{
			initial:  g.initialValues(p),
			input:    given.input,
			maxSteps: min(options.MaxSteps, generatedSteps+stepsPerInstruction*int64(p.Size())),
		}
		if i%3 != 0 {
			t.input = observe.NewTape(strings.NewReader(g.input()))
		}
		trials = append(trials, t)
	}
	return trials
}

// describe gives the arguments, and the input as far as it was consumed, that repeat a trial.
func (t *trial) describe(p *ir.Program, consumed int) string {
	var arguments []string
	for i, variable := range p.Variables {
		if value := t.initial[ir.Var(i+1)]; value != 0 {
			arguments = append(arguments, variable.Name+"="+spell(value, variable.Truth))
		}
	}
	text := strings.Join(arguments, " ")
	if text == "" {
		text = "every variable 0"
	}
	if words := strings.Fields(string(t.input.Start(consumed))); len(words) > 0 {
		text += " and the input " + quote(strings.Join(words, " "))
	}
	return text
}

func spell(value int64, truth bool) string {
	if truth {
		return strconv.FormatBool(value != 0)
	}
	return strconv.FormatInt(value, 10)
}

// quote shows text on one line, clipped if it is long.
func quote(text string) string {
	const longest = 1000
	if len(text) > longest {
		return fmt.Sprintf("%q...", text[:longest])
	}
	return strconv.Quote(text)
}

// generator draws the values that tend to show mistakes: small ones, the ends
// of the range, and those next to the program's constants.
type generator struct {
	random    *rand.Rand
	smallOnly bool
	constants []int64
	reads     []ir.Op
}

func newGenerator(p *ir.Program) *generator {
	g := &generator{random: rand.New(rand.NewPCG(1, 2))}
	note := func(in *ir.Instr) {
		if in.Op.IsRead() {
			g.reads = append(g.reads, in.Op)
		}
		for _, operand := range in.Operands() {
			if operand.IsConst() {
				g.constants = append(g.constants, p.Value(operand))
			}
		}
	}
	for b := range p.Blocks {
		block := &p.Blocks[b]
		for i := range block.Instrs {
			note(&block.Instrs[i])
		}
		note(&block.End)
	}
	slices.Sort(g.constants)
	g.constants = slices.Compact(g.constants)
	return g
}

var extremes = [...]int64{math.MinInt64, math.MinInt64 + 1, -1, math.MaxInt32 + 1, math.MaxUint32 + 1, math.MaxInt64}

func (g *generator) value(truth bool) int64 {
	switch kind := g.random.IntN(8); {
	case truth:
		return g.random.Int64N(2)
	case g.smallOnly || kind < 2:
		return g.random.Int64N(16) - 3
	case kind < 5 && len(g.constants) > 0:
		return g.constants[g.random.IntN(len(g.constants))] + g.random.Int64N(3) - 1
	case kind < 7:
		return extremes[g.random.IntN(len(extremes))]
	default:
		return int64(g.random.Uint64()) >> g.random.IntN(64)
	}
}

func (g *generator) initialValues(p *ir.Program) map[ir.Var]int64 {
	values := make(map[ir.Var]int64, len(p.Variables))
	for i, variable := range p.Variables {
		values[ir.Var(i+1)] = g.value(variable.Truth)
	}
	return values
}

// input returns words that suit the program's reads, if they run in listed order.
func (g *generator) input() string {
	if len(g.reads) == 0 {
		return ""
	}
	words := make([]string, max(generatedWords, len(g.reads)))
	for i := range words {
		truth := g.reads[i%len(g.reads)] == ir.ReadTruth
		words[i] = spell(g.value(truth), truth)
	}
	return strings.Join(words, " ") + "\n"
}
