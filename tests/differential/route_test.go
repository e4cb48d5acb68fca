package differential_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"whilec/backend/interp"
	"whilec/backend/regalloc"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/ir"
	"whilec/passes"
)

// route is one way through the compiler.
type route struct {
	pipeline []passes.Pass
	// reparse prints the IR and reads it back after each pass.
	reparse bool
	// remark, if set, hears the passes' remarks.
	remark func(passes.Remark)
	// registers is K, or 0 to run the code unallocated.
	registers int
	// lli, if set, is the path of the program that runs the code in place of the interpreter.
	lli string
}

var registerCounts = []int{2, 3, regalloc.DefaultRegisters}

func (r route) String() string {
	names := make([]string, len(r.pipeline))
	for i, pass := range r.pipeline {
		names[i] = pass.Name()
	}
	return fmt.Sprintf("passes %q, reparse %t, registers %d, lli %q", strings.Join(names, ","), r.reparse, r.registers, r.lli)
}

// check takes a specimen along the route, and reports any way in which it then misbehaves.
func (r route) check(s *specimen) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	c, err := r.compile(s.code)
	if err != nil {
		return err
	}
	if r.lli != "" {
		return s.compareUnderLLI(r.lli, c)
	}
	return s.compare(c)
}

// compiled is a program at the end of a route.
type compiled struct {
	*ir.Program
	allocation *regalloc.Allocation
	// skipsTrips says that a loop may now finish in far fewer steps than it did.
	skipsTrips bool
}

// compile works on a copy of the code, and runs every checker on the way.
func (r route) compile(code *ir.Program) (*compiled, error) {
	c := &compiled{Program: code.Clone()}
	err := r.optimise(c)
	if err != nil || r.registers == 0 {
		return c, err
	}
	if c.allocation, err = regalloc.Allocate(c.Program, r.registers); err != nil {
		return nil, err
	}
	return c, regalloc.Check(c.Program, c.allocation)
}

func (r route) optimise(c *compiled) error {
	changed := false
	options := passes.Options{VerifyEach: true, VerifyTemporaries: true, Remark: r.remark, After: func(step passes.Step) {
		changed = step.Changed
		c.skipsTrips = c.skipsTrips || changed && step.Pass.Name() == "closedform"
	}}
	if !r.reparse {
		return passes.Run(c.Program, r.pipeline, options)
	}
	for pass := range slices.Chunk(r.pipeline, 1) {
		before := c.Listing()
		err := passes.Run(c.Program, pass, options)
		if err != nil {
			return err
		}
		if !changed && c.Listing() != before {
			return fmt.Errorf("%s changed the program and did not say so", pass[0].Name())
		}
		if c.Program, err = ir.Parse("reparsed.wir", []byte(c.String())); err != nil {
			return fmt.Errorf("the text after %s does not parse: %w", pass[0].Name(), err)
		}
	}
	return nil
}

// elementsPerStep keeps a run from taking gigabytes for one array.
const elementsPerStep = 1000

func (c *compiled) interpret(input generate.Input, steps int64) (reference.Outcome, error) {
	var stdout strings.Builder
	stdin := &wordReader{words: input.Words}
	_, err := interp.Run(c.Program, interp.Options{
		Stdin: stdin, Stdout: &stdout, Initial: input.Values(c.Variables), InitialArrays: input.Elements(c.Arrays),
		Allocation: c.allocation, MaxSteps: steps, MaxElements: steps * elementsPerStep,
	})
	outcome := reference.Outcome{Output: stdout.String(), WordsRead: stdin.taken}
	stop, stopped := errors.AsType[*interp.RuntimeError](err)
	switch {
	case errors.Is(err, interp.ErrStepLimit), errors.Is(err, interp.ErrExhausted):
		outcome.Unfinished, err = true, nil
	case stopped:
		outcome.Error, err = stop.Error(), nil
	}
	return outcome, err
}

// wordReader hands out a word at a time, which shows how much input a run consumes.
type wordReader struct {
	words []string
	taken int
}

func (r *wordReader) Read(buffer []byte) (int, error) {
	if r.taken == len(r.words) {
		return 0, io.EOF
	}
	r.taken++
	return copy(buffer, r.words[r.taken-1]+"\n"), nil
}
