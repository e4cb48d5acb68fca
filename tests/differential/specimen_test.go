// Package differential_test holds the whole compiler against the reference
// evaluator, on generated programs and on chosen ones.
//
// The evaluator works on the syntax tree, and shares no arithmetic, lowering or flow
// graph with the compiler. The generated programs are core While with the idioms that
// passes look for, the whole language, nests of loops over arrays, and IR with any edges
// at all. They go through each level, each pass alone, random pipelines, tiny work
// budgets, few registers and lli.
//
// A run that meets its step limit, or fills the stack or the memory, counts as endless,
// and only the start of its output is compared. If just one side ends, the other gets
// more steps before that is a failure: see allowance.
package differential_test

import (
	"errors"
	"fmt"
	"strings"

	"whilec/frontend"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/ir"
)

const (
	// firstLimit is the steps that a run gets, unless its specimen asks for more.
	firstLimit = 3000
	// allowance multiplies the limit of a run when the other has finished and it has not.
	allowance = 300
)

// specimen is a program, some inputs, and what the reference makes of them.
type specimen struct {
	name, text string
	code       *ir.Program
	reference  func(input generate.Input, steps int64) reference.Outcome
	limit      int64
	inputs     []generate.Input
	wanted     []reference.Outcome // by input
}

// load reads While or, if the name ends in .wir, IR text.
func load(name, text string) (*specimen, error) {
	s := &specimen{name: name, text: text, limit: firstLimit}
	if strings.HasSuffix(name, ".wir") {
		var err error
		s.code, err = ir.Parse(name, []byte(text))
		s.reference = func(input generate.Input, steps int64) reference.Outcome {
			return reference.Run(s.code, input, steps, nil)
		}
		return s, err
	}
	file, diagnostics := frontend.Parse(name, []byte(text), frontend.Options{})
	if file == nil {
		return nil, errors.New(diagnostics.String())
	}
	s.code = frontend.Lower(file)
	s.reference = func(input generate.Input, steps int64) reference.Outcome {
		return reference.Evaluate(file, input, steps)
	}
	return s, s.code.Verify()
}

// give sets the inputs, and runs the reference on them.
func (s *specimen) give(inputs ...generate.Input) {
	s.inputs, s.wanted = inputs, make([]reference.Outcome, len(inputs))
	for i, input := range inputs {
		s.wanted[i] = s.reference(input, s.limit)
	}
}

// mismatch is a run that the reference disagrees with.
type mismatch struct {
	input     generate.Input
	want, got reference.Outcome
}

func (m *mismatch) Error() string {
	return fmt.Sprintf("input %s\nwant  %s\ngot   %s", describeInput(m.input), describe(m.want), describe(m.got))
}

func describeInput(input generate.Input) string {
	return fmt.Sprintf("%v %v, words %.200q", input.Initial, input.Arrays, strings.Join(input.Words, " "))
}

func describe(o reference.Outcome) string {
	return fmt.Sprintf("output %.400q, error %q, %d words read, unfinished %t", o.Output, o.Error, o.WordsRead, o.Unfinished)
}

// compare interprets compiled code on every input.
func (s *specimen) compare(c *compiled) error {
	for i, input := range s.inputs {
		want := s.wanted[i]
		got, err := c.interpret(input, s.limit)
		switch {
		case err != nil:
		case got.Unfinished && !want.Unfinished:
			got, err = c.interpret(input, min(s.limit*allowance, forever))
		case want.Unfinished && !got.Unfinished:
			if c.skipsTrips {
				// The reference may never catch up. TestLongLoops covers these runs.
				want = s.reference(input, s.limit*10)
				got.Unfinished = want.Unfinished
			} else {
				want = s.reference(input, min(s.limit*allowance, forever))
			}
		}
		if err != nil {
			return fmt.Errorf("input %s: %w", describeInput(input), err)
		}
		if !agree(want, got) {
			return &mismatch{input, want, got}
		}
	}
	return nil
}

// agree asks of two unfinished runs only that one's output starts the other's.
func agree(a, b reference.Outcome) bool {
	if a.Unfinished && b.Unfinished {
		return strings.HasPrefix(a.Output, b.Output) || strings.HasPrefix(b.Output, a.Output)
	}
	return a == b
}
