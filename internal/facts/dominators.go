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
	subtree, number := g.span[a], g.span[b].first
	return subtree.first <= number && number < subtree.first+subtree.size
}

// OnlyWayIn finds the edge that every path takes to enter b, not counting the
// edges that close a loop at b. The edge is Succs(from)[slot].
func (g *Graph) OnlyWayIn(b ir.BlockID) (from ir.BlockID, slot int, only bool) {
	entries := 0
	for _, pred := range g.Preds(b) {
		if !g.Dominates(b, pred) {
			entries++
		}
		if entries > 1 {
			break
		}
	}
	from = g.idom[b]
	return from, slices.Index(g.Succs(from), b), entries == 1
}

// dominatorOrder lists the blocks so that each is directly followed by those it dominates.
func (g *Graph) dominatorOrder() []ir.BlockID {
	order := make([]ir.BlockID, len(g.Order))
	for _, b := range g.Order {
		order[g.span[b].first] = b
	}
	return order
}

// findDominators is the algorithm of Lengauer and Tarjan, "A fast algorithm for
// finding dominators in a flowgraph" (1979), in its simple form. It takes
// O(n log n) time on any graph, even one that gotos have made irreducible.
//
// Blocks go by their numbers in the search. The semidominator of w is the earliest
// block from which a path leads to w through blocks later than w only. It is the
// immediate dominator, unless a block between the two in the search tree has a
// still earlier semidominator; then w has the same immediate dominator as that block.
func (g *Graph) findDominators(tree *searchTree) {
	f := make(forest, len(tree.preorder))
	for w := range f {
		f[w] = vertex{semi: int32(w), label: int32(w)}
	}
	for w := int32(len(f) - 1); w > noVertex+1; w-- {
		for _, pred := range g.Preds(tree.preorder[w]) {
			f[w].semi = min(f[w].semi, f[f.eval(tree.blocks[pred].number)].semi)
		}
		semi, parent := f[w].semi, tree.blocks[tree.preorder[w]].parent
		f[w].nextInBucket, f[semi].bucket = f[semi].bucket, w
		f[w].ancestor = parent
		f.emptyBucket(parent)
	}
	g.idom = make([]ir.BlockID, g.Len())
	for w := noVertex + 2; w < len(f); w++ {
		if f[w].idom != f[w].semi {
			f[w].idom = f[f[w].idom].idom
		}
		g.idom[tree.preorder[w]] = tree.preorder[f[w].idom]
	}
	g.numberDominatorTree()
}

// forest holds, by number, the part of the search tree that has been dealt with.
type forest []vertex

// noVertex is the number of no block. The entry has the next.
const noVertex = 0

type vertex struct {
	semi, idom int32
	// ancestor leads up the forest, by ever longer steps. Of the vertices that the
	// step skips, and this one, label has the earliest semidominator.
	ancestor, label int32
	// bucket starts the list of the vertices whose semidominator this one is.
	bucket, nextInBucket int32
}

// emptyBucket gives each vertex whose semidominator is semi its immediate
// dominator, or for the time being a vertex that has the same one.
func (f forest) emptyBucket(semi int32) {
	for v := f[semi].bucket; v != noVertex; v = f[v].nextInBucket {
		f[v].idom = semi
		if between := f.eval(v); f[between].semi < semi {
			f[v].idom = between
		}
	}
	f[semi].bucket = noVertex
}

// eval returns the vertex with the earliest semidominator on the way from v up to,
// but without, the root of its tree. It halves the way, so that the next climb is shorter.
func (f forest) eval(v int32) (best int32) {
	best = v
	for ; f[v].ancestor != noVertex; v = f[v].ancestor {
		here, above := &f[v], &f[f[v].ancestor]
		if above.ancestor != noVertex {
			here.label = f.earlier(here.label, above.label)
			here.ancestor = above.ancestor
		}
		best = f.earlier(best, here.label)
	}
	return best
}

// earlier returns whichever of two vertices has the earlier semidominator.
func (f forest) earlier(a, b int32) int32 {
	if f[b].semi < f[a].semi {
		return b
	}
	return a
}

// numberDominatorTree gives each block its span, which makes Dominates one comparison of numbers.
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
