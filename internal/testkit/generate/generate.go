// Package generate makes programs and inputs for tests. The same seed always
// gives the same text.
//
// Program, Graph and Tangle have one body and no array. WholeProgram, WholeGraph
// and WholeTangle use all of the language, and Nest is loops over arrays.
//
// The text has one statement or instruction to a line, so that a failing case
// can be shrunk by deleting lines.
package generate

import (
	"math"
	"math/rand/v2"
	"strconv"

	"whilec/internal/testkit/reference"
	"whilec/ir"
)

// dice makes the random choices.
type dice struct{ *rand.Rand }

// Each use of a seed draws from a stream of its own.
const (
	programStream = iota
	graphStream
	tangleStream
	inputStream
	wholeProgramStream
	wholeGraphStream
	arrayStream
	nestStream
)

func newDice(seed, stream uint64) dice { return dice{rand.New(rand.NewPCG(seed, stream))} }

func (d dice) chance(percent int) bool { return d.IntN(100) < percent }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// edges are the numbers around which arithmetic, encodings or the widening thresholds change.
var edges = [...]int64{math.MinInt64, math.MaxInt64, 1 << 62, -1 << 62, 1 << 32, 1 << 31, -1 << 31, 1 << 28, -1 << 28, 3037000500}

// number is mostly small, so that tests go both ways, and otherwise at or near an edge.
func (d dice) number() int64 {
	switch roll := d.IntN(100); {
	case roll < 40:
		return d.Int64N(4) - 1
	case roll < 78:
		return d.Int64N(25) - 8
	case roll < 86:
		return pick[int64](d, math.MinInt64, math.MaxInt64)
	case roll < 97:
		return pick(d, edges[:]...) + d.Int64N(5) - 2
	}
	return d.Int64() * pick[int64](d, 1, -1)
}

func (d dice) literal() string { return strconv.FormatInt(d.number(), 10) }

func (d dice) nonZero() string {
	if n := d.number(); n != 0 {
		return strconv.FormatInt(n, 10)
	}
	return d.powerOfTwo()
}

func (d dice) powerOfTwo() string { return strconv.Itoa(1 << pick(d, 1, 1, 1, 2, 3, 4, 30)) }

func (d dice) comparison() string { return pick(d, "=", "!=", "<", "<=", ">", ">=") }

// Input is all that a run is given.
type Input = reference.Input

// InputsFor is Inputs with elements for the program's arrays too. Most arrays get a few.
func InputsFor(seed uint64, p *ir.Program, count int) []Input {
	d := newDice(seed, arrayStream)
	inputs := Inputs(seed, p.Variables, count)
	for i := range inputs {
		inputs[i].Arrays = map[string][]int64{}
		for _, array := range p.Arrays {
			if !array.InSource() {
				continue
			}
			elements := make([]int64, pick(d, 0, 1, 2, 3, 3, 3, 4, 4, 4, 4, 5, 6, 7))
			for j := range elements {
				elements[j] = d.number()
			}
			inputs[i].Arrays[array.Name] = elements
		}
	}
	return inputs
}

// Inputs returns count inputs for a program with the given variables. The first
// leaves them all 0. Now and then the words run out, or one is not a number.
func Inputs(seed uint64, variables []ir.Variable, count int) []Input {
	d := newDice(seed, inputStream)
	inputs := make([]Input, count)
	for i := range inputs {
		input := Input{Initial: map[string]int64{}}
		for _, variable := range variables {
			switch {
			case i == 0:
			case variable.Truth:
				input.Initial[variable.Name] = d.Int64N(2)
			default:
				input.Initial[variable.Name] = d.number()
			}
		}
		// Programs read truth values only at the start, so that the kinds of word can line up.
		if len(variables) > 0 && variables[0].Truth {
			input.Words = append(input.Words, pick(d, "true", "false"))
		}
		for range pick(d, 1, 4, 40, 40, 40) {
			input.Words = append(input.Words, d.word())
		}
		inputs[i] = input
	}
	return inputs
}

func (d dice) word() string {
	if d.chance(3) {
		return pick(d, "+7", "-007", "9223372036854775808", "-9223372036854775809", "1x", "-", "true")
	}
	return d.literal()
}
