package analysis

import (
	"slices"

	"whilec/passes/dataflow"
)

// Reason says why a fact holds, or does not, at one side of a block.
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

// Why explains a fact at the entry of n. In StronglyLive a path may go on for
// the sake of another variable, to which the fact was assigned.
func (a *GenKill) Why(fact int, n Node) Reason {
	return a.why(fact, n, a.Problem.Direction == dataflow.Backward)
}

// WhyAtExit explains a fact at the exit of n.
func (a *GenKill) WhyAtExit(fact int, n Node) Reason {
	return a.why(fact, n, a.Problem.Direction == dataflow.Forward)
}

// why explains a fact where it flows into n or, if transferred, where it flows out.
func (a *GenKill) why(fact int, n Node, transferred bool) Reason {
	s := &search{GenKill: a, block: n, transferred: transferred, towards: map[question]question{}}
	s.run(fact)
	must := a.Problem.FixedPoint == dataflow.Greatest
	// A block that kills a must-fact tells more than the end of the program does.
	witness := slices.IndexFunc(s.stops, func(at stop) bool { return at.holds != must && (!must || !at.boundary) })
	if witness < 0 {
		witness = slices.IndexFunc(s.stops, func(at stop) bool { return at.holds != must })
	}
	if witness >= 0 {
		return s.witness(s.stops[witness])
	}

	reason := Reason{Holds: must}
	relevant := func(Node) bool { return true }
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
	reason.Blocks = slices.Compact(reason.Blocks)
	return reason
}

// question asks whether a fact flows out of a block.
type question struct {
	node Node
	fact int
}

// origin stands for the point asked about, where the search starts.
var origin = question{node: End}

// stop is where a path against the flow learns about a fact: at a block that
// generates or kills it, or past an extremal block.
type stop struct {
	question
	holds, boundary bool
}

// search is a breadth-first search against the flow.
type search struct {
	*GenKill
	block       Node
	transferred bool
	queue       []question
	towards     map[question]question // the next on the shortest way back to origin
	stops       []stop                // nearest first
}

func (s *search) run(fact int) {
	if s.transferred {
		s.ask(origin, question{s.block, fact})
	} else {
		s.followInflow(origin, s.block, fact)
	}
	for ; len(s.queue) > 0; s.queue = s.queue[1:] {
		q := s.queue[0]
		generated := s.Gen[q.node].Has(q.fact)
		if generated || s.Kill[q.node].Has(q.fact) {
			s.stops = append(s.stops, stop{question: q, holds: generated})
		} else {
			s.followInflow(q, q.node, q.fact)
		}
		if s.GenIfNeeded != nil && s.GenIfNeeded[q.node].Has(q.fact) {
			s.followInflow(q, q.node, s.program.Blocks[q.node].Assigns)
		}
	}
}

// ask puts a question that the answer to an earlier one depends on.
func (s *search) ask(earlier, q question) {
	if _, ok := s.towards[q]; !ok {
		s.towards[q] = earlier
		s.queue = append(s.queue, q)
	}
}

// followInflow asks whether a fact flows into a block.
func (s *search) followInflow(earlier question, block Node, fact int) {
	if _, ok := slices.BinarySearch(s.Problem.Extremal, block); ok {
		s.stops = append(s.stops, stop{earlier, s.Problem.Boundary(block).Has(fact), true})
	}
	sources := s.program.Predecessors(block)
	if s.Problem.Direction == dataflow.Backward {
		sources = s.program.Successors(block)
	}
	for _, source := range sources {
		s.ask(earlier, question{source, fact})
	}
}

func (s *search) witness(end stop) Reason {
	reason := Reason{Holds: end.holds, Boundary: end.boundary}
	if !end.boundary {
		reason.Blocks = []Node{end.node}
	}
	for q := end.question; q != origin; q = s.towards[q] {
		reason.Path = append(reason.Path, q.node)
	}
	if !s.transferred {
		reason.Path = append(reason.Path, s.block)
	}
	if s.Problem.Direction == dataflow.Backward {
		slices.Reverse(reason.Path)
	}
	return reason
}

// downstreamOf tells the blocks that can run after a forward fact is generated.
func (a *GenKill) downstreamOf(fact int) func(Node) bool {
	var stack []Node
	for _, n := range a.Problem.Extremal {
		if a.Problem.Boundary(n).Has(fact) {
			stack = append(stack, n)
		}
	}
	for n, gen := range a.Gen {
		if gen.Has(fact) {
			stack = append(stack, Node(n))
		}
	}
	reached := make([]bool, a.program.Len())
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !reached[n] {
			reached[n] = true
			stack = append(stack, a.program.Successors(n)...)
		}
	}
	return func(n Node) bool { return reached[n] }
}
