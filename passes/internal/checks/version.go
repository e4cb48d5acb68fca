package checks

import (
	"slices"
	"strconv"

	"whilec/internal/facts"
	"whilec/internal/facts/relation"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxVersioned is the most instructions of a loop that is copied.
	maxVersioned = 400
	// maxVersionedDepth is the most loops around a check that are tried for it.
	maxVersionedDepth = 5
)

// VersionLoops removes the checks that bounds cannot, where a few tests before a
// loop would prove them for every trip. If the tests pass, the loop runs without
// those checks. Otherwise a copy runs with them, so every error still occurs, and
// at the same moment. The tests go before the outermost loop in which what they
// read does not change.
//
//	                                    $1 := len(a); if n <= $1 goto b2 else b7
//	b2: x := a[i]; i := i + 1       →   b2: x := a[i] [in-bounds]; i := i + 1 …
//	    if i < n goto b2 else b3        b7: x := a[i]; i := i + 1 …
//
// This is loop versioning: see Midkiff, Moreira and Snir, "Optimizing Array
// Reference Checking in Java Programs" (1998).
func VersionLoops(u *edit.Unit) {
	if !hasCheckInLoop(u) {
		return
	}
	v := versioner{
		relater: newRelater(u, proofSteps(u)),
		room:    u.Room(),
		planned: map[site]bool{},
		clones:  map[ir.BlockID][]ir.BlockID{},
		holders: map[facts.Value]ir.Operand{},
	}
	v.survey()
	v.planInside(facts.NoLoop)
	for i := range v.plans {
		v.split(&v.plans[i])
	}
	v.saveAtoms()
	v.reportBudget()
}

func hasCheckInLoop(u *edit.Unit) bool {
	for b := range ir.BlockID(len(u.Blocks)) {
		if u.Graph.Depth(b) > 0 && u.Blocks[b].Version == ir.Plain && hasCheck(u.Blocks[b]) {
			return true
		}
	}
	return false
}

type versioner struct {
	*relater
	inner      facts.Lists[facts.LoopID] // by loop: those directly inside it
	sizeBefore []int                     // by block: the instructions in the blocks before it
	room       int                       // how many more instructions may be copied

	plans   []versionPlan // each before those of the loops inside it, and later loops first
	planned map[site]bool

	clones  map[ir.BlockID][]ir.BlockID // the copies that have been made of a block
	holders map[facts.Value]ir.Operand  // the temporary that keeps each atom of a condition
	atoms   []facts.Value               // the keys of holders, in order
}

// versionPlan says what can be improved in a loop that is entered only if the conditions hold.
type versionPlan struct {
	loop         facts.LoopID
	conditions   []relation.Condition
	improvements []improvement
}

// survey measures the loops.
func (v *versioner) survey() {
	loops := v.Graph.Loops
	v.inner = facts.Group(len(loops), func(lists *facts.Lists[facts.LoopID]) {
		for id := 1; id < len(loops); id++ {
			lists.Add(int(loops[id].Parent), facts.LoopID(id))
		}
	})
	v.sizeBefore = make([]int, len(v.Blocks)+1)
	for b := range v.Blocks {
		v.sizeBefore[b+1] = v.sizeBefore[b] + len(v.Blocks[b].Instrs) + 1
	}
}

// blocksOf returns the run of blocks that a loop takes.
func (v *versioner) blocksOf(loop facts.LoopID) (header, end ir.BlockID) {
	header = v.Graph.Loops[loop].Header
	return header, header + ir.BlockID(v.Graph.Loops[loop].Size)
}

// planInside plans the loops in a loop. An inner one builds on the conditions of those around it.
func (v *versioner) planInside(outer facts.LoopID) {
	for _, loop := range slices.Backward(v.inner.Of(int(outer))) {
		v.plan(loop)
		v.planInside(loop)
		v.prover.Forget(loop)
	}
}

