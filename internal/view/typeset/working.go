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

func (s solved) addEquations(d *document) {
	d.heading("Equations")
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
	for _, note := range s.Notation() {
		d.paragraph(note)
	}
}

func (s solved) addAnswer(d *document, answer worksheet.Explanation) {
	d.paragraph(answer.Summary)
	blocks := answer.Blocks
	if answer.Path != nil {
		blocks = answer.Path
	}
	if len(answer.Path) > 1 {
		var steps []string
		for _, n := range answer.Path {
			steps = append(steps, s.Label(n))
		}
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
