package worksheet

import (
	"slices"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// system is the equations of a sheet. A node of its graph is a block, a block in
// one context, or a basic block, and so need not be a Node of the program.
type system[T any] struct {
	graph   dataflow.Graph[analysis.Node]
	problem dataflow.Problem[analysis.Node, T]
	points  []point // by node
}

// point says which unknowns of the table a node has. It has none if it lies in
// the middle of a row, between two calls.
type point struct {
	Site
	entry, exit bool
}

// has reports whether a side of the node is that side of its row.
func (p point) has(side Side) bool { return side == Entry && p.entry || side == Exit && p.exit }

// blockByBlock returns a problem on the program itself.
func blockByBlock[T any](p *analysis.Program, problem dataflow.Problem[analysis.Node, T]) system[T] {
	points := make([]point, p.Len())
	for n := range points {
		points[n] = point{Site{Row: analysis.Node(n)}, true, true}
	}
	return system[T]{p, problem, points}
}

// grouping joins the nodes of a system into runs, each of which becomes one node.
type grouping struct {
	runs  [][]analysis.Node
	runOf []analysis.Node
}

func (g grouping) first(run analysis.Node) analysis.Node { return g.runs[run][0] }
func (g grouping) last(run analysis.Node) analysis.Node  { return g.runs[run][len(g.runs[run])-1] }

// group finds the runs of nodes that follow one another within a row.
func (s system[T]) group(rowOf func(analysis.Node) Row) grouping {
	continues := func(n analysis.Node) bool {
		p, sources := s.points[n], s.graph.Predecessors(n)
		return p.entry && p.Row != rowOf(p.Row).First && len(sources) == 1 && len(s.graph.Successors(sources[0])) == 1
	}
	g := grouping{runOf: make([]analysis.Node, s.graph.Len())}
	for n := range analysis.Node(s.graph.Len()) {
		if continues(n) {
			continue
		}
		run := []analysis.Node{n}
		for next := s.graph.Successors(n); len(next) == 1 && continues(next[0]); next = s.graph.Successors(next[0]) {
			run = append(run, next[0])
		}
		for _, member := range run {
			g.runOf[member] = analysis.Node(len(g.runs))
		}
		g.runs = append(g.runs, run)
	}
	return g
}

// contract returns the system with a node for each run, whose transfer function
// is those of its members one after another. That is how a course solves by basic blocks.
func (s system[T]) contract(g grouping, rowOf func(analysis.Node) Row) system[T] {
	points := make([]point, len(g.runs))
	successors := make([][]analysis.Node, len(g.runs))
	for run := range analysis.Node(len(g.runs)) {
		first, last := s.points[g.first(run)], s.points[g.last(run)]
		row := rowOf(first.Row)
		points[run] = point{Site{row.First, first.Context}, first.entry && first.Row == row.First, last.exit && last.Row == row.Last}
		for _, next := range s.graph.Successors(g.last(run)) {
			successors[run] = append(successors[run], g.runOf[next])
		}
	}
	return system[T]{dataflow.NewDigraph(successors), contractProblem(s.problem, g), points}
}

func contractProblem[T any](fine dataflow.Problem[analysis.Node, T], g grouping) dataflow.Problem[analysis.Node, T] {
	inflowAt, inFlowOrder := g.first, slices.All[[]analysis.Node]
	if fine.Direction == dataflow.Backward {
		inflowAt, inFlowOrder = g.last, slices.Backward
	}
	coarse := fine
	coarse.Extremal = nil
	for _, n := range fine.Extremal {
		coarse.Extremal = append(coarse.Extremal, g.runOf[n])
	}
	coarse.ExtremalValueAt = func(run analysis.Node) T { return fine.Boundary(inflowAt(run)) }
	coarse.Transfer = func(run analysis.Node, value T) T {
		for _, n := range inFlowOrder(g.runs[run]) {
			value = fine.Transfer(n, value)
		}
		return value
	}
	if fine.Edge != nil {
		coarse.Edge = func(from, to analysis.Node, value T) T { return fine.Edge(g.last(from), g.first(to), value) }
	}
	if fine.Combine != nil {
		coarse.Combine = func(run analysis.Node, after func(analysis.Node) T) (T, bool) {
			return fine.Combine(inflowAt(run), func(source analysis.Node) T { return after(g.runOf[source]) })
		}
	}
	return coarse
}

// expand returns a solution of the contracted system by the nodes of the
// original. Only the entry of a run's first node and the exit of its last are right.
func expand[T any](solution dataflow.Solution[T], g grouping) dataflow.Solution[T] {
	var fine dataflow.Solution[T]
	for _, run := range g.runOf {
		fine.Entry = append(fine.Entry, solution.Entry[run])
		fine.Exit = append(fine.Exit, solution.Exit[run])
	}
	return fine
}
