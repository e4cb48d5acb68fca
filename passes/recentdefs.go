package passes

import "whilec/ir"

// recentDefs finds, during a walk through a block, the instruction that a variable came from.
//
// Time counts the instructions passed, in all blocks. So nothing need be cleared
// between blocks: an assignment in an earlier one has a time before start.
type recentDefs struct {
	instrs  []ir.Instr
	start   int32   // the time of instrs[0]
	written []int32 // by Var: the time of its last assignment
}

func newRecentDefs(u *unit) *recentDefs {
	return &recentDefs{start: 1, written: make([]int32, u.VarLimit())}
}

// enter starts on a block, and forgets the one before.
func (r *recentDefs) enter(block *ir.Block) {
	r.start += int32(len(r.instrs))
	r.instrs = block.Instrs
}

// pass moves past the instruction at index.
func (r *recentDefs) pass(index int) { r.written[r.instrs[index].Dst] = r.start + int32(index) }

// timeOf returns when o was last assigned; temporaries younger than the walk count as never.
func (r *recentDefs) timeOf(o ir.Operand) int32 {
	if !o.IsVar() || int(o) >= len(r.written) {
		return 0
	}
	return r.written[o]
}

// index returns the place of the last assignment to o, which is negative if it is not in the block.
func (r *recentDefs) index(o ir.Operand) int { return int(r.timeOf(o) - r.start) }
