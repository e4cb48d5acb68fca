package mark

import (
	"fmt"
	"slices"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// column is one of the exercise's own, or one of an analysis that it builds on.
type column struct {
	worksheet.Column
	// sheet has the column at this index.
	sheet *worksheet.Sheet
	index int
	// names are those that an answer may give it, and side is its name in JSON.
	names []string
	side  string
	// required marks a column of the solution. Any other is working.
	required bool

	// rounds has the column in each step of the solver, once that has been asked for.
	rounds []worksheet.Column
}

// cell is a place in the table, or in one round of it.
type cell struct {
	row    analysis.Node
	column *column
	round  int
}

var sideNames = [...][]string{worksheet.Entry: {"entry", "in", "before"}, worksheet.Exit: {"exit", "out", "after"}}

func columnsOf(sheet *worksheet.Sheet) []*column {
	columns := ownColumns(sheet)
	for _, c := range columns {
		c.required = !c.Optional
	}
	if sheet.TwoSided() {
		return columns
	}
	for _, basis := range sheet.Basis {
		if basis.Work() != nil { // it is too large, though the exercise is not
			continue
		}
		for _, c := range ownColumns(basis) {
			c.Key = basis.Name + "_" + c.Key
			c.side, c.Heading = c.Key, basis.Symbol+" "+c.Heading
			names := []string{c.Heading}
			for _, name := range c.names {
				names = append(names, basis.Name+" "+name, basis.Symbol+" "+name)
			}
			if len(sheet.Basis) == 1 { // then "in" can mean nothing else
				names = append(names, c.names...)
			}
			c.names = names
			columns = append(columns, c)
		}
	}
	return columns
}

func ownColumns(sheet *worksheet.Sheet) (columns []*column) {
	for i, described := range sheet.Columns() {
		c := &column{Column: described, sheet: sheet, index: i, side: described.Key}
		c.names = append([]string{c.Heading, c.Key}, c.Aliases...)
		if sheet.TwoSided() && !c.Given {
			c.side, c.names = c.Side.Key(), append(c.names, sideNames[c.Side]...)
		}
		columns = append(columns, c)
	}
	return columns
}

func (m *Marker) required() []*column {
	return slices.DeleteFunc(slices.Clone(m.columns), func(c *column) bool { return !c.required })
}

// column returns the one with a key, or nil.
func (m *Marker) column(key string) *column {
	return m.firstColumn(func(c *column) bool { return c.Key == key })
}

// side returns the entry or the exit column of the analysis that a column belongs to, or nil.
func (m *Marker) side(sheet *worksheet.Sheet, side worksheet.Side) *column {
	return m.firstColumn(func(c *column) bool { return c.sheet == sheet && c.isSide() && c.Side == side })
}

func (m *Marker) firstColumn(suits func(*column) bool) *column {
	if i := slices.IndexFunc(m.columns, suits); i >= 0 {
		return m.columns[i]
	}
	return nil
}

func (c *column) isSide() bool { return c.sheet.TwoSided() && !c.Given }

func (c *column) byVariable() bool { return c.Holds == worksheet.State || c.Holds == worksheet.Chains }

// outflow is the side of a block that its transfer function gives.
func outflow(sheet *worksheet.Sheet) worksheet.Side {
	if sheet.Direction == dataflow.Backward {
		return worksheet.Entry
	}
	return worksheet.Exit
}

func opposite(side worksheet.Side) worksheet.Side { return worksheet.Entry + worksheet.Exit - side }

// hasRounds reports whether a solver gets to the column in steps, and they are few enough to be had.
func (c *column) hasRounds() bool {
	if c.rounds == nil && c.sheet.Iterates() && c.isSide() {
		c.rounds = []worksheet.Column{}
		if chain, err := c.sheet.Chain(); err == nil {
			for _, step := range chain.Steps {
				c.rounds = append(c.rounds, c.sheet.ColumnsOf(step)[c.index])
			}
		}
	}
	return len(c.rounds) > 0
}

// right returns what the cell should be. After the solver's last step nothing changes.
func (at cell) right() worksheet.Facts {
	if at.round == answer.Final || !at.column.hasRounds() || at.round >= len(at.column.rounds) {
		return at.column.Cell(at.row)
	}
	return at.column.rounds[at.round].Cell(at.row)
}

func (at cell) inRound(round int) cell { return cell{at.row, at.column, round} }

func (at cell) universe() []string { return at.column.Universe(at.row) }

func (at cell) place() Place {
	sheet := at.column.sheet
	p := Place{Label: sheet.Blocks[at.row].Label, Side: at.column.side, Row: sheet.RowName(at.row)}
	if at.round != answer.Final {
		p.Round = &at.round
	}
	return p
}

// String is such as "entry of 3", "entry of 3 in round 2" or "“depends on” cell of B2".
func (at cell) String() string {
	heading := at.column.Heading
	if !at.column.isSide() && !at.column.Given {
		heading = "“" + heading + "” cell"
	}
	name := heading + " of " + at.column.sheet.RowName(at.row)
	if at.round != answer.Final {
		name += fmt.Sprintf(" in round %d", at.round)
	}
	return name
}
