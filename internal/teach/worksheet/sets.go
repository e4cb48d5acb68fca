package worksheet

import (
	"slices"
	"strings"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// separator is about what an item takes beyond its name, in any format.
const separator = len(`"", `)

// setSheet is the vocabulary of an analysis of sets.
type setSheet struct {
	*analysis.GenKill
	sheet   *Sheet
	lattice *dataflow.Powerset
	// universe names the set of all facts, in a must-analysis.
	universe string
	// holds says what a fact is. Of Variables, fact v is the variable v.
	holds   Content
	example string
	// names has what tables call each fact, and keys what JSON does, where a label stays a number.
	names, keys []string
	// hidden holds the facts that no row shows.
	hidden    dataflow.Set
	members   map[int][]int          // of the universe of a procedure, in the order of the table
	spellings map[int]map[string]int // the same, by each way to write them
}

func overVariables(define func(*analysis.Program, ...int) *analysis.GenKill) func(*Sheet) error {
	return func(s *Sheet) error {
		liveOut, err := s.liveOut()
		if err == nil {
			s.useSets(define(s.Program, liveOut...), Variables, "x, y").hide(s.isMemory)
		}
		return err
	}
}

func overExpressions(define func(analysis.Conventions, *analysis.Program) (*analysis.GenKill, error)) func(*Sheet) error {
	return func(s *Sheet) error {
		sets, err := define(analysis.Conventions{Comparisons: s.Options.Comparisons}, s.Program)
		if err == nil {
			s.useSets(sets, Expressions, "a+b, a*b").universe = "AExp"
		}
		return err
	}
}

func overCopies(s *Sheet) error {
	s.useSets(analysis.Copies(s.Program), Copies, "x:=y").universe = "Copies"
	return nil
}

// overLabels sets up an analysis whose facts are rows: a basic block is known by its first label alone.
func overLabels(define func(*analysis.Program) *analysis.GenKill) func(*Sheet) error {
	return func(s *Sheet) error {
		sets := s.useSets(define(s.Program), Blocks, "1, 2")
		sets.universe, sets.names = "Lab", make([]string, s.Len())
		for _, row := range s.Rows {
			for fact := range sets.Gen[row.First].All() {
				sets.names[fact] = s.Label(row.First)
			}
		}
		sets.hide(func(fact int) bool { return sets.names[fact] == "" })
		return nil
	}
}

func (s *Sheet) useSets(definition *analysis.GenKill, holds Content, example string) *setSheet {
	lattice := definition.Problem.Lattice.(*dataflow.Powerset)
	s.sets = &setSheet{
		GenKill: definition, sheet: s, lattice: lattice, hidden: lattice.Bottom(),
		holds: holds, example: example, names: definition.Facts, keys: definition.Facts,
		members: map[int][]int{}, spellings: map[int]map[string]int{},
	}
	equations := blockByBlock(s.Program, definition.Problem)
	newSolver(s, s.sets, equations, func() system[dataflow.Set] { return equations })
	return s.sets
}

// hide keeps some facts out of every row.
func (s *setSheet) hide(isHidden func(fact int) bool) {
	s.hidden = s.lattice.Of(slices.DeleteFunc(slices.Collect(s.lattice.Top().All()), func(fact int) bool { return !isHidden(fact) })...)
}

// visible returns the part of a set that a block's row shows.
func (s *setSheet) visible(set dataflow.Set, n analysis.Node) dataflow.Set {
	return s.lattice.Meet(set, s.Universe(s.sheet.Blocks[n].Procedure)).Minus(s.hidden)
}

// nameAt returns what a fact is called in the row of a block.
func (s *setSheet) nameAt(fact int, n analysis.Node) string {
	if s.holds == Variables {
		return s.sheet.NameIn(s.sheet.Blocks[n].Procedure, fact)
	}
	return s.names[fact]
}

// itemAt returns a fact as a member of a set in the row of a block.
func (s *setSheet) itemAt(fact int, n analysis.Node) Item {
	item := Item{Name: s.nameAt(fact, n)}
	if s.names[fact] != s.keys[fact] {
		item.JSON = `"` + s.keys[fact] + `"`
	}
	return item
}

// inOrder lists the visible members of a set as the table does.
func (s *setSheet) inOrder(set dataflow.Set, n analysis.Node) []int {
	facts := slices.Collect(s.visible(set, n).All())
	if s.holds == Variables && s.sheet.Blocks[n].Procedure != analysis.Main { // the shared variables go among its own
		slices.SortFunc(facts, s.sheet.CompareVariables)
	}
	return facts
}

// universeAt lists all the facts that the row of a block could have.
func (s *setSheet) universeAt(n analysis.Node) []int {
	procedure := s.sheet.Blocks[n].Procedure
	if _, ok := s.members[procedure]; !ok {
		s.members[procedure] = s.inOrder(s.lattice.Top(), n)
	}
	return s.members[procedure]
}

func (s *setSheet) describe(set dataflow.Set, n analysis.Node, _ Side) Facts {
	return s.factsOf(set, n)
}

func (s *setSheet) factsOf(set dataflow.Set, n analysis.Node) Facts {
	var facts Facts
	for _, fact := range s.inOrder(set, n) {
		facts.Items = append(facts.Items, s.itemAt(fact, n))
	}
	universe := s.universeAt(n)
	facts.Everything = len(facts.Items) == len(universe)
	if s.sheet.Options.BitVectors {
		bits := []byte(strings.Repeat("0", len(universe)))
		for i, fact := range universe {
			if set.Has(fact) {
				bits[i] = '1'
			}
		}
		facts.Bits = string(bits)
	}
	return facts
}

func (s *setSheet) size(set dataflow.Set, n analysis.Node) (size int) {
	for fact := range s.visible(set, n).All() {
		size += len(s.names[fact]) + separator
	}
	if s.sheet.Options.BitVectors {
		size += len(s.universeAt(n))
	}
	return size
}

// sizeOfGenAndKill stops counting at MaxText.
func (s *setSheet) sizeOfGenAndKill() (size int) {
	for _, row := range s.sheet.Rows {
		size += s.size(s.genOf(row), row.First) + s.size(s.killOf(row), row.First)
		if size > MaxText {
			break
		}
	}
	return size
}

func (s *setSheet) same(a, b dataflow.Set, n analysis.Node) bool {
	return s.lattice.Equal(s.visible(a, n), s.visible(b, n))
}

func (s *setSheet) read(facts Facts, _ dataflow.Set, n analysis.Node, _ Side) dataflow.Set {
	named := map[string]bool{}
	for _, item := range facts.Items {
		named[item.Name] = true
	}
	members := slices.Clone(s.universeAt(n))
	return s.lattice.Of(slices.DeleteFunc(members, func(fact int) bool { return !named[s.nameAt(fact, n)] })...)
}

// transfer applies the blocks of a row, in the direction of the flow.
func (s *setSheet) transfer(row Row, set dataflow.Set) dataflow.Set {
	for i := range row.Last - row.First + 1 {
		n := row.First + i
		if s.Problem.Direction == dataflow.Backward {
			n = row.Last - i
		}
		set = s.Problem.Transfer(n, set)
	}
	return set
}

// genOf returns what a row generates: what it makes of the empty set.
func (s *setSheet) genOf(row Row) dataflow.Set { return s.transfer(row, s.lattice.Bottom()) }

// killOf returns what any block of a row kills.
func (s *setSheet) killOf(row Row) dataflow.Set {
	kill := s.lattice.Bottom()
	for n := row.First; n <= row.Last; n++ {
		kill = kill.Union(s.Kill[n])
	}
	return kill
}

func (s *setSheet) complete(table *Table, solution dataflow.Solution[dataflow.Set]) {
	table.Kill = func(n analysis.Node) Facts { return s.factsOf(s.killOf(s.sheet.RowOf(n)), n) }
	table.Gen = func(n analysis.Node) Facts {
		row := s.sheet.RowOf(n)
		if s.GenIfNeeded == nil {
			return s.factsOf(s.genOf(row), n)
		}
		needed := s.lattice.Meet(solution.Exit[row.Last], s.killOf(row))
		return s.factsOf(s.transfer(row, needed), n)
	}
}

// UniverseName returns the name of the set of all facts in a must-analysis, such as "AExp".
func (s *Sheet) UniverseName() string {
	if !s.HasSets() {
		return ""
	}
	return s.sets.universe
}
