package prove

import (
	"errors"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// mostSteps limits a graph, which inlining can make exponentially large.
const mostSteps = 20_000

var errTooLarge = errors.New("the program is too large")

// flattener makes a graph of one program. It inlines the calls, which makes
// aliasing exact, but for those that summaries takes.
type flattener struct {
	*graph
	terms   *term.Table
	program *ir.Program
	// summaries, if set, takes the recursive calls. Otherwise a procedure is
	// inlined into itself until it is active depth times.
	summaries *summaries
	depth     int
	frames    int
	err       error
}

func (c *comparison) newFlattener(side int) *flattener {
	f := &flattener{graph: &graph{shared: map[place]slot{}}, terms: c.Table, program: c.programs[side]}
	f.slotAt(place{"output", output})
	f.slotAt(place{"input", input})
	return f
}

// main flattens the main program.
func (f *flattener) main() (*graph, error) {
	f.body(f.newFrame(f.program, "", nil))
	return f.finish()
}

func (f *flattener) finish() (*graph, error) {
	if f.err != nil {
		return nil, f.err
	}
	f.findLive()
	f.findLoops()
	return f.graph, nil
}

// newStep returns a step that does nothing yet.
func (f *flattener) newStep(fr *frame, block *ir.Block) *step {
	s := &step{id: len(f.steps), in: ir.Instr{Op: ir.Copy}, frame: fr, block: block}
	if f.steps = append(f.steps, s); len(f.steps) > mostSteps {
		f.err = errTooLarge
	}
	return s
}

// follow returns a new step that comes after last.
func (f *flattener) follow(last *step, in ir.Instr) *step {
	s := f.newStep(last.frame, last.block)
	s.in = in
	link(last, s)
	return s
}

// move makes a step copy one more value.
func (s *step) move(to slot, from operand) {
	s.in.Op, s.reads, s.writes = ir.Copy, append(s.reads, from), append(s.writes, to)
}

// body adds the blocks of a frame that can be reached.
func (f *flattener) body(fr *frame) {
	blocks := fr.body.Blocks
	starts := make([]*step, len(blocks))
	starts[0] = f.follow(fr.enter, ir.Instr{Op: ir.Copy})
	for work := []ir.BlockID{0}; len(work) > 0; work = work[1:] {
		for _, to := range blocks[work[0]].Successors() {
			if starts[to] == nil {
				starts[to], work = f.newStep(fr, &blocks[to]), append(work, to)
			}
		}
	}
	for b, start := range starts {
		if start == nil || f.err != nil {
			continue
		}
		last, end := f.instructions(start), blocks[b].End
		switch {
		case end.Op == ir.Return:
			fr.leave(last, f.operands(fr, end)[0])
		case end.Op != ir.Jump:
			last = f.follow(last, end)
			last.reads = f.operands(fr, end)
		}
		for _, to := range blocks[b].Successors() {
			link(last, starts[to])
		}
	}
}

// instructions adds those of the block that begins with last, and returns the last step.
func (f *flattener) instructions(last *step) *step {
	fr := last.frame
	var arguments []argument
	for _, in := range last.block.Instrs {
		last = f.follow(last, in)
		// The rest need only their operands.
		//exhaustive:ignore
		switch in.Op {
		case ir.Arg:
			passed := f.newSlot(slotInfo{"argument", variable})
			last.move(passed, f.operands(fr, in)[0])
			arguments = append(arguments, argument{number: passed})
		case ir.ArgArray:
			last.in.Op = ir.Copy
			arguments = append(arguments, argument{array: f.array(fr, in.Array())})
		case ir.Call:
			last, arguments = f.call(last, arguments), nil
		default:
			f.connect(last)
		}
	}
	return last
}

// connect gives a step the slots that its instruction reads and writes.
func (f *flattener) connect(s *step) {
	in, fr := s.in, s.frame
	if in.Op != ir.CopyArray { // whose A is no number
		s.reads = f.operands(fr, in)
	}
	if in.Dst != ir.NoVar {
		s.writes = []slot{f.variable(fr, in.Dst)}
	}
	read := func(slots ...slot) {
		for _, from := range slots {
			s.reads = append(s.reads, operand{slot: from})
		}
	}
	var a array
	if in.Op.NamesArray() {
		a = f.array(fr, in.Array())
	}
	// The rest reach no memory.
	//exhaustive:ignore
	switch in.Op {
	case ir.LoadGlobal:
		s.in.Op = ir.Copy
		read(f.slotAt(place{f.program.Globals[in.Global()].Name, global}))
	case ir.StoreGlobal:
		s.in.Op, s.writes = ir.Copy, []slot{f.slotAt(place{f.program.Globals[in.Global()].Name, global})}
	case ir.Length:
		s.in.Op = ir.Copy
		read(a.length)
	case ir.CopyArray:
		original := f.array(fr, in.Original())
		s.move(a.length, operand{slot: original.length})
		s.move(a.elements, operand{slot: original.elements})
	case ir.Load, ir.PrintArray, ir.FinalArray:
		read(a.length, a.elements)
	case ir.Store:
		read(a.length, a.elements)
		s.writes = []slot{a.elements}
	case ir.NewArray:
		s.writes = []slot{a.length, a.elements}
	case ir.Read, ir.ReadTruth:
		s.writes = append(s.writes, inputSlot)
	}
	if in.Op.IsOutput() {
		s.writes = []slot{outputSlot}
	}
}

// call completes the step of a Call, and returns the step at which the caller goes on.
func (f *flattener) call(s *step, arguments []argument) *step {
	procedure := &f.program.Procedures[s.in.Callee()]
	result := f.newSlot(slotInfo{procedure.Name + ".result", variable})
	if s.in.Dst != ir.NoVar {
		result = f.variable(s.frame, s.in.Dst)
	}
	active := s.frame.activations(procedure.Name)
	if f.summaries != nil && f.summaries.takes(procedure.Name, active > 0) {
		f.summaries.call(f, s, procedure, arguments, result)
		return s
	}
	rest := f.newStep(s.frame, s.block)
	if f.err != nil || f.summaries == nil && active >= f.depth {
		return rest
	}
	callee := f.bind(procedure, s.frame, arguments)
	callee.leave = func(last *step, value operand) {
		last = f.follow(last, ir.Instr{})
		last.move(result, value)
		link(last, rest)
	}
	s.in.Op = ir.Copy
	link(s, callee.enter)
	f.body(callee)
	return rest
}