// plan adds a plan for one loop, if tests before it would pay. Its conditions then
// stay in force in the prover.
func (v *versioner) plan(loop facts.LoopID) {
	header, end := v.blocksOf(loop)
	if v.Blocks[header].Version != ir.Plain {
		return
	}
	size := v.sizeBefore[end] - v.sizeBefore[header]
	if size > maxVersioned {
		v.refuseIfInnermost(loop, "the loop is too long to copy")
		return
	}
	plan := versionPlan{loop: loop}
	sites := v.openSites(loop)
	if len(sites) == 0 {
		return
	}
	if size > v.room {
		v.refuseIfInnermost(loop, "the program has grown as much as the work budget allows")
		return
	}
	var saved int
	plan.conditions = v.prover.Speculate(loop, func() {
		for _, s := range sites {
			if change, found := v.improve(s); found {
				plan.improvements = append(plan.improvements, change)
				saved += v.saving(change, loop)
			}
		}
	})
	if len(plan.conditions) == 0 {
		return
	}
	if saved <= costOf(plan.conditions) {
		v.prover.Forget(loop)
		v.refuseIfInnermost(loop, "the tests before it would cost more than they save")
		return
	}
	v.room -= size
	v.plans = append(v.plans, plan)
	for _, change := range plan.improvements {
		v.planned[change.site] = true
	}
}

func (v *versioner) refuseIfInnermost(loop facts.LoopID, reason string) {
	header, end := v.blocksOf(loop)
	if v.Graph.Loops[loop].Innermost && slices.ContainsFunc(v.Blocks[header:end], hasCheck) {
		v.Missed(v.Blocks[header].At(0).Pos, edit.Because("kept the checks in the loop: "+reason))
	}
}

// openSites lists the checks in a loop that no plan removes yet. Accesses come
// first, as what is assumed for them may make the divisions cheaper still.
func (v *versioner) openSites(loop facts.LoopID) []site {
	var accesses, divisions []site
	header, end := v.blocksOf(loop)
	for b := header; b < end; b++ {
		if !v.Ranges.Reached(b) || v.Blocks[b].Version == ir.Fallback || v.Graph.Depth(b)-v.Graph.Depth(header) >= maxVersionedDepth {
			continue
		}
		for i := range v.Blocks[b].Instrs {
			s, in := site{b, i}, &v.Blocks[b].Instrs[i]
			switch {
			case !isChecked(in) || v.planned[s]:
			case edit.IsAccess(in.Op):
				accesses = append(accesses, s)
			default:
				divisions = append(divisions, s)
			}
		}
	}
	return append(accesses, divisions...)
}

// saving guesses how many operations an improvement saves for each entry to the loop.
func (v *versioner) saving(change improvement, loop facts.LoopID) int {
	const trips = 8
	header, _ := v.blocksOf(loop)
	saved := trips
	for range v.Graph.Depth(change.block) - v.Graph.Depth(header) {
		saved *= trips
	}
	return saved
}

// split makes the two versions of a loop, and the tests that choose between them.
func (v *versioner) split(plan *versionPlan) {
	header, end := v.blocksOf(plan.loop)
	checked := v.cloneLoop(header, end)
	first, tests := v.emitConditions(plan, checked)
	for _, pred := range v.Graph.Preds(header) {
		if v.Graph.Contains(plan.loop, pred) {
			continue
		}
		v.Redirect(pred, header, first)
		// A way in may lie in a loop that has been copied already.
		for _, clone := range v.clones[pred] {
			v.Redirect(clone, header, first)
		}
	}
	v.Did(v.Blocks[header].At(0).Pos, func() string {
		return "copied the loop, and kept its checks in the copy: it can do without " +
			strconv.Itoa(len(plan.improvements)) + " of them if " + tests()
	})
	for _, change := range plan.improvements {
		v.apply(change, edit.Because("the tests before the loop bound its operands on every trip"))
	}
}

// cloneLoop copies the blocks of a loop, and returns the copy of its header.
//
// Tests before a whole nest may ask for more than its runs need, as where a counter
// steps by a variable. So the innermost loops of the copy are left to be tested one by
// one, when the pass next runs.
func (v *versioner) cloneLoop(header, end ir.BlockID) ir.BlockID {
	first := v.CloneBlocks(header, end)
	for b := header; b < end; b++ {
		clone := first + b - header
		v.clones[b] = append(v.clones[b], clone)
		if own := v.Graph.Loops[v.Graph.LoopOf(b)]; own.Header == header || !own.Innermost {
			v.Blocks[clone].Version = ir.Fallback
		}
	}
	return first
}
