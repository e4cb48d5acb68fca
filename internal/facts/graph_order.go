package facts

import (
	"slices"

	"whilec/ir"
)

// searchTree is the outcome of a depth-first search from the entry.
type searchTree struct {
	blocks []searched // by BlockID
	// preorder lists the blocks by number, so its first element is unused.
	preorder []ir.BlockID
}

// searched is what the search found of a block. It is zero for an unreachable one.
type searched struct {
	// number counts from 1 as the search reaches blocks, and finished as it leaves them.
	number, finished int32
	// parent is the number of the block from which the search came.
	parent int32
}

func (t *searchTree) reached(b ir.BlockID) bool { return t.blocks[b].number != 0 }

// leadsForward reports whether an edge closes no cycle: the search leaves its target first.
func (t *searchTree) leadsForward(from, to ir.BlockID) bool {
	return t.blocks[to].finished < t.blocks[from].finished
}

// visit is a frame of a depth-first search: a block, and how many of its edges are
// done. The searches keep their own stacks, as a path may have a million blocks.
type visit struct {
	block ir.BlockID
	edges int32
}

func (g *Graph) search() *searchTree {
	t := &searchTree{blocks: make([]searched, g.Len()), preorder: make([]ir.BlockID, 1, 1+g.Len())}
	stack := make([]visit, 0, g.Len())
	enter := func(b ir.BlockID, parent int32) {
		t.blocks[b] = searched{number: int32(len(t.preorder)), parent: parent}
		t.preorder = append(t.preorder, b)
		stack = append(stack, visit{block: b})
	}
	enter(0, noVertex)
	for finished := int32(0); len(stack) > 0; {
		top := &stack[len(stack)-1]
		succs := g.Succs(top.block)
		if int(top.edges) == len(succs) {
			finished++
			t.blocks[top.block].finished = finished
			stack = stack[:len(stack)-1]
			continue
		}
		next := succs[top.edges]
		top.edges++
		if !t.reached(next) {
			enter(next, t.blocks[top.block].number)
		}
	}
	return t
}

// sortBlocks is a topological sort of the forward edges that disturbs little: it
// takes the blocks as they stand, but first places those that lead to each.
func (g *Graph) sortBlocks(tree *searchTree) {
	g.Order = make([]ir.BlockID, 0, g.Len())
	g.rank = slices.Repeat([]int32{unreachable}, g.Len())
	placed := g.Reachable // as only a placed block has a rank
	var stack []visit
	for b := range ir.BlockID(g.Len()) {
		if tree.reached(b) && !placed(b) {
			stack = append(stack, visit{block: b})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			preds := g.Preds(top.block)
			if int(top.edges) == len(preds) {
				g.rank[top.block] = int32(len(g.Order))
				g.Order = append(g.Order, top.block)
				stack = stack[:len(stack)-1]
				continue
			}
			pred := preds[top.edges]
			top.edges++
			if tree.leadsForward(pred, top.block) && !placed(pred) {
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
	g.moveBlocks(p)
	newID := func(old ir.BlockID) ir.BlockID { return ir.BlockID(g.rank[old]) }
	for b := range ir.BlockID(g.Len()) {
		succs := g.Succs(b)
		for slot, to := range succs {
			succs[slot] = newID(to)
		}
		p.Blocks[b].Succ = g.succs[b].to
		g.idom[b] = newID(g.idom[b])
	}
	for id := range g.Loops {
		g.Loops[id].Header = newID(g.Loops[id].Header)
	}
	g.rank = g.rank[:g.Len()]
	for b := range g.Order {
		g.Order[b], g.rank[b] = ir.BlockID(b), int32(b)
	}
	g.findPreds(func(ir.BlockID) bool { return true })
	return true
}

// moveBlocks puts each block, and what g knows of it, at the index that is its rank.
// Each swap brings one block home, and the unreachable ones end up last.
func (g *Graph) moveBlocks(p *ir.Program) {
	home := slices.Clone(g.rank)
	for b := range home {
		for home[b] != unreachable && int(home[b]) != b {
			to := int(home[b])
			swap(p.Blocks, b, to)
			swap(g.succs, b, to)
			swap(g.idom, b, to)
			swap(g.span, b, to)
			swap(g.loopOf, b, to)
			swap(home, b, to)
		}
	}
	clear(p.Blocks[len(g.Order):])
	p.Blocks = p.Blocks[:len(g.Order)]
	g.succs = g.succs[:len(g.Order)]
}

func swap[T any](list []T, i, j int) { list[i], list[j] = list[j], list[i] }
