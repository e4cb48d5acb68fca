package passes

import (
	"whilec/ir"
)

// phrase is text that is only worked out when someone listens to remarks.
type phrase func() string

// did records a change to the program. Every rewrite goes through it.
func (u *unit) did(pos ir.Pos, what phrase) {
	u.changed = true
	if u.listener != nil {
		u.listener(Remark{Pass: u.pass, Pos: pos, Message: what()})
	}
}

// missed records a notable refusal.
func (u *unit) missed(pos ir.Pos, what phrase) {
	if u.listener != nil {
		u.listener(Remark{Pass: u.pass, Pos: pos, Message: what(), Missed: true})
	}
}

// rewrite makes an instruction or a test work out something else, for the same
// target and at the same position.
func (u *unit) rewrite(in *ir.Instr, with ir.Instr, why phrase) {
	with.Dst, with.Pos = in.Dst, in.Pos
	if with.Op.IsDivision() && with.B.IsConst() {
		with.Flags = 0 // the divisor speaks for itself
	}
	u.did(in.Pos, func() string { return "rewrote " + u.text(in) + " as " + u.text(&with) + ": " + why() })
	*in = with
}

// decide replaces the test at the end of b by a jump.
func (u *unit) decide(b ir.BlockID, holds bool, why phrase) {
	block := &u.Blocks[b]
	outcome, target := "false", block.Succ[1]
	if holds {
		outcome, target = "true", block.Succ[0]
	}
	u.did(block.End.Pos, func() string {
		return "removed the test " + u.ExprText(&block.End) + ", always " + outcome + ": " + why()
	})
	u.jump(b, target)
}

// text shows an instruction, or a block's test.
func (u *unit) text(in *ir.Instr) string {
	if in.Dst == ir.NoVar && in.Op.IsComparison() {
		return u.ExprText(in)
	}
	return u.InstrText(in)
}

// because is a phrase that needs no working out.
func because(reason string) phrase { return func() string { return reason } }
