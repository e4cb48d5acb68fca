package interp

import "whilec/ir"

// translator turns IR into bytecode.
type translator struct {
	*storage
	code []instruction
	// sites holds the origin of each instruction that the outer loop may be given.
	sites []site
}

// translate lays the blocks out in order. If metered, each begins with opEnter.
func (t *translator) translate(metered bool) {
	blocks := t.program.Blocks
	t.code = make([]instruction, 0, t.program.Size())
	starts := make([]int32, len(blocks))
	for b := range blocks {
		id := ir.BlockID(b)
		starts[b] = int32(len(t.code))
		if metered {
			t.emit(instruction{op: opEnter, a: int32(b), b: int32(steps(&blocks[b]))})
		}
		t.body(id, len(blocks[b].Instrs))
		t.end(id)
	}
	for i := range t.code {
		if in := &t.code[i]; opJump <= in.op && in.op <= opIfLe {
			in.dst = starts[in.dst]
		}
	}
}

// truncated appends a copy of a block that meets the step limit after count
// instructions, and returns its address.
func (t *translator) truncated(b ir.BlockID, count int) int {
	start := len(t.code)
	t.body(b, count)
	t.emit(instruction{op: opStepLimit, c: t.note(site{b, count})})
	return start
}

// body emits the first count instructions of a block.
func (t *translator) body(b ir.BlockID, count int) {
	for i := range count {
		in := &t.program.Blocks[b].Instrs[i]
		op, x, y := withoutGreater(in.Op, in.A, in.B)
		code := instruction{op: opInterpret, dst: t.cell(in.Dst.Operand()), a: t.cell(x), b: t.cell(y), c: t.cell(in.C)}
		if op.Computes() {
			code.op = opcodes[op]
		}
		if !op.Computes() || op.IsDivision() {
			code.c = t.note(site{b, i})
		}
		t.emit(code)
	}
}

// end emits the end of a block, with block ids for addresses. An edge to the
// next block needs no instruction.
func (t *translator) end(b ir.BlockID) {
	block := &t.program.Blocks[b]
	if block.End.Op == ir.Halt {
		t.emit(instruction{op: opHalt, c: t.note(site{b, len(block.Instrs)})})
		return
	}
	onward := block.Succ[0]
	if block.Branches() {
		test, taken := block.End.Op.Negated(), block.Succ[1]
		if onward != b+1 {
			test, taken, onward = block.End.Op, onward, taken
		}
		test, x, y := withoutGreater(test, block.End.A, block.End.B)
		t.emit(instruction{op: branchOpcodes[test], dst: int32(taken), a: t.cell(x), b: t.cell(y)})
	}
	if onward != b+1 {
		t.emit(instruction{op: opJump, dst: int32(onward)})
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
