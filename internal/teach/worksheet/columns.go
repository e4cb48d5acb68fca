package worksheet

import (
	"fmt"
	"slices"

	"whilec/passes/analysis"
)

// Column describes one column of a table. The table in each format, its JSON, its
// blank sheet, its marking and its view in the browser all follow from the columns.
//
// Each function takes any block of a row. Cell and Why need a sheet that is worked out.
type Column struct {
	// Key names the column in JSON, and Heading in a table. Aliases are what else people call it.
	Key, Heading string
	Aliases      []string
	Holds        Content
	// Example shows how to write a cell.
	Example string
	// Given marks a column that a blank sheet fills in, and Optional one that an answer may leave out.
	Given, Optional bool
	// Side says whether a drawing has it above the block or below.
	Side Side

	Cell func(n analysis.Node) Facts
	// Universe names all the items that a cell could have, in the order of the table
	// and of a bit vector. It is empty where a cell has no choice of items.
	Universe func(n analysis.Node) []string
	// Find returns the table's name for an item as a user typed it.
	Find func(typed string, n analysis.Node) (name string, ok bool)
	// ReadValue reads the value of an item that Find named. If it is the right value, the
	// result has the Value of the right Item. It is nil except for State and Chains.
	ReadValue func(n analysis.Node, name, typed string) (Item, bool)
	// Why says why a cell has an item, or lacks it, or gives it the value that it does.
	Why func(item string, n analysis.Node) (Explanation, error)
}

// Content is what the cells of a column are made of.
type Content uint8

// The kinds of content. Those up to Blocks are sets.
const (
	Variables Content = iota
	Expressions
	Definitions
	Copies
	// Blocks is a set of rows, and OneBlock one row or none.
	Blocks
	OneBlock
	// State, Chains and Phis have an item with a Value for each variable: an abstract
	// value, a set of statements, or such as "x2 = φ(x1, x3)".
	State
	Chains
	Phis
	// Statements has an item for each statement of the row.
	Statements
	// ValueNumber has one item or none. Only which rows of a basic block share a number matters.
	ValueNumber
	// Number and YesNo have one item.
	Number
	YesNo
)

// IsSet reports whether the cells are sets of names.
func (c Content) IsSet() bool { return c <= Blocks }

// IsSingle reports whether a cell has at most one item.
func (c Content) IsSingle() bool { return c == OneBlock || c >= ValueNumber }

// Columns returns those of the table, in order.
func (s *Sheet) Columns() []Column { return s.columns }

// Answers returns the columns that are not Given.
func (s *Sheet) Answers() []Column {
	return slices.DeleteFunc(slices.Clone(s.columns), func(c Column) bool { return c.Given })
}

// TwoSided reports whether the answers are just one about a block's entry and one about its exit.
func (s *Sheet) TwoSided() bool { return s.twoSided }

// FindColumn finds a column by its key, its heading or an alias.
func (s *Sheet) FindColumn(name string) (Column, bool) {
	same := func(other string) bool { return normalName(other) == normalName(name) }
	for _, c := range s.columns {
		if same(c.Key) || same(c.Heading) || slices.ContainsFunc(c.Aliases, same) {
			return c, true
		}
	}
	return Column{}, false
}

// ColumnsOf returns the columns with the cells of one step of the Chain.
func (s *Sheet) ColumnsOf(step *Table) []Column { return s.flowColumns(func() *Table { return step }) }

// flowColumns describes the table of a sheet that Iterates: gen and kill if it has them, entry and exit.
func (s *Sheet) flowColumns(table func() *Table) []Column {
	var columns []Column
	if s.HasSets() {
		kills := s.wording.kills
		if s.sets.holds == Expressions || s.sets.holds == Copies {
			kills = "may change one of its variables"
		}
		columns = append(columns,
			s.sets.givenColumn("gen", s.wording.genAliases, s.wording.generates, func(n analysis.Node) Facts { return table().Gen(n) }),
			s.sets.givenColumn("kill", s.wording.killAliases, kills, func(n analysis.Node) Facts { return table().Kill(n) }))
	}
	for _, side := range Sides {
		var c Column
		if s.HasSets() {
			c = s.sets.column()
		} else {
			c = s.stateColumn(side)
		}
		c.Key, c.Heading, c.Side = side.Key(), side.Word(), side
		c.Cell = func(n analysis.Node) Facts { return table().At(n, side) }
		c.Why = func(item string, n analysis.Node) (Explanation, error) { return s.Why(item, n, side) }
		if s.HasSets() && s.sets.holds == Blocks && side == s.outflow() {
			c.Aliases = []string{s.Name, s.Symbol} // as in Dom(3) = {1, 3}
		}
		columns = append(columns, c)
	}
	return columns
}

