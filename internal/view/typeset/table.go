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

func (s solved) showsEnd() bool { return !s.HasSets() && !s.Blank }

func (s solved) showsChains() bool { return s.table.Chains != nil }

// layoutFor chooses how to lay out some number of rows.
func (s solved) layoutFor(d *document) func(rows int) *grid {
	// The start of a long program is enough to choose by.
	const sample = 100
	start := min(len(s.Rows), sample)
	wide := s.sideBySide(start)
	if s.Blank || d.fits(wide) || d.medium.reflows(wide) {
		return s.sideBySide
	}
	if 3*height(wide, d.medium.width()) > 2*height(s.stacked(start), d.medium.width()) {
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

// cell returns one side of a row, as the table shows it.
func (s solved) cell(n analysis.Node, side worksheet.Side) string {
	switch {
	case s.Blank:
		return ""
	case s.showsChains():
		return s.table.Chains(n, side).String()
	}
	return s.table.At(n, side).String()
}

func (s solved) showsGenAndKill() bool { return s.HasSets() && !s.showsChains() }

func (s solved) factNames() []string {
	switch {
	case s.showsChains():
		return []string{"ud", "du"}
	case s.showsGenAndKill():
		return []string{"gen", "kill", "entry", "exit"}
	}
	return []string{"entry", "exit"}
}

func (s solved) factsOf(n analysis.Node) []string {
	var cells []string
	if s.showsGenAndKill() {
		cells = []string{s.table.Gen(n).String(), s.table.Kill(n).String()}
	}
	return append(cells, s.cell(n, worksheet.Entry), s.cell(n, worksheet.Exit))
}

// sideBySide is the table of the textbooks, for the first rows.
func (s solved) sideBySide(rows int) *grid {
	g := newProgramGrid().with(formula, s.factNames()...)
	if s.Blank {
		last := len(g.styles) - 1
		g.styles[last-1], g.styles[last] = blank, blank
	}
	for _, row := range s.Rows[:rows] {
		s.listRow(g, row, [][]string{s.factsOf(row.First)})
	}
	return g
}

// stacked has a row's facts one above another, for those too long for narrow columns.
func (s solved) stacked(rows int) *grid {
	g := newProgramGrid().with(words, "").with(formula, "facts")
	names := s.factNames()
	for _, row := range s.Rows[:rows] {
		var lines [][]string
		for i, facts := range s.factsOf(row.First) {
			lines = append(lines, []string{names[i], facts})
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
			line.Text = s.Label(n) + ": " + line.Text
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
	var notes []string
	if !s.showsChains() {
		notes = append(notes, s.definitionsNote(), s.bitsNote())
	} else if !s.Blank {
		notes = s.startNotes()
	}
	notes = append(notes, s.wrapping.Note)
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func (s solved) definitionsNote() string {
	var each []string
	for _, d := range s.NumberedDefinitions() {
		each = append(each, d.String())
	}
	if each == nil {
		return ""
	}
	return "The definitions: " + strings.Join(each, ", ") + "."
}

// bitsNote says what the bits of a vector stand for, in each procedure.
func (s solved) bitsNote() string {
	if !s.HasSets() || !s.Options.BitVectors {
		return ""
	}
	var sentences []string
	for _, procedure := range s.Procedures {
		if procedure.Entry == analysis.End {
			continue
		}
		universe := s.Universe(procedure.Entry, worksheet.Entry)
		if universe != nil {
			sentences = append(sentences, within(procedure, "The")+" bits stand, from the left, for "+strings.Join(universe, ", ")+".")
		}
	}
	return strings.Join(sentences, " ")
}

// startNotes gives the chains of the values that no block defines.
func (s solved) startNotes() []string {
	var notes []string
	for i, procedure := range s.Procedures {
		chains := s.table.FromStart(i)
		if len(chains.Items) > 0 {
			notes = append(notes, within(procedure, "The")+" values from the start, ?, have the uses "+chains.String()+".")
		}
	}
	return notes
}

// within starts a sentence with a word, after the name of the procedure if it has one.
func within(procedure analysis.Procedure, word string) string {
	if procedure.Name == "" {
		return word
	}
	return "In " + procedure.Name + " " + strings.ToLower(word)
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

// writeCSV writes the table with a record for each row, for a spreadsheet.
func (s solved) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	write := func(record ...string) {
		for i, cell := range record {
			record[i] = table.NotFormula("'", cell)
		}
		_ = out.Write(record) // Error has the first failure
	}
	write(append([]string{"label", "program"}, s.factNames()...)...)
	for _, row := range s.Rows {
		var program []string
		for n := row.First; n <= row.Last; n++ {
			program = append(program, s.Line(n).Text)
		}
		write(append([]string{s.Label(row.First), strings.Join(program, "; ")}, s.factsOf(row.First)...)...)
	}
	if s.showsEnd() {
		write("", "(end)", s.table.End.String(), "")
	}
	out.Flush()
	return out.Error()
}
