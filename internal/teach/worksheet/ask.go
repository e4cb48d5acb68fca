package worksheet

import (
	"fmt"
	"slices"
	"strings"

	"whilec/passes/analysis"
)

// Ask answers a question as a user types it: FACT@ROW, or FACT@ROW.COLUMN. With no
// column it is about the entry or, where the table has none, about every column
// that may have the fact. A column's name in place of the fact asks about its whole
// cell. For definitions, a variable alone asks about each of its own that gets there.
func (s *Sheet) Ask(question string) ([]Explanation, error) {
	fact, where, wellFormed := strings.Cut(question, "@")
	if !wellFormed {
		return nil, &UnknownError{fmt.Sprintf("%q is not FACT@LABEL, such as x@3, 'a + b@3' or '(x, 1)@3'", question)}
	}
	fact, where = strings.TrimSpace(fact), strings.TrimSpace(where)
	if n, ok := s.FindRow(where); ok {
		return s.askRow(fact, n)
	}
	if dot := strings.LastIndex(where, "."); dot >= 0 {
		row, name := where[:dot], where[dot+1:]
		column, ok := s.FindColumn(name)
		switch {
		case ok:
			return s.askColumn(fact, row, column)
		case s.Extended() != nil:
			return s.Extended().Ask(question)
		}
	}
	return nil, s.unknownRow(where)
}

func (s *Sheet) unknownRow(name string) error {
	return unknown("label", name, "labels", len(s.Rows), s.nameOf)
}

func (s *Sheet) askRow(fact string, n analysis.Node) ([]Explanation, error) {
	switch {
	case s.Iterates():
		return s.askAt(fact, n, Entry)
	case s.derived.ask != nil:
		return s.derived.ask(fact, n)
	}
	if err := s.Work(); err != nil {
		return nil, err
	}
	var answers []Explanation
	for _, c := range s.columns {
		name, ok := c.Find(fact, n)
		if !ok || c.Holds == OneBlock && !c.Cell(n).Has(name) { // that a block is not the idom is seldom the point
			continue
		}
		answer, err := c.Why(name, n)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(answers, func(e Explanation) bool { return e.Summary == answer.Summary }) {
			answers = append(answers, answer)
		}
	}
	if answers != nil {
		return answers, nil
	}
	if c, ok := s.FindColumn(fact); ok {
		return s.askCell(c, n)
	}
	names := s.columns[0].Universe(n)
	for _, c := range s.columns {
		names = append(names, c.Key)
	}
	return nil, unknownAmong("fact", fact, "facts and columns", names)
}

func (s *Sheet) askColumn(fact, row string, c Column) ([]Explanation, error) {
	n, ok := s.FindRow(row)
	if !ok {
		return nil, s.unknownRow(row)
	}
	if s.Iterates() && !c.Given {
		if c.Side == Exit && s.IsIR && row != s.number(n) { // the exit of b2 is that of its last instruction
			n = s.Boxes[s.BoxOf(n)].Last
		}
		return s.askAt(fact, n, c.Side)
	}
	if err := s.Work(); err != nil {
		return nil, err
	}
	answer, err := c.Why(fact, n)
	return []Explanation{answer}, err
}

// maxAnswers bounds the answers to one question; each may take a search of the program.
const maxAnswers = 100

// askCell explains the items of a cell.
func (s *Sheet) askCell(c Column, n analysis.Node) ([]Explanation, error) {
	cell := c.Cell(n)
	if len(cell.Items) == 0 {
		return []Explanation{s.because(c.Key, c.Key, n, false, "%s has nothing in the column %q.", s.RowName(n), c.Heading)}, nil
	}
	var answers []Explanation
	for _, item := range cell.Items[:min(maxAnswers, len(cell.Items))] {
		answer, err := c.Why(item.Name, n)
		if err != nil {
			return nil, err
		}
		answers = append(answers, answer)
	}
	return slices.CompactFunc(answers, func(a, b Explanation) bool { return a.Summary == b.Summary }), nil
}

// askAt answers a question about the entry or the exit of a sheet that Iterates.
func (s *Sheet) askAt(fact string, n analysis.Node, side Side) ([]Explanation, error) {
	if s.HasSets() && s.sets.holds == Definitions {
		if _, ok := s.sets.find(fact, n); !ok {
			return s.definitionsOf(fact, n, side)
		}
	}
	answer, err := s.Why(fact, n, side)
	return []Explanation{answer}, err
}

// definitionsOf explains the definitions of a variable, or else the one with a number such as d3.
func (s *Sheet) definitionsOf(variable string, n analysis.Node, side Side) ([]Explanation, error) {
	all := slices.DeleteFunc(slices.Clone(s.sets.universeAt(n)), func(fact int) bool { return s.definedVariable(fact) != variable })
	if len(all) == 0 {
		fact := slices.Index(s.sets.numberDefinitions(), variable)
		if variable == "" || !slices.Contains(s.sets.universeAt(n), fact) {
			return nil, s.unknownFact(variable, n)
		}
		all = []int{fact}
	}
	reaching := column(s.sets.Solve(), side)[s.RowOf(n).block(side)]
	facts := slices.DeleteFunc(slices.Clone(all), func(fact int) bool { return !reaching.Has(fact) })
	switch {
	case len(facts) == 0: // none gets there, so say why the first does not
		facts = all[:1]
	case len(facts) > maxAnswers:
		return nil, fmt.Errorf("the answer is %w: %d definitions of %s get there, and the limit is %d; ask about one, such as %s",
			ErrTooLarge, len(facts), variable, maxAnswers, s.sets.names[facts[0]])
	}
	var answers []Explanation
	for _, fact := range facts {
		answers = append(answers, s.explain(fact, n, side))
	}
	return answers, nil
}
