package dataflow

import "slices"

// schedule is the order in which Solve sweeps a graph: reverse postorder of the
// flow, with each loop kept together and followed by a second turn for its own
// nodes (not those of its inner loops).
//
// The second turns carry a fact out of a whole nest of loops in one sweep, and
// the next sweep carries it back in. Plain reverse postorder would need a sweep
// for every level of nesting.
type schedule[N Node] struct {
	order []N     // the node of each turn
	turns []turns // by node
	heads bitset  // the nodes that back edges lead to
	// A stage is an outermost loop with the nodes that lead up to it. No fact
	// flows from a stage into an earlier one.
	stageEnds []int32
}

// turns are a node's places in schedule.order. Outside loops, second is 0.
type turns struct{ first, second int32 }

// newSchedule orders g for problems of one direction with these extremal nodes.
func newSchedule[N Node](g Graph[N], d Direction, extremal []N) *schedule[N] {
	_, targets := flow(g, d)
	search := newLoopSearch(g.Len(), targets)
	for _, n := range extremal {
		search.from(n)
	}
	for i := range g.Len() {
		if d == Backward {
			i = g.Len() - 1 - i
		}
		search.from(N(i))
	}
	s := &schedule[N]{order: make([]N, 0, g.Len()+search.inLoops), turns: make([]turns, g.Len()), heads: search.heads}
	s.layOut(search)
	return s
}

func (s *schedule[N]) layOut(search *loopSearch[N]) {
	outermost, nodes := search.first, search.nodes
	for n := outermost; n != none; {
		s.turns[n].first = s.addTurn(n)
		if s.heads.has(int32(n)) {
			if nodes[n].firstMember != none {
				n = nodes[n].firstMember
				continue
			}
			s.closeLoop(n, nodes)
		}
		for nodes[n].nextMember == none && nodes[n].head != none {
			n = nodes[n].head
			s.closeLoop(n, nodes)
		}
		n = nodes[n].nextMember
	}
	s.stageEnds = append(s.stageEnds, int32(len(s.order)))
}

func (s *schedule[N]) closeLoop(head N, nodes []searchNode[N]) {
	s.turns[head].second = s.addTurn(head)
	for n := nodes[head].firstMember; n != none; n = nodes[n].nextMember {
		if !s.heads.has(int32(n)) {
			s.turns[n].second = s.addTurn(n)
		}
	}
	if nodes[head].head == none {
		s.stageEnds = append(s.stageEnds, int32(len(s.order)))
	}
}

func (s *schedule[N]) addTurn(n N) int32 {
	s.order = append(s.order, n)
	return int32(len(s.order) - 1)
}

// nextTurn returns n's first turn after now, in this sweep or the next.
func (s *schedule[N]) nextTurn(n N, now int32) int32 {
	t := s.turns[n]
	if t.first <= now && now < t.second {
		return t.second
	}
	return t.first
}

func (s *schedule[N]) isBackEdge(from, to N) bool { return s.turns[to].first <= s.turns[from].first }

// none stands for no node.
const none = -1

// loopSearch is a depth-first search that finds how loops nest, in any graph.
// An edge to a node on the current path makes that node the head of a loop; the
// loop's members are the nodes found below the head that lead back to it.
type loopSearch[N Node] struct {
	targets func(N) []N
	nodes   []searchNode[N]
	heads   bitset
	path    []searchStep[N]
	first   N   // of the nodes that are members of no loop
	inLoops int // how many nodes are heads or members
}

type searchNode[N Node] struct {
	depth int32 // on the path, from 1; otherwise unseen or finished
	head  N     // of the innermost loop around the node, other than its own
	// The members of each loop form a list, in reverse postorder.
	firstMember, nextMember N
}

const unseen, finished = 0, -1

type searchStep[N Node] struct {
	node     N
	followed int32 // how many of its edges
	lastHead N     // that an edge of node led to, or node itself
}

func newLoopSearch[N Node](size int, targets func(N) []N) *loopSearch[N] {
	return &loopSearch[N]{
		targets: targets, heads: newBitset(size), first: none,
		nodes: slices.Repeat([]searchNode[N]{{unseen, none, none, none}}, size),
	}
}

func (s *loopSearch[N]) from(root N) {
	if s.nodes[root].depth == unseen {
		s.enter(root)
	}
	for len(s.path) > 0 {
		step := &s.path[len(s.path)-1]
		targets := s.targets(step.node)
		if int(step.followed) == len(targets) {
			s.finish(step.node)
			continue
		}
		target := targets[step.followed]
		if s.nodes[target].depth == unseen {
			s.enter(target)
			continue
		}
		step.followed++
		if s.nodes[target].depth != finished {
			s.heads.add(int32(target))
		}
		for target != none && s.nodes[target].depth == finished {
			target = s.nodes[target].head
		}
		if target == none {
			continue
		}
		// Going on from the last head spares a node with many of them a walk past each.
		from := step.node
		if s.nodes[step.lastHead].depth >= s.nodes[target].depth {
			from = step.lastHead
		}
		s.enclose(from, target)
		step.lastHead = target
	}
}

func (s *loopSearch[N]) enter(n N) {
	s.path = append(s.path, searchStep[N]{node: n, lastHead: n})
	s.nodes[n].depth = int32(len(s.path))
}

func (s *loopSearch[N]) finish(n N) {
	s.path = s.path[:len(s.path)-1]
	node, list := &s.nodes[n], &s.first
	if node.head != none {
		list = &s.nodes[node.head].firstMember
	}
	if node.head != none || s.heads.has(int32(n)) {
		s.inLoops++
	}
	node.depth, node.nextMember, *list = finished, *list, n
}

// enclose records that n is in the loop of head. Both are on the path, as are
// the heads already known around each; it merges those two chains by depth.
func (s *loopSearch[N]) enclose(n, head N) {
	for head != none && head != n {
		known := s.nodes[n].head
		if known == none || s.nodes[known].depth < s.nodes[head].depth {
			s.nodes[n].head, n, head = head, head, known
		} else {
			n = known
		}
	}
}
