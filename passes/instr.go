package passes

import (
	"math/bits"

	"whilec/ir"
)

func copyOf(a ir.Operand) ir.Instr { return ir.Instr{Op: ir.Copy, A: a} }

func binary(op ir.Op, a, b ir.Operand) ir.Instr { return ir.Instr{Op: op, A: a, B: b} }

// assign gives a computation a target and a position.
func assign(dst ir.Var, in ir.Instr, pos ir.Pos) ir.Instr {
	in.Dst, in.Pos = dst, pos
	return in
}

func operandsOf(in *ir.Instr) [3]*ir.Operand { return [3]*ir.Operand{&in.A, &in.B, &in.C} }

func reads(in ir.Instr, v ir.Var) bool {
	return in.A == v.Operand() || in.B == v.Operand() || in.C == v.Operand()
}

// powerOfTwo returns k if o is the constant 2^k, and k is at least 1.
func (u *unit) powerOfTwo(o ir.Operand) (k int64, ok bool) {
	if !o.IsConst() {
		return 0, false
	}
	value := u.Value(o)
	return int64(bits.TrailingZeros64(uint64(value))), value > 1 && value&(value-1) == 0
}

// builder collects new instructions that compute into fresh temporaries.
type builder struct {
	*unit
	pos  ir.Pos
	code []ir.Instr
}

// emit returns an operand that holds the result of in, which must be Movable.
// It adds no instruction where algebra has the answer.
func (b *builder) emit(in ir.Instr) ir.Operand {
	if simpler, why := identity(b.unit, in); why != "" {
		in = simpler
	}
	if in.Op == ir.Copy {
		return in.A
	}
	result := b.NewTemp()
	b.code = append(b.code, assign(result, in, b.pos))
	return result.Operand()
}

// definition returns the emitted computation behind o, or the zero Instr.
func (b *builder) definition(o ir.Operand) ir.Instr {
	for _, in := range b.code {
		if in.Dst.Operand() == o {
			return assign(ir.NoVar, in, ir.Pos{})
		}
	}
	return ir.Instr{}
}

// takeLast returns an instruction that gives result, for the caller to aim at a
// target of its own: the last one collected if that will do, or else a copy.
func (b *builder) takeLast(result ir.Operand) ir.Instr {
	last := len(b.code) - 1
	if last < 0 || b.code[last].Dst.Operand() != result {
		return copyOf(result)
	}
	in := b.code[last]
	b.code = b.code[:last]
	return in
}

// insertAt hands the collected instructions to the unit, and starts afresh.
func (b *builder) insertAt(block ir.BlockID, index int) {
	for _, in := range b.code {
		b.insert(block, index, in)
	}
	b.code = b.code[:0]
}

// recentDefs finds, during a walk through a block, the instruction that a variable came from.
type recentDefs struct {
	instrs  []ir.Instr
	start   int32   // the time of instrs[0]
	written []int32 // by Var: the time of its last assignment
}

func newRecentDefs(u *unit) *recentDefs {
	return &recentDefs{start: 1, written: make([]int32, u.VarLimit())}
}

// enter starts on a block, and forgets the one before.
func (r *recentDefs) enter(block *ir.Block) {
	r.start += int32(len(r.instrs))
	r.instrs = block.Instrs
}

// pass moves past the instruction at index.
func (r *recentDefs) pass(index int) { r.written[r.instrs[index].Dst] = r.start + int32(index) }

// timeOf returns when o was last assigned; temporaries younger than the walk count as never.
func (r *recentDefs) timeOf(o ir.Operand) int32 {
	if !o.IsVar() || int(o) >= len(r.written) {
		return 0
	}
	return r.written[o]
}

// index returns the place of the last assignment to o, which is negative if it is not in the block.
func (r *recentDefs) index(o ir.Operand) int { return int(r.timeOf(o) - r.start) }

// of returns the instruction that assigned o if doing it again here would give
// the same value, and otherwise the zero Instr.
func (r *recentDefs) of(o ir.Operand) ir.Instr {
	if index := r.index(o); index >= 0 {
		def := &r.instrs[index]
		if def.Op.Computes() && max(r.timeOf(def.A), r.timeOf(def.B), r.timeOf(def.C)) < r.timeOf(o) {
			return *def
		}
	}
	return ir.Instr{}
}
