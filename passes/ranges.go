package passes

import (
	"math"

	"whilec/internal/facts"
	"whilec/ir"
)

// useRanges draws on the interval of each value, and on the tests passed on the
// way to it. It removes decided tests and needless division guards, and turns
// signed division into cheaper operations. The intervals allow for wrapping, so
// a + 1 > a is only decided when a cannot be MAX.
//
//	if x > 0 goto b2 else b3          if x > 0 goto b2 else b3
//	b2:                               b2:
//	  y := x / 8                  →     y := x >> 3
//	  z := n / x                        z := n / x [nonzero, no-overflow]
//	  if y >= 0 goto b4 else b5         goto b4
//
// The method is value range propagation: see Harrison, "Compiler Analysis of the
// Value Ranges for Variables" (1977).
func useRanges(u *unit) {
	values := u.values()
	r := rangeUser{folder{u, values, facts.NewRanges(values)}}
	for b := range ir.BlockID(len(u.Blocks)) {
		if !r.ranges.Reached(b) {
			continue
		}
		r.foldBlock(b)
		for i := range u.Blocks[b].Instrs {
			in := &u.Blocks[b].Instrs[i]
			if in.Op.IsDivision() {
				r.cheapenDivision(b, i)
			} else if in.Op == ir.And {
				r.shortenMask(in, values.At(b, i))
			}
		}
		if u.Blocks[b].Branches() {
			r.decideByEarlierTests(b)
		}
	}
}

type rangeUser struct{ folder }

// shortenMask drops the sign bit from the mask of a number that is never negative.
func (r *rangeUser) shortenMask(in *ir.Instr, value facts.Value) {
	masked := r.ranges.Of(r.values.Defs[value].Args[0])
	if in.B.IsConst() && r.Value(in.B) < 0 && masked.Lo >= 0 {
		mask := r.Const(r.Value(in.B) & math.MaxInt64)
		r.rewrite(in, binary(ir.And, in.A, mask), because("the sign bit is clear"))
	}
}

// cheapenDivision marks a division with what is known of it, or puts a cheaper
// operation in its place.
func (r *rangeUser) cheapenDivision(b ir.BlockID, index int) {
	in, value := &r.Blocks[b].Instrs[index], r.values.At(b, index)
	args := r.values.Defs[value].Args
	dividend, divisor := r.ranges.Of(args[0]), r.ranges.Of(args[1])
	if dividend.IsEmpty() || divisor.IsEmpty() || in.B == ir.Zero {
		return // it never runs, or never finishes
	}

	cheaper := *in
	why := func() string { return r.describeOperands(in, value) }
	if in.B.IsVar() && !divisor.Contains(0) {
		cheaper.Flags |= ir.NonZero
	} else if in.MayStop() && r.testedNonZero(args[1]) {
		cheaper.Flags |= ir.NonZero
		why = func() string { return r.OperandText(in.B) + " was tested against 0" }
	}

	signed := in.Op == ir.Div || in.Op == ir.Rem
	remainder := in.Op == ir.Rem || in.Op == ir.URem
	natural := dividend.Lo >= 0 && divisor.Lo >= 0 // signed and unsigned division agree
	mayOverflow := dividend.Contains(math.MinInt64) && divisor.Contains(-1)
	shift, byPowerOfTwo := r.powerOfTwo(in.B)
	switch {
	case natural && remainder && dividend.Hi < divisor.Lo:
		cheaper = copyOf(in.A)
	case natural && byPowerOfTwo && remainder:
		cheaper = binary(ir.And, in.A, r.Const(1<<shift-1))
	case natural && byPowerOfTwo:
		cheaper = binary(ir.Shr, in.A, r.Const(shift))
	case byPowerOfTwo && in.Op == ir.Div && r.testedMultiple(args[0], 1<<shift, b):
		cheaper = binary(ir.Shr, in.A, r.Const(shift))
		why = func() string { return r.OperandText(in.A) + " is a multiple of " + r.OperandText(in.B) + " here" }
	case natural && remainder && in.B.IsConst() && dividend.Hi == divisor.Lo:
		cheaper = r.wrapAround(in, b, index)
	case natural && signed:
		cheaper = asUnsigned(cheaper)
	case signed && in.B.IsVar() && !mayOverflow:
		cheaper.Flags |= ir.NoOverflow
	}

	if cheaper != *in {
		r.rewrite(in, cheaper, why)
	}
	if in.MayStop() {
		r.missed(in.Pos, func() string {
			return "kept the guard on " + r.ExprText(in) + ": " + r.OperandText(in.B) + " may be 0"
		})
	}
}

// asUnsigned returns the unsigned twin of a signed division.
func asUnsigned(division ir.Instr) ir.Instr {
	if division.Op == ir.Div {
		division.Op = ir.UDiv
	} else {
		division.Op = ir.URem
	}
	division.Flags &= ir.NonZero
	return division
}

// wrapAround is a % b where a is at most b, as in "day := (day + 1) % 7".
func (r *rangeUser) wrapAround(in *ir.Instr, b ir.BlockID, index int) ir.Instr {
	out := builder{unit: r.unit, pos: in.Pos}
	wraps := out.emit(binary(ir.Eq, in.A, in.B))
	out.insertAt(b, index)
	return ir.Instr{Op: ir.Select, A: wraps, B: ir.Zero, C: in.A}
}
