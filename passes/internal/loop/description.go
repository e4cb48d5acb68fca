package loop

import (
	"iter"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxCopied is the most instructions that unrolling makes of one loop.
const maxCopied = 400

// description is what the passes know of one loop, which is made of the blocks from
// header up to end. One value serves loop after loop.
type description struct {
	*edit.Unit
	id          facts.LoopID
	header, end ir.BlockID
	size        int        // in instructions
	lastCommon  ir.BlockID // the last block that every trip passes
	assigned    []ir.Var   // each once
	writes      []writes   // by Var

	entries map[ir.Var]ir.Operand // the answers of heldOnEntry so far
	trip                          // filled in by runTrip
}

// writes counts the assignments to a variable in one loop.
type writes struct {
	loop   facts.LoopID
	count  int32
	nested bool // an inner loop has one of them
	// latest is the last that runTrip has passed, and handedOn the one whose value the next trip gets.
	latest, handedOn origin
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

func newDescription(u *edit.Unit) *description {
	return &description{Unit: u, writes: make([]writes, u.VarLimit()), entries: map[ir.Var]ir.Operand{}}
}

// innerLoops yields the innermost loops, last first, so that a loop's edges into
// later loops are final by the time it is seen.
func innerLoops(u *edit.Unit) iter.Seq[*description] {
	return func(yield func(*description) bool) {
		if len(u.Graph.Loops) == 1 {
			return
		}
		l := newDescription(u)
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

// outward offers the loops to visit, last first and so from the inside out. A loop
// is offered only if visit has answered true for every loop in it.
func outward(u *edit.Unit, visit func(*description) (goOn bool)) {
	if len(u.Graph.Loops) == 1 {
		return
	}
	l, leftAlone := newDescription(u), make([]bool, len(u.Graph.Loops))
	for id := facts.LoopID(len(u.Graph.Loops) - 1); id > facts.NoLoop; id-- {
		if !leftAlone[id] {
			l.survey(id)
			leftAlone[id] = !visit(l)
		}
		if leftAlone[id] {
			leftAlone[u.Graph.Loops[id].Parent] = true
		}
	}
}

// survey makes l describe a loop that it has not described before.
func (l *description) survey(id facts.LoopID) {
	loop := l.Graph.Loops[id]
	l.id, l.header, l.end = id, loop.Header, loop.Header+ir.BlockID(loop.Size)
	l.size, l.assigned = 0, l.assigned[:0]
	clear(l.entries)
	for b := l.header; b < l.end; b++ {
		instrs := l.Blocks[b].Instrs
		l.size += len(instrs) + 1
		for i := range instrs {
			l.noteWrite(instrs[i].Dst, l.Graph.LoopOf(b) != id)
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

func (l *description) noteWrite(v ir.Var, nested bool) {
	if v == ir.NoVar {
		return
	}
	w := &l.writes[v]
	if w.loop != l.id {
		*w = writes{loop: l.id, latest: beforeTrip}
		l.assigned = append(l.assigned, v)
	}
	w.count++
	w.nested = w.nested || nested
}

func (l *description) at(p tripPoint) *ir.Instr { return l.Blocks[p.block].At(int(p.index)) }

// endOf returns the place of a block's test or jump.
func (l *description) endOf(b ir.BlockID) tripPoint {
	return tripPoint{b, int32(len(l.Blocks[b].Instrs))}
}

// invariant reports whether o is a constant, no operand, or a variable that the loop
// does not assign. A temporary that is younger than the survey counts as one.
func (l *description) invariant(o ir.Operand) bool {
	return !o.IsVar() || int(o) >= len(l.writes) || l.writes[o].loop != l.id
}

// onEveryTrip reports whether the loop cannot come round without passing b.
func (l *description) onEveryTrip(b ir.BlockID) bool { return l.Graph.Dominates(b, l.lastCommon) }

// hasOneLatch reports whether an innermost loop comes round only from its last block.
func (l *description) hasOneLatch() bool { return l.lastCommon == l.end-1 }

// hasInvariantTest reports whether b ends in a test that comes out the same on every trip.
func (l *description) hasInvariantTest(b ir.BlockID) bool {
	block := &l.Blocks[b]
	return block.Branches() && l.invariant(block.End.A) && l.invariant(block.End.B)
}

// has reports whether some instruction of the loop is of a kind.
func (l *description) has(kind func(*ir.Instr) bool) bool {
	for b := l.header; b < l.end; b++ {
		instrs := l.Blocks[b].Instrs
		for i := range instrs {
			if kind(&instrs[i]) {
				return true
			}
		}
	}
	return false
}

func isAccess(in *ir.Instr) bool { return edit.IsAccess(in.Op) }

// isTangled reports whether the loop has a cycle inside it that is no natural loop.
func (l *description) isTangled() bool {
	for b := l.header + 1; b < l.end; b++ {
		entersFromBelow := func(pred ir.BlockID) bool { return pred >= b && !l.Graph.Dominates(b, pred) }
		if l.Graph.ClosesCycle(b) && slices.ContainsFunc(l.Graph.Preds(b), entersFromBelow) {
			return true
		}
	}
	return false
}

// isPlain reports whether the loop may be copied to make it faster. One that is
// the result of such copying may not, or there would be no end to it.
func (l *description) isPlain() bool { return l.Blocks[l.header].Version == ir.Plain }
