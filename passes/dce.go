package passes

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// eliminateDeadCode removes assignments whose target is not strongly live
// afterwards: no effect or test depends on it, even by way of other variables. So
// a chain of dead assignments goes at once, as does a variable that only feeds
// itself. It keeps those that may stop the program or consume input.
//
//	x := a + 1
//	y := x * 2      =>
//	z := 1 / b            z := 1 / b
//	print a               print a
//
// Strong liveness is exercise 2.4 of Nielson, Nielson and Hankin, "Principles of
// Program Analysis"; the variables that lack it are also called faint.
func eliminateDeadCode(u *unit) {
	liveness := facts.NewStrongLiveness(u.Program, u.graph, u.limits)
	if !liveness.Strong {
		u.missed(ir.Pos{}, because("used plain liveness: strong liveness did not settle within the work budget"))
	}
	live := liveness.Sets.NewEditor()
	for b := range ir.BlockID(len(u.Blocks)) {
		block := &u.Blocks[b]
		live.Start(liveness.Out(b))
		facts.StepBack(live, &block.End)
		for i := len(block.Instrs) - 1; i >= 0; i-- {
			switch in := &block.Instrs[i]; {
			case facts.Useless(live, in):
				u.did(in.Pos, func() string { return "removed " + u.text(in) + ": " + u.VarName(in.Dst) + " is not live afterwards" })
				u.remove(in)
			case in.Op == ir.Copy && in.A == in.Dst.Operand():
				u.did(in.Pos, func() string { return "removed " + u.text(in) + ": it changes nothing" })
				u.remove(in)
			default:
				if in.Op.IsDivision() && !live.Has(in.Dst) {
					u.missed(in.Pos, func() string { return "kept the unused " + u.text(in) + ": it may divide by zero" })
				}
				facts.StepBack(live, in)
			}
		}
	}
}
