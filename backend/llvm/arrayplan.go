package llvm

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// An array variable has two fields in memory: a pointer to the elements, and their
// number. That memory is always right. To spare each access two loads, a function
// also tracks the fields in SSA values, which hold until something may replace the array.

// maxTracked bounds the arrays that one function tracks, as each costs time at every join.
const maxTracked = 64

// arrayPlan says how one body holds its arrays.
type arrayPlan struct {
	code    *ir.Program
	aliases *facts.Aliases
	tracked []ir.ArrayID
	rank    []int // by ArrayID: its place in tracked, or untracked
	// replaced has the arrays that anything in the body may replace, under any name.
	replaced trackedSet
}

const untracked = -1

// trackedSet is a set of tracked arrays, with a bit for each rank.
type trackedSet uint64

func planArrays(owner *body, aliases *facts.Aliases, tracked int) arrayPlan {
	p := owner.Program
	plan := arrayPlan{code: p, aliases: aliases}
	if len(p.Arrays) == 0 {
		return plan
	}
	plan.track(busiestArrays(owner, tracked))
	mentions, replacements := make([]int, len(p.Arrays)), make([]int, len(p.Arrays))
	for b := range p.Blocks {
		for i, in := range p.Blocks[b].Instrs {
			if in.Op.NamesArray() {
				mentions[in.Array()]++
			}
			for array := range plan.members(plan.replacedBy(ir.BlockID(b), i)) {
				replacements[array]++
			}
		}
	}
	// Each replacement may need loads. Where they far outnumber the accesses, loading at those is less code.
	const allowance = 32
	plan.track(slices.DeleteFunc(plan.tracked, func(array ir.ArrayID) bool {
		return replacements[array] > mentions[array]+allowance
	}))
	plan.replaced = plan.setOf(func(array ir.ArrayID) bool { return replacements[array] > 0 })
	return plan
}

func (p *arrayPlan) track(arrays []ir.ArrayID) {
	p.tracked = arrays
	p.rank = slices.Repeat([]int{untracked}, len(p.code.Arrays))
	for rank, array := range arrays {
		p.rank[array] = rank
	}
}

// busiestArrays returns at most limit arrays of the heap. A mention counts ten times for each loop around it.
func busiestArrays(p *body, limit int) (arrays []ir.ArrayID) {
	for id := range ir.ArrayID(len(p.Arrays)) {
		if !p.hasHome(id) {
			arrays = append(arrays, id)
		}
	}
	if len(arrays) <= limit {
		return arrays
	}
	weights := make([]float64, len(p.Arrays))
	g := facts.NewGraph(p.Program)
	for _, b := range g.Order {
		const deepest = 12
		weight := math.Pow10(min(g.Depth(b), deepest))
		for _, in := range p.Blocks[b].Instrs {
			if in.Op.NamesArray() {
				weights[in.Array()] += weight
			}
		}
	}
	slices.SortStableFunc(arrays, func(a, b ir.ArrayID) int { return cmp.Compare(weights[b], weights[a]) })
	return arrays[:limit]
}

// byValue reports whether an array is a parameter that arrives as its two fields.
// That is safe where nothing can replace it during the call. Any other parameter
// arrives as a pointer to the caller's variable.
func (p *arrayPlan) byValue(array ir.ArrayID) bool {
	isParameter := p.code.Arrays[array].Kind == ir.ParameterArray
	return isParameter && p.rank[array] != untracked && p.replaced&(1<<p.rank[array]) == 0
}

// replacedBy returns the arrays that the instruction at an index of block b may replace.
func (p *arrayPlan) replacedBy(b ir.BlockID, index int) trackedSet {
	in := p.code.Blocks[b].At(index)
	if in.Op == ir.NewArray || in.Op == ir.CopyArray {
		return p.setOf(func(array ir.ArrayID) bool { return p.aliases.MayAlias(in.Array(), array) })
	}
	if in.Op != ir.Call || len(p.tracked) == 0 || p.aliases.Summaries().Of(in.Callee()).Memory()&facts.Replaces == 0 {
		return 0
	}
	call := p.aliases.Call(b, index)
	return p.setOf(func(array ir.ArrayID) bool { return call.Array(array)&facts.Replaces != 0 })
}

func (p *arrayPlan) replacedIn(b ir.BlockID) (set trackedSet) {
	for i := range p.code.Blocks[b].Instrs {
		set |= p.replacedBy(b, i)
	}
	return set
}

func (p *arrayPlan) setOf(belongs func(ir.ArrayID) bool) (set trackedSet) {
	for rank, array := range p.tracked {
		if belongs(array) {
			set |= 1 << rank
		}
	}
	return set
}

func (p *arrayPlan) members(set trackedSet) iter.Seq[ir.ArrayID] {
	return func(yield func(ir.ArrayID) bool) {
		for ; set != 0; set &= set - 1 { // drops the lowest bit
			if !yield(p.tracked[bits.TrailingZeros64(uint64(set))]) {
				return
			}
		}
	}
}
