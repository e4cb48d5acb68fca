package regalloc

import (
	"iter"
	"slices"

	"whilec/ir"
)

// site is an instruction, or the end of a block, with the variables live after it.
type site struct {
	block ir.BlockID
	index int
	instr *ir.Instr
	// liveAfter is sorted, and valid until the next site.
	liveAfter []ir.Var
	// isEnd marks the end of a block, where the list of live variables is made afresh.
	isEnd bool
}

// sitesBackward goes through each reachable block from its end to its start.
func (s *body) sitesBackward() iter.Seq[site] {
	return func(yield func(site) bool) {
		var live []ir.Var
		for _, b := range s.graph.Order {
			block := &s.Blocks[b]
			live = slices.AppendSeq(live[:0], s.live.Sets.All(s.live.Out(b)))
			for i := len(block.Instrs); i >= 0; i-- {
				in := block.At(i)
				if !yield(site{block: b, index: i, instr: in, liveAfter: live, isEnd: i == len(block.Instrs)}) {
					return
				}
				// live before = (live after − what it assigns) ∪ what it reads
				live = without(live, in.Dst)
				for _, o := range in.Operands() {
					if o.IsVar() {
						live = with(live, o.Var())
					}
				}
			}
		}
	}
}

// with adds v to a sorted set, in place.
func with(sorted []ir.Var, v ir.Var) []ir.Var {
	i, found := slices.BinarySearch(sorted, v)
	if found {
		return sorted
	}
	return slices.Insert(sorted, i, v)
}

// without takes v out of a sorted set, in place.
func without(sorted []ir.Var, v ir.Var) []ir.Var {
	i, found := slices.BinarySearch(sorted, v)
	if !found {
		return sorted
	}
	return slices.Delete(sorted, i, i+1)
}
