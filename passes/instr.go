package passes

import (
	"math/bits"
	"slices"

	"whilec/ir"
)

func copyOf(a ir.Operand) ir.Instr { return ir.Instr{Op: ir.Copy, A: a} }

func binary(op ir.Op, a, b ir.Operand) ir.Instr { return ir.Instr{Op: op, A: a, B: b} }

// assign gives a computation a target and a position.
func assign(dst ir.Var, in ir.Instr, pos ir.Pos) ir.Instr {
	in.Dst, in.Pos = dst, pos
	return in
}

// placedAt returns a copy of some code, all of it at one position.
func placedAt(pos ir.Pos, code []ir.Instr) []ir.Instr {
	placed := slices.Clone(code)
	for i := range placed {
		placed[i].Pos = pos
	}
	return placed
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
	return int64(bits.TrailingZeros64(uint64(value))), value > 1 && bits.OnesCount64(uint64(value)) == 1
}
