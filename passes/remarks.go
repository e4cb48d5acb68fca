package passes

import (
	"whilec/ir"
)

// phrase is text that is only worked out when someone listens to remarks.
type phrase func() string

// log collects what the running pass has done and said. Each unit has its own,
// so that bodies can be rewritten in parallel and still be reported in order.
type log struct {
	pass, procedure string
	listening       bool

	changed bool
	remarks []Remark
}

// did records a change to the program. Every rewrite goes through it.
func (l *log) did(pos ir.Pos, what phrase) {
	l.changed = true
	if l.listening {
		l.remarks = append(l.remarks, Remark{Pass: l.pass, Procedure: l.procedure, Pos: pos, Message: what()})
	}
}

// missed records a notable refusal.
func (l *log) missed(pos ir.Pos, what phrase) {
	if l.listening {
		l.remarks = append(l.remarks, Remark{Pass: l.pass, Procedure: l.procedure, Pos: pos, Message: what(), Missed: true})
	}
}

// absorb moves the contents of another log to the end of this one.
func (l *log) absorb(other *log) {
	l.changed = l.changed || other.changed
	l.remarks = append(l.remarks, other.remarks...)
	other.changed, other.remarks = false, nil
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
