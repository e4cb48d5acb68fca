package analysis

import (
	"slices"

	"whilec/passes/dataflow"
)

// Reason says why a fact holds, or does not, at the entry of a block.
//
// One path is enough to make a may-fact hold or a must-fact fail, and Path is
// then the shortest. Otherwise all paths agree, and Blocks lists what they meet.
type Reason struct {
	Holds bool
	// Path runs in the order of execution. One end is the block asked about;
	// the other is Blocks[0] or, with Boundary, an extremal block.
	Path []Node
	// Blocks generate the fact if it holds, and kill it if not.
	Blocks []Node
	// Boundary says that the extremal value decides: for Path or, if there is
	// none, for some paths that meet none of Blocks.
	Boundary bool
}

// Why explains a fact at the entry of n. It panics for StronglyLive, where one
// fact may hold because of another.
func (a *GenKill) Why(fact int, n Node) Reason {
	if a.GenIfNeeded != nil {
		panic("analysis: Why needs fixed gen and kill sets")
	}
	s := a.searchFrom(n, fact)
	must := a.Problem.FixedPoint == dataflow.Greatest
	// A block that kills a must-fact tells more than the end of the program does.
	witness := slices.IndexFunc(s.stops, func(at stop) bool { return at.holds != must && (!must || !at.boundary) })
	if witness < 0 {
		witness = slices.IndexFunc(s.stops, func(at stop) bool { return at.holds != must })
	}
	if witness >= 0 {
		return s.witness(s.stops[witness])
	}

	reason, relevant := Reason{Holds: must}, func(Node) bool { return true }
	if !must && a.Problem.Direction == dataflow.Forward {
		relevant = a.downstreamOf(fact) // only there can a definition be overwritten
	}
	for _, at := range s.stops {
		switch {
		case at.boundary:
			reason.Boundary = true
		case relevant(at.node):
			reason.Blocks = append(reason.Blocks, at.node)
		}
	}
	slices.SortFunc(reason.Blocks, a.program.byLabel)
	return reason
}

// stop is where a path against the flow learns about a fact: at a block that
// generates or kills it, or past an extremal block.
type stop struct {
	node            Node
	holds, boundary bool
}

// asked stands for the entry of the block asked about, where the search starts.
const asked Node = -1

// search is a breadth-first search against the flow.
type search struct {
	block   Node
	forward bool
	towards map[Node]Node // the next node on the shortest way back to asked
	stops   []stop        // nearest first
}

func (a *GenKill) searchFrom(n Node, fact int) *search {
	s := &search{block: n, forward: a.Problem.Direction == dataflow.Forward, towards: map[Node]Node{}}
	var queue []Node
	visit := func(from Node, sources ...Node) {
		for _, source := range sources {
			if _, seen := s.towards[source]; !seen {
				s.towards[source] = from
				queue = append(queue, source)
			}
		}
	}
	// passThrough follows what flows into block, which the search knows as from.
	passThrough := func(from, block Node) {
		if _, extremal := slices.BinarySearch(a.Problem.Extremal, block); extremal {
			s.stops = append(s.stops, stop{from, a.Problem.ExtremalValue.Has(fact), true})
		}
		if s.forward {
			visit(from, a.program.Predecessors(block)...)
		} else {
			visit(from, a.program.Successors(block)...)
		}
	}
	if s.forward {
		passThrough(asked, n)
	} else {
		visit(asked, n)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if at := queue[0]; a.Gen[at].Has(fact) || a.Kill[at].Has(fact) {
			s.stops = append(s.stops, stop{node: at, holds: a.Gen[at].Has(fact)})
		} else {
			passThrough(at, at)
		}
	}
	return s
}

func (s *search) witness(end stop) Reason {
	reason := Reason{Holds: end.holds, Boundary: end.boundary}
	if !end.boundary {
		reason.Blocks = []Node{end.node}
	}
	for at := end.node; at != asked; at = s.towards[at] {
		reason.Path = append(reason.Path, at)
	}
	if s.forward {
		reason.Path = append(reason.Path, s.block)
	} else {
		slices.Reverse(reason.Path)
	}
	return reason
}

// downstreamOf tells the blocks that can run after a forward fact is generated.
func (a *GenKill) downstreamOf(fact int) func(Node) bool {
	var stack []Node
	if a.Problem.ExtremalValue.Has(fact) {
		stack = slices.Clone(a.Problem.Extremal)
	}
	for n, gen := range a.Gen {
		if gen.Has(fact) {
			stack = append(stack, Node(n))
		}
	}
	reached := make([]bool, a.program.Len())
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !reached[n] {
			reached[n] = true
			stack = append(stack, a.program.Successors(n)...)
		}
	}
	return func(n Node) bool { return reached[n] }
}
