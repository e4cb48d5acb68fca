package interp

import (
	"context"
	"errors"
	"fmt"
	"math"

	"whilec/backend/internal/stop"
	"whilec/backend/regalloc"
	"whilec/internal/facts"
	"whilec/ir"
)

// tank is how many steps a metered run takes between two looks at its context.
const tank = 1 << 20

// machine is the state of one run.
type machine struct {
	translator
	heap
	stack   stack
	in      *input
	out     *output
	context context.Context
	// The steps that a metered run may still take are fuel, which the inner loop
	// uses up, and reserve, from which the outer loop adds more.
	fuel, reserve int64
}

func newMachine(p *ir.Program, opts Options) *machine {
	m := &machine{out: newOutput(&opts), context: opts.context(), reserve: orUnlimited(opts.MaxSteps)}
	m.in = newInput(opts.Stdin, m.out)
	m.heap = heap{arrays: make([][]int64, len(p.Arrays)), mainArrays: len(p.Arrays), elementsLeft: orUnlimited(opts.MaxElements)}
	m.translator = translator{
		main:      newMainFrame(p, opts.Allocation, opts.Initial),
		globals:   make([]int64, len(p.Globals)),
		calls:     map[int]site{},
		constants: map[int64]*int64{},
		metered:   opts.Count || opts.MaxSteps > 0 || m.context.Done() != nil,
	}
	arguments, callGraph := 0, facts.NewCallGraph(p)
	for id := range ir.ProcID(len(p.Procedures)) {
		var allocation *regalloc.Allocation
		if opts.Allocation != nil {
			allocation = opts.Allocation.Procedures[id]
		}
		m.frames = append(m.frames, newProcedureFrame(p, id, allocation, callGraph))
		arguments = max(arguments, len(p.Procedures[id].Parameters))
	}
	m.arguments = make([]int64, arguments)
	m.translate()
	return m
}

// run is the outer loop. If the run ended in the middle of a segment, it returns
// the first place there that did not run.
func (m *machine) run(initial map[ir.ArrayID][]int64) (unreached site, err error) {
	for id, elements := range initial {
		if err := m.assign(int64(id), elements); err != nil {
			return site{}, locate(err, m.main.body.Source, ir.Pos{})
		}
	}
	if len(m.calls) > 0 {
		if err := m.growStack(); err != nil {
			return site{}, locate(err, m.main.body.Source, ir.Pos{})
		}
	}
	for pc := 0; ; {
		code := m.execute(&m.code[pc])
		pc = m.code.addressOf(code)
		var pos ir.Pos
		// The rest stand for one IR instruction each.
		//exhaustive:ignore
		switch code.op {
		case opHalt:
			return site{}, nil
		case opStepLimit:
			at := m.sites[code.index]
			return at, locate(ErrStepLimit, m.main.body.Source, at.instr().Pos)
		case opEnter:
			pc, err = m.refuel(pc)
		case opCall0, opCall1, opCall2, opCall3, opCall4, opCall5, opCall6:
			pos = m.calls[pc].instr().Pos
			err = m.growStack()
		case opOpenArrays:
			if err = m.open(m.sites[code.index].frame); err != nil {
				caller := m.code.at(m.stack.words[m.stack.top-1])
				pos = m.calls[m.code.addressOf(caller)].instr().Pos
			}
			pc++
		case opCloseArrays:
			m.close(m.sites[code.index].frame)
			pc++
		default:
			at := m.sites[code.index]
			if err := m.interpret(at, code); err != nil {
				return at.plus(1), locate(err, m.main.body.Source, at.instr().Pos)
			}
			pc++
		}
		if err != nil {
			return site{}, locate(err, m.main.body.Source, pos)
		}
	}
}

// refuel handles the opEnter at pc, and returns the address to go on from.
func (m *machine) refuel(pc int) (int, error) {
	if err := m.context.Err(); err != nil {
		return pc, err
	}
	if m.reserve > 0 {
		more := min(m.reserve, tank)
		m.fuel += more
		m.reserve -= more
		return pc, nil
	}
	s := m.segments[m.code[pc].index]
	*s.entries++
	return m.truncated(s, int(m.fuel)), nil
}

// interpret carries out one IR instruction, on the cells that code names.
func (m *machine) interpret(at site, code *instruction) (err error) {
	in, dst, a, b := at.instr(), code.dst, *code.a, *code.b
	var elements []int64
	if in.Op.NamesArray() {
		elements = m.arrays[*code.c]
	}
	switch {
	case in.Op.IsRead():
		*dst, err = m.in.read(in)
	case in.Op.IsOutput():
		err = machineWords.print(m.out, at.frame.body, in, a, elements)
	case in.Op.IsDivision():
		*dst, err = evaluate(in, a, b, 0)
	case in.Op == ir.Load || in.Op == ir.Store:
		err = badIndex(in, fmt.Sprintf(stop.IndexOutOfRange, a, len(elements)))
	case in.Op == ir.NewArray:
		err = m.renew(*code.c, a)
	case in.Op == ir.CopyArray:
		if original := at.frame.handles[in.Original()]; original != *code.c {
			err = m.assign(*code.c, m.arrays[original])
		}
	case in.Op == ir.Fail:
		err = &RuntimeError{Message: stop.Failure(ir.Failure(in.Ref))}
	default:
		panic("interp: the outer loop was given " + in.Op.String())
	}
	return err
}

// evaluate is ir.Eval, with the errors of a division.
func evaluate(in *ir.Instr, a, b, c int64) (int64, error) {
	if in.Flags&ir.NonZero != 0 && b == 0 {
		return 0, fmt.Errorf("%w: a division marked nonzero has the divisor 0", ErrBrokenPromise)
	}
	if in.Flags&ir.NoOverflow != 0 && a == math.MinInt64 && b == -1 {
		return 0, fmt.Errorf("%w: a division marked no-overflow divides %d by -1", ErrBrokenPromise, a)
	}
	result, ok := ir.Eval(in.Op, a, b, c)
	if !ok {
		return 0, &RuntimeError{Message: stop.DivisionByZero}
	}
	return result, nil
}

// badIndex returns the error of an access whose index is out of range.
func badIndex(in *ir.Instr, message string) error {
	if in.Flags&ir.InBounds != 0 {
		return fmt.Errorf("%w: an access is marked in-bounds, but %s", ErrBrokenPromise, message)
	}
	return &RuntimeError{Message: message}
}

// locate adds a position to an error that is the program's own fault.
func locate(err error, file string, pos ir.Pos) error {
	if stopped, ok := errors.AsType[*RuntimeError](err); ok {
		stopped.File, stopped.Pos = file, pos
	} else if errors.Is(err, ErrBrokenPromise) || errors.Is(err, ErrStepLimit) {
		return fmt.Errorf("%s: %w", place(file, pos), err)
	}
	return err
}

// releaseAll gives back the memory that the collector does not know of.
func (m *machine) releaseAll() {
	for handle := range m.arrays {
		m.release(int64(handle))
	}
	m.memory.release(m.stack.words)
}
