package typeset

import (
	"io"
	"slices"
	"strings"

	"whilec/internal/view/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// Analysis is a worksheet and the views of it that are wanted.
type Analysis struct {
	*worksheet.Sheet
	// WithEquations and WithTrace follow the table. DOT has neither.
	WithEquations, WithTrace bool
	// Answers take the place of the table in a document that has nothing else.
	Answers []worksheet.Explanation
}

// Write writes the analysis in any format but SVG. It fails before it writes
// anything if a view is past its limit.
func (a Analysis) Write(w io.Writer, format Format) (err error) {
	s := solved{Analysis: a}
	if a.WithTrace {
		if s.chain, err = a.Chain(); err != nil {
			return err
		}
	}
	if a.Answers == nil || a.WithEquations || a.WithTrace || format == JSON || format == DOT {
		if s.table, err = a.Table(); err != nil {
			return err
		}
	}
	switch format {
	case JSON:
		return s.writeJSON(w)
	case DOT:
		return s.writeDOT(w)
	default:
		return s.document(format).write(w)
	}
}

// solved has the views that are to be written; the others are nil.
type solved struct {
	Analysis
	table *worksheet.Table
	chain *worksheet.Chain
}

func (s solved) title() string { return s.Title + " (" + s.Character() + ")" }

func (s solved) document(format Format) *document {
	d := newDocument(format)
	if s.table != nil {
		s.addTable(d)
	}
	if s.WithEquations {
		s.addEquations(d)
	}
	if s.chain != nil {
		s.addTrace(d)
	}
	for _, answer := range s.Answers {
		s.addAnswer(d, answer)
	}
	return d
}

func (s solved) addTable(d *document) {
	d.heading(s.title())
	// The start of a long program is enough to choose a layout by.
	const sample = 100
	layout, start := s.sideBySide, min(s.Len(), sample)
	if wide := s.sideBySide(start); !d.fits(wide) && 3*height(wide, d.medium) > 2*height(s.stacked(start), d.medium) {
		layout = s.stacked
	}
	g := layout(s.Len())
	if !s.HasSets() { // no block shows what the last test teaches
		row := make([]string, len(g.Columns))
		row[1], row[slices.Index(g.styles, formula)] = "(end)", s.table.End.String()
		g.Add(row...)
	}
	d.grid(g)
}

func height(g *grid, m medium) (lines int) {
	for range g.Lines(m.width()) {
		lines++
	}
	return lines
}

func (s solved) factNames() []string {
	if s.HasSets() {
		return []string{"gen", "kill", "entry", "exit"}
	}
	return []string{"entry", "exit"}
}

func (s solved) factsOf(n analysis.Node) []string {
	var cells []string
	if s.HasSets() {
		cells = []string{s.table.Gen(n).String(), s.table.Kill(n).String()}
	}
	return append(cells, s.table.At(n, worksheet.Entry).String(), s.table.At(n, worksheet.Exit).String())
}

// sideBySide is the table of the textbooks, for the first blocks.
func (s solved) sideBySide(blocks int) *grid {
	g := newProgramGrid().with(formula, s.factNames()...)
	for n := range analysis.Node(blocks) {
		g.list(s.Listing, n, s.factsOf(n)...)
	}
	return g
}

// stacked has a block's facts one above another, for those too long for narrow columns.
func (s solved) stacked(blocks int) *grid {
	g, names := newProgramGrid().with(words, "").with(formula, "facts"), s.factNames()
	for n := range analysis.Node(blocks) {
		facts := s.factsOf(n)
		g.list(s.Listing, n, names[0], facts[0])
		for i := 1; i < len(facts); i++ {
			g.Add("", "", names[i], facts[i])
		}
	}
	return g
}

func (s solved) addEquations(d *document) {
	d.heading("Equations")
	before, after := "entry", "exit"
	if s.Direction == dataflow.Backward {
		before, after = after, before
	}
	paired, single := new(grid).with(formula, before, after), new(grid).with(formula, "")
	for n := range analysis.Node(s.Len()) {
		inflow, transfer := s.Equations(n, d.medium.subscript)
		paired.Add(inflow, transfer)
		single.Rows = append(single.Rows, []string{" " + inflow}, []string{" " + transfer}) // indented, to hang when wrapped
	}
	if d.fits(paired) {
		d.grid(paired)
	} else {
		d.grid(single)
	}
	for _, note := range s.Notation() {
		d.paragraph(note)
	}
}

func (s solved) addAnswer(d *document, answer worksheet.Explanation) {
	d.paragraph(answer.Summary)
	blocks, steps := answer.Blocks, make([]string, len(answer.Path))
	for i, n := range answer.Path {
		steps[i] = s.Label(n)
	}
	if answer.Path != nil {
		blocks = answer.Path
	}
	if len(steps) > 1 {
		d.paragraph("Path: " + strings.Join(steps, " → "))
	}
	g := newProgramGrid().with(words, "role")
	for i, n := range blocks {
		g.Add(s.Label(n), s.Line(n).Text, s.Remark(answer, i))
	}
	if blocks != nil {
		d.grid(g)
	}
}
