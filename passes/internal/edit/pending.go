package edit

import (
	"cmp"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// The edits here add and remove instructions. They wait until the unit settles, so
// that a pass can go on walking, and its facts go on fitting the code.

// insertion is an instruction waiting to go in before Instrs[index].
type insertion struct {
	index int32
	instr ir.Instr
}

// Insert adds in before the instruction that now has the given index; the block's
// length means last. Indexes keep their meaning until the unit settles, and
// instructions inserted at one place keep their order.
func (u *Unit) Insert(b ir.BlockID, index int, in ir.Instr) {
	if missing := len(u.Blocks) - len(u.insertions); missing > 0 {
		u.insertions = append(u.insertions, make([][]insertion, missing)...)
	}
	u.insertions[b] = append(u.insertions[b], insertion{int32(index), in})
}

// waitingIn returns the insertions that are pending in a block.
func (u *Unit) waitingIn(b ir.BlockID) []insertion {
	if int(b) >= len(u.insertions) {
		return nil
	}
	return u.insertions[b]
}

// InsertAll is insert for a run of instructions.
func (u *Unit) InsertAll(b ir.BlockID, index int, code []ir.Instr) {
	for _, in := range code {
		u.Insert(b, index, in)
	}
}

// Remove leaves a gap, the zero Instr, in place of an instruction until the unit settles.
func (u *Unit) Remove(in *ir.Instr) {
	*in = ir.Instr{}
	u.removals = true
}

// RemoveCall removes the Call at index in b, and its arguments.
func (u *Unit) RemoveCall(b ir.BlockID, index int) {
	for _, argument := range facts.Arguments(u.Program, b, index) {
		u.Remove(argument)
	}
	u.Remove(&u.Blocks[b].Instrs[index])
}

// ApplyInsertions puts the waiting instructions in their places.
func (u *Unit) ApplyInsertions() {
	for b, waiting := range u.insertions {
		if len(waiting) > 0 {
			u.Blocks[b].Instrs = withInsertions(u.Blocks[b].Instrs, waiting)
		}
	}
	u.insertions = nil
}

// withInsertions works from the end, so that each instruction moves only once.
func withInsertions(instrs []ir.Instr, pending []insertion) []ir.Instr {
	slices.SortStableFunc(pending, func(a, b insertion) int { return cmp.Compare(a.index, b.index) })
	unmoved := len(instrs) // instrs[:unmoved] still stand where they did
	instrs = slices.Grow(instrs, len(pending))[:len(instrs)+len(pending)]
	for earlier, next := range slices.Backward(pending) {
		place := int(next.index) + earlier
		copy(instrs[place+1:], instrs[next.index:unmoved])
		instrs[place] = next.instr
		unmoved = int(next.index)
	}
	return instrs
}

// CloseGaps drops what Remove has left.
func (u *Unit) CloseGaps() {
	if !u.removals {
		return
	}
	for b := range u.Blocks {
		block := &u.Blocks[b]
		block.Instrs = slices.DeleteFunc(block.Instrs, func(in ir.Instr) bool { return in.Op == ir.Invalid })
	}
	u.removals = false
}
