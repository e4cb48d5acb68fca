package typeset

import (
	"fmt"
	"strconv"

	"whilec/internal/view/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

var bothSides = []worksheet.Side{worksheet.Entry, worksheet.Exit}

// addTrace lays the chain out as the textbooks do, a row for each step, in one
// grid or in one for the entries and one for the exits. If even those are too
// wide, it lists what each step changes.
func (s solved) addTrace(d *document) {
	last := len(s.chain.Steps) - 1
	d.heading("Kleene chain")
	about := fmt.Sprintf("Each step applies every equation at once to the step before, and step %d is the fixed point. ", last)
	if s.chain.Widened <= last {
		about += fmt.Sprintf("Widening settles at step %d; the later steps narrow. ", s.chain.Widened-1)
	}
	grids := s.stepGrids(d)
	if grids == nil {
		d.paragraph(about + "At step 0 every unknown is " + s.traceText(s.chain.Steps[0](0, worksheet.Entry)) + ". These are the changes:")
		grids = []*grid{s.changeList(d.medium)}
	} else {
		d.paragraph(about + "What a step changes is " + d.medium.marking() + ".")
	}
	for _, g := range grids {
		d.grid(g)
	}
	if s.FixedPoint == dataflow.Greatest && s.Len() > 0 {
		if everything := s.chain.Steps[0](0, worksheet.Entry); len(everything.Items) > 0 {
			d.paragraph("⊤ is AExp, which is " + everything.String() + ".")
		}
	}
}

// stepGrids returns nil if they would be too wide.
func (s solved) stepGrids(d *document) []*grid {
	if s.Len()*len("Out1") > d.medium.width() {
		return nil
	}
	if whole := s.stepGrid(d.medium, bothSides...); d.fits(whole) {
		return []*grid{whole}
	}
	if in, out := s.stepGrid(d.medium, worksheet.Entry), s.stepGrid(d.medium, worksheet.Exit); d.fits(in) && d.fits(out) {
		return []*grid{in, out}
	}
	return nil
}

type unknown struct {
	node analysis.Node
	side worksheet.Side
}

func (s solved) unknowns(sides ...worksheet.Side) (all []unknown) {
	for _, side := range sides {
		for n := range analysis.Node(s.Len()) {
			all = append(all, unknown{n, side})
		}
	}
	return all
}

func (s solved) nameOf(u unknown, m medium) string {
	return u.side.String() + m.subscript(s.Label(u.node))
}

func (s solved) stepGrid(m medium, sides ...worksheet.Side) *grid {
	g, unknowns := new(grid).with(number, "step"), s.unknowns(sides...)
	for _, u := range unknowns {
		g.with(formula, s.nameOf(u, m))
	}
	for step, at := range s.chain.Steps {
		row := []string{strconv.Itoa(step)}
		for _, u := range unknowns {
			row = append(row, s.traceText(at(u.node, u.side)))
		}
		g.Add(row...)
	}
	g.Marked = func(step, column int) bool {
		return column > 0 && s.chain.Changed(step, unknowns[column-1].node, unknowns[column-1].side)
	}
	return g
}

func (s solved) changeList(m medium) *grid {
	g, unknowns := new(grid).with(number, "step").with(formula, "unknown", "new value"), s.unknowns(bothSides...)
	for step, at := range s.chain.Steps {
		heading := strconv.Itoa(step)
		for _, u := range unknowns {
			if s.chain.Changed(step, u.node, u.side) {
				g.Add(heading, s.nameOf(u, m), s.traceText(at(u.node, u.side)))
				heading = ""
			}
		}
	}
	return g
}

// traceText writes ⊤ for the set of all expressions, of which a descending chain is full.
func (s solved) traceText(facts worksheet.Facts) string {
	if s.FixedPoint == dataflow.Greatest && facts.Everything && len(facts.Items) > 0 {
		return "⊤"
	}
	return facts.String()
}
