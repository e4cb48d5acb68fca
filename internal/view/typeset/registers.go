package typeset

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"whilec/backend/regalloc"
	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
)

// The limits of what a reader can follow.
const (
	maxChart      = 5000 // instructions in a chart of live ranges
	maxSteps      = 400  // steps of colouring
	maxStackShown = 8    // nodes on the stack, for it to be listed beside the steps
)

// Registers writes the register allocation of a program and of its procedures.
// DOT and SVG are the interference graphs, and so fail if one is omitted.
func Registers(w io.Writer, r *worksheet.Registers, format Format) error {
	var bodies []allocation
	for _, body := range r.Bodies() {
		if body.Omitted != nil && (format == DOT || format == SVG) {
			return body.Omitted
		}
		bodies = append(bodies, allocation{body})
	}
	// Every other format is a medium for a document.
	//exhaustive:ignore
	switch format {
	case JSON:
		return writeAllocationJSON(w, bodies)
	case DOT:
		return writeInterferenceDOT(w, bodies)
	case SVG:
		return writeInterferenceSVG(w, bodies)
	}
	return describeRegisters(newDocument(format), r, format).write(w)
}

// RegistersFragment is Registers for \input, which the format must allow.
func RegistersFragment(w io.Writer, r *worksheet.Registers, format Format) error {
	if format != LaTeX {
		return badRequest("--fragment is for --format latex, not %s", format)
	}
	return describeRegisters(newFragment(), r, format).write(w)
}

func describeRegisters(d *document, r *worksheet.Registers, format Format) *document {
	for _, note := range r.Notes {
		d.paragraph(note)
	}
	for _, body := range r.Bodies() {
		allocation{body}.describe(d, format)
	}
	return d
}

// allocation is that of one body.
type allocation struct{ *worksheet.Registers }

// title is the summary, after the name of the body if the program has several.
func (a allocation) title() string {
	switch {
	case a.ProcedureName() != "":
		return "Procedure " + a.ProcedureName() + ": " + a.Summary()
	case len(a.Others) > 0:
		return "The main program: " + a.Summary()
	}
	return a.Summary()
}

func (a allocation) describe(d *document, format Format) {
	if len(a.Procedures) > 1 {
		d.heading(a.title())
	} else {
		d.paragraph(a.title())
	}
	switch {
	case a.Omitted != nil:
		d.paragraph("Live ranges and interference are left out, as " + a.Omitted.Error() + ".")
	case len(a.Nodes) > maxChart:
		d.paragraph(fmt.Sprintf("The chart of live ranges is left out: there are %d instructions, and the limit is %d.", len(a.Nodes), maxChart))
	case len(a.Nodes) > 0:
		d.heading("Live ranges: what each place holds after each instruction")
		d.grid(a.chart(d, format))
	}
	if len(a.Placed) > 0 {
		d.heading("Variables")
		d.grid(a.variables())
	}
	if format == LaTeX && len(a.Edges)+len(a.Copies) > 0 && len(a.Placed) <= maxPictured {
		d.heading("Interference graph")
		d.add(part{text: a.latexPicture()})
	}
	if len(a.Steps) > maxSteps {
		d.paragraph(fmt.Sprintf("The steps of colouring are left out: there are %d, and the limit is %d. JSON has them all.", len(a.Steps), maxSteps))
	} else if len(a.Steps) > 0 {
		d.heading("Steps of colouring")
		d.grid(a.steps())
	}
	if len(a.Copies) > 0 {
		d.heading("Copies")
		d.grid(a.copies())
	}
	if len(a.Allocation.Spills) > 0 {
		d.heading("Spills")
		d.paragraph(a.SpillRule())
		d.grid(a.spills())
	}
}

func (a allocation) names(variables []int) []string {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = a.Placed[v].Name
	}
	return names
}

func (a allocation) variables() *grid {
	g := new(grid).with(words, "variable", "place")
	if a.Omitted != nil {
		for _, p := range a.Placed {
			g.Add(p.Name, p.Location.String())
		}
		return g
	}
	g.with(number, "cost").with(words, "live", "interferes with")
	for _, p := range a.Placed {
		var ranges []string
		for _, r := range p.Ranges {
			ends := []string{a.Label(analysis.Node(r.First / 2)), a.Label(analysis.Node(r.Last / 2))}
			ranges = append(ranges, strings.Join(slices.Compact(ends), "-"))
		}
		g.Add(p.Name, p.Location.String(), worksheet.CostText(p.Cost), strings.Join(ranges, ", "), strings.Join(a.names(p.Neighbours), ", "))
	}
	return g
}

// steps lists the moves of colouring, and for a small graph the stack after each, top last.
func (a allocation) steps() *grid {
	showsStack := !slices.ContainsFunc(a.Steps, func(s worksheet.ColouringStep) bool { return s.Depth > maxStackShown })
	g := new(grid).with(number, "#").with(words, "step", "node", "place")
	if showsStack {
		g.with(words, "stack")
	}
	g.with(words, "why")
	var stack []string
	for i, step := range a.Steps {
		stack = append(stack, step.Nodes[0])[:step.Depth] // a push keeps the node, and any other step drops it
		row := []string{strconv.Itoa(i + 1), step.Action, strings.Join(step.Nodes, " and "), ""}
		if step.Place != regalloc.Nowhere {
			row[3] = step.Place.String()
		}
		if showsStack {
			row = append(row, strings.Join(stack, ", "))
		}
		g.Add(append(row, step.Why)...)
	}
	return g
}

func (a allocation) copies() *grid {
	g := new(grid).with(words, "between", "outcome")
	for _, pair := range a.Copies {
		from, to, outcome := a.Placed[pair[0]], a.Placed[pair[1]], "stays"
		switch {
		case from.Location == to.Location:
			outcome = "free: both are in " + to.Location.String()
		case slices.Contains(from.Neighbours, pair[1]):
			outcome = "stays: they interfere"
		}
		g.Add(from.Name+" and "+to.Name, outcome)
	}
	return g
}

func (a allocation) spilled() []worksheet.Placed {
	return slices.DeleteFunc(slices.Clone(a.Placed), func(p worksheet.Placed) bool { return p.Location.IsRegister() })
}

func (a allocation) spills() *grid {
	g := new(grid).with(words, "variable", "slot", "why")
	for _, p := range a.spilled() {
		g.Add(p.Name, p.Location.String(), p.WhySpilled)
	}
	return g
}
