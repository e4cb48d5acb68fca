// Package facts works out what the optimiser and the back end need to know
// about a program, in time and space that grow with the program and no faster.
//
// The analyses that students read in passes/analysis are defined for clarity;
// their counterparts here are held equal to them, or sound, by property tests.
package facts

import (
	"slices"

	"whilec/ir"
)

// Graph is the shape of a program: edges, order, dominators and loops. It
// covers the reachable blocks, and is stale once an edge changes.
type Graph struct {
	// Order lists the reachable blocks so that every edge leads forward unless
	// it closes a cycle, and the blocks of each loop stand together. It stays
	// as close to the program's own order as that allows.
	Order []ir.BlockID
	// Loops lists the natural loops, each before the loops inside it. Loops[0]
	// stands for the whole program.
	Loops []Loop
	// MaxDepth is the depth of the deepest loop.
	MaxDepth int32

	succs  []successors
	preds  Lists[ir.BlockID]
	rank   []int32 // place in Order, or unreachable
	idom   []ir.BlockID
	span   []treeSpan
	loopOf []LoopID
	cyclic []bool // by rank
}

type successors struct {
	to    [2]ir.BlockID
	count int32
}

const unreachable = -1

// NewGraph finds the shape of p.
func NewGraph(p *ir.Program) *Graph {
	g := &Graph{succs: make([]successors, len(p.Blocks))}
	for b := range p.Blocks {
		g.succs[b] = successors{p.Blocks[b].Succ, int32(len(p.Blocks[b].Successors()))}
	}
	tree := g.search()
	g.findPreds(tree.reached)
	g.sortBlocks(tree)
	g.findDominators(tree)
	g.findLoops()
	g.findCycles()
	return g
}

// Len returns the number of blocks, reachable or not.
func (g *Graph) Len() int { return len(g.succs) }

// Succs returns the blocks that b leads to.
func (g *Graph) Succs(b ir.BlockID) []ir.BlockID { return g.succs[b].to[:g.succs[b].count] }

// Preds returns the reachable blocks that lead to b, once for each edge.
func (g *Graph) Preds(b ir.BlockID) []ir.BlockID { return g.preds.Of(int(b)) }

// edgeIndex returns where the edge Succs(b)[slot] stands among its target's Preds.
func (g *Graph) edgeIndex(b ir.BlockID, slot int) int {
	succs := g.Succs(b)
	index, _ := slices.BinarySearch(g.Preds(succs[slot]), b)
	if slot == 1 && succs[0] == succs[1] {
		index++
	}
	return index
}

// Reachable reports whether a path leads from the entry to b.
func (g *Graph) Reachable(b ir.BlockID) bool { return g.rank[b] != unreachable }

// Rank returns the place of a reachable block in Order.
func (g *Graph) Rank(b ir.BlockID) int { return int(g.rank[b]) }

// ClosesCycle reports whether an edge leads back to b, which is reachable.
func (g *Graph) ClosesCycle(b ir.BlockID) bool { return g.cyclic[g.rank[b]] }

func (g *Graph) findPreds(reachable func(ir.BlockID) bool) {
	g.preds = Group(g.Len(), func(lists *Lists[ir.BlockID]) {
		for b := range ir.BlockID(g.Len()) {
			if !reachable(b) {
				continue
			}
			for _, to := range g.Succs(b) {
				lists.Add(int(to), b)
			}
		}
	})
}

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
