package loop

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxHoistedIf is the most instructions in branches that move as one.
	maxHoistedIf = 64
	// maxHoistedVars is the most variables that they may assign.
	maxHoistedVars = 16
)

// HoistBranches is code motion for whole if statements. Where a run of branches
// in an innermost loop has no effect, and reads nothing that changes from trip to
// trip, it runs once before the loop on temporaries. Copies from those stay in
// its place.
//
//	b2: d := 31                           b6: $1 := 31
//	    if m = 2 goto b3 else b4              if m = 2 goto b7 else b2
//	b3: d := 28                           b7: $1 := 28
//	    goto b4                     =>        goto b2
//	b4: s := s + d                        b2: d := $1
//	    if s < n goto b2 else b5              s := s + d
//	                                          if s < n goto b2 else b5
//
// (That is once dce and simplifycfg have tidied up.) Moving invariant control
// structures is from Cytron, Lowry and Zadeck, "Code motion of control structures
// in high-level languages" (1986).
func HoistBranches(u *edit.Unit) {
	for loop := range innerLoops(u) {
		for b := loop.header; b < loop.end; b++ {
			if !loop.hasInvariantTest(b) || !loop.onEveryTrip(b) {
				continue
			}
			run := findInvariantRun(loop, b)
			if run.join > b {
				run.hoist()
				break
			}
		}
	}
}

// invariantRun is the test at the end of fork, and the blocks between it and join.
type invariantRun struct {
	*description
	fork, join ir.BlockID
	// vars lists variables that the loop assigns, but whose values in the run can be
	// the same on every trip. The first few start there with the values in seeds.
	vars     []ir.Var
	seeds    []ir.Operand
	assigned varMask // those that the run assigns
}

// varMask is a set of places in invariantRun.vars.
type varMask uint16

// bit returns the set of v alone, which is empty if v is not among the vars.
func (r *invariantRun) bit(v ir.Var) varMask {
	if i := slices.Index(r.vars, v); i >= 0 {
		return 1 << i
	}
	return 0
}

// findInvariantRun returns the longest run from fork; its join is 0 if there is none.
// It is a small forward analysis, of the variables that are settled: sure to have
// the same value on every trip.
func findInvariantRun(loop *description, fork ir.BlockID) *invariantRun {
	r := &invariantRun{description: loop, fork: fork}
	r.findSeeds()
	seeded := varMask(1)<<len(r.seeds) - 1
	settledAfter := []varMask{seeded} // for each block from fork on
	var assigned varMask
	furthest := fork // the last block that the run so far leads to
	size := 0
	for b := fork + 1; b < loop.end; b++ {
		for _, to := range loop.Graph.Succs(b - 1) {
			if to < b {
				return r
			}
			furthest = max(furthest, to)
		}
		settled, sideEntry := r.settledBefore(b, settledAfter)
		// The run may end where all its paths meet, if what it assigned is settled on each.
		if furthest == b && assigned&^settled == 0 {
			r.join, r.assigned = b, assigned
		}
		size += len(loop.Blocks[b].Instrs) + 1
		if sideEntry || size > maxHoistedIf {
			break
		}
		invariant := r.cross(&loop.Blocks[b], &settled, &assigned)
		if !invariant {
			break
		}
		settledAfter = append(settledAfter, settled)
	}
	return r
}

// settledBefore returns what is settled on every edge from the run to b, and
// whether b can also be reached from elsewhere.
func (r *invariantRun) settledBefore(b ir.BlockID, settledAfter []varMask) (settled varMask, sideEntry bool) {
	settled = ^varMask(0)
	for _, pred := range r.Graph.Preds(b) {
		if r.fork <= pred && pred < b {
			settled &= settledAfter[pred-r.fork]
		} else {
			sideEntry = true
		}
	}
	return settled, sideEntry
}

// findSeeds collects the variables that fork leaves holding something invariant.
func (r *invariantRun) findSeeds() {
	instrs := r.Blocks[r.fork].Instrs
	instrs = instrs[max(0, len(instrs)-maxHoistedIf):]
	for i := len(instrs) - 1; i >= 0 && len(r.vars) < maxHoistedVars/2; i-- {
		in := &instrs[i]
		if in.Op != ir.Copy || !r.invariant(in.A) {
			continue
		}
		overwrites := func(later ir.Instr) bool { return later.Dst == in.Dst }
		if !slices.ContainsFunc(instrs[i+1:], overwrites) {
			r.vars = append(r.vars, in.Dst)
			r.seeds = append(r.seeds, in.A)
		}
	}
}

// cross reports whether the block does the same on every trip, and notes what it assigns.
func (r *invariantRun) cross(block *ir.Block, settled, assigned *varMask) bool {
	readsSettled := func(in *ir.Instr) bool {
		for _, o := range in.Operands() {
			if !r.invariant(o) && *settled&r.bit(o.Var()) == 0 {
				return false
			}
		}
		return true
	}
	for i := range block.Instrs {
		in := &block.Instrs[i]
		if !in.Movable() || !readsSettled(in) || len(r.vars) == maxHoistedVars {
			return false
		}
		if r.bit(in.Dst) == 0 {
			r.vars = append(r.vars, in.Dst)
		}
		*settled |= r.bit(in.Dst)
		*assigned |= r.bit(in.Dst)
	}
	return readsSettled(&block.End)
}

// hoist runs a copy of the blocks before the loop, on temporaries, and makes fork
// take their results and go straight to join.
func (r *invariantRun) hoist() {
	test := r.Blocks[r.fork].End
	r.Did(test.Pos, func() string {
		return "moved the branches from " + r.Text(&test) + " up to " + r.Blocks[r.join].Name() + " out of the loop: nothing they read changes there"
	})
	first := r.CloneBlocks(r.fork, r.join)
	last := r.BlockBefore(r.header)
	r.Blocks[first].Instrs = nil
	temps := make([]ir.Var, len(r.vars))
	for i, v := range r.vars {
		temps[i] = r.NewTemp()
		if i < len(r.seeds) {
			r.Insert(first, 0, edit.Assign(temps[i], edit.CopyOf(r.seeds[i]), test.Pos))
		}
		if r.assigned&r.bit(v) != 0 {
			r.Insert(r.fork, len(r.Blocks[r.fork].Instrs), edit.Assign(v, edit.CopyOf(temps[i].Operand()), test.Pos))
		}
	}
	for b := first; b < last; b++ {
		for i := range r.Blocks[b].Instrs {
			edit.Rename(&r.Blocks[b].Instrs[i], r.vars, temps)
		}
		edit.Rename(&r.Blocks[b].End, r.vars, temps)
		r.Redirect(b, r.join, last)
	}
	r.EnterAt(r.id, first)
	r.Jump(r.fork, r.join)
}
