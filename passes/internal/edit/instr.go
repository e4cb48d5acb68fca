package edit

import (
	"math/bits"
	"slices"

	"whilec/ir"
)

// CopyOf returns the computation that just reads a.
func CopyOf(a ir.Operand) ir.Instr { return ir.Instr{Op: ir.Copy, A: a} }

// Binary returns the computation a op b.
func Binary(op ir.Op, a, b ir.Operand) ir.Instr { return ir.Instr{Op: op, A: a, B: b} }

// Assign gives a computation a target and a position.
func Assign(dst ir.Var, in ir.Instr, pos ir.Pos) ir.Instr {
	in.Dst, in.Pos = dst, pos
	return in
}

// PlacedAt returns a copy of some code, all of it at one position.
func PlacedAt(pos ir.Pos, code []ir.Instr) []ir.Instr {
	placed := slices.Clone(code)
	for i := range placed {
		placed[i].Pos = pos
	}
	return placed
}

// OperandsOf returns A, B and C, to be changed.
func OperandsOf(in *ir.Instr) [3]*ir.Operand { return [3]*ir.Operand{&in.A, &in.B, &in.C} }

// Reads reports whether v is an operand of in.
func Reads(in ir.Instr, v ir.Var) bool {
	return in.A == v.Operand() || in.B == v.Operand() || in.C == v.Operand()
}

// PowerOfTwo returns k if o is the constant 2^k, and k is at least 1.
func (u *Unit) PowerOfTwo(o ir.Operand) (k int64, ok bool) {
	if !o.IsConst() {
		return 0, false
	}
	value := u.Value(o)
	return int64(bits.TrailingZeros64(uint64(value))), value > 1 && bits.OnesCount64(uint64(value)) == 1
}

// IsAccess reports whether op loads or stores an element.
func IsAccess(op ir.Op) bool { return op == ir.Load || op == ir.Store }

// ReadsOnlyConstants reports whether no operand is a variable.
func ReadsOnlyConstants(in *ir.Instr) bool { return !in.A.IsVar() && !in.B.IsVar() && !in.C.IsVar() }

// Rename replaces each of the variables in from by its partner in to.
func Rename(in *ir.Instr, from, to []ir.Var) {
	if i := slices.Index(from, in.Dst); i >= 0 {
		in.Dst = to[i]
	}
	for _, o := range OperandsOf(in) {
		if i := slices.Index(from, o.Var()); i >= 0 {
			*o = to[i].Operand()
		}
	}
}

// IsSignedDivision reports whether op is Div or Rem.
func IsSignedDivision(op ir.Op) bool { return op == ir.Div || op == ir.Rem }

// IsRemainder reports whether op is Rem or URem.
func IsRemainder(op ir.Op) bool { return op == ir.Rem || op == ir.URem }

// IsEquality reports whether op is Eq or Ne.
func IsEquality(op ir.Op) bool { return op == ir.Eq || op == ir.Ne }

// AsUnsigned returns the unsigned twin of a signed division.
func AsUnsigned(division ir.Instr) ir.Instr {
	if division.Op == ir.Div {
		division.Op = ir.UDiv
	} else {
		division.Op = ir.URem
	}
	division.Flags &= ir.NonZero
	return division
}
