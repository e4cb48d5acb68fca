package edit

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// The helpers here serve the passes that make several versions of a loop.

// Room returns how many instructions a pass may add to the body by copying loops.
func (u *Unit) Room() int { return u.Limits.GrowthAllowance + u.Size()*u.Limits.GrowthPercent/100 }

// MarkVersion says what the blocks from first up to end are for.
func (u *Unit) MarkVersion(first, end ir.BlockID, version ir.Version) {
	for b := first; b < end; b++ {
		u.Blocks[b].Version = version
	}
}

// IsFallback reports whether a loop is kept only for rare cases.
func (u *Unit) IsFallback(loop facts.LoopID) bool {
	return u.Blocks[u.Graph.Loops[loop].Header].Version == ir.Fallback
}

// NewTest returns a new block that has only a test, and goes to yes where that holds.
func (u *Unit) NewTest(test ir.Instr, pos ir.Pos, yes, no ir.BlockID) ir.BlockID {
	b := u.NewBlock()
	u.Blocks[b].End, u.Blocks[b].Succ = Assign(ir.NoVar, test, pos), [2]ir.BlockID{yes, no}
	return b
}

// IsSweep reports whether b is a loop that the back end makes a call of memset or memcpy.
func (u *Unit) IsSweep(b ir.BlockID) bool { return facts.FindSweep(u.Program, u.aliases, b) != nil }
