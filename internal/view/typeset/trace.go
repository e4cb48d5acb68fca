package typeset

import (
	"fmt"
	"slices"
	"strconv"

	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

func (s solved) addTrace(d *document) {
	switch s.Options.Solver {
	case worksheet.Kleene:
		s.addKleeneChain(d)
	case worksheet.RoundRobin:
		s.addRounds(d)
	case worksheet.Worklist:
		s.addVisits(d)
	}
	if s.FixedPoint != dataflow.Greatest || s.Len() == 0 || s.Options.BitVectors {
		return
	}
	everything := s.chain.Steps[0].At(0, worksheet.Entry)
	if s.HasProcedures() {
		d.paragraph("⊤ is " + s.UniverseName() + ": all the facts of the block's procedure.")
	} else if len(everything.Items) > 0 {
		d.paragraph("⊤ is " + s.UniverseName() + ", which is " + everything.String() + ".")
	}
}

func (s solved) lastStep() int { return len(s.chain.Steps) - 1 }

// narrowingNote says where narrowing starts, if it changes anything.
func (s solved) narrowingNote() string {
	if s.chain.Widened > s.lastStep() {
		return ""
	}
	return fmt.Sprintf("Widening settles at %s %d; the later %[1]ss narrow. ", s.stepName(), s.chain.Widened-1)
}

// startText returns the value that every unknown has at first.
func (s solved) startText() string {
	switch {
	case !s.HasSets():
		return "⊥"
	case s.HasProcedures() && s.FixedPoint == dataflow.Greatest:
		return "⊤"
	case s.Len() == 0:
		return "∅"
	}
	return s.traceText(s.chain.Steps[0].At(0, worksheet.Entry))
}

// addKleeneChain lays the chain out as the textbooks do, a row for each step, in
// one grid or in one for the entries and one for the exits. If even those are too
// wide, it lists what each step changes.
func (s solved) addKleeneChain(d *document) {
	d.heading("Kleene chain" + s.of)
	about := fmt.Sprintf("Each step applies every equation at once to the step before, and step %d is the fixed point. ", s.lastStep())
	about += s.narrowingNote()
	grids := s.stepGrids(d)
	if grids == nil {
		d.paragraph(about + "At step 0 every unknown is " + s.startText() + ". These are the changes:")
		grids = []*grid{s.changeList(d.medium)}
	} else {
		d.paragraph(about + "What a step changes is " + d.medium.marking() + ".")
	}
	for _, g := range grids {
		d.grid(g)
	}
}

// stepGrids returns nil if they would be too wide.
func (s solved) stepGrids(d *document) []*grid {
	if len(s.unknowns(worksheet.Entry))*len("Out1") > d.medium.width() {
		return nil
	}
	whole := s.stepGrid(d.medium, worksheet.Sides...)
	if d.fits(whole) {
		return []*grid{whole}
	}
	in, out := s.stepGrid(d.medium, worksheet.Entry), s.stepGrid(d.medium, worksheet.Exit)
	if d.fits(in) && d.fits(out) {
		return []*grid{in, out}
	}
	if _, onPaper := d.medium.(latex); !onPaper {
		return nil
	}
	// A page cannot scroll, so there the long values get names, as in a lecture.
	names := abbreviate(whole, d.medium)
	if d.fits(whole) {
		return []*grid{whole, names}
	}
	return nil
}

// abbreviate gives each long value of a chain a name, and returns what the names stand for.
func abbreviate(chain *grid, m medium) *grid {
	const longest = len("Out1")
	legend := new(grid).with(formula, "", "")
	names := map[string]string{}
	for _, row := range chain.Rows {
		for i, value := range row {
			if i == 0 || len([]rune(value)) <= longest {
				continue
			}
			if _, ok := names[value]; !ok {
				names[value] = "S" + m.subscript(strconv.Itoa(len(names)+1))
				legend.Add(names[value]+" =", value)
			}
			row[i] = names[value]
		}
	}
	return legend
}

type unknown struct {
	site worksheet.Site
	side worksheet.Side
}

func (s solved) unknowns(sides ...worksheet.Side) (all []unknown) {
	for _, side := range sides {
		for _, row := range s.Rows {
			for _, site := range s.Sites(row.First) {
				all = append(all, unknown{site, side})
			}
		}
	}
	return all
}

// contextOf writes the context of a site, where that is needed to tell it from others.
func (s solved) contextOf(site worksheet.Site) string {
	if !s.HasContexts() || s.Blocks[site.Row].Procedure == analysis.Main {
		return ""
	}
	return s.ContextName(site.Context)
}

func (s solved) nameOf(u unknown, m medium) string {
	return u.side.String() + m.subscript(s.Label(u.site.Row)) + s.contextOf(u.site)
}

func (s solved) valueOf(u unknown, step int) string {
	return s.traceText(s.chain.Steps[step].In(u.site, u.side))
}

func (s solved) changed(u unknown, step int) bool { return s.chain.ChangedIn(step, u.site, u.side) }

func (s solved) stepGrid(m medium, sides ...worksheet.Side) *grid {
	g := new(grid).with(number, "step")
	unknowns := s.unknowns(sides...)
	for _, u := range unknowns {
		g.with(formula, s.nameOf(u, m))
	}
	for step := range s.chain.Steps {
		row := []string{strconv.Itoa(step)}
		for _, u := range unknowns {
			row = append(row, s.valueOf(u, step))
		}
		g.Add(row...)
	}
	g.Marked = func(step, column int) bool { return column > 0 && s.changed(unknowns[column-1], step) }
	return g
}

func (s solved) changeList(m medium) *grid {
	g := new(grid).with(number, "step").with(formula, "unknown", "new value")
	unknowns := s.unknowns(worksheet.Sides...)
	for step := range s.chain.Steps {
		heading := strconv.Itoa(step)
		for _, u := range slices.DeleteFunc(slices.Clone(unknowns), func(u unknown) bool { return !s.changed(u, step) }) {
			g.Add(heading, s.nameOf(u, m), s.valueOf(u, step))
			heading = ""
		}
	}
	return g
}

// traceText writes ⊤ for the set of all expressions, of which a descending chain is full.
func (s solved) traceText(facts worksheet.Facts) string {
	if s.FixedPoint == dataflow.Greatest && facts.Everything && len(facts.Items) > 0 && facts.Bits == "" {
		return "⊤"
	}
	return facts.String()
}
