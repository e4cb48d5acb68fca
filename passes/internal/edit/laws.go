package edit

import "whilec/ir"

// Identity applies the laws that need one instruction only. It names the law, or returns "".
func Identity(u *Unit, in ir.Instr) (simpler ir.Instr, law string) {
	if in.Op == ir.Copy {
		return in, ""
	}
	if ReadsOnlyConstants(&in) {
		return foldConstants(u, in)
	}
	if in.Op.Commutes() && in.A.IsConst() {
		in.A, in.B = in.B, in.A
	}
	op, minusOne := in.Op, u.Const(-1)
	switch {
	case op == ir.Select && in.A == ir.Zero:
		return CopyOf(in.C), "the choice is fixed"
	case op == ir.Select && (in.A.IsConst() || in.B == in.C):
		return CopyOf(in.B), "the choice is fixed"
	case in.B == ir.Zero && (op == ir.Add || op == ir.Sub || op == ir.Shr),
		in.B == ir.One && (op == ir.Mul || op == ir.Div || op == ir.UDiv),
		in.B == minusOne && op == ir.And,
		in.B == in.A && (op == ir.And || op == ir.Min || op == ir.Max):
		return CopyOf(in.A), "the operation changes nothing"
	case in.B == ir.Zero && (op == ir.Mul || op == ir.And),
		in.B == ir.One && (op == ir.Rem || op == ir.URem),
		in.B == minusOne && op == ir.Rem,
		in.B == in.A && op == ir.Sub:
		return CopyOf(ir.Zero), "the result is always 0"
	case in.B == minusOne && (op == ir.Mul || op == ir.Div):
		return ir.Instr{Op: ir.Neg, A: in.A}, "it only changes the sign"
	case in.A == ir.Zero && op == ir.Sub:
		return ir.Instr{Op: ir.Neg, A: in.B}, "it only changes the sign"
	case in.B == in.A && op.IsComparison():
		outcome, _ := ir.Eval(op, 0, 0, 0)
		return CopyOf(u.Const(outcome)), "both sides are the same"
	}
	return in, ""
}

func foldConstants(u *Unit, in ir.Instr) (ir.Instr, string) {
	var values [3]int64
	for i, o := range in.Operands() {
		if o.IsConst() {
			values[i] = u.Value(o)
		}
	}
	if result, ok := ir.Eval(in.Op, values[0], values[1], values[2]); ok {
		return CopyOf(u.Const(result)), "its operands are constants"
	}
	return in, ""
}
