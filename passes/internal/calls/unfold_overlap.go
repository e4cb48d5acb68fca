package calls

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxSeparated is the size to which a procedure may grow when its paths are separated.
const maxSeparated = 400

// callsOverlap reports whether a procedure is bound to repeat its own calls. It is
// if it changes nothing and has two calls that each only add constants to its
// parameters: taken in either order, they lead to the same arguments. So fib(n - 1)
// and fib(n - 2) both call fib(n - 3).
//
// See Cohen, "Eliminating redundant recursive calls" (1983).
func callsOverlap(u *edit.Unit, summary *facts.Summary) bool {
	if !summary.ReadOnly() || len(u.Graph.Loops) > 1 {
		return false
	}
	shifting := 0
	for _, site := range selfCalls(u) {
		if shiftsParameters(u, site) {
			shifting++
		}
	}
	return shifting >= 2
}

// shiftsParameters reports whether each argument of a recursive call is the
// parameter in the same place, perhaps with a constant added or taken away.
func shiftsParameters(u *edit.Unit, site facts.CallSite) bool {
	before := u.Blocks[site.Block].Instrs[:site.Index]
	for place, argument := range facts.Arguments(u.Program, site.Block, int(site.Index)) {
		parameter := u.Parameters()[place]
		isShift := func(in ir.Instr) bool {
			adds := in.Op == ir.Add || in.Op == ir.Sub
			return adds && in.Dst.Operand() == argument.A && in.A == parameter.Var.Operand() && in.B.IsConst()
		}
		if !passesParameter(argument, parameter) && !slices.ContainsFunc(before, isShift) {
			return false
		}
	}
	return true
}

// separatePaths gives each path to a recursive call its own copy of the code on the
// way (tail duplication). A call then dominates every later one on its path, which
// is what it takes for one result to be reused. It returns the growth, and does
// nothing if that would exceed room.
func separatePaths(u *edit.Unit, room int) (growth int) {
	leadsToCall := make([]bool, len(u.Blocks))
	for _, site := range selfCalls(u) {
		leadsToCall[site.Block] = true
	}
	for b := ir.BlockID(len(u.Blocks) - 1); b >= 0; b-- {
		for _, to := range u.Graph.Succs(b) {
			if to <= b {
				return 0 // a cycle has no end of paths
			}
			leadsToCall[b] = leadsToCall[b] || leadsToCall[to]
		}
	}
	paths := make([]int, len(u.Blocks)) // from the entry to each block
	paths[0] = 1
	for b := range ir.BlockID(len(u.Blocks)) {
		if !leadsToCall[b] {
			continue
		}
		growth += (paths[b] - 1) * (len(u.Blocks[b].Instrs) + 1)
		if growth > room {
			return 0
		}
		for _, to := range u.Graph.Succs(b) {
			paths[to] += paths[b]
		}
	}
	if growth == 0 {
		return 0
	}
	u.Did(u.Root().Procedures[u.ID].Pos, edit.Because("gave each path through "+u.Procedure+" its own copy of the calls: some repeat an earlier one"))
	// Every path goes through new copies, and only the entry is left of the originals.
	var copyOnward func(from, original ir.BlockID)
	copyOnward = func(from, original ir.BlockID) {
		for slot, to := range u.Graph.Succs(original) {
			if leadsToCall[to] {
				copied := u.CloneBlocks(to, to+1)
				u.Blocks[from].Succ[slot] = copied
				copyOnward(copied, to)
			}
		}
	}
	copyOnward(0, 0)
	return growth
}
