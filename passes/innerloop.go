package passes

import (
	"iter"

	"whilec/internal/facts"
	"whilec/ir"
)

// innerLoop is a loop with none inside it, and what it assigns. It is made of
// the blocks from header up to end.
type innerLoop struct {
	*unit
	id          facts.LoopID
	header, end ir.BlockID
	size        int        // in instructions
	lastCommon  ir.BlockID // the last block that every trip passes
	writes      []writes   // by Var
}

// writes counts the assignments to a variable in one loop, and places the last.
type writes struct {
	loop         facts.LoopID
	count, index int32
	block        ir.BlockID
}

// innerLoops yields the innermost loops, last first, so that a loop's edges into
// other loops are final by the time it is seen.
func (u *unit) innerLoops() iter.Seq[*innerLoop] {
	return func(yield func(*innerLoop) bool) {
		if len(u.graph.Loops) == 1 {
			return
		}
		l := &innerLoop{unit: u, writes: make([]writes, u.VarLimit())}
		for l.id = facts.LoopID(len(u.graph.Loops) - 1); l.id > facts.NoLoop; l.id-- {
			if !u.graph.Loops[l.id].Innermost {
				continue
			}
			l.survey()
			if !yield(l) {
				return
			}
		}
	}
}

// survey fills in the description of the loop l.id.
func (l *innerLoop) survey() {
	loop := l.graph.Loops[l.id]
	l.header, l.end = loop.Header, loop.Header+ir.BlockID(loop.Size)
	l.size = 0
	for b := l.header; b < l.end; b++ {
		instrs := l.Blocks[b].Instrs
		l.size += len(instrs) + 1
		for i := range instrs {
			count := l.writesTo(instrs[i].Dst.Operand()).count
			l.writes[instrs[i].Dst] = writes{l.id, count + 1, int32(i), b}
		}
	}
	// Climb the dominator tree to the nearest block that dominates every latch.
	l.lastCommon = l.end - 1
	for _, pred := range l.graph.Preds(l.header) {
		for l.graph.Contains(l.id, pred) && !l.graph.Dominates(l.lastCommon, pred) {
			l.lastCommon = l.graph.Idom(l.lastCommon)
		}
	}
}

func (l *innerLoop) writesTo(o ir.Operand) writes {
	if o.IsVar() && l.writes[o].loop == l.id {
		return l.writes[o]
	}
	return writes{}
}

// invariant reports whether o is a constant, no operand, or a variable that the loop does not assign.
func (l *innerLoop) invariant(o ir.Operand) bool { return l.writesTo(o).count == 0 }

// onEveryTrip reports whether the loop cannot come round without passing b.
func (l *innerLoop) onEveryTrip(b ir.BlockID) bool { return l.graph.Dominates(b, l.lastCommon) }

// hasInvariantTest reports whether b ends in a test that comes out the same on every trip.
func (l *innerLoop) hasInvariantTest(b ir.BlockID) bool {
	block := &l.Blocks[b]
	return block.Branches() && l.invariant(block.End.A) && l.invariant(block.End.B)
}

// stepOf returns the instruction that steps o, or nil if o is not a counter. A
// counter, or basic induction variable, has one assignment in the loop, which adds
// or subtracts an invariant.
func (l *innerLoop) stepOf(o ir.Operand) *ir.Instr {
	w := l.writesTo(o)
	if w.count != 1 {
		return nil
	}
	in := &l.Blocks[w.block].Instrs[w.index]
	counterFirst := in.A == o && l.invariant(in.B)
	counterSecond := in.B == o && l.invariant(in.A)
	if in.Op == ir.Add && (counterFirst || counterSecond) || in.Op == ir.Sub && counterFirst {
		return in
	}
	return nil
}

// amountOf returns what a counter's step adds or subtracts.
func amountOf(step *ir.Instr) ir.Operand {
	if step.B == step.Dst.Operand() {
		return step.A
	}
	return step.B
}

// onEntry returns the constant that o holds whenever the loop is entered, or else o.
func (l *innerLoop) onEntry(o ir.Operand) ir.Operand {
	from, _, only := l.graph.OnlyWayIn(l.header)
	if !only {
		return o
	}
	known := knownAtEnd(l.unit, from, maxLeadIn)
	return known.substitute(o)
}
