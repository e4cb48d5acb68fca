package typeset

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
	"whilec/passes/analysis"
)

func (s solved) addTable(d *document) {
	if !s.Fragment { // whoever uses a fragment has a heading of their own
		d.heading(s.title())
	}
	g := s.layoutFor(d)(len(s.Rows))
	if s.showsEnd() { // no block shows what the last test teaches
		row := make([]string, len(g.Columns))
		row[1], row[slices.Index(g.styles, formula)] = "(end)", s.table.End.String()
		g.Add(row...)
	}
	d.grid(g)
	for _, note := range s.tableNotes() {
		d.paragraph(note)
	}
	if s.HasContexts() && !s.Blank {
		s.addContexts(d)
	}
}

func (s solved) showsEnd() bool { return s.HasStates() && !s.Blank }

// layoutFor chooses how to lay out some number of rows.
func (s solved) layoutFor(d *document) func(rows int) *grid {
	// The start of a long program is enough to choose by.
	const sample = 100
	start := min(len(s.Rows), sample)
	wide := s.sideBySide(start)
	hasCode := slices.Contains(wide.styles[2:], code)
	if s.Blank || hasCode || d.fits(wide) || d.medium.reflows(wide) {
		return s.sideBySide
	}
	const mostColumns = 4 // past which even their headings would be wrapped
	if len(s.columns) > mostColumns || 3*height(wide, d.medium.width()) > 2*height(s.stacked(start), d.medium.width()) {
		return s.stacked
	}
	return s.sideBySide
}

func height(g *grid, width int) (lines int) {
	for range g.Lines(width) {
		lines++
	}
	return lines
}

// isBlank reports whether a column is left to be filled in.
func (s solved) isBlank(c worksheet.Column) bool { return s.Blank && (s.BlankGiven || !c.Given) }

// cell returns a row's part of a column, as the table shows it.
func (s solved) cell(c worksheet.Column, n analysis.Node) string {
	if s.isBlank(c) {
		return ""
	}
	return c.Cell(n).String()
}

// cellLines gives each φ and each statement of a cell a line of its own.
func (s solved) cellLines(c worksheet.Column, n analysis.Node) []string {
	if s.isBlank(c) || c.Holds != worksheet.Phis && c.Holds != worksheet.Statements {
		return []string{s.cell(c, n)}
	}
	lines := c.Cell(n).Strings()
	if len(lines) == 0 {
		return []string{s.cell(c, n)}
	}
	for i := range lines[1:] {
		lines[i] += ";"
	}
	return lines
}

// The room for an answer, in characters.
const leastRoom, mostRoom = 8, 40

// writingRoom returns the room for the longest answer. It is the same in every blank column, and so tells nothing.
func (s solved) writingRoom() int {
	room := leastRoom
	for _, c := range s.columns {
		for _, row := range s.Rows {
			if s.isBlank(c) && room < mostRoom {
				room = max(room, table.Width(c.Cell(row.First).String())+2)
			}
		}
	}
	return min(room, mostRoom)
}

// sideBySide is the table of the textbooks, for the first rows.
func (s solved) sideBySide(rows int) *grid {
	g := newProgramGrid()
	for _, c := range s.columns {
		switch {
		case s.isBlank(c):
			g.with(blank, c.Heading)
		case c.Holds == worksheet.Statements:
			g.with(code, c.Heading)
		default:
			g.with(formula, c.Heading)
		}
	}
	if s.Blank {
		g.room = s.writingRoom()
	}
	for _, row := range s.Rows[:rows] {
		var lines [][]string
		for i, c := range s.columns {
			for y, text := range s.cellLines(c, row.First) {
				if y == len(lines) {
					lines = append(lines, make([]string, len(s.columns)))
				}
				lines[y][i] = text
			}
		}
		s.listRow(g, row, lines)
	}
	return g
}

// stacked has a row's facts one above another, for those too long for narrow columns.
func (s solved) stacked(rows int) *grid {
	g := newProgramGrid().with(words, "").with(formula, "facts")
	for _, row := range s.Rows[:rows] {
		var lines [][]string
		for _, c := range s.columns {
			lines = append(lines, []string{c.Heading, s.cell(c, row.First)})
		}
		s.listRow(g, row, lines)
	}
	return g
}

// listRow adds the blocks of a row, with lines of cells beside them. In a basic
// block each statement has its own label before it.
func (s solved) listRow(g *grid, row worksheet.Row, cells [][]string) {
	g.listKeywords(s.Listing, row.First)
	var program []string
	for n := row.First; n <= row.Last; n++ {
		line := s.Line(n)
		if s.Options.BasicBlocks {
			line.Text = s.StatementLabel(n) + ": " + line.Text
		}
		if n > row.First {
			program = append(program, keywordsAbove(s.Listing, n)...)
		}
		program = append(program, indent(line.Depth)+line.Text)
	}
	for i := range max(len(program), len(cells)) {
		line := []string{"", ""}
		if i == 0 {
			line[0] = s.Label(row.First)
		}
		if i < len(program) {
			line[1] = program[i]
		}
		if i < len(cells) {
			line = append(line, cells[i]...)
		}
		g.Add(line...)
	}
}

// tableNotes returns what has to be said under a table or above a drawing.
func (s solved) tableNotes() []string {
	notes := s.Legend()
	if !s.Blank {
		notes = slices.Concat(notes, s.Notes())
	}
	if s.wrapping.Note != "" {
		notes = append(notes, s.wrapping.Note)
	}
	return notes
}

// reachedSites returns the contexts in which a run may get to a row.
func (s solved) reachedSites(n analysis.Node) []worksheet.Site {
	return slices.DeleteFunc(s.Sites(n), func(site worksheet.Site) bool { return s.table.In(site, worksheet.Entry).Unreachable })
}

// addContexts takes apart the rows of the table that join several contexts.
func (s solved) addContexts(d *document) {
	g := new(grid).with(number, "#").with(formula, "context", "entry", "exit")
	for _, row := range s.Rows {
		sites := s.reachedSites(row.First)
		if len(sites) < 2 {
			continue
		}
		label := s.Label(row.First)
		for _, site := range sites {
			g.Add(label, s.ContextName(site.Context), s.table.In(site, worksheet.Entry).String(), s.table.In(site, worksheet.Exit).String())
			label = ""
		}
	}
	if len(g.Rows) > 0 {
		d.heading("By context")
		d.paragraph("The table above joins these. A context lists the labels of the latest calls that are under way.")
		d.grid(g)
	}
}

// programOf returns the statements of a row on one line.
func (s solved) programOf(row worksheet.Row) string {
	var statements []string
	for n := row.First; n <= row.Last; n++ {
		statements = append(statements, s.Line(n).Text)
	}
	return strings.Join(statements, "; ")
}

// writeCSV writes the table with a record for each row, for a spreadsheet.
func (s solved) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	write := func(record ...string) {
		for i, cell := range record {
			record[i] = table.NotFormula("'", cell)
		}
		_ = out.Write(record) // Error has the first failure
	}
	header := []string{"label", "program"}
	for _, c := range s.columns {
		header = append(header, c.Heading)
	}
	write(header...)
	for _, row := range s.Rows {
		record := []string{s.Label(row.First), s.programOf(row)}
		for _, c := range s.columns {
			record = append(record, s.cell(c, row.First))
		}
		write(record...)
	}
	if s.showsEnd() {
		write("", "(end)", s.table.End.String(), "")
	}
	out.Flush()
	return out.Error()
}
