package dataflow

import (
	"iter"
	"slices"
)

// none stands for no node.
const none = -1

// searchRoots yields where a depth-first search of the flow sets out: the
// extremal nodes, and then every node, for the sake of those not yet reached.
func searchRoots[N Node](g Graph[N], d Direction, extremal []N) iter.Seq[N] {
	return func(yield func(N) bool) {
		for _, n := range extremal {
			if !yield(n) {
				return
			}
		}
		last := N(g.Len() - 1)
		for n := range last + 1 {
			if d == Backward {
				n = last - n
			}
			if !yield(n) {
				return
			}
		}
	}
}

// loopForest says how the loops of a graph nest, even if it is irreducible.
//
// One depth-first search finds it. An edge to a node on the search's current
// path makes that node the head of a loop, and the loop's members are the nodes
// found below the head that lead back to it. The method is that of Wei, Mao,
// Zou and Chen, "A New Algorithm for Identifying Loops in Decompilation" (2007).
// Their two walks along the nest would take quadratic time. Here shortcuts stand
// in for one, and heaps that merge for the other.
type loopForest[N Node] struct {
	nodes     []forestNode[N]
	heads     bitset
	outermost N   // starts the list of the nodes that are members of no loop
	inLoops   int // how many nodes are heads or members

	targets func(N) []N
	path    []searchStep[N]
	heaps   skewHeaps
}

type forestNode[N Node] struct {
	depth int32 // on the path, from 1; otherwise unseen or finished
	head  N     // of the innermost loop around the node, other than its own
	// Once the node is finished, shortcut leads to head, or to a head further out past finished ones.
	shortcut N
	// The members of each loop form a list, in reverse postorder.
	firstMember, nextMember N
}

const (
	unseen   = 0
	finished = -1
)

// searchStep is what a recursive search would keep on its stack.
type searchStep[N Node] struct {
	node     N
	followed int32 // how many of its edges
	// leadsTo has the depths of the heads further up the path that the node leads back to.
	leadsTo heap
}

func newLoopForest[N Node](size int, targets func(N) []N) *loopForest[N] {
	alone := forestNode[N]{depth: unseen, head: none, firstMember: none, nextMember: none}
	return &loopForest[N]{
		nodes:     slices.Repeat([]forestNode[N]{alone}, size),
		heads:     newBitset(size),
		outermost: none,
		targets:   targets,
		heaps:     newSkewHeaps(size),
	}
}

// searchFrom adds the nodes that root leads to and no earlier search has seen.
func (f *loopForest[N]) searchFrom(root N) {
	if f.nodes[root].depth == unseen {
		f.enter(root)
	}
	for len(f.path) > 0 {
		step := &f.path[len(f.path)-1]
		targets := f.targets(step.node)
		if int(step.followed) == len(targets) {
			f.finish(step.node)
			continue
		}
		target := targets[step.followed]
		if f.nodes[target].depth == unseen {
			f.enter(target) // the edge is looked at again once target is finished
			continue
		}
		step.followed++
		f.noteEdge(step, target)
	}
}

// noteEdge puts the step's node in whatever loop its edge to target leads back to.
func (f *loopForest[N]) noteEdge(step *searchStep[N], target N) {
	if f.nodes[target].depth != finished { // a back edge
		f.heads.add(int32(target))
	}
	if head := f.openHead(target); head != none && head != step.node {
		step.leadsTo = f.heaps.add(step.leadsTo, f.nodes[head].depth)
	}
}

// openHead returns the node on the path that n leads back to, or none. That is n itself
// or, if it is finished, the innermost head around it that is not. Each node that
// is passed gets a shortcut there, as in union-find.
func (f *loopForest[N]) openHead(n N) N {
	head := n
	for head != none && f.nodes[head].depth == finished {
		head = f.nodes[head].shortcut
	}
	for n != head {
		passed := &f.nodes[n]
		n, passed.shortcut = passed.shortcut, head
	}
	return head
}

func (f *loopForest[N]) enter(n N) {
	f.path = append(f.path, searchStep[N]{node: n})
	f.nodes[n].depth = int32(len(f.path))
}

// finish makes n a member of the innermost loop that it leads back to. That loop's
// head then leads back to the others. Nodes finish in postorder, and each goes to
// the front of its loop's list, so the list ends up in reverse postorder.
func (f *loopForest[N]) finish(n N) {
	node, leadsTo := &f.nodes[n], f.path[len(f.path)-1].leadsTo
	f.path = f.path[:len(f.path)-1]
	if leadsTo != emptyHeap {
		depth, others := f.heaps.takeGreatest(leadsTo)
		head := &f.path[depth-1]
		node.head = head.node
		head.leadsTo = f.heaps.merge(head.leadsTo, others)
	}
	node.depth, node.shortcut = finished, node.head
	list := &f.outermost
	if node.head != none {
		list = &f.nodes[node.head].firstMember
	}
	node.nextMember = *list
	*list = n
	if node.head != none || f.heads.has(int32(n)) {
		f.inLoops++
	}
}
