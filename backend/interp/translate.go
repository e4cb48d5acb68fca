package interp

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// translator turns IR into bytecode.
type translator struct {
	main *frame
	// frames is indexed by ProcID.
	frames []*frame
	// These cells belong to no frame. Nothing writes those of the constants.
	globals, arguments []int64
	result             int64
	constants          map[int64]*int64

	code bytecode
	// sites holds the origin of each instruction that the outer loop may be given.
	sites []site
	// calls has the origin of each call, by its address.
	calls map[int]site
	// metered makes each of the segments begin with an opEnter.
	metered  bool
	segments []segment
}

// translate lays out the main program at address 0, and then the procedures.
func (t *translator) translate() {
	t.code = make(bytecode, 0, t.main.body.TotalSize())
	t.body(t.main)
	for _, f := range t.frames {
		t.body(f)
	}
	for address, at := range t.calls {
		t.code.aim(address, t.frames[at.instr().Callee()].start)
	}
	t.code.fuse()
}

// body lays out the blocks of one body in order.
func (t *translator) body(f *frame) {
	f.start = len(t.code)
	if len(f.own) > 0 {
		t.emit(instruction{op: opOpenArrays, index: t.note(site{frame: f})})
	}
	for _, cell := range f.zeroed {
		t.copy(cell, t.constant(0))
	}
	starts := make([]int, len(f.body.Blocks))
	for b := range ir.BlockID(len(starts)) {
		starts[b] = len(t.code)
		t.block(f, b)
	}
	for i := f.start; i < len(t.code); i++ {
		if in := &t.code[i]; in.op.jumps() {
			t.code.aim(i, starts[in.index])
		}
	}
}

// block lays out a block as segments, cut after each call.
func (t *translator) block(f *frame, b ir.BlockID) {
	instrs := f.body.Blocks[b].Instrs
	start := site{f, b, 0}
	for i := range instrs {
		if instrs[i].Op == ir.Call {
			steps := i + 1 - start.index
			t.enter(start, steps)
			t.straight(start, steps)
			start = start.plus(steps)
		}
	}
	rest := len(instrs) - start.index
	t.enter(start, rest+1)
	t.straight(start, rest)
	t.end(start.plus(rest))
}

func (t *translator) enter(start site, steps int) {
	if t.metered {
		s := segment{start, steps, new(int64)}
		t.emit(instruction{op: opEnter, index: int32(len(t.segments)), dst: s.entries, a: t.constant(int64(steps))})
		t.segments = append(t.segments, s)
	}
}

// truncated appends a copy of a segment that meets the step limit after count
// instructions, and returns its address.
func (t *translator) truncated(s segment, count int) int {
	address := len(t.code)
	t.straight(s.start, count)
	t.emit(instruction{op: opStepLimit, index: t.note(s.start.plus(count))})
	return address
}

// straight emits so many instructions from the start of a segment.
func (t *translator) straight(start site, count int) {
	var arguments []*int64
	for i := range count {
		switch at := start.plus(i); {
		case facts.IsArgument(at.instr().Op):
			arguments = t.addArgument(arguments, at)
		case at.instr().Op == ir.Call:
			t.call(at, arguments)
		default:
			code := t.instruction(at)
			t.rescue(arguments, code.dst)
			t.emit(code)
		}
	}
}

func (t *translator) instruction(at site) instruction {
	f, in := at.frame, at.instr()
	op, x, y := withoutGreater(in.Op, in.A, in.B)
	code := instruction{op: opcodeOf(op), dst: f.cell(in.Dst), a: t.cell(f, x), b: t.cell(f, y), c: t.cell(f, in.C)}
	switch {
	case op == ir.LoadGlobal:
		code.a = &t.globals[in.Global()]
	case op == ir.StoreGlobal:
		code.dst = &t.globals[in.Global()]
	case op.NamesArray():
		code.c = &f.handles[in.Array()]
	case op.IsDivision() && y.IsConst() && *code.b >= 2:
		multiplier, shift := reciprocal(uint64(*code.b))
		code.op, code.c, code.shift = byConstantOpcodes[op], t.constant(int64(multiplier)), shift
	}
	if !op.Computes() || op.IsDivision() {
		code.index = t.note(at)
	}
	return code
}

// end emits the end of a block.
func (t *translator) end(at site) {
	f, in := at.frame, at.instr()
	switch {
	case in.Op == ir.Halt:
		t.emit(instruction{op: opHalt, index: t.note(at)})
	case in.Op == ir.Return:
		if len(f.own) > 0 {
			t.emit(instruction{op: opCloseArrays, index: t.note(at)})
		}
		t.emit(instruction{op: opReturn, a: t.cell(f, in.A)})
	case in.Op == ir.Jump || in.Op.IsComparison():
		t.edges(f, at.block)
	default:
		t.emit(t.instruction(at))
	}
}

// edges emits a test or a jump, with block ids for addresses. An edge to the
// next block needs no instruction.
func (t *translator) edges(f *frame, b ir.BlockID) {
	block := &f.body.Blocks[b]
	onward := block.Succ[0]
	if block.Branches() {
		test, taken := block.End.Op.Negated(), block.Succ[1]
		if onward != b+1 {
			test, taken, onward = block.End.Op, onward, taken
		}
		test, x, y := withoutGreater(test, block.End.A, block.End.B)
		t.emit(instruction{op: branchOpcodes[test], index: int32(taken), a: t.cell(f, x), b: t.cell(f, y)})
	}
	if onward != b+1 {
		t.emit(instruction{op: opJump, index: int32(onward)})
	}
}

func (t *translator) emit(in instruction) { t.code = append(t.code, in) }

func (t *translator) copy(to, from *int64) { t.emit(instruction{op: opCopy, dst: to, a: from}) }

// note records a site and returns its index.
func (t *translator) note(s site) int32 {
	t.sites = append(t.sites, s)
	return int32(len(t.sites) - 1)
}

// cell returns the place of an operand's value.
func (t *translator) cell(f *frame, o ir.Operand) *int64 {
	if o.IsConst() {
		return t.constant(f.body.Value(o))
	}
	return f.cell(o.Var())
}

func (t *translator) constant(value int64) *int64 {
	cell, known := t.constants[value]
	if !known {
		cell = new(value)
		t.constants[value] = cell
	}
	return cell
}

// withoutGreater rewrites a > b as b < a, and a >= b as b <= a.
func withoutGreater(op ir.Op, a, b ir.Operand) (_ ir.Op, left, right ir.Operand) {
	if op == ir.Gt || op == ir.Ge {
		return op.Mirrored(), b, a
	}
	return op, a, b
}
