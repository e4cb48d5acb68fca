package passes

import (
	"slices"

	"whilec/ir"
)

const (
	// maxHoistedIf is the most instructions in branches that move as one.
	maxHoistedIf = 64
	// maxHoistedVars is the most variables that they may assign.
	maxHoistedVars = 16
)

// hoistBranches is code motion for whole if statements. Where a run of branches
// in an innermost loop has no effect, and reads nothing that changes from trip to
// trip, it runs once before the loop on temporaries. Copies from those stay in
// its place.
func hoistBranches(u *unit) {
	for loop := range u.innerLoops() {
		for b := loop.header; b < loop.end; b++ {
			if !loop.hasInvariantTest(b) || !loop.onEveryTrip(b) {
				continue
			}
			if run := findInvariantRun(loop, b); run.join > b {
				run.hoist()
				break
			}
		}
	}
}

// invariantRun is the test at the end of fork, and the blocks between it and join.
type invariantRun struct {
	*innerLoop
	fork, join ir.BlockID
	// vars lists variables that the loop assigns, but whose values in the run can be
	// the same on every trip. The first few start there with the values in seeds.
	vars     []ir.Var
	seeds    []ir.Operand
	assigned varMask
}

// varMask is a set of places in invariantRun.vars.
type varMask uint16

func (r *invariantRun) bit(v ir.Var) varMask {
	if i := slices.Index(r.vars, v); i >= 0 {
		return 1 << i
	}
	return 0
}

// findInvariantRun returns the longest run from fork; its join is 0 if there is none.
func findInvariantRun(loop *innerLoop, fork ir.BlockID) *invariantRun {
	r := &invariantRun{innerLoop: loop, fork: fork}
	r.findSeeds()
	// settled[b-fork] holds the variables that have the same value on every trip when b is left.
	settled := []varMask{1<<len(r.seeds) - 1}
	assigned, furthest, size := varMask(0), fork, 0
	for b := fork + 1; b < loop.end; b++ {
		for _, to := range loop.graph.Succs(b - 1) {
			if furthest = max(furthest, to); to < b {
				return r
			}
		}
		known, private := ^varMask(0), true
		for _, pred := range loop.graph.Preds(b) {
			if fork <= pred && pred < b {
				known &= settled[pred-fork]
			} else {
				private = false
			}
		}
		if furthest == b && assigned&^known == 0 {
			r.join, r.assigned = b, assigned
		}
		size += len(loop.Blocks[b].Instrs) + 1
		if !private || size > maxHoistedIf || !r.cross(&loop.Blocks[b], &known, &assigned) {
			break
		}
		settled = append(settled, known)
	}
	return r
}

// findSeeds collects the variables that fork leaves holding something invariant.
func (r *invariantRun) findSeeds() {
	instrs := r.Blocks[r.fork].Instrs
	for i := len(instrs) - 1; i >= max(0, len(instrs)-maxHoistedIf) && len(r.vars) < maxHoistedVars/2; i-- {
		in := &instrs[i]
		if in.Op == ir.Copy && r.invariant(in.A) && !slices.ContainsFunc(instrs[i+1:], func(later ir.Instr) bool { return later.Dst == in.Dst }) {
			r.vars, r.seeds = append(r.vars, in.Dst), append(r.seeds, in.A)
		}
	}
}

// cross reports whether the block does the same on every trip, and notes what it assigns.
func (r *invariantRun) cross(block *ir.Block, known, assigned *varMask) bool {
	readsSettled := func(in *ir.Instr) bool {
		for _, o := range in.Operands() {
			if !r.invariant(o) && *known&r.bit(o.Var()) == 0 {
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
		*known, *assigned = *known|r.bit(in.Dst), *assigned|r.bit(in.Dst)
	}
	return readsSettled(&block.End)
}

func (r *invariantRun) hoist() {
	test := r.Blocks[r.fork].End
	r.did(test.Pos, func() string {
		return "moved the branches from " + r.text(&test) + " up to " + r.Blocks[r.join].Name() + " out of the loop: nothing they read changes there"
	})
	first := r.cloneBlocks(r.fork, r.join)
	last := r.blockBefore(r.header)
	r.Blocks[first].Instrs = nil
	temps := make([]ir.Var, len(r.vars))
	for i, v := range r.vars {
		temps[i] = r.NewTemp()
		if i < len(r.seeds) {
			r.insert(first, 0, assign(temps[i], copyOf(r.seeds[i]), test.Pos))
		}
		if r.assigned&(1<<i) != 0 {
			r.insert(r.fork, len(r.Blocks[r.fork].Instrs), assign(v, copyOf(temps[i].Operand()), test.Pos))
		}
	}
	for b := first; b < last; b++ {
		for i := range r.Blocks[b].Instrs {
			rename(&r.Blocks[b].Instrs[i], r.vars, temps)
		}
		rename(&r.Blocks[b].End, r.vars, temps)
		r.redirect(b, r.join, last)
	}
	r.enterAt(r.id, first)
	r.jump(r.fork, r.join)
}

// rename replaces each of the variables in from by its partner in to.
func rename(in *ir.Instr, from, to []ir.Var) {
	if i := slices.Index(from, in.Dst); i >= 0 {
		in.Dst = to[i]
	}
	for _, o := range operandsOf(in) {
		if i := slices.Index(from, o.Var()); i >= 0 {
			*o = to[i].Operand()
		}
	}
}
