package scalar

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxFollowed is the most elements that dse follows through a block at one time.
const maxFollowed = 8

// EliminateDeadStores is dce for memory. It removes a store whose location is not
// live afterwards: on every path it is overwritten, or the run or the procedure that
// owns it ends, before anything may read it. So too if all that reads it is dead
// in its turn. A store that may stop the program stays, but need not have its value.
//
//	global g := 1
//	a[i] := 2 [in-bounds]    =>
//	global g := x                  global g := x
//	a[i] := y [in-bounds]          a[i] := y [in-bounds]
//
// To liveness all the elements of an array are one location, so single elements are
// followed only within a block.
//
// See Appel, "Modern Compiler Implementation", sections 17.3 and 17.5.
func EliminateDeadStores(u *edit.Unit) {
	memory := u.Memory()
	if memory == nil {
		return
	}
	liveOut, needed := memory.LiveOut(u.Graph), memory.Needed()
	for b := range ir.BlockID(len(u.Blocks)) {
		removeDeadStores(u, memory, b, liveOut[b], needed)
	}
}

// removeDeadStores walks back from the end of a block, where live is what may yet be read.
func removeDeadStores(u *edit.Unit, memory *facts.Memory, b ir.BlockID, live, needed facts.Locations) {
	// overwritten has the loads that would fetch what is stored again before anything reads it.
	overwritten := make([]ir.Instr, 0, maxFollowed)
	for i := len(u.Blocks[b].Instrs) - 1; i >= 0; i-- {
		in, footprint := &u.Blocks[b].Instrs[i], memory.At(b, i)
		element, _ := edit.LoadAfter(in)
		switch {
		case !isRemovableStore(in): // it stays
		case footprint.Writes&live == 0:
			removeStore(u, in, "nothing reads it afterwards")
		case footprint.Writes&needed == 0 && (in.Op == ir.Store || in.Op == ir.StoreGlobal):
			removeStore(u, in, "what reads it afterwards is not needed")
		case slices.Contains(overwritten, element):
			removeStore(u, in, "it is overwritten before anything reads it")
		case in.Op == ir.Store && len(overwritten) < maxFollowed:
			overwritten = append(overwritten, element)
		}
		if in.Op == ir.Invalid {
			continue // it is gone, and reads nothing now
		}
		live = footprint.LiveBefore(live)
		if len(overwritten) > 0 {
			read := memory.UnderAnyName(footprint.Reads)
			overwritten = slices.DeleteFunc(overwritten, func(load ir.Instr) bool {
				indexChanges := load.A == in.Dst.Operand()
				return indexChanges || memory.Source(&load)&read != 0
			})
		}
	}
}

// isRemovableStore leaves out a := array(0), whose purpose is to release the old elements.
func isRemovableStore(in *ir.Instr) bool {
	releases := in.Op == ir.NewArray && in.A == ir.Zero
	return in.Op.WritesMemory() && in.Op != ir.Call && !releases
}

func removeStore(u *edit.Unit, in *ir.Instr, why string) {
	if in.MayStop() && in.Op == ir.Store && in.B.IsVar() {
		onlyChecks := *in
		onlyChecks.B = ir.Zero
		u.Rewrite(in, onlyChecks, edit.Because(why+", but its index must be checked"))
		return
	}
	if in.MayStop() {
		u.Missed(in.Pos, func() string { return "kept the dead " + u.Text(in) + ": it may stop the program" })
		return
	}
	u.Did(in.Pos, func() string { return "removed " + u.Text(in) + ": " + why })
	u.Remove(in)
}
