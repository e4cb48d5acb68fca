package worksheet

import (
	"slices"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// This file is for checking a table that was made by hand against a solved Sheet.

// Answer gives the cells of a table that was made by hand. An item needs only its
// Name and, in a state, the Value from ReadValue. A cell that is not ok is unanswered.
type Answer func(n analysis.Node, side Side) (facts Facts, ok bool)

// Reapply returns what each cell's equation gives, without widening, from the
// other cells of an answer. Whatever the answer leaves out is taken to be right.
// The sheet must be one that Iterates, and be worked out.
func (s *Sheet) Reapply(given Answer) Vector { return s.solver.reapply(given) }

func (s *solver[T]) reapply(given Answer) Vector {
	inSide, outSide := Entry, Exit // of the transfer function
	if s.problem.Direction == dataflow.Backward {
		inSide, outSide = Exit, Entry
	}
	exact := s.exact()
	inflow := dataflow.Inflow(exact.graph, exact.problem)
	answer := s.answered(given)
	before, after := column(answer, inSide), column(answer, outSide)
	// The table has no cells in the middle of a row, so those are worked out from
	// the answer.
	for _, n := range s.topDown() {
		if !s.points[n].has(inSide) {
			before[n] = inflow(n, after)
		}
		if !s.points[n].has(outSide) {
			after[n] = exact.problem.Transfer(n, before[n])
		}
	}

	result := dataflow.Solution[T]{Entry: slices.Clone(answer.Entry), Exit: slices.Clone(answer.Exit)}
	for n := range analysis.Node(len(s.points)) {
		column(result, inSide)[n] = inflow(n, after)
		column(result, outSide)[n] = exact.problem.Transfer(n, before[n])
	}
	return s.tableOf(result).At
}

// topDown lists the nodes so that each comes after those whose value no cell shows and it reads.
func (s *solver[T]) topDown() []analysis.Node {
	var order []analysis.Node
	listed := make([]bool, len(s.points))
	var list func(n analysis.Node)
	list = func(n analysis.Node) {
		if listed[n] {
			return
		}
		listed[n] = true
		if !s.points[n].entry {
			for _, source := range s.graph.Predecessors(n) {
				if !s.points[source].exit {
					list(source)
				}
			}
		}
		order = append(order, n)
	}
	for n := range analysis.Node(len(s.points)) {
		list(n)
	}
	return order
}

// answered returns the solution with an answer's wrong cells in place of the right ones, in every context.
func (s *solver[T]) answered(given Answer) dataflow.Solution[T] {
	answer := dataflow.Solution[T]{Entry: slices.Clone(s.solution.Entry), Exit: slices.Clone(s.solution.Exit)}
	for i, row := range s.sheet.Rows {
		for _, side := range Sides {
			facts, ok := given(row.First, side)
			if !ok {
				continue
			}
			right := s.cell(s.solution, row.First, side)
			value := s.words.read(facts, right, row.block(side), side)
			if s.words.same(value, right, row.First) {
				continue
			}
			for _, n := range s.nodesOf[i] {
				if s.points[n].has(side) {
					column(answer, side)[n] = value
				}
			}
		}
	}
	return answer
}
