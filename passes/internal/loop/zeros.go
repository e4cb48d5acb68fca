package loop

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// RemoveZeroStores removes a store of 0 to an array that is sure to hold only zeros, as
// a new one does. A loop that clears such an array is then dead, and closedform removes it.
// A store whose index may be out of range stays, for the sake of its check.
//
//	b1: a := array(n); goto b2            b1: a := array(n); goto b2
//	b2: a[i] := 0 [in-bounds]       =>    b2: i := i + 1
//	    i := i + 1                            if i < n goto b2 else b3
//	    if i < n goto b2 else b3
//
// The analysis is a forward one, of the arrays that are blank on every path. One sweep
// does, as a loop's header first drops every array that the loop may soil.
func RemoveZeroStores(u *edit.Unit) {
	if len(u.Arrays) == 0 || !hasZeroStore(u) {
		return
	}
	memory := u.Memory()
	soiledBy := func(b ir.BlockID, index int) facts.Locations {
		if storesZero(&u.Blocks[b].Instrs[index]) {
			return 0
		}
		return memory.At(b, index).Writes
	}
	soiledIn := u.Graph.SumOverLoops(func(b ir.BlockID) (soiled facts.Locations) {
		for i := range u.Blocks[b].Instrs {
			soiled |= soiledBy(b, i)
		}
		return soiled
	})
	blankAfter := make([]facts.Locations, len(u.Blocks))
	for b := range ir.BlockID(len(u.Blocks)) {
		blank := blankBefore(u.Graph, b, blankAfter, soiledIn)
		for i := range u.Blocks[b].Instrs {
			in := &u.Blocks[b].Instrs[i]
			blank &^= soiledBy(b, i)
			if in.Op == ir.NewArray {
				blank |= memory.Elements(in.Array()) &^ facts.Elsewhere
			}
			if storesZero(in) && !in.MayStop() && blank&memory.Elements(in.Array()) != 0 {
				u.Did(in.Pos, func() string { return "removed " + u.Text(in) + ": the array has held only zeros since it was made" })
				u.Remove(in)
			}
		}
		blankAfter[b] = blank
	}
}

func storesZero(in *ir.Instr) bool { return in.Op == ir.Store && in.B == ir.Zero }

func hasZeroStore(u *edit.Unit) bool {
	for b := range u.Blocks {
		for i := range u.Blocks[b].Instrs {
			if storesZero(&u.Blocks[b].Instrs[i]) {
				return true
			}
		}
	}
	return false
}

// blankBefore meets what the edges into b bring. An edge that leads back, and closes no
// natural loop, finds blankAfter still empty.
func blankBefore(g *facts.Graph, b ir.BlockID, blankAfter, soiledIn []facts.Locations) facts.Locations {
	if b == 0 {
		return 0
	}
	blank := ^facts.Locations(0)
	for _, pred := range g.Preds(b) {
		if g.Dominates(b, pred) {
			blank &^= soiledIn[g.LoopOf(b)]
		} else {
			blank &= blankAfter[pred]
		}
	}
	return blank
}
