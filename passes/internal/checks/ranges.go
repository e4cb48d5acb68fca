package checks

import (
	"math"

	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// UseRanges draws on the interval of each value, and on the tests passed on the
// way to it. It removes decided tests and needless division guards, and turns
// signed division into cheaper operations. The intervals allow for wrapping, so
// a + 1 > a is only decided when a cannot be MAX. A test that they leave open may
// still follow from others, which package relation is asked.
//
//	if x > 0 goto b2 else b3          if x > 0 goto b2 else b3
//	b2:                               b2:
//	  y := x / 8                  →     y := x >> 3
//	  z := n / x                        z := n / x [nonzero, no-overflow]
//	  if y >= 0 goto b4 else b5         goto b4
//
// The method is value range propagation: see Harrison, "Compiler Analysis of the
// Value Ranges for Variables" (1977).
func UseRanges(u *edit.Unit) {
	// Relations decide few tests that intervals leave, so they get a small part of their budget.
	r := rangeUser{newRelater(u, u.Limits.ProofAllowance/64)}
	r.prover.Hurried = u.InLaterRound
	values := r.Values
	for b := range ir.BlockID(len(u.Blocks)) {
		if !r.Ranges.Reached(b) {
			continue
		}
		r.FoldBlock(b)
		for i := range u.Blocks[b].Instrs {
			in := &u.Blocks[b].Instrs[i]
			switch {
			case in.Op.IsDivision():
				r.cheapenDivision(b, i)
			case in.Op == ir.Min || in.Op == ir.Max:
				r.decideExtreme(site{b, i})
			case in.Op == ir.And:
				r.shortenMask(in, values.At(b, i))
			case edit.IsEquality(in.Op):
				r.dropTruthTest(in, values.At(b, i))
			}
		}
		if u.Blocks[b].Branches() {
			r.decideByEarlierTests(b)
		}
		if u.Blocks[b].Branches() && !r.prover.Spent() && !isSeldomRun(u, b) {
			r.decideByRelations(b)
		}
	}
}

type rangeUser struct{ *relater }

// shortenMask drops the sign bit from the mask of a number that is never negative.
func (r *rangeUser) shortenMask(in *ir.Instr, value facts.Value) {
	masked := r.Ranges.Of(r.Values.Defs[value].Args[0])
	if in.B.IsConst() && r.Value(in.B) < 0 && masked.Lo >= 0 {
		mask := r.Const(r.Value(in.B) & math.MaxInt64)
		r.Rewrite(in, edit.Binary(ir.And, in.A, mask), edit.Because("the sign bit is clear"))
	}
}

// dropTruthTest reads x != 0 as x, where x is 0 or 1.
func (r *rangeUser) dropTruthTest(in *ir.Instr, value facts.Value) {
	asksIfTrue := in.Op == ir.Ne && in.B == ir.Zero || in.Op == ir.Eq && in.B == ir.One
	if asksIfTrue && r.Ranges.Of(r.Values.Defs[value].Args[0]) == interval.Truth {
		r.Rewrite(in, edit.CopyOf(in.A), func() string { return r.OperandText(in.A) + " is 0 or 1" })
	}
}

// cheapenDivision marks a division with what is known of it, or puts a cheaper
// operation in its place.
func (r *rangeUser) cheapenDivision(b ir.BlockID, index int) {
	in, value := &r.Blocks[b].Instrs[index], r.Values.At(b, index)
	args := r.Values.Defs[value].Args
	dividend, divisor := r.Ranges.Of(args[0]), r.Ranges.Of(args[1])
	if dividend.IsEmpty() || divisor.IsEmpty() || in.B == ir.Zero {
		return // it never runs, or never finishes
	}

	known := divisionFactsOf(dividend, divisor)
	why := func() string { return r.DescribeOperands(in, value) }
	if !known.nonZero && in.MayStop() && r.testedNonZero(args[1]) {
		known.nonZero = true
		why = func() string { return r.OperandText(in.B) + " was tested against 0, or has been divided by" }
	}
	shift, byPowerOfTwo := r.PowerOfTwo(in.B)
	if byPowerOfTwo && !known.natural && r.testedMultiple(args[0], 1<<shift, b) {
		known.exact = true
		why = func() string { return r.OperandText(in.A) + " is a multiple of " + r.OperandText(in.B) + " here" }
	}

	out := edit.Builder{Unit: r.Unit, Pos: in.Pos}
	cheaper := cheaperDivision(&out, *in, known)
	if cheaper != *in {
		out.InsertAt(b, index)
		r.Rewrite(in, cheaper, why)
	}
	if in.MayStop() {
		r.Missed(in.Pos, func() string {
			return "kept the guard on " + r.ExprText(in) + ": " + r.OperandText(in.B) + " may be 0"
		})
	}
}
