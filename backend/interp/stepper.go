package interp

import (
	"errors"
	"fmt"
	"math/big"

	"whilec/backend/internal/stop"
	"whilec/ir"
)

// stepper runs the IR itself, an instruction at a time, on numbers of any size.
// It is many times slower than the bytecode, and serves the two kinds of run
// that the bytecode cannot: with mathematical integers, and with a trace.
type stepper struct {
	opts    *Options
	in      *input
	out     *output
	memory  memory
	globals []*big.Int
	// calls holds the main program's activation, and then one for each call in progress.
	calls     []*activation
	arguments []argument
	stats     Stats
}

// activation is one run of a body. A nil number is 0, and no number is changed in place.
type activation struct {
	body   *ir.Program
	number int // of the body, in the order of Program.Bodies
	values []*big.Int
	arrays []*bigArray
	block  ir.BlockID
	index  int
}

// bigArray is an array variable. Several names may point to one.
type bigArray struct{ elements []*big.Int }

// argument is a number or an array that waits for its call.
type argument struct {
	value *big.Int
	array *bigArray
}

var errHalted = errors.New("the program has halted")

func step(p *ir.Program, opts *Options) (Stats, error) {
	s := &stepper{opts: opts, out: newOutput(opts), globals: make([]*big.Int, len(p.Globals))}
	s.in = newInput(opts.Stdin, s.out)
	s.stats.ByOp = map[ir.Op]int64{}
	for body := range p.Bodies() {
		s.stats.Entries = append(s.stats.Entries, make([]int64, len(body.Blocks)))
	}
	s.start(p)
	err := s.run()
	if flushErr := s.out.flush(); flushErr != nil {
		err = flushErr
	}
	if !opts.Count {
		return Stats{}, err
	}
	return s.stats, err
}

// start activates the main program, with its initial values.
func (s *stepper) start(p *ir.Program) {
	main := s.activate(p, 0)
	for v, value := range s.opts.Initial {
		main.values[v] = big.NewInt(value)
	}
	for v, value := range s.opts.initialLarge {
		main.values[v] = value
	}
	for id, elements := range s.opts.InitialArrays {
		for _, element := range elements {
			main.arrays[id].elements = append(main.arrays[id].elements, big.NewInt(element))
		}
	}
}

func (s *stepper) run() error {
	limit, context := orUnlimited(s.opts.MaxSteps), s.opts.context()
	for steps := int64(0); ; steps++ {
		a := s.calls[len(s.calls)-1]
		in := a.next()
		if steps == limit {
			return locate(ErrStepLimit, a.body.Source, in.Pos)
		}
		if err := context.Err(); err != nil {
			return err
		}
		if s.opts.Count {
			s.count(a, in)
		}
		err := s.execute(a, in)
		if errors.Is(err, errHalted) {
			return nil
		}
		if err != nil {
			return locate(err, a.body.Source, in.Pos)
		}
	}
}

func (s *stepper) count(a *activation, in *ir.Instr) {
	s.stats.ByOp[in.Op]++
	if a.index == 0 {
		s.stats.Entries[a.number][a.block]++
	}
}

// execute carries out the next instruction of the innermost activation.
func (s *stepper) execute(a *activation, in *ir.Instr) error {
	s.announce(a)
	block := &a.body.Blocks[a.block]
	x, y := a.value(in.A), a.value(in.B)
	if in == &block.End {
		return s.leave(a, block, x, y)
	}
	a.index++
	var result *big.Int
	var err error
	switch {
	case in.Op.Computes():
		result, err = s.compute(in, x, y, a.value(in.C))
	case in.Op.IsRead():
		result, err = s.read(in)
	case in.Op.IsOutput():
		err = bigNumbers.print(s.out, a.body, in, x, a.elements(in))
	case in.Op == ir.Arg:
		s.arguments = append(s.arguments, argument{value: x})
	case in.Op == ir.ArgArray:
		s.arguments = append(s.arguments, argument{array: a.arrays[in.Array()]})
	case in.Op == ir.Call:
		return s.call(a.body.Root(), in.Callee())
	default:
		result, err = s.access(a, in, x, y)
	}
	if err == nil {
		s.assign(a, in.Dst, result)
	}
	return err
}

