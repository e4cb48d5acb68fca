package typeset

import (
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/passes/dataflow"
)

// flowSides returns the side of a block that facts flow into, and the one that they leave by.
func (s solved) flowSides() (before, after worksheet.Side) {
	if s.Direction == dataflow.Backward {
		return worksheet.Exit, worksheet.Entry
	}
	return worksheet.Entry, worksheet.Exit
}

// addRules gives the equations of each iteration, and then says what they mean.
func (s solved) addRules(d *document) {
	for _, iteration := range s.iterations {
		iteration.addEquations(d)
	}
	if len(s.iterations) != 1 {
		d.heading("Rules")
	}
	for _, note := range s.Notation() {
		d.paragraph(note)
	}
}

// addSteps gives the trace of each iteration, and then the rest of the working.
func (s solved) addSteps(d *document) {
	for _, iteration := range s.iterations {
		iteration.addTrace(d)
	}
	for _, section := range s.Steps() {
		d.heading(section.Heading)
		d.paragraph(section.Text)
		g := new(grid).with(words, section.Headers...)
		g.Rows = section.Rows
		if len(g.Rows) > 0 {
			d.grid(g)
		} else {
			d.paragraph("There are none.")
		}
	}
}

func (s solved) addEquations(d *document) {
	d.heading("Equations" + s.of)
	before, after := s.flowSides()
	paired := new(grid).with(formula, before.Word(), after.Word())
	single := new(grid).with(formula, "")
	for _, row := range s.Rows {
		inflow, transfer := s.Equations(row.First, d.medium.subscript)
		paired.Add(inflow, transfer)
		single.Add(" " + inflow) // indented, to hang when wrapped
		single.Add(" " + transfer)
	}
	if d.fits(paired) {
		d.grid(paired)
	} else {
		d.grid(single)
	}
}

func (s solved) addAnswer(d *document, answer worksheet.Explanation) {
	d.paragraph(answer.Summary)
	blocks := answer.Blocks
	if answer.Path != nil {
		blocks = answer.Path
	}
	if steps := s.PathNames(answer.Path); len(steps) > 1 {
		d.paragraph("Path: " + strings.Join(steps, " → "))
	}
	g := newProgramGrid().with(words, "role")
	// What is not found by the equations of statements is about whole rows.
	wholeRows := s.Options.BasicBlocks && !s.TwoSided()
	for i, n := range blocks {
		row, remark := s.RowOf(n), s.Remark(answer, i)
		switch {
		case !wholeRows:
			g.Add(s.Label(n), s.Line(n).Text, remark)
		case i == 0 || n == row.First || row != s.RowOf(blocks[i-1]):
			g.Add(s.RowName(n), s.programOf(row), remark)
		case remark != "":
			g.Rows[len(g.Rows)-1][2] = remark
		}
	}
	if blocks != nil {
		d.grid(g)
	}
}
