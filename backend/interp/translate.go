package interp

import "whilec/ir"

// translator turns IR into bytecode.
type translator struct {
	*storage
	code bytecode
	// sites holds the origin of each instruction that the outer loop may be given.
	sites []site
}

// translate lays the blocks out in order. If there are counters, each block
// begins with an opEnter on its own.
func (t *translator) translate(counters []int64) {
	blocks := t.program.Blocks
	t.code = make(bytecode, 0, t.program.Size()+len(counters))
	starts := make([]int32, len(blocks))
	for b := range blocks {
		id := ir.BlockID(b)
		starts[b] = int32(len(t.code))
		if counters != nil {
			t.emit(instruction{op: opEnter, index: int32(b), dst: &counters[b], a: t.constant(int64(steps(&blocks[b])))})
		}
		t.body(id, len(blocks[b].Instrs))
		t.end(id)
	}
	for i := range t.code {
		if in := &t.code[i]; opJump <= in.op && in.op <= opIfLe {
			in.index = starts[in.index]
		}
	}
	t.pair()
}

// pair lets each instruction run its follower too, where there is an opcode for
// that. The follower stays in place, so a jump may still lead to it.
func (t *translator) pair() {
	for i := range len(t.code) - 1 {
		first, second := pairOpcodes[t.code[i].op], t.code[i+1].op
		if first >= firstPair && second < seconds {
			t.code[i].op = first + second
		}
	}
}

// truncated appends a copy of a block that meets the step limit after count
// instructions, and returns its address.
func (t *translator) truncated(b ir.BlockID, count int) int {
	start := len(t.code)
	t.body(b, count)
	t.emit(instruction{op: opStepLimit, index: t.note(site{b, count})})
	return start
}

// body emits the first count instructions of a block.
func (t *translator) body(b ir.BlockID, count int) {
	for i := range count {
		t.emit(t.instruction(site{b, i}))
	}
}

func (t *translator) instruction(at site) instruction {
	in := &t.program.Blocks[at.block].Instrs[at.index]
	op, x, y := withoutGreater(in.Op, in.A, in.B)
	code := instruction{op: opInterpret, dst: t.cell(in.Dst.Operand()), a: t.cell(x), b: t.cell(y), c: t.cell(in.C)}
	switch {
	case op.IsDivision() && y.IsConst() && *code.b >= 2:
		multiplier, shift := reciprocal(uint64(*code.b))
		code.op, code.c, code.shift = byConstantOpcodes[op], t.constant(int64(multiplier)), shift
	case op.Computes():
		code.op = opcodes[op]
	}
	if !op.Computes() || op.IsDivision() {
		code.index = t.note(at)
	}
	return code
}

// end emits the end of a block, with block ids for addresses. An edge to the
// next block needs no instruction.
func (t *translator) end(b ir.BlockID) {
	block := &t.program.Blocks[b]
	if block.End.Op == ir.Halt {
		t.emit(instruction{op: opHalt, index: t.note(site{b, len(block.Instrs)})})
		return
	}
	onward := block.Succ[0]
	if block.Branches() {
		test, taken := block.End.Op.Negated(), block.Succ[1]
		if onward != b+1 {
			test, taken, onward = block.End.Op, onward, taken
		}
		test, x, y := withoutGreater(test, block.End.A, block.End.B)
		t.emit(instruction{op: branchOpcodes[test], index: int32(taken), a: t.cell(x), b: t.cell(y)})
	}
	if onward != b+1 {
		t.emit(instruction{op: opJump, index: int32(onward)})
	}
}

func (t *translator) emit(in instruction) { t.code = append(t.code, in) }

// note records a site and returns its index.
func (t *translator) note(s site) int32 {
	t.sites = append(t.sites, s)
	return int32(len(t.sites) - 1)
}

// withoutGreater rewrites a > b as b < a, and a >= b as b <= a.
func withoutGreater(op ir.Op, a, b ir.Operand) (_ ir.Op, left, right ir.Operand) {
	if op == ir.Gt || op == ir.Ge {
		return op.Mirrored(), b, a
	}
	return op, a, b
}
