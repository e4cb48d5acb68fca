package classic

import (
	"slices"

	"whilec/internal/facts/liveset"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxFoldDistance is how far before a copy its temporary may be assigned.
const maxFoldDistance = 16

// isLastReadOfTemp reports whether in is a needed copy of a temporary that is not live after it.
func isLastReadOfTemp(u *edit.Unit, live *liveset.Editor, in *ir.Instr) bool {
	return in.Op == ir.Copy && u.IsTemp(in.A.Var()) && live.Has(in.Dst) && !live.Has(in.A.Var())
}

// foldCopy takes code that ends in such a copy. If the copy's target is left alone
// from the temporary's assignment on, the target takes the temporary's place, and
// the copy goes. It reports whether it did so.
//
//	$1 := i + 1           i := i + 1
//	x := a[$1]      =>    x := a[i]
//	i := $1
func foldCopy(u *edit.Unit, code []ir.Instr) bool {
	copied := &code[len(code)-1]
	temp, target := copied.A.Var(), copied.Dst
	code = code[max(0, len(code)-1-maxFoldDistance) : len(code)-1]
	for i, in := range slices.Backward(code) {
		if in.Dst == temp {
			retarget(u, code[i:], temp, target)
			u.Did(copied.Pos, func() string { return "removed " + u.Text(copied) + ": the value now goes straight there" })
			u.Remove(copied)
			return true
		}
		if in.Dst == target || edit.Reads(in, target) {
			break
		}
	}
	return false
}

// retarget makes code[0] assign target in place of temp, and the rest read it from there.
func retarget(u *edit.Unit, code []ir.Instr, temp, target ir.Var) {
	for i := range code {
		in, changed := &code[i], code[i]
		if i == 0 {
			changed.Dst = target
		} else {
			edit.Rename(&changed, []ir.Var{temp}, []ir.Var{target})
		}
		if changed != *in {
			u.Did(in.Pos, func() string {
				return "rewrote " + u.Text(in) + " as " + u.Text(&changed) + ": " + u.VarName(temp) + " is only on its way to " + u.VarName(target)
			})
			*in = changed
		}
	}
}
