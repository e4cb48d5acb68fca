package edit

import (
	"whilec/ir"
)

// Phrase is text that is only worked out when someone listens to remarks.
type Phrase func() string

// Remark is what the driver hands on as a passes.Remark.
type Remark struct {
	Pass      string
	Pos       ir.Pos
	Message   string
	Missed    bool
	Procedure string
}

// Log collects what the running pass has done and said. Each unit has its own,
// so that bodies can be rewritten in parallel and still be reported in order.
type Log struct {
	Pass, Procedure string
	Listening       bool

	Changed bool
	remarks []Remark
}

// Did records a change to the program. Every rewrite goes through it.
func (l *Log) Did(pos ir.Pos, what Phrase) {
	l.Changed = true
	if l.Listening {
		l.remarks = append(l.remarks, Remark{Pass: l.Pass, Procedure: l.Procedure, Pos: pos, Message: what()})
	}
}

// Missed records a notable refusal.
func (l *Log) Missed(pos ir.Pos, what Phrase) {
	if l.Listening {
		l.remarks = append(l.remarks, Remark{Pass: l.Pass, Procedure: l.Procedure, Pos: pos, Message: what(), Missed: true})
	}
}

// Absorb moves the contents of another log to the end of this one.
func (l *Log) Absorb(other *Log) {
	l.Changed = l.Changed || other.Changed
	l.remarks = append(l.remarks, other.remarks...)
	other.Changed, other.remarks = false, nil
}

// Rewrite makes an instruction or a test work out something else, for the same
// target and at the same position.
func (u *Unit) Rewrite(in *ir.Instr, with ir.Instr, why Phrase) {
	with.Dst, with.Pos = in.Dst, in.Pos
	if with.Op.IsDivision() && with.B.IsConst() {
		with.Flags = 0 // the divisor speaks for itself
	}
	u.Did(in.Pos, func() string { return "rewrote " + u.Text(in) + " as " + u.Text(&with) + ": " + why() })
	*in = with
}

// Decide replaces the test at the end of b by a jump.
func (u *Unit) Decide(b ir.BlockID, holds bool, why Phrase) {
	block := &u.Blocks[b]
	outcome, target := "false", block.Succ[1]
	if holds {
		outcome, target = "true", block.Succ[0]
	}
	u.Did(block.End.Pos, func() string {
		return "removed the test " + u.ExprText(&block.End) + ", always " + outcome + ": " + why()
	})
	u.Jump(b, target)
}

// Text shows an instruction, or a block's test.
func (u *Unit) Text(in *ir.Instr) string {
	if in.Dst == ir.NoVar && in.Op.IsComparison() {
		return u.ExprText(in)
	}
	return u.InstrText(in)
}

// Because is a phrase that needs no working out.
func Because(reason string) Phrase { return func() string { return reason } }
