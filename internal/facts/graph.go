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
	finished := g.search()
	g.findPreds(func(b ir.BlockID) bool { return finished[b] != 0 })
	g.sortBlocks(finished)
	g.findDominators()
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

// visit is a frame of a depth-first search: a block, and how many of its edges are done.
type visit struct {
	block ir.BlockID
	edges int32
}

// search numbers the reachable blocks from 1 as a depth-first search finishes
// them. An edge closes a cycle when its target finishes no sooner than its source.
func (g *Graph) search() []int32 {
	const started = -1
	finished := make([]int32, g.Len())
	finished[0] = started
	count := int32(0)
	for stack := append(make([]visit, 0, g.Len()), visit{}); len(stack) > 0; {
		top := &stack[len(stack)-1]
		succs := g.Succs(top.block)
		if int(top.edges) == len(succs) {
			count++
			finished[top.block], stack = count, stack[:len(stack)-1]
			continue
		}
		next := succs[top.edges]
		if top.edges++; finished[next] == 0 {
			finished[next], stack = started, append(stack, visit{block: next})
		}
	}
	return finished
}

func (g *Graph) findPreds(reachable func(ir.BlockID) bool) {
	g.preds = Group(g.Len(), func(lists *Lists[ir.BlockID]) {
		for b := range ir.BlockID(g.Len()) {
			if reachable(b) {
				for _, to := range g.Succs(b) {
					lists.Add(int(to), b)
				}
			}
		}
	})
}

// sortBlocks takes the blocks as they stand, but places each after the blocks that lead forward to it.
func (g *Graph) sortBlocks(finished []int32) {
	g.Order = make([]ir.BlockID, 0, g.Len())
	g.rank = make([]int32, g.Len())
	for b := range g.rank {
		g.rank[b] = unreachable
	}
	var stack []visit
	for b := range ir.BlockID(g.Len()) {
		if finished[b] == 0 || g.Reachable(b) {
			continue
		}
		for stack = append(stack, visit{block: b}); len(stack) > 0; {
			top := &stack[len(stack)-1]
			preds := g.Preds(top.block)
			if int(top.edges) == len(preds) {
				g.rank[top.block] = int32(len(g.Order))
				g.Order, stack = append(g.Order, top.block), stack[:len(stack)-1]
				continue
			}
			pred := preds[top.edges]
			if top.edges++; finished[pred] > finished[top.block] && !g.Reachable(pred) {
				stack = append(stack, visit{block: pred})
			}
		}
	}
}

// Arrange puts the blocks of p, the program that g describes, in Order, and drops
// the unreachable ones. It renumbers g to match, and reports whether anything moved.
func (g *Graph) Arrange(p *ir.Program) bool {
	if len(g.Order) == g.Len() && slices.IsSorted(g.Order) {
		return false
	}
	renumber := func(b ir.BlockID) ir.BlockID { return ir.BlockID(g.rank[b]) }
	// Each swap puts one block in its place, and the unreachable ones end up last.
	places := slices.Clone(g.rank)
	for b := range places {
		for to := places[b]; to != unreachable && int(to) != b; to = places[b] {
			p.Blocks[b], p.Blocks[to] = p.Blocks[to], p.Blocks[b]
			g.succs[b], g.succs[to] = g.succs[to], g.succs[b]
			g.idom[b], g.idom[to] = g.idom[to], g.idom[b]
			g.span[b], g.span[to] = g.span[to], g.span[b]
			g.loopOf[b], g.loopOf[to] = g.loopOf[to], g.loopOf[b]
			places[b], places[to] = places[to], to
		}
	}
	clear(p.Blocks[len(g.Order):])
	p.Blocks, g.succs = p.Blocks[:len(g.Order)], g.succs[:len(g.Order)]
	for b := range ir.BlockID(g.Len()) {
		succs := g.Succs(b)
		for slot, to := range succs {
			succs[slot] = renumber(to)
		}
		p.Blocks[b].Succ, g.idom[b] = g.succs[b].to, renumber(g.idom[b])
	}
	for id := range g.Loops {
		g.Loops[id].Header = renumber(g.Loops[id].Header)
	}
	g.rank = g.rank[:g.Len()]
	for b := range g.Order {
		g.Order[b], g.rank[b] = ir.BlockID(b), int32(b)
	}
	g.findPreds(func(ir.BlockID) bool { return true })
	return true
}
