package worksheet

import (
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// This file is for checking a table that was made by hand against a solved Sheet.

// Header returns the name of a side's column: "entry" or "exit", and for chains "ud" or "du".
func (s *Sheet) Header(side Side) string {
	if s.HasChains() {
		return [...]string{Entry: "ud", Exit: "du"}[side]
	}
	return side.Word()
}

// Cell returns the right answer for one side of a row, in a sheet from Solve.
func (s *Sheet) Cell(n analysis.Node, side Side) Facts {
	if s.HasChains() {
		return s.solution.Chains(n, side)
	}
	return s.solution.At(n, side)
}

// Universe names all the items that a cell could have, in the order of the table and of a bit vector.
func (s *Sheet) Universe(n analysis.Node, side Side) []string {
	var names []string
	switch {
	case s.HasChains():
		procedure := s.Blocks[n].Procedure
		for _, v := range s.Scope(procedure) {
			names = append(names, s.NameIn(procedure, v))
		}
	case s.HasSets():
		for _, fact := range s.sets.universeAt(n) {
			names = append(names, s.sets.nameAt(fact, n))
		}
	default:
		for _, place := range s.values.placesAt(s.RowOf(n).block(side), side) {
			names = append(names, place.Name)
		}
	}
	return names
}

// FindItem returns the name in Universe of an item as a user typed it. Spaces and
// spare brackets do not matter; a copy may also be "x = y" or "(x, y)", and a
// numbered definition "D_1" or "(x, 3)".
func (s *Sheet) FindItem(n analysis.Node, side Side, typed string) (name string, ok bool) {
	names := s.Universe(n, side)
	if s.HasSets() && !s.HasChains() {
		fact, ok := s.findFact(typed, n)
		if !ok {
			return "", false
		}
		return s.sets.nameAt(fact, n), true
	}
	i := slices.IndexFunc(names, func(name string) bool { return squeeze(name) == squeeze(typed) })
	if i < 0 {
		return "", false
	}
	return names[i], true
}

// ReadValue reads the value of an item that FindItem named, where cells are
// states: an abstract value, or the labels of a chain. If it is the right value,
// the result has the Value of the right Item.
func (s *Sheet) ReadValue(n analysis.Node, side Side, name, typed string) (item Item, ok bool) {
	if s.HasChains() {
		return readChain(name, typed)
	}
	if s.HasSets() {
		return Item{}, false
	}
	places := s.values.placesAt(s.RowOf(n).block(side), side)
	i := slices.IndexFunc(places, func(place analysis.Place) bool { return place.Name == name })
	if i < 0 {
		return Item{}, false
	}
	return s.values.readValue(places[i], typed)
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), "") }

// findFact finds a member of the sets in the row of n.
func (s *Sheet) findFact(typed string, n analysis.Node) (fact int, ok bool) {
	facts := s.factsBySpelling(n)
	fact, ok = facts[squeeze(typed)]
	if !ok {
		fact, ok = facts["("+squeeze(typed)+")"]
	}
	if !ok {
		fact, ok = facts[squeeze(coreSpelling(typed))]
	}
	return fact, ok
}

func (s *Sheet) factsBySpelling(n analysis.Node) map[string]int {
	procedure := s.Blocks[n].Procedure
	facts, ok := s.sets.spellings[procedure]
	if !ok {
		facts = map[string]int{}
		for _, fact := range slices.Backward(s.sets.universeAt(n)) { // so that the first wins
			for _, spelling := range s.spellingsOf(fact, n) {
				facts[spelling] = fact
			}
		}
		s.sets.spellings[procedure] = facts
	}
	return facts
}

// spellingsOf returns the ways to write a fact, without spaces.
func (s *Sheet) spellingsOf(fact int, n analysis.Node) []string {
	name := squeeze(s.sets.nameAt(fact, n))
	target, source, isCopy := strings.Cut(name, ":=")
	switch {
	case isCopy:
		return []string{name, target + "=" + source, target + "<-" + source, target + "←" + source, "(" + target + "," + source + ")"}
	case s.Options.NumberedDefinitions && s.sets.Definitions != nil:
		d, number := s.sets.Definitions[fact], name[1:]
		pair := "(" + squeeze(s.NameIn(d.Procedure, d.Variable)) + "," + s.Label(d.Block) + ")"
		return []string{name, "D" + number, "d_" + number, "D_" + number, pair}
	}
	return []string{name}
}

// coreSpelling returns an expression as the tables write it, or "" if the text is none.
func coreSpelling(expression string) string {
	f, _ := frontend.Parse("", []byte("print "+expression), frontend.Options{})
	if f == nil || f.Body().End != 1 || f.Stmt(0).Kind != frontend.Print {
		return ""
	}
	return f.ExprText(f.Stmt(0).Expr)
}

// Answer gives the cells of a table that was made by hand. An item needs only its
// Name and, in a state, the Value from ReadValue. A cell that is not ok is unanswered.
type Answer func(n analysis.Node, side Side) (facts Facts, ok bool)

// Reapply returns what each cell's equation gives, without widening, from the
// other cells of an answer. Whatever the answer leaves out is taken to be right.
// Chains have no equations of their own, so they come out right. The sheet must be from Solve.
func (s *Sheet) Reapply(given Answer) Vector {
	if s.HasChains() {
		return s.Cell
	}
	return s.solver.reapply(given)
}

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
