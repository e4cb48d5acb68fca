package worksheet

import (
	"cmp"
	"fmt"
	"slices"

	"whilec/passes/analysis"
)

// This file sets up reaching definitions, and names them as each book does.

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
	conventions := analysis.Conventions{NumberedDefinitions: s.Options.NumberedDefinitions || s.book.definitionsByLabel}
	sets := s.useSets(conventions.Reaching(s.Program), Definitions, "(x, ?), (y, 2)")
	sets.hide(func(fact int) bool { return s.isMemory(sets.Definitions[fact].Variable) })
	switch {
	case s.Options.NumberedDefinitions:
		sets.names, sets.example = sets.numberDefinitions(), "d1, d3"
		sets.keys = sets.names
	case s.book.definitionsByLabel:
		sets.names = sets.labelDefinitions(func(n analysis.Node) string { return cmp.Or(s.definitionName(n), s.StatementLabel(n)) })
		sets.keys = sets.labelDefinitions(func(n analysis.Node) string { return cmp.Or(s.definitionName(n), s.number(n)) })
		sets.example = "1, 3"
	default:
		sets.names = make([]string, len(sets.Definitions))
		for fact, d := range sets.Definitions {
			sets.names[fact] = s.pairOf(d, s.StatementLabel)
		}
	}
	return nil
}

// pairOf writes a definition as (x, 3) or (x, ?).
func (s *Sheet) pairOf(d analysis.Definition, label func(analysis.Node) string) string {
	where := "?"
	if d.Block != analysis.Start {
		where = label(d.Block)
	}
	return "(" + s.NameIn(d.Procedure, d.Variable) + ", " + where + ")"
}

// numberDefinitions names them d1, d2… in order of label. A statement that the
// source names so keeps that name, for the variable that it assigns.
func (s *setSheet) numberDefinitions() []string {
	l := s.sheet
	var facts []int
	for fact, d := range s.Definitions {
		if d.Block != analysis.Start {
			facts = append(facts, fact)
		}
	}
	label := func(fact int) int { return l.Blocks[s.Definitions[fact].Block].Label }
	slices.SortStableFunc(facts, func(a, b int) int { return cmp.Compare(label(a), label(b)) })

	names, inTurn := make([]string, len(s.Definitions)), l.namesInTurn("d")
	for i, fact := range facts {
		names[fact] = s.writtenName(fact)
		if names[fact] == "" {
			names[fact] = inTurn(i + 1)
		}
	}
	return names
}

// writtenName returns the name such as d3 that the source gives a definition, or "".
func (s *setSheet) writtenName(fact int) string {
	d := s.Definitions[fact]
	if d.Block == analysis.Start || s.sheet.definitionName(d.Block) == "" {
		return ""
	}
	assigns := s.sheet.Blocks[d.Block].Assigns
	isOnlyOne := assigns == analysis.NoVariable && s.countAt(d.Block) == 1
	if d.Variable != assigns && !isOnlyOne {
		return ""
	}
	return s.sheet.definitionName(d.Block)
}

// countAt counts the definitions that a statement makes.
func (s *setSheet) countAt(n analysis.Node) int {
	return len(slices.Collect(s.visible(s.Gen[n], n).All()))
}

// labelDefinitions names each by its statement alone, unless that makes several.
func (s *setSheet) labelDefinitions(label func(analysis.Node) string) []string {
	names := make([]string, len(s.Definitions))
	counts := map[analysis.Node]int{}
	for fact, d := range s.Definitions {
		if _, ok := counts[d.Block]; !ok {
			counts[d.Block] = s.countAt(d.Block)
		}
		names[fact] = label(d.Block)
		if counts[d.Block] > 1 {
			names[fact] = s.sheet.pairOf(d, label)
		}
	}
	return names
}

// Numbered is a definition under the convention that names them d1, d2…
type Numbered struct {
	Name     string `json:"name"`
	Variable string `json:"variable"`
	Label    int    `json:"label"`

	where string
}

// NumberedDefinitions says what d1, d2… stand for. It returns nil if the sheet has no such names.
func (s *Sheet) NumberedDefinitions() []Numbered {
	if basis := s.Extended(); basis != nil {
		return basis.NumberedDefinitions()
	}
	if !s.HasSets() || !s.Options.NumberedDefinitions {
		return nil
	}
	var numbered []Numbered
	for fact, d := range s.sets.Definitions {
		if s.sets.hidden.Has(fact) {
			continue
		}
		name, where := s.sets.names[fact], s.StatementLabel(d.Block)
		if where == name {
			where = s.number(d.Block)
		}
		numbered = append(numbered, Numbered{name, s.NameIn(d.Procedure, d.Variable), s.Blocks[d.Block].Label, where})
	}
	return numbered
}

// definedVariable returns the x of the definition (x, 3), or "" for any other kind of fact.
func (s *Sheet) definedVariable(fact int) string {
	if s.sets.Definitions == nil {
		return ""
	}
	d := s.sets.Definitions[fact]
	return s.NameIn(d.Procedure, d.Variable)
}
