package classic

import (
	"whilec/internal/facts"
	"whilec/internal/facts/liveset"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// EliminateDeadCode removes assignments whose target is not strongly live
// afterwards: no effect or test depends on it, even by way of other variables. So
// a chain of dead assignments goes at once, as does a variable that only feeds
// itself. It keeps those that may stop the program or consume input. A call
// goes too, if it changes nothing and is sure to return.
//
//	x := a + 1
//	y := x * 2      =>
//	z := 1 / b            z := 1 / b
//	print a               print a
//
// A temporary that lives only to be copied goes too: see foldCopy.
//
// Strong liveness is exercise 2.4 of Nielson, Nielson and Hankin, "Principles of
// Program Analysis"; the variables that lack it are also called faint.
func EliminateDeadCode(u *edit.Unit) {
	liveness := facts.NewStrongLiveness(u.Program, u.Graph, u.Summaries, u.Limits)
	if !liveness.Strong {
		u.Missed(ir.Pos{}, edit.Because("used plain liveness: strong liveness did not settle within the work budget"))
	}
	var plain *facts.Liveness
	if u.Listening {
		plain = facts.NewLiveness(u.Program, u.Graph)
	}
	u.InParts(facts.Regions(u.Program, u.Graph, u.Limits.RegionSize), func(part *edit.Unit, regions []facts.Region) {
		live, reasons := liveness.Sets.NewEditor(), newDeathReasons(part, plain)
		for b := regions[0].First; b < regions[len(regions)-1].End; b++ {
			live.Start(liveness.Out(b))
			reasons.enter(b)
			sweep(part, &part.Blocks[b], live, reasons)
		}
	})
}

// sweep walks back through a block, from the variables live at its exit, and removes what is useless.
func sweep(u *edit.Unit, block *ir.Block, live *liveset.Editor, reasons *deathReasons) {
	judge := facts.Judge{Summaries: u.Summaries}
	facts.StepBack(live, &block.End)
	for i := len(block.Instrs) - 1; i >= 0; i-- {
		in := &block.Instrs[i]
		if isLastReadOfTemp(u, live, in) && foldCopy(u, block.Instrs[:i+1]) {
			continue
		}
		whyDead := reasons.stepBack(in)
		switch {
		case judge.Useless(live, in):
			u.Did(in.Pos, func() string { return "removed " + u.Text(in) + ": " + whyDead })
			u.Remove(in)
		case in.Op == ir.Copy && in.A == in.Dst.Operand():
			u.Did(in.Pos, func() string { return "removed " + u.Text(in) + ": it changes nothing" })
			u.Remove(in)
		default:
			if in.Dst != ir.NoVar && !live.Has(in.Dst) {
				keepUnused(u, in)
			}
			facts.StepBack(live, in)
		}
	}
}

// keepUnused deals with an instruction that must run, though nothing needs its result.
func keepUnused(u *edit.Unit, in *ir.Instr) {
	switch {
	case in.Op == ir.Call:
		u.Did(in.Pos, func() string { return "dropped the result of " + u.Text(in) + ": nothing needs it" })
		in.Dst = ir.NoVar
	case in.Op == ir.Load:
		u.Missed(in.Pos, func() string { return "kept the unused " + u.Text(in) + ": the index may be out of range" })
	case in.Op.IsDivision():
		u.Missed(in.Pos, func() string { return "kept the unused " + u.Text(in) + ": it may divide by zero" })
	}
}

// deathReasons follows plain liveness back through a block, so that a remark can
// agree with the table of live variables. It is nil when no one listens.
type deathReasons struct {
	*edit.Unit
	liveness *facts.Liveness
	live     *liveset.Editor
}

func newDeathReasons(u *edit.Unit, plain *facts.Liveness) *deathReasons {
	if plain == nil {
		return nil
	}
	return &deathReasons{u, plain, plain.Sets.NewEditor()}
}

func (r *deathReasons) enter(b ir.BlockID) {
	if r != nil {
		r.live.Start(r.liveness.Out(b))
		facts.StepBack(r.live, &r.Blocks[b].End)
	}
}

// stepBack moves past an instruction, and returns the reason to give should it be removed.
func (r *deathReasons) stepBack(in *ir.Instr) string {
	if r == nil {
		return ""
	}
	isRead := r.live.Has(in.Dst)
	facts.StepBack(r.live, in)
	switch {
	case facts.IsArgument(in.Op):
		return "its call is removed"
	case in.Dst == ir.NoVar:
		return "it has no effect"
	case isRead:
		return r.VarName(in.Dst) + " is not strongly live afterwards, as only dead assignments read it"
	}
	return r.VarName(in.Dst) + " is not live afterwards"
}
