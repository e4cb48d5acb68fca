package facts

import (
	"slices"

	"whilec/ir"
)

// treeSpan is the run of preorder numbers that a subtree of the dominator tree takes.
type treeSpan struct{ first, size int32 }

// Idom returns the nearest block before b on every path to b. The entry's is itself.
func (g *Graph) Idom(b ir.BlockID) ir.BlockID { return g.idom[b] }

// Dominates reports whether every path to b passes a. A block dominates itself.
func (g *Graph) Dominates(a, b ir.BlockID) bool {
	return uint32(g.span[b].first-g.span[a].first) < uint32(g.span[a].size)
}

// dominatorOrder lists the blocks so that each is directly followed by those it dominates.
func (g *Graph) dominatorOrder() []ir.BlockID {
	order := make([]ir.BlockID, len(g.Order))
	for _, b := range g.Order {
		order[g.span[b].first] = b
	}
	return order
}

// findDominators is the iterative algorithm of Cooper, Harvey and Kennedy. One
// sweep over the forward edges is enough unless a cycle has two entries.
func (g *Graph) findDominators() {
	g.idom = make([]ir.BlockID, g.Len())
	g.sweepDominators(false)
	g.numberDominatorTree()
	if !g.reducible() {
		for changed := true; changed; {
			changed = g.sweepDominators(true)
		}
		g.numberDominatorTree()
	}
}

func (g *Graph) sweepDominators(allEdges bool) (changed bool) {
	climbed := make([]ir.BlockID, g.Len()) // the last block for which each was passed on the way up
	for _, b := range g.Order[1:] {
		idom := b
		for _, pred := range g.Preds(b) {
			switch {
			case pred == b || !allEdges && g.rank[pred] > g.rank[b]:
			case idom == b:
				idom = pred
			default: // climb to the common dominator, but no way twice
				for pred != idom && climbed[pred] != b {
					if g.rank[pred] > g.rank[idom] {
						climbed[pred], pred = b, g.idom[pred]
					} else {
						climbed[idom], idom = b, g.idom[idom]
					}
				}
			}
		}
		changed = changed || g.idom[b] != idom
		g.idom[b] = idom
	}
	return changed
}

func (g *Graph) numberDominatorTree() {
	g.span = make([]treeSpan, g.Len())
	for _, b := range slices.Backward(g.Order[1:]) {
		g.span[b].size++
		g.span[g.idom[b]].size += g.span[b].size
	}
	g.span[0].size++
	taken := make([]int32, g.Len()) // how many numbers after a block's own its children have so far
	for _, b := range g.Order[1:] {
		parent := g.idom[b]
		g.span[b].first = g.span[parent].first + 1 + taken[parent]
		taken[parent] += g.span[b].size
	}
}

// reducible reports whether every edge that leads back goes to a dominator.
func (g *Graph) reducible() bool {
	for _, b := range g.Order {
		for _, to := range g.Succs(b) {
			if g.rank[to] <= g.rank[b] && !g.Dominates(to, b) {
				return false
			}
		}
	}
	return true
}

// OnlyWayIn finds the edge that every path takes to enter b, not counting the
// edges that close a loop at b. The edge is Succs(from)[slot].
func (g *Graph) OnlyWayIn(b ir.BlockID) (from ir.BlockID, slot int, only bool) {
	from = g.idom[b]
	entries := 0
	for _, pred := range g.Preds(b) {
		if !g.Dominates(b, pred) {
			if entries++; entries > 1 {
				break
			}
		}
	}
	return from, slices.Index(g.Succs(from), b), entries == 1
}

// ClosesCycle reports whether an edge leads back to b, which is reachable.
func (g *Graph) ClosesCycle(b ir.BlockID) bool { return g.cyclic[g.rank[b]] }

func (g *Graph) findCycles() {
	g.cyclic = make([]bool, len(g.Order))
	for _, b := range g.Order {
		for _, to := range g.Succs(b) {
			if g.rank[to] <= g.rank[b] {
				g.cyclic[g.rank[to]] = true
			}
		}
	}
}
