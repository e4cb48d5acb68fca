package loop

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// MergeCounters lets one counter of an innermost loop do the work of another. Where two
// start and step alike, one becomes a copy of the other. A counter that the loop only
// steps is worked out on the way out, from one that it needs anyway. In both cases
// dce can then remove the step.
//
//	b1: i := 0; p := 0; goto b2           b1: i := 0; p := 0; $1 := k; goto b2
//	b2: print p                           b2: p := i; print p
//	    p := p + 1; k := k + 3      =>        p := p + 1; k := k + 3
//	    i := i + 1                            i := i + 1
//	    if i < n goto b2 else b3              if i < n goto b2 else b4
//	                                      b4: $2 := i * 3; k := $1 + $2; goto b3
//
// This is the elimination of induction variables: see Muchnick, "Advanced Compiler
// Design and Implementation", section 14.1.4.
func MergeCounters(u *edit.Unit) {
	exits := edit.ExitCode{Unit: u}
	for l := range innerLoops(u) {
		if l.size > maxCopied || !l.runTrip() || len(l.counters) < 2 {
			continue
		}
		var needed, idle []counter
		for _, c := range l.counters {
			switch {
			case l.onlySteps(c.variable):
				idle = append(idle, c)
			case !l.copyTwin(c, needed):
				needed = append(needed, c)
			}
		}
		l.leaveToExit(idle, needed, &exits)
	}
	exits.Place()
}

// onlySteps reports whether nothing in the loop reads a counter but its own steps.
func (l *description) onlySteps(v ir.Var) bool {
	return !slices.ContainsFunc(l.code, func(d derivation) bool {
		in := l.at(d.tripPoint)
		return in.Dst != v && edit.Reads(*in, v)
	})
}

// copyTwin starts each trip by copying one of the others into a counter, if it is always equal to that.
func (l *description) copyTwin(c counter, others []counter) (copied bool) {
	for _, twin := range others {
		if slices.Equal(c.step, twin.step) && l.heldOnEntry(c.variable) == l.heldOnEntry(twin.variable) {
			in := edit.Assign(c.variable, edit.CopyOf(twin.variable.Operand()), l.Blocks[l.header].At(0).Pos)
			l.Insert(l.header, 0, in)
			l.Did(in.Pos, func() string { return "added " + l.Text(&in) + ": the two counters start and step alike" })
			return true
		}
	}
	return false
}

// leaveToExit gives the idle counters their last values after a loop with one exit. It
// needs another counter that steps by 1 or -1, and so counts the trips.
func (l *description) leaveToExit(idle, needed []counter, code *edit.ExitCode) {
	exits, clock := l.exits(), slices.IndexFunc(needed, func(c counter) bool { return c.step.isUnit() })
	if len(exits) != 1 || clock < 0 {
		return
	}
	setup := edit.Builder{Unit: l.Unit, Pos: l.Blocks[exits[0].block].End.Pos}
	after := setup
	for _, c := range idle {
		rate, offset, known := l.inTermsOf(c, needed[clock], l.endOf(exits[0].block))
		if !known {
			continue
		}
		moved := after.Emit(edit.Binary(ir.Mul, needed[clock].variable.Operand(), l.before(&setup, rate)))
		last := after.Emit(edit.Binary(ir.Add, moved, l.before(&setup, offset)))
		after.Code = append(after.Code, edit.Assign(c.variable, edit.CopyOf(last), after.Pos))
		l.Did(after.Pos, func() string {
			return "worked out " + l.VarName(c.variable) + " after the loop: it keeps pace with " + l.VarName(needed[clock].variable)
		})
	}
	if len(after.Code) > 0 {
		l.BeforeLoop(l.id, setup.Code)
		code.Add(l.id, after.Code)
	}
}

// inTermsOf returns two values that are the same in every trip, such that at a point
// c = rate * clock + offset. The clock steps by 1 or -1.
func (l *description) inTermsOf(c, clock counter, here tripPoint) (rate, offset polynomial, known bool) {
	own, ownKnown := l.valueAt(c.variable.Operand(), here)
	time, timeKnown := l.valueAt(clock.variable.Operand(), here)
	rate, _ = c.step.times(clock.step)
	moved, fits := rate.times(time)
	offset = own.minus(moved)
	drift, driftKnown := l.gain(offset) // between two of its steps the clock may hold anything
	return rate, offset, ownKnown && timeKnown && fits && driftKnown && len(drift) == 0
}
