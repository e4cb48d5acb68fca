package differential_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"whilec/backend/interp"
	"whilec/backend/regalloc"
	"whilec/internal/generate"
	"whilec/internal/reference"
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

// check takes a subject along the route, and reports any way in which it then misbehaves.
func (r route) check(s *subject) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	p, allocation, err := r.compile(s.code)
	if err != nil {
		return err
	}
	if r.lli != "" {
		return s.compareUnderLLI(r.lli, p, allocation)
	}
	return s.compare(interpreted(p, allocation))
}

// compile works on a copy of the code, and runs every checker on the way.
func (r route) compile(code *ir.Program) (*ir.Program, *regalloc.Allocation, error) {
	p, err := r.optimise(code.Clone())
	if err != nil || r.registers == 0 {
		return p, nil, err
	}
	allocation, err := regalloc.Allocate(p, r.registers)
	if err != nil {
		return nil, nil, err
	}
	return p, allocation, regalloc.Check(p, allocation)
}

func (r route) optimise(p *ir.Program) (*ir.Program, error) {
	options := passes.Options{VerifyEach: true, Remark: r.remark}
	if !r.reparse {
		return p, passes.Run(p, r.pipeline, options)
	}
	for pass := range slices.Chunk(r.pipeline, 1) {
		before, changed := p.Listing(), false
		options.After = func(step passes.Step) { changed = step.Changed }
		if err := passes.Run(p, pass, options); err != nil {
			return nil, err
		}
		if !changed && p.Listing() != before {
			return nil, fmt.Errorf("%s changed the program and did not say so", pass[0].Name())
		}
		var err error
		if p, err = ir.Parse("reparsed.wir", []byte(p.String())); err != nil {
			return nil, fmt.Errorf("the text after %s does not parse: %w", pass[0].Name(), err)
		}
	}
	return p, nil
}

func interpreted(p *ir.Program, allocation *regalloc.Allocation) runner {
	return func(input generate.Input, steps int64) (reference.Outcome, error) {
		var stdout strings.Builder
		stdin := &wordReader{words: input.Words}
		_, err := interp.Run(p, interp.Options{
			Stdin: stdin, Stdout: &stdout, Initial: input.Values(p.Variables), Allocation: allocation, MaxSteps: steps,
		})
		outcome := reference.Outcome{Output: stdout.String(), WordsRead: stdin.taken}
		if stop, ok := errors.AsType[*interp.RuntimeError](err); ok {
			outcome.Error, err = stop.Error(), nil
		} else if errors.Is(err, interp.ErrStepLimit) {
			outcome.Unfinished, err = true, nil
		}
		return outcome, err
	}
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