// column has all of a column of these facts but its names, its cells and their reasons.
func (s *setSheet) column() Column {
	return Column{
		Holds: s.holds, Example: s.example,
		Universe: func(n analysis.Node) []string {
			var names []string
			for _, fact := range s.universeAt(n) {
				names = append(names, s.nameAt(fact, n))
			}
			return names
		},
		Find: func(typed string, n analysis.Node) (string, bool) {
			fact, ok := s.find(typed, n)
			if !ok {
				return "", false
			}
			return s.nameAt(fact, n), true
		},
	}
}

// givenColumn is gen or kill. The role is what a block does to have a fact there.
func (s *setSheet) givenColumn(key string, aliases []string, role string, cell func(analysis.Node) Facts) Column {
	c := s.column()
	c.Key, c.Heading, c.Aliases, c.Given, c.Optional, c.Cell = key, key, aliases, true, true, cell
	c.Why = func(item string, n analysis.Node) (Explanation, error) {
		fact, ok := s.find(item, n)
		if !ok {
			return Explanation{}, s.sheet.unknownFact(item, n)
		}
		name, row := s.nameAt(fact, n), s.sheet.RowName(n)
		if !cell(n).Has(name) {
			return s.sheet.because(key, name, n, false, "%s is not in the %s of %s, which is %s.", name, key, row, cell(n)), nil
		}
		return s.sheet.because(key, name, n, true, "%s is in the %s of %s, which %s.", name, key, row, s.sheet.filler(fact, n).Replace(role)), nil
	}
	return c
}

// stateColumn is column for an analysis of values.
func (s *Sheet) stateColumn(side Side) Column {
	places := func(n analysis.Node) []analysis.Place { return s.values.placesAt(s.RowOf(n).block(side), side) }
	c := Column{Holds: State, Example: s.values.example()}
	c.offer(func(n analysis.Node) []string {
		var names []string
		for _, place := range places(n) {
			names = append(names, place.Name)
		}
		return names
	})
	c.ReadValue = func(n analysis.Node, name, typed string) (Item, bool) {
		i := slices.IndexFunc(places(n), func(place analysis.Place) bool { return place.Name == name })
		if i < 0 {
			return Item{}, false
		}
		return s.values.readValue(places(n)[i], typed)
	}
	return c
}

// offer gives a column a Universe whose names have no other spellings.
func (c *Column) offer(universe func(analysis.Node) []string) {
	c.Universe = universe
	c.Find = func(typed string, n analysis.Node) (string, bool) {
		for _, name := range universe(n) {
			if squeeze(name) == squeeze(typed) {
				return name, true
			}
		}
		return "", false
	}
}

// noItems is the Universe of a column whose cells have no choice of items.
func noItems(analysis.Node) []string { return nil }

// blocksColumn completes a column of Blocks or OneBlock. Its functions take indices into Rows.
func (s *Sheet) blocksColumn(c Column, cell func(row int) []int, why func(member, row int) Explanation) Column {
	c.Example = "1, 2"
	if c.Holds == OneBlock {
		c.Example = "2"
	}
	c.Cell = func(n analysis.Node) Facts {
		facts := s.rowSet(cell(s.RowIndex(n)))
		facts.Bare = c.Holds == OneBlock
		return facts
	}
	c.Universe = func(n analysis.Node) []string {
		var names []string
		for _, row := range s.Rows {
			if s.Blocks[row.First].Procedure == s.Blocks[n].Procedure {
				names = append(names, s.Label(row.First))
			}
		}
		return names
	}
	c.Find = func(typed string, n analysis.Node) (string, bool) {
		member, ok := s.findRowNear(typed, n)
		if !ok {
			return "", false
		}
		return s.Label(member), true
	}
	c.Why = func(item string, n analysis.Node) (Explanation, error) {
		member, ok := s.findRowNear(item, n)
		if !ok {
			return Explanation{}, unknownAmong("label", item, "labels", c.Universe(n))
		}
		e := why(s.RowIndex(member), s.RowIndex(n))
		e.Column, e.Fact, e.FactByLabel, e.At = c.Key, s.Label(member), s.number(member), s.RowOf(n).First
		e.Holds = slices.Contains(cell(s.RowIndex(n)), s.RowIndex(member))
		return e, nil
	}
	return c
}

// rowSet returns some indices into Rows as a set.
func (s *Sheet) rowSet(rows []int) Facts {
	var facts Facts
	for _, row := range rows {
		facts.Items = append(facts.Items, Item{Name: s.nameOf(row), JSON: s.number(s.Rows[row].First)})
	}
	return facts
}

// single returns a cell with one item.
func single(name, json string) Facts {
	return Facts{Bare: true, Items: []Item{{Name: name, JSON: json}}}
}

// because returns an explanation that is just a sentence.
func (s *Sheet) because(column, fact string, n analysis.Node, holds bool, format string, args ...any) Explanation {
	e := saying(format, args...)
	e.Column, e.Fact, e.FactByLabel, e.At, e.Holds = column, fact, fact, s.RowOf(n).First, holds
	return e
}

func saying(format string, args ...any) Explanation {
	return Explanation{Summary: fmt.Sprintf(format, args...)}
}
