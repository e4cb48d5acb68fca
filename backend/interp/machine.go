package interp

import (
	"errors"
	"fmt"
	"math"

	"whilec/backend/internal/stop"
	"whilec/ir"
)

// machine is the state of one run.
type machine struct {
	translator
	in  *input
	out *output
	// entries counts, by block, how often it was entered. Like stepsLeft it is
	// kept only in a run that counts or has a limit.
	entries   []int64
	stepsLeft int64
}

func newMachine(p *ir.Program, opts Options) *machine {
	m := &machine{out: newOutput(opts.Stdout), stepsLeft: math.MaxInt64}
	m.in = newInput(opts.Stdin, m.out)
	m.storage = newStorage(p, opts.Allocation, opts.Initial)
	if opts.MaxSteps > 0 {
		m.stepsLeft = opts.MaxSteps
	}
	if opts.Count || opts.MaxSteps > 0 {
		m.entries = make([]int64, len(p.Blocks))
	}
	m.translate(m.entries)
	return m
}

// run is the outer loop. It returns the first place in the last block that did not run.
func (m *machine) run() (unreached site, err error) {
	for pc := 0; ; {
		pc = m.execute(pc)
		code := &m.code[pc]
		if code.op == opEnter {
			pc = m.truncated(ir.BlockID(code.index), int(m.stepsLeft))
			continue
		}
		at := m.sites[code.index]
		in := m.program.Blocks[at.block].At(at.index)
		switch code.op {
		case opHalt:
			return at.next(), nil
		case opStepLimit:
			return at, fmt.Errorf("%s: %w", place(m.program.Source, in.Pos), ErrStepLimit)
		}
		if err := m.interpret(in, code); err != nil {
			return at.next(), m.locate(err, in.Pos)
		}
		pc++
	}
}

// interpret carries out a read, an output or a division, on the cells that code names.
func (m *machine) interpret(in *ir.Instr, code *instruction) (err error) {
	dst, a, b := code.dst, *code.a, *code.b
	switch {
	case in.Op == ir.Read:
		*dst, err = m.in.integer()
	case in.Op == ir.ReadTruth:
		*dst, err = m.in.truth()
	case in.Op.IsOutput():
		err = m.out.print(m.program, in, a)
	default:
		*dst, err = divide(in, a, b)
	}
	return err
}

func divide(in *ir.Instr, a, b int64) (int64, error) {
	if in.Flags&ir.NonZero != 0 && b == 0 {
		return 0, fmt.Errorf("%w: a division marked nonzero has the divisor 0", ErrBrokenPromise)
	}
	if in.Flags&ir.NoOverflow != 0 && a == math.MinInt64 && b == -1 {
		return 0, fmt.Errorf("%w: a division marked no-overflow divides %d by -1", ErrBrokenPromise, a)
	}
	result, ok := ir.Eval(in.Op, a, b, 0)
	if !ok {
		return 0, &RuntimeError{Message: stop.DivisionByZero}
	}
	return result, nil
}

// locate adds a position to an error that is the program's own fault.
func (m *machine) locate(err error, pos ir.Pos) error {
	if stopped, ok := errors.AsType[*RuntimeError](err); ok {
		stopped.File, stopped.Pos = m.program.Source, pos
	} else if errors.Is(err, ErrBrokenPromise) {
		return fmt.Errorf("%s: %w", place(m.program.Source, pos), err)
	}
	return err
}
