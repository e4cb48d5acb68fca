package worksheet

import (
	"cmp"
	"fmt"
	"slices"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// vocabulary puts the facts of one analysis, of type T, into words and back.
// Its methods are told the block that has the facts.
type vocabulary[T any] interface {
	describe(value T, n analysis.Node, side Side) Facts
	// size estimates the bytes of a value's text, without making it.
	size(value T, n analysis.Node) int
	// same reports whether two values look alike in the table.
	same(a, b T, n analysis.Node) bool
	// read returns the value that some facts stand for. What they leave out is taken from right.
	read(facts Facts, right T, n analysis.Node, side Side) T
	// complete adds what only one kind of analysis has. The solution is that of the uncontracted system.
	complete(table *Table, solution dataflow.Solution[T])
}

// solver solves a system, and lays the result out in the rows of a sheet.
type solver[T any] struct {
	sheet *Sheet
	words vocabulary[T]
	system[T]
	// exact is the system without widening, whose equations a solution satisfies.
	exact    func() system[T]
	grouping *grouping         // nil unless the rows are basic blocks
	nodesOf  [][]analysis.Node // by row, in order of context
	solution dataflow.Solution[T]
}

func newSolver[T any](sheet *Sheet, words vocabulary[T], fine system[T], exact func() system[T]) *solver[T] {
	s := &solver[T]{sheet: sheet, words: words, system: fine, exact: exact}
	if sheet.Options.BasicBlocks {
		g := fine.group(sheet.RowOf)
		s.grouping, s.system = &g, fine.contract(g, sheet.RowOf)
		s.exact = func() system[T] { return exact().contract(g, sheet.RowOf) }
	}
	s.nodesOf = make([][]analysis.Node, len(sheet.Rows))
	for n, p := range s.points {
		row := sheet.RowIndex(p.Row)
		s.nodesOf[row] = append(s.nodesOf[row], analysis.Node(n))
	}
	for _, nodes := range s.nodesOf {
		slices.SortStableFunc(nodes, func(a, b analysis.Node) int { return cmp.Compare(s.points[a].Context, s.points[b].Context) })
	}
	sheet.Direction, sheet.FixedPoint = fine.problem.Direction, fine.problem.FixedPoint
	sheet.solver = s
	return s
}

func (s *solver[T]) sites(n analysis.Node) []Site {
	var sites []Site
	for _, node := range s.nodesOf[s.sheet.RowIndex(n)] {
		if s.points[node].entry {
			sites = append(sites, s.points[node].Site)
		}
	}
	return sites
}

// nodesAt returns those of one site.
func (s *solver[T]) nodesAt(site Site) []analysis.Node {
	nodes := s.nodesOf[s.sheet.RowIndex(site.Row)]
	byContext := func(n analysis.Node, context int) int { return cmp.Compare(s.points[n].Context, context) }
	start, _ := slices.BinarySearchFunc(nodes, site.Context, byContext)
	end, _ := slices.BinarySearchFunc(nodes, site.Context+1, byContext)
	return nodes[start:end]
}

func column[T any](solution dataflow.Solution[T], side Side) []T {
	if side == Entry {
		return solution.Entry
	}
	return solution.Exit
}

// join returns the value at one side of a row, over some of its nodes.
func (s *solver[T]) join(solution dataflow.Solution[T], nodes []analysis.Node, side Side) T {
	sum := s.problem.Lattice.Bottom()
	for _, n := range nodes {
		if s.points[n].has(side) {
			sum = s.problem.Lattice.Join(sum, column(solution, side)[n])
		}
	}
	return sum
}

// cell returns the value at one side of a row, over all its contexts.
func (s *solver[T]) cell(solution dataflow.Solution[T], n analysis.Node, side Side) T {
	return s.join(solution, s.nodesOf[s.sheet.RowIndex(n)], side)
}

func (s *solver[T]) describe(value T, n analysis.Node, side Side) Facts {
	return s.words.describe(value, s.sheet.RowOf(n).block(side), side)
}

func (s *solver[T]) tableOf(solution dataflow.Solution[T]) *Table {
	table := &Table{
		At: func(n analysis.Node, side Side) Facts { return s.describe(s.cell(solution, n, side), n, side) },
		In: func(site Site, side Side) Facts {
			return s.describe(s.join(solution, s.nodesAt(site), side), site.Row, side)
		},
	}
	s.words.complete(table, s.uncontracted(solution))
	return table
}

// uncontracted returns a solution by the nodes that the system had before its basic blocks were joined.
func (s *solver[T]) uncontracted(solution dataflow.Solution[T]) dataflow.Solution[T] {
	if s.grouping == nil {
		return solution
	}
	return expand(solution, *s.grouping)
}

// fits reports whether the text of some solutions is within MaxText, after so many other bytes.
func (s *solver[T]) fits(total int, solutions ...dataflow.Solution[T]) bool {
	for _, solution := range solutions {
		for n, p := range s.points {
			total += s.words.size(solution.Entry[n], p.Row) + s.words.size(solution.Exit[n], p.Row)
			if total > MaxText {
				return false
			}
		}
	}
	return total <= MaxText
}

func (s *Sheet) tooMuchText(view string) error {
	return fmt.Errorf("the %s is %w: the facts at its %d blocks pass the limit of %d MiB", view, ErrTooLarge, s.Len(), MaxText>>20)
}

func (s *solver[T]) table() (*Table, error) {
	// What is known before solving may be too much already.
	known := 0
	if s.sheet.HasSets() {
		known = s.sheet.sets.sizeOfGenAndKill()
	}
	bottoms := slices.Repeat([]T{s.problem.Lattice.Bottom()}, len(s.points))
	if !s.fits(known, dataflow.Solution[T]{Entry: bottoms, Exit: bottoms}) {
		return nil, s.sheet.tooMuchText("table")
	}
	s.solve()
	if !s.fits(known, s.solution) {
		return nil, s.sheet.tooMuchText("table")
	}
	return s.tableOf(s.solution), nil
}

// solve makes the table end where the trace does. Solvers may differ if they
// widen, so the slow one is used whenever there can be a trace.
func (s *solver[T]) solve() {
	if s.problem.Widen != nil {
		if chain, _, err := s.iterate(); err == nil {
			s.solution = chain.Solution()
			return
		}
	}
	s.solution, _ = dataflow.Solve(s.graph, s.problem) // it has no limit to give up at
}
