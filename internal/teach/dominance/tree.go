// Package dominance finds the dominator tree of a graph, and what follows from
// it: dominance frontiers and natural loops. Given the reversed graph it finds
// postdominators and control dependence.
//
// The methods are those that are done by hand. Package facts has the fast ones.
package dominance

import "slices"

// None stands for no node.
const None = -1

// Tree is the dominator tree of a graph whose nodes are 0, 1, 2… It is a forest
// if there are several roots, and leaves out the nodes that no root leads to.
type Tree struct {
	successors, predecessors [][]int
	// order lists the nodes in reverse postorder, and rank says where each stands, from 1.
	order, rank []int
	idom        []int
	children    [][]int
	// The descendants of a node are those that a walk of the tree meets from its first to its last.
	first, last []int
}

// NewTree returns the tree of the graph in which n leads to successors[n].
func NewTree(successors [][]int, roots []int) *Tree {
	t := &Tree{successors: successors}
	t.search(roots)
	t.findImmediateDominators(roots)
	t.numberSubtrees()
	return t
}

// Reverse returns the predecessors of each node, in order.
func Reverse(successors [][]int) [][]int {
	predecessors := make([][]int, len(successors))
	for from, targets := range successors {
		for _, to := range targets {
			predecessors[to] = append(predecessors[to], from)
		}
	}
	return predecessors
}

// Has reports whether some root leads to n.
func (t *Tree) Has(n int) bool { return t.rank[n] > 0 }

// Idom returns the immediate dominator of n, or None.
func (t *Tree) Idom(n int) int { return t.idom[n] }

// Children returns, in order, the nodes whose immediate dominator is n.
func (t *Tree) Children(n int) []int { return t.children[n] }

// Targets returns the nodes that n leads to in the graph.
func (t *Tree) Targets(n int) []int { return t.successors[n] }

// Sources returns, in order, the predecessors of n that are in the tree.
func (t *Tree) Sources(n int) []int { return t.predecessors[n] }

// Dominates reports whether both are in the tree, and every path to b passes a. A node dominates itself.
func (t *Tree) Dominates(a, b int) bool {
	return t.Has(a) && t.Has(b) && t.first[a] <= t.first[b] && t.first[b] <= t.last[a]
}

// search finds the nodes that the roots lead to, depth first.
func (t *Tree) search(roots []int) {
	seen := make([]bool, len(t.successors))
	var visit func(n int)
	visit = func(n int) {
		if seen[n] {
			return
		}
		seen[n] = true
		for _, next := range t.successors[n] {
			visit(next)
		}
		t.order = append(t.order, n)
	}
	for _, root := range roots {
		visit(root)
	}
	slices.Reverse(t.order)

	t.rank = make([]int, len(t.successors))
	for i, n := range t.order {
		t.rank[n] = i + 1
	}
	t.predecessors = Reverse(t.successors)
	for n, sources := range t.predecessors {
		t.predecessors[n] = slices.DeleteFunc(sources, func(source int) bool { return !seen[source] })
	}
}

// findImmediateDominators is the iteration of Cooper, Harvey and Kennedy: the
// immediate dominator of a node is where its predecessors meet in the tree so far.
func (t *Tree) findImmediateDominators(roots []int) {
	t.idom = slices.Repeat([]int{None}, len(t.successors))
	isRoot := make([]bool, len(t.successors))
	for _, root := range roots {
		isRoot[root] = true
	}
	placed := slices.Clone(isRoot)
	for changed := true; changed; {
		changed = false
		for _, n := range t.order {
			if isRoot[n] {
				continue
			}
			idom := t.meetOfPredecessors(n, placed)
			changed = changed || idom != t.idom[n]
			t.idom[n], placed[n] = idom, true
		}
	}
}

// meetOfPredecessors passes over those that are not placed yet. In reverse postorder some always is.
func (t *Tree) meetOfPredecessors(n int, placed []bool) int {
	meet, started := None, false
	for _, source := range slices.Backward(t.predecessors[n]) {
		switch {
		case placed[source] && started:
			meet = t.commonAncestor(meet, source)
		case placed[source]:
			meet, started = source, true
		}
	}
	return meet
}

// commonAncestor climbs from whichever node is later in the order, until the two meet.
func (t *Tree) commonAncestor(a, b int) int {
	for a != b {
		switch {
		case a == None || b == None:
			return None
		case t.rank[a] > t.rank[b]:
			a = t.idom[a]
		default:
			b = t.idom[b]
		}
	}
	return a
}

func (t *Tree) numberSubtrees() {
	t.children = make([][]int, len(t.idom))
	for n, parent := range t.idom {
		if parent != None {
			t.children[parent] = append(t.children[parent], n)
		}
	}
	t.first, t.last = make([]int, len(t.idom)), make([]int, len(t.idom))
	count := 0
	t.Walk(func(n int) {
		count++
		t.first[n] = count
	}, func(n int) { t.last[n] = count })
}

// Walk calls enter for each node, then walks its children, and then calls leave.
func (t *Tree) Walk(enter, leave func(n int)) {
	var walk func(n int)
	walk = func(n int) {
		enter(n)
		for _, child := range t.children[n] {
			walk(child)
		}
		leave(n)
	}
	for _, n := range t.order {
		if t.idom[n] == None {
			walk(n)
		}
	}
}
