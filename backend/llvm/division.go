package llvm

import "whilec/ir"

// LLVM leaves division by 0 and MIN / -1 undefined, and deletes a division
// whose result is unused. So both divisors are sorted out before it sees them.

const minusOne = ir.Zero - 1

func mayOverflow(in *ir.Instr) bool {
	return (in.Op == ir.Div || in.Op == ir.Rem) && in.Flags&ir.NoOverflow == 0 && (in.B.IsVar() || in.B == minusOne)
}

// guardsDivisor reports whether an instruction is a division that first branches on its divisor.
func guardsDivisor(in *ir.Instr) bool { return in.Op.IsDivision() && (in.MayStop() || mayOverflow(in)) }

// divide leaves open the line that defines the result.
func (e *emitter) divide(in *ir.Instr, result value, a, b operand) {
	if guardsDivisor(in) {
		e.current.piece++
		e.guard(in, b)
	}
	if !mayOverflow(in) {
		if in.MayStop() {
			e.label(e.current).str(":\n")
		}
		e.assigning(result).str(opcodes[in.Op])
		e.pair(a, b)
		return
	}
	// By -1, the quotient is the negation and the remainder is 0.
	e.label(e.current).str(".minus:\n")
	if in.Op == ir.Div {
		e.str("  ")
		e.value(result).str(".minus = sub i64 0, ")
		e.operand(a).str("\n")
	}
	e.str("  br ")
	e.branchTo("").str("\n")
	e.label(e.current).str(".divide:\n  ")
	e.value(result).str(".divide = ").str(opcodes[in.Op])
	e.pair(a, b).str("\n  br ")
	e.branchTo("").str("\n")
	e.label(e.current).str(":\n")
	e.assigning(result).str("phi i64 [ ")
	if in.Op == ir.Div {
		e.value(result).str(".minus, %")
	} else {
		e.str("0, %")
	}
	e.label(e.current).str(".minus ], [ ")
	e.value(result).str(".divide, %")
	e.label(e.current).str(".divide ]")
}

// guard branches on the divisor, and stops the program if it is 0. Where both 0
// and -1 may come, a positive divisor gets past them with one test.
func (e *emitter) guard(in *ir.Instr, divisor operand) {
	test, special, rare, usual := ir.Le, ir.Zero, ".sort", ".divide"
	if !mayOverflow(in) {
		test, rare, usual = ir.Eq, ".zero", ""
	} else if !in.MayStop() {
		test, special, rare = ir.Eq, minusOne, ".minus"
	}
	c := e.compare(condition{number: e.fresh()}, test, divisor, constant(special))
	e.str("  br i1 ")
	e.condition(c).str(", ")
	e.branchTo(rare).str(", ")
	e.branchTo(usual).str(seldomTrue).str("\n")
	if in.MayStop() && mayOverflow(in) {
		e.label(e.current).str(".sort:\n  switch i64 ")
		e.operand(divisor).str(", ")
		e.branchTo(".divide").str(" [ i64 0, ")
		e.branchTo(".zero").str(" i64 -1, ")
		e.branchTo(".minus").str(" ]\n")
	}
	if in.MayStop() {
		e.label(e.current).str(".zero:\n  call void @while.divided.by.zero(")
		e.position(in.Pos).str(")\n  unreachable\n")
	}
}
