package edit

import "whilec/ir"

// RecentDefs finds, during a walk through a block, the instruction that a variable came from.
//
// Time counts the instructions passed, in all blocks. So nothing need be cleared
// between blocks: an assignment in an earlier one has a time before start.
type RecentDefs struct {
	instrs  []ir.Instr
	start   int32   // the time of instrs[0]
	written []int32 // by Var: the time of its last assignment
}

// NewRecentDefs starts a walk through the blocks of a body.
func NewRecentDefs(u *Unit) *RecentDefs {
	return &RecentDefs{start: 1, written: make([]int32, u.VarLimit())}
}

// Enter starts on a block, and forgets the one before.
func (r *RecentDefs) Enter(block *ir.Block) {
	r.start += int32(len(r.instrs))
	r.instrs = block.Instrs
}

// Pass moves past the instruction at index.
func (r *RecentDefs) Pass(index int) { r.written[r.instrs[index].Dst] = r.start + int32(index) }

// timeOf returns when o was last assigned; temporaries younger than the walk count as never.
func (r *RecentDefs) timeOf(o ir.Operand) int32 {
	if !o.IsVar() || int(o) >= len(r.written) {
		return 0
	}
	return r.written[o]
}

// Index returns the place of the last assignment to o, which is negative if it is not in the block.
func (r *RecentDefs) Index(o ir.Operand) int { return int(r.timeOf(o) - r.start) }
