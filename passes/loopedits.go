package passes

import (
	"iter"

	"whilec/internal/facts"
	"whilec/ir"
)

// loopNests yields each block in order with the loops around it, outermost first.
// The list is good until the next block.
func (u *unit) loopNests() iter.Seq2[ir.BlockID, []facts.LoopID] {
	return func(yield func(ir.BlockID, []facts.LoopID) bool) {
		var nest []facts.LoopID
		for b := range ir.BlockID(u.graph.Len()) {
			depth := u.graph.Depth(b)
			if u.graph.IsHeader(b) {
				nest = append(nest[:depth-1], u.graph.LoopOf(b))
			}
			if !yield(b, nest[:depth]) {
				return
			}
		}
	}
}

// exitCode collects code that is to run whenever a loop is left. It is placed
// last, as one loop's exit may be another's entry, which must come after it.
type exitCode struct {
	*unit
	exits []loopExit
}

// loopExit is the edge Succ[slot] of a block, and what is to run on it.
type loopExit struct {
	from ir.BlockID
	slot int
	code []ir.Instr
}

func (e *exitCode) add(loop facts.LoopID, code []ir.Instr) {
	for _, b := range e.graph.BlocksOf(loop) {
		for slot, to := range e.graph.Succs(b) {
			if !e.graph.Contains(loop, to) {
				e.exits = append(e.exits, loopExit{b, slot, code})
			}
		}
	}
}

// place gives each edge a new block for its code.
func (e *exitCode) place() {
	for _, exit := range e.exits {
		home := e.blockBefore(e.Blocks[exit.from].Succ[exit.slot])
		e.Blocks[home].Instrs = append([]ir.Instr(nil), exit.code...)
		e.Blocks[exit.from].Succ[exit.slot] = home
	}
}
