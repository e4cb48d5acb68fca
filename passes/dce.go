package passes

import (
	"whilec/internal/facts"
	"whilec/internal/facts/liveset"
	"whilec/ir"
)

// eliminateDeadCode removes assignments whose target is not strongly live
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
func eliminateDeadCode(u *unit) {
	liveness := facts.NewStrongLiveness(u.Program, u.graph, u.summaries, u.limits)
	if !liveness.Strong {
		u.missed(ir.Pos{}, because("used plain liveness: strong liveness did not settle within the work budget"))
	}
	var plain *facts.Liveness
	if u.listening {
		plain = facts.NewLiveness(u.Program, u.graph)
	}
	u.inParts(facts.Regions(u.Program, u.graph, u.limits.RegionSize), func(part *unit, regions []facts.Region) {
		live, reasons := liveness.Sets.NewEditor(), newDeathReasons(part, plain)
		for b := regions[0].First; b < regions[len(regions)-1].End; b++ {
			live.Start(liveness.Out(b))
			reasons.enter(b)
			part.sweep(&part.Blocks[b], live, reasons)
		}
	})
}

// sweep walks back through a block, from the variables live at its exit, and removes what is useless.
func (u *unit) sweep(block *ir.Block, live *liveset.Editor, reasons *deathReasons) {
	judge := facts.Judge{Summaries: u.summaries}
	facts.StepBack(live, &block.End)
	for i := len(block.Instrs) - 1; i >= 0; i-- {
		in := &block.Instrs[i]
		if isLastReadOfTemp(u, live, in) && u.foldCopy(block.Instrs[:i+1]) {
			continue
		}
		whyDead := reasons.stepBack(in)
		switch {
		case judge.Useless(live, in):
			u.did(in.Pos, func() string { return "removed " + u.text(in) + ": " + whyDead })
			u.remove(in)
		case in.Op == ir.Copy && in.A == in.Dst.Operand():
			u.did(in.Pos, func() string { return "removed " + u.text(in) + ": it changes nothing" })
			u.remove(in)
		default:
			if in.Dst != ir.NoVar && !live.Has(in.Dst) {
				u.keepUnused(in)
			}
			facts.StepBack(live, in)
		}
	}
}

// keepUnused deals with an instruction that must run, though nothing needs its result.
func (u *unit) keepUnused(in *ir.Instr) {
	switch {
	case in.Op == ir.Call:
		u.did(in.Pos, func() string { return "dropped the result of " + u.text(in) + ": nothing needs it" })
		in.Dst = ir.NoVar
	case in.Op == ir.Load:
		u.missed(in.Pos, func() string { return "kept the unused " + u.text(in) + ": the index may be out of range" })
	case in.Op.IsDivision():
		u.missed(in.Pos, func() string { return "kept the unused " + u.text(in) + ": it may divide by zero" })
	}
}

// deathReasons follows plain liveness back through a block, so that a remark can
// agree with the table of live variables. It is nil when no one listens.
type deathReasons struct {
	*unit
	liveness *facts.Liveness
	live     *liveset.Editor
}

func newDeathReasons(u *unit, plain *facts.Liveness) *deathReasons {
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
