package loop

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// firstTrip follows a walk through the blocks in order, and knows whether what
// comes next is sure to run once the innermost loop around it is entered. Only then
// may something that is not harmless everywhere run before the loop instead.
//
// A store on the way is no obstacle: if the program stops, no one sees its memory.
type firstTrip struct {
	*edit.Unit
	inLoop   bool       // the walk has passed a header
	furthest ir.BlockID // the last block that the trip so far may have jumped to
	skipped  bool       // some path goes past the current block, or out of the loop
	doubtful bool       // the trip may have come round, or the program stopped
	printed  bool
}

// enter starts on the next block.
func (t *firstTrip) enter(b ir.BlockID) {
	if t.Graph.IsHeader(b) {
		*t = firstTrip{Unit: t.Unit, inLoop: true}
		return
	}
	if !t.inLoop {
		return
	}
	for _, to := range t.Graph.Succs(b - 1) {
		t.doubtful = t.doubtful || to < b
		t.furthest = max(t.furthest, to)
	}
	t.skipped = t.furthest > b
}

// pass moves past an instruction that stays in the loop.
func (t *firstTrip) pass(in *ir.Instr) {
	if t.doubtful {
		return
	}
	if in.Op == ir.Call {
		effects := t.Summaries.Of(in.Callee()).Effects
		t.doubtful = effects&(facts.Stops|facts.Diverges) != 0
		t.printed = t.printed || effects&facts.Prints != 0
		return
	}
	t.doubtful = in.MayStop()
	t.printed = t.printed || in.Op.IsOutput()
}

// mayRunFirst reports whether the next instruction would do the same before the
// loop, given the same operands and memory. Its marks then hold there too, and
// if it stops the program, it does so after the same output.
func (t *firstTrip) mayRunFirst(in *ir.Instr) bool {
	sureToRun := !t.doubtful && !t.skipped
	return sureToRun && (!t.printed || !in.MayStop())
}
