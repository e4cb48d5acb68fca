package dataflow

// schedule is the order in which Solve sweeps a graph: reverse postorder of the
// flow, with each loop kept together and followed by a second turn for its own
// nodes (not those of its inner loops). For
//
//	a; while b do (c; while d do e; f); g
//
// the order is a, b c, d e, d e, f, b c f, g.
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
	forest := newLoopForest(g.Len(), targets)
	for root := range searchRoots(g, d, extremal) {
		forest.searchFrom(root)
	}
	s := &schedule[N]{
		order: make([]N, 0, g.Len()+forest.inLoops),
		turns: make([]turns, g.Len()),
		heads: forest.heads,
	}
	s.layOut(forest)
	return s
}

// layOut walks the forest in preorder. It follows the links between the nodes
// and does not recurse, as loops may nest very deeply.
func (s *schedule[N]) layOut(forest *loopForest[N]) {
	nodes := forest.nodes
	n := forest.outermost
	for n != none {
		s.turns[n].first = s.addTurn(n)
		if nodes[n].firstMember != none {
			n = nodes[n].firstMember
			continue
		}
		if s.isHead(n) { // a loop of one node
			s.closeLoop(n, nodes)
		}
		// Leave each loop of which n is the last member.
		for nodes[n].nextMember == none && nodes[n].head != none {
			n = nodes[n].head
			s.closeLoop(n, nodes)
		}
		n = nodes[n].nextMember
	}
	s.endStage()
}

// closeLoop gives a loop's own nodes their second turns.
func (s *schedule[N]) closeLoop(head N, nodes []forestNode[N]) {
	s.turns[head].second = s.addTurn(head)
	for n := nodes[head].firstMember; n != none; n = nodes[n].nextMember {
		if !s.isHead(n) {
			s.turns[n].second = s.addTurn(n)
		}
	}
	if nodes[head].head == none {
		s.endStage()
	}
}

func (s *schedule[N]) addTurn(n N) int32 {
	s.order = append(s.order, n)
	return int32(len(s.order) - 1)
}

func (s *schedule[N]) endStage() { s.stageEnds = append(s.stageEnds, int32(len(s.order))) }

// nextTurn returns n's first turn after now, in this sweep or the next.
func (s *schedule[N]) nextTurn(n N, now int32) int32 {
	t := s.turns[n]
	if t.first <= now && now < t.second {
		return t.second
	}
	return t.first
}

func (s *schedule[N]) isHead(n N) bool { return s.heads.has(int32(n)) }

func (s *schedule[N]) isBackEdge(from, to N) bool { return s.turns[to].first <= s.turns[from].first }