// leave carries out the end of a block.
func (s *stepper) leave(a *activation, block *ir.Block, x, y *big.Int) error {
	switch op := block.End.Op; {
	case op == ir.Halt:
		return errHalted
	case op == ir.Fail:
		return &RuntimeError{Message: stop.Failure(ir.Failure(block.End.Ref))}
	case op == ir.Return:
		s.deactivate(a)
		caller := s.calls[len(s.calls)-1]
		call := caller.body.Blocks[caller.block].At(caller.index - 1)
		s.assign(caller, call.Dst, x)
	case op == ir.Jump || compare(op, x, y):
		a.block, a.index = block.Succ[0], 0
	default:
		a.block, a.index = block.Succ[1], 0
	}
	return nil
}

func (s *stepper) call(root *ir.Program, id ir.ProcID) error {
	procedure := &root.Procedures[id]
	tooDeep := len(s.calls) > promisedDepth+len(root.Procedures) && s.memory.held > stackWords
	if tooDeep || !s.memory.reserve(activationWords(procedure.Body)) {
		return &RuntimeError{Message: stop.TooDeep}
	}
	callee := s.activate(procedure.Body, 1+int(id))
	for i, parameter := range procedure.Parameters {
		if parameter.IsArray() {
			callee.arrays[parameter.Array] = s.arguments[i].array
		} else {
			s.assign(callee, parameter.Var, s.arguments[i].value)
		}
	}
	s.arguments = s.arguments[:0]
	return nil
}

// activationWords is about the room that an activation takes, without its elements.
func activationWords(body *ir.Program) int { return 12 + body.VarLimit() + 4*len(body.Arrays) }

func (s *stepper) activate(body *ir.Program, number int) *activation {
	a := &activation{body: body, number: number, values: make([]*big.Int, body.VarLimit())}
	for _, array := range body.Arrays {
		if array.Kind == ir.GlobalArray {
			a.arrays = append(a.arrays, s.calls[0].arrays[array.Global])
		} else {
			a.arrays = append(a.arrays, &bigArray{})
		}
	}
	s.calls = append(s.calls, a)
	return a
}

func (s *stepper) deactivate(a *activation) {
	for id, array := range a.body.Arrays {
		if array.Kind == ir.OwnArray {
			s.memory.unreserve(len(a.arrays[id].elements))
		}
	}
	s.memory.unreserve(activationWords(a.body))
	s.calls = s.calls[:len(s.calls)-1]
}

// access carries out an instruction on a global or an array.
func (s *stepper) access(a *activation, in *ir.Instr, x, y *big.Int) (*big.Int, error) {
	elements := a.elements(in)
	if (in.Op == ir.Load || in.Op == ir.Store) && !below(x, len(elements)) {
		return nil, badIndex(in, fmt.Sprintf(stop.IndexOutOfRange, x, len(elements)))
	}
	// execute has taken all the others.
	//exhaustive:ignore
	switch in.Op {
	case ir.LoadGlobal:
		return s.globals[in.Global()], nil
	case ir.Load:
		return elements[x.Int64()], nil
	case ir.Length:
		return big.NewInt(int64(len(elements))), nil
	case ir.StoreGlobal:
		s.globals[in.Global()] = x
	case ir.Store:
		elements[x.Int64()] = y
	case ir.NewArray:
		if !below(x, ir.MaxLength+1) {
			return nil, &RuntimeError{Message: fmt.Sprintf(stop.SizeOutOfRange, x)}
		}
		if err := s.renew(a.arrays[in.Array()], int(x.Int64())); err != nil {
			return nil, err
		}
	case ir.CopyArray:
		original := a.arrays[in.Original()].elements
		if err := s.renew(a.arrays[in.Array()], len(original)); err != nil {
			return nil, err
		}
		copy(a.elements(in), original)
	default:
		panic("interp: cannot step " + in.Op.String())
	}
	s.memoryChanged(a, in, x, y)
	return nil, nil
}

func (s *stepper) renew(array *bigArray, length int) error {
	s.memory.unreserve(len(array.elements))
	if !s.memory.reserve(length) {
		return &RuntimeError{Message: stop.OutOfMemory}
	}
	array.elements = make([]*big.Int, length)
	return nil
}

func (s *stepper) assign(a *activation, v ir.Var, value *big.Int) {
	if v != ir.NoVar {
		a.values[v] = value
		s.variableChanged(a, v)
	}
}

func (a *activation) next() *ir.Instr { return a.body.Blocks[a.block].At(a.index) }

func (a *activation) value(o ir.Operand) *big.Int {
	if o.IsConst() {
		return big.NewInt(a.body.Value(o))
	}
	return orZero(a.values[o])
}

// elements returns those of the instruction's array, if it has one.
func (a *activation) elements(in *ir.Instr) []*big.Int {
	if !in.Op.NamesArray() {
		return nil
	}
	return a.arrays[in.Array()].elements
}
