package loop

import (
	"iter"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// surveyedLoop is a loop, and what it assigns. It is made of the blocks from
// header up to end. One value serves loop after loop.
type surveyedLoop struct {
	*edit.Unit
	id          facts.LoopID
	header, end ir.BlockID
	size        int        // in instructions
	lastCommon  ir.BlockID // the last block that every trip passes
	writes      []writes   // by Var
}

// writes counts the assignments to a variable in one loop, and places the last.
type writes struct {
	loop  facts.LoopID
	count int32
	last  tripPoint
}

// tripPoint is where an instruction stands in a loop.
type tripPoint struct {
	block ir.BlockID
	index int32
}

// comesBefore compares by the order of the text. No trip goes against that order,
// unless the loop has a cycle inside it.
func (p tripPoint) comesBefore(other tripPoint) bool {
	return p.block < other.block || p.block == other.block && p.index < other.index
}

func newSurveyedLoop(u *edit.Unit) *surveyedLoop {
	return &surveyedLoop{Unit: u, writes: make([]writes, u.VarLimit())}
}

// innerLoops yields the innermost loops, last first, so that a loop's edges into
// later loops are final by the time it is seen.
func innerLoops(u *edit.Unit) iter.Seq[*surveyedLoop] {
	return func(yield func(*surveyedLoop) bool) {
		if len(u.Graph.Loops) == 1 {
			return
		}
		l := newSurveyedLoop(u)
		for id := facts.LoopID(len(u.Graph.Loops) - 1); id > facts.NoLoop; id-- {
			if !u.Graph.Loops[id].Innermost {
				continue
			}
			l.survey(id)
			if !yield(l) {
				return
			}
		}
	}
}

// survey makes l describe a loop that it has not described before.
func (l *surveyedLoop) survey(id facts.LoopID) {
	loop := l.Graph.Loops[id]
	l.id, l.header, l.end = id, loop.Header, loop.Header+ir.BlockID(loop.Size)
	l.size = 0
	for b := l.header; b < l.end; b++ {
		instrs := l.Blocks[b].Instrs
		l.size += len(instrs) + 1
		for i := range instrs {
			count := l.writesTo(instrs[i].Dst.Operand()).count
			l.writes[instrs[i].Dst] = writes{id, count + 1, tripPoint{b, int32(i)}}
		}
	}
	// Climb the dominator tree to the nearest block that dominates every latch.
	l.lastCommon = l.end - 1
	for _, pred := range l.Graph.Preds(l.header) {
		for l.Graph.Contains(id, pred) && !l.Graph.Dominates(l.lastCommon, pred) {
			l.lastCommon = l.Graph.Idom(l.lastCommon)
		}
	}
}

func (l *surveyedLoop) at(p tripPoint) *ir.Instr { return l.Blocks[p.block].At(int(p.index)) }

// writesTo counts no assignment to a temporary that is younger than the survey.
func (l *surveyedLoop) writesTo(o ir.Operand) writes {
	if o.IsVar() && int(o) < len(l.writes) && l.writes[o].loop == l.id {
		return l.writes[o]
	}
	return writes{}
}

// invariant reports whether o is a constant, no operand, or a variable that the loop does not assign.
func (l *surveyedLoop) invariant(o ir.Operand) bool { return l.writesTo(o).count == 0 }

// onEveryTrip reports whether the loop cannot come round without passing b.
func (l *surveyedLoop) onEveryTrip(b ir.BlockID) bool { return l.Graph.Dominates(b, l.lastCommon) }

// dominates reports whether a trip that gets to second has passed first.
func (l *surveyedLoop) dominates(first, second tripPoint) bool {
	return first.comesBefore(second) && l.Graph.Dominates(first.block, second.block)
}

// hasInnerCycle reports whether one trip may pass a block twice.
func (l *surveyedLoop) hasInnerCycle() bool {
	for b := l.header + 1; b < l.end; b++ {
		if l.Graph.ClosesCycle(b) {
			return true
		}
	}
	return false
}

// hasInvariantTest reports whether b ends in a test that comes out the same on every trip.
func (l *surveyedLoop) hasInvariantTest(b ir.BlockID) bool {
	block := &l.Blocks[b]
	return block.Branches() && l.invariant(block.End.A) && l.invariant(block.End.B)
}

// loopCounter is a basic induction variable: one with a single assignment in the
// loop, which adds or subtracts an invariant amount.
type loopCounter struct {
	op     ir.Op // Add or Sub
	amount ir.Operand
	// The sum is worked out at summed and assigned at stepped. They differ where cse
	// has shared the sum, as in $1 := i + 1; x := a[$1]; i := $1.
	summed, stepped tripPoint
}

// counterOf describes o, if it is a counter.
func (l *surveyedLoop) counterOf(o ir.Operand) (c loopCounter, ok bool) {
	w := l.writesTo(o)
	if w.count != 1 {
		return c, false
	}
	c.summed, c.stepped = w.last, w.last
	if step := l.at(c.stepped); step.Op == ir.Copy {
		sum := l.writesTo(step.A)
		if sum.count == 0 || !l.dominates(sum.last, c.stepped) {
			return c, false
		}
		c.summed = sum.last
	}
	sum := l.at(c.summed)
	c.op, c.amount = sum.Op, sum.B
	if sum.Op == ir.Add && sum.B == o {
		c.amount = sum.A
	} else if sum.A != o {
		return c, false
	}
	return c, (c.op == ir.Add || c.op == ir.Sub) && l.invariant(c.amount)
}

// onEntry returns the constant that o holds whenever the loop is entered, or else o.
func (l *surveyedLoop) onEntry(o ir.Operand) ir.Operand {
	from, _, only := l.Graph.OnlyWayIn(l.header)
	if !only {
		return o
	}
	known := edit.KnownAtEnd(l.Unit, from, edit.MaxLeadIn)
	return known.Substitute(o)
}
