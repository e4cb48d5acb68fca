package worksheet

import (
	"fmt"
	"slices"
	"strconv"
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
	// ofVariables says that fact v is the variable v, and chains that the sheet is one of chains.
	ofVariables, chains bool
	// hidden holds the facts that no row shows.
	hidden    dataflow.Set
	members   map[int][]int          // of the universe of a procedure, in the order of the table
	spellings map[int]map[string]int // the same, by each way to write them
}

func overVariables(define func(*analysis.Program, ...int) *analysis.GenKill) func(*Sheet) error {
	return func(s *Sheet) error {
		liveOut, err := s.liveOut()
		if err == nil {
			s.useSets(define(s.Program, liveOut...)).ofVariables = true
		}
		return err
	}
}

func overExpressions(define func(analysis.Conventions, *analysis.Program) (*analysis.GenKill, error)) func(*Sheet) error {
	return func(s *Sheet) error {
		sets, err := define(analysis.Conventions{Comparisons: s.Options.Comparisons}, s.Program)
		if err == nil {
			s.useSets(sets).universe = "AExp"
		}
		return err
	}
}

// maxDefinitionFacts bounds the definitions that calls and procedures add, which
// can be as many as the calls times the shared variables.
const maxDefinitionFacts = 2_000_000

func overDefinitions(s *Sheet) error {
	added := 0
	for n := 0; n < s.Len() && s.HasProcedures(); n++ {
		added += len(s.MayDefine(analysis.Node(n)))
		procedure := s.Blocks[n].Procedure
		if procedure != analysis.Main && s.Procedures[procedure].Entry == analysis.Node(n) {
			added += len(s.Scope(procedure))
		}
		if added > maxDefinitionFacts {
			return fmt.Errorf("the table is %w: its procedures and calls pass the limit of %d definitions", ErrTooLarge, maxDefinitionFacts)
		}
	}
	s.useSets(analysis.Conventions{NumberedDefinitions: s.Options.NumberedDefinitions}.Reaching(s.Program))
	return nil
}

func overCopies(s *Sheet) error {
	s.useSets(analysis.Copies(s.Program)).universe = "Copies"
	return nil
}

// overLabels sets up dominators, which are rows: a basic block is known by its first label alone.
func overLabels(s *Sheet) error {
	sets := s.useSets(analysis.Dominators(s.Program))
	sets.universe = "Lab"
	for _, row := range s.Rows {
		for n := row.First + 1; n <= row.Last; n++ {
			sets.hidden = sets.hidden.Union(sets.Gen[n])
		}
	}
	return nil
}

func (s *Sheet) useSets(definition *analysis.GenKill) *setSheet {
	lattice := definition.Problem.Lattice.(*dataflow.Powerset)
	s.sets = &setSheet{
		GenKill: definition, sheet: s, lattice: lattice, hidden: lattice.Bottom(),
		members: map[int][]int{}, spellings: map[int]map[string]int{},
	}
	equations := blockByBlock(s.Program, definition.Problem)
	newSolver(s, s.sets, equations, func() system[dataflow.Set] { return equations })
	return s.sets
}

// visible returns the part of a set that a block's row shows.
func (s *setSheet) visible(set dataflow.Set, n analysis.Node) dataflow.Set {
	return s.lattice.Meet(set, s.Universe(s.sheet.Blocks[n].Procedure)).Minus(s.hidden)
}

// nameAt returns what a fact is called in the row of a block.
func (s *setSheet) nameAt(fact int, n analysis.Node) string {
	if s.ofVariables {
		return s.sheet.NameIn(s.sheet.Blocks[n].Procedure, fact)
	}
	return s.Facts[fact]
}

// inOrder lists the visible members of a set as the table does.
func (s *setSheet) inOrder(set dataflow.Set, n analysis.Node) []int {
	facts := slices.Collect(s.visible(set, n).All())
	if s.ofVariables && s.sheet.Blocks[n].Procedure != analysis.Main { // the shared variables go among its own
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
		facts.Items = append(facts.Items, Item{Name: s.nameAt(fact, n)})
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
		size += len(s.Facts[fact]) + separator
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

// Numbered is a definition under the convention that names them d1, d2…
type Numbered struct {
	Name     string `json:"name"`
	Variable string `json:"variable"`
	Label    int    `json:"label"`
}

// String returns such as "d1 is x at 3".
func (d Numbered) String() string {
	return d.Name + " is " + d.Variable + " at " + strconv.Itoa(d.Label)
}

// NumberedDefinitions says what d1, d2… stand for. It returns nil if the sheet has no such names.
func (s *Sheet) NumberedDefinitions() []Numbered {
	if !s.HasSets() || !s.Options.NumberedDefinitions {
		return nil
	}
	var numbered []Numbered
	for fact, d := range s.sets.Definitions {
		numbered = append(numbered, Numbered{s.sets.Facts[fact], s.NameIn(d.Procedure, d.Variable), s.Blocks[d.Block].Label})
	}
	return numbered
}

// UniverseName returns the name of the set of all facts in a must-analysis, such as "AExp".
func (s *Sheet) UniverseName() string { return s.sets.universe }
