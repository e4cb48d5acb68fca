package passes

import (
	"slices"

	"whilec/internal/facts/liveset"
	"whilec/ir"
)

// maxFoldDistance is how far before a copy its temporary may be assigned.
const maxFoldDistance = 16

// isLastReadOfTemp reports whether in is a needed copy of a temporary that is not live after it.
func isLastReadOfTemp(u *unit, live *liveset.Editor, in *ir.Instr) bool {
	return in.Op == ir.Copy && u.IsTemp(in.A.Var()) && live.Has(in.Dst) && !live.Has(in.A.Var())
}

// foldCopy takes code that ends in such a copy. If the copy's target is left alone
// from the temporary's assignment on, the target takes the temporary's place, and
// the copy goes. It reports whether it did so.
//
//	$1 := i + 1           i := i + 1
//	x := a[$1]      =>    x := a[i]
//	i := $1
func (u *unit) foldCopy(code []ir.Instr) bool {
	copied := &code[len(code)-1]
	temp, target := copied.A.Var(), copied.Dst
	code = code[max(0, len(code)-1-maxFoldDistance) : len(code)-1]
	for i, in := range slices.Backward(code) {
		if in.Dst == temp {
			u.retarget(code[i:], temp, target)
			u.did(copied.Pos, func() string { return "removed " + u.text(copied) + ": the value now goes straight there" })
			u.remove(copied)
			return true
		}
		if in.Dst == target || reads(in, target) {
			break
		}
	}
	return false
}

// retarget makes code[0] assign target in place of temp, and the rest read it from there.
func (u *unit) retarget(code []ir.Instr, temp, target ir.Var) {
	for i := range code {
		in, changed := &code[i], code[i]
		if i == 0 {
			changed.Dst = target
		} else {
			rename(&changed, []ir.Var{temp}, []ir.Var{target})
		}
		if changed != *in {
			u.did(in.Pos, func() string {
				return "rewrote " + u.text(in) + " as " + u.text(&changed) + ": " + u.VarName(temp) + " is only on its way to " + u.VarName(target)
			})
			*in = changed
		}
	}
}
