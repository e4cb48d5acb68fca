package edit

import (
	"iter"

	"whilec/internal/facts"
	"whilec/ir"
)

// LoopNests yields each block in order with the loops around it, outermost first.
// The list is good until the next block.
func (u *Unit) LoopNests() iter.Seq2[ir.BlockID, []facts.LoopID] {
	return func(yield func(ir.BlockID, []facts.LoopID) bool) {
		var nest []facts.LoopID
		for b := range ir.BlockID(u.Graph.Len()) {
			depth := u.Graph.Depth(b)
			if u.Graph.IsHeader(b) {
				nest = append(nest[:depth-1], u.Graph.LoopOf(b))
			}
			if !yield(b, nest[:depth]) {
				return
			}
		}
	}
}

// ExitCode collects code that is to run whenever a loop is left. It is placed
// last, as one loop's exit may be another's entry, which must come after it.
type ExitCode struct {
	*Unit
	exits []loopExit
}

// loopExit is the edge Succ[slot] of a block, and what is to run on it.
type loopExit struct {
	from ir.BlockID
	slot int
	code []ir.Instr
}

// Add asks for code to run on every edge out of a loop.
func (e *ExitCode) Add(loop facts.LoopID, code []ir.Instr) {
	for _, b := range e.Graph.BlocksOf(loop) {
		for slot, to := range e.Graph.Succs(b) {
			if !e.Graph.Contains(loop, to) {
				e.exits = append(e.exits, loopExit{b, slot, code})
			}
		}
	}
}

// Place gives each edge a new block for its code.
func (e *ExitCode) Place() {
	for _, exit := range e.exits {
		home := e.BlockBefore(e.Blocks[exit.from].Succ[exit.slot])
		e.Blocks[home].Instrs = append([]ir.Instr(nil), exit.code...)
		e.Blocks[exit.from].Succ[exit.slot] = home
	}
}
