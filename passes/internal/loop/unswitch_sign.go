package loop

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// A number that a loop only divides by positive constants never turns negative, so the
// test x >= 0 is as good as invariant. A loop that takes the bits or digits of x is split
// on it, since unsigned division is the cheaper: by 2 it is a shift, and its remainder a mask.
//
//	b2: d := x % 10                       b5: if x >= 0 goto b6 else b2
//	    x := x / 10                 =>    b6: d := urem(x, 10)
//	    if x != 0 goto b2 else b3             x := udiv(x, 10) …
//	                                      b2: the loop as it was

// shrinking lists the variables whose digits a small innermost loop takes.
func (l *description) shrinking() (vars []ir.Var) {
	if l.size > maxUnswitched || !l.isPlain() || !l.Graph.Loops[l.id].Innermost {
		return nil
	}
	for _, v := range l.assigned {
		steps := func(in *ir.Instr) bool { return in.Op == ir.Div && in.Dst == v && dividesByConstant(l.Unit, in, v) }
		takesDigit := func(in *ir.Instr) bool { return (in.Op == ir.Rem || in.Op == ir.And) && in.A == v.Operand() }
		if l.writes[v].count == 1 && l.has(steps) && l.has(takesDigit) {
			vars = append(vars, v)
		}
	}
	return vars
}

// dividesByConstant reports whether in is a signed division of v by a positive constant.
func dividesByConstant(u *edit.Unit, in *ir.Instr, v ir.Var) bool {
	return edit.IsSignedDivision(in.Op) && in.A == v.Operand() && in.B.IsConst() && u.Value(in.B) > 0
}

func (l switchedLoop) splitOnSigns(u *edit.Unit) {
	entry, pos := u.CloneBlocks(l.header, l.end), u.Blocks[l.header].At(0).Pos
	for _, block := range u.Blocks[entry:] {
		for i := range block.Instrs {
			in := &block.Instrs[i]
			if slices.ContainsFunc(l.shrinking, func(v ir.Var) bool { return dividesByConstant(u, in, v) }) {
				u.Rewrite(in, edit.AsUnsigned(*in), func() string { return u.OperandText(in.A) + " is not negative in this copy of the loop" })
			}
		}
	}
	for _, v := range l.shrinking {
		entry = u.NewTest(edit.Binary(ir.Ge, v.Operand(), ir.Zero), pos, entry, l.header)
		u.Did(pos, func() string {
			return "copied the loop for each sign of " + u.VarName(v) + ": it is only divided there"
		})
	}
	u.Jump(l.chooser, entry)
	u.MarkVersion(l.header, l.end, ir.Fallback)
}
