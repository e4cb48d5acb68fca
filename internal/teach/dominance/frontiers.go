package dominance

import (
	"iter"
	"slices"
)

// Frontiers holds, for each node, where its dominance ends: the nodes, in order,
// of which it dominates a predecessor, but which it does not strictly dominate.
type Frontiers [][]int

// Climb yields the nodes that have `to` in their frontier because of the edge
// from → to: from and its dominators, up to but without the immediate dominator of to.
func (t *Tree) Climb(from, to int) iter.Seq[int] {
	return func(yield func(int) bool) {
		runner := from
		for runner != t.idom[to] && yield(runner) {
			runner = t.idom[runner]
		}
	}
}

// Frontiers is not ok if they have more than limit members in all.
func (t *Tree) Frontiers(limit int) (frontiers Frontiers, ok bool) {
	frontiers = make(Frontiers, len(t.idom))
	for to := range frontiers {
		for _, from := range t.predecessors[to] {
			for runner := range t.Climb(from, to) {
				if frontiers.Has(runner, to) { // so have all those above it
					break
				}
				frontiers[runner] = append(frontiers[runner], to)
				limit--
			}
		}
		if limit < 0 {
			return nil, false
		}
	}
	return frontiers, true
}

// Has reports whether the frontier of n has a member.
func (f Frontiers) Has(n, member int) bool {
	_, found := slices.BinarySearch(f[n], member)
	return found
}

// Iterated returns the iterated frontier of some nodes, round by round: their
// frontiers, then what the frontiers of those add, and so on. Each round is in order.
func (f Frontiers) Iterated(nodes []int) (rounds [][]int) {
	found := map[int]bool{}
	for {
		var added []int
		for _, n := range nodes {
			for _, member := range f[n] {
				if !found[member] {
					found[member] = true
					added = append(added, member)
				}
			}
		}
		if added == nil {
			return rounds
		}
		slices.Sort(added)
		rounds, nodes = append(rounds, added), added
	}
}
