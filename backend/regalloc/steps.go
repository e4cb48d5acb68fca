package regalloc

import (
	"iter"
	"slices"

	"whilec/ir"
)

// step is an instruction, or the end of a block, with the variables live after it.
type step struct {
	block ir.BlockID
	index int
	instr *ir.Instr
	// liveAfter is sorted, and valid until the next step.
	liveAfter []ir.Var
	// work counts the variables that had to be listed for this step.
	work int
}

// stepsBackward goes through each reachable block from its end to its start.
func (s *subject) stepsBackward() iter.Seq[step] {
	return func(yield func(step) bool) {
		var live []ir.Var
		for _, b := range s.graph.Order {
			block := &s.Blocks[b]
			live = slices.AppendSeq(live[:0], s.live.Sets.All(s.live.Out(b)))
			for i, work := len(block.Instrs), len(live); i >= 0; i, work = i-1, 0 {
				in := block.At(i)
				if !yield(step{b, i, in, live, work}) {
					return
				}
				live = without(live, in.Dst)
				for _, o := range in.Operands() {
					if o.IsVar() {
						live = with(live, o.Var())
					}
				}
			}
		}
	}
}
