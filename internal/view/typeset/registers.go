package typeset

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"whilec/backend/regalloc"
	"whilec/internal/view/worksheet"
	"whilec/passes/analysis"
)

// maxChart bounds the instructions of a chart of live ranges.
const maxChart = 5000

// Registers writes a register allocation as Text, JSON or DOT. DOT is the
// interference graph, and so fails if that is omitted.
func Registers(w io.Writer, r *worksheet.Registers, format Format) error {
	switch {
	case format == JSON:
		return allocation{r}.writeJSON(w)
	case format != DOT:
		return allocation{r}.document().write(w)
	case r.Omitted != nil:
		return r.Omitted
	}
	return allocation{r}.writeDOT(w)
}

type allocation struct{ *worksheet.Registers }

func (a allocation) document() *document {
	d := newDocument(Text)
	d.paragraph(a.Summary())
	switch {
	case a.Omitted != nil:
		d.paragraph("Live ranges and interference are left out, as " + a.Omitted.Error() + ".")
	case a.Len() > maxChart:
		d.paragraph(fmt.Sprintf("The chart of live ranges is left out: there are %d instructions, and the limit is %d.", a.Len(), maxChart))
	default:
		d.heading("Live ranges: what each place holds after each instruction")
		d.grid(a.chart())
	}
	if len(a.Placed) > 0 {
		d.heading("Variables")
		d.grid(a.variables())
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
	return d
}

// chart has a column for each place. If they do not fit, it lists the variables.
func (a allocation) chart() *grid {
	held := make([][]int, a.Len()+1) // at the start, and after each instruction
	for v, p := range a.Placed {
		for _, r := range p.Ranges {
			for row := (r.First + 1) / 2; row <= (r.Last+1)/2; row++ {
				if row == 0 || 2*row-1 >= r.First {
					held[row] = append(held[row], v)
				}
			}
		}
	}
	if places := a.places(); len(places)*len("r0  ") < pageWidth {
		if g := a.chartByPlace(held, places); g.Fits(pageWidth) {
			return g
		}
	}
	g := newProgramGrid().with(words, "variables")
	a.fillChart(g, func(row int) []string {
		var names []string
		for _, v := range held[row] {
			names = append(names, a.Placed[v].Name+":"+a.Placed[v].Location.String())
		}
		return []string{strings.Join(names, ", ")}
	})
	return g
}

func (a allocation) fillChart(g *grid, cells func(row int) []string) {
	g.Add(append([]string{"", "(start)"}, cells(0)...)...)
	for n := range a.Len() {
		g.list(a.Listing, analysis.Node(n), cells(n+1)...)
	}
}

// chartByPlace names a variable where it arrives or is assigned, and draws a line while it stays.
func (a allocation) chartByPlace(held [][]int, places []regalloc.Location) *grid {
	g := newProgramGrid()
	for _, place := range places {
		g.with(words, place.String())
	}
	holders := func(row int, place regalloc.Location) []string {
		return a.names(slices.DeleteFunc(slices.Clone(held[row]), func(v int) bool { return a.Placed[v].Location != place }))
	}
	a.fillChart(g, func(row int) (cells []string) {
		for _, place := range places {
			now := holders(row, place)
			if len(now) > 0 && row > 0 && slices.Equal(now, holders(row-1, place)) && !a.renews(analysis.Node(row-1), now) {
				now = []string{"│"}
			}
			cells = append(cells, strings.Join(now, ","))
		}
		return cells
	})
	return g
}

// renews reports whether n starts a basic block or assigns one of the variables.
func (a allocation) renews(n analysis.Node, names []string) bool {
	target := a.Blocks[n].Assigns
	return a.Boxes[a.BoxOf(n)].First == n || target != analysis.NoVariable && slices.Contains(names, a.Variables[target].Name)
}

// places lists the registers that are in use, and then the slots.
func (a allocation) places() []regalloc.Location {
	var registers, slots []regalloc.Location
	for _, p := range a.Placed {
		if p.Location.IsRegister() {
			registers = append(registers, p.Location)
		} else {
			slots = append(slots, p.Location)
		}
	}
	byIndex := func(a, b regalloc.Location) int { return a.Index() - b.Index() }
	slices.SortFunc(registers, byIndex)
	slices.SortFunc(slots, byIndex)
	return slices.Compact(append(registers, slots...))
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
			ranges = append(ranges, strings.Join(slices.Compact([]string{strconv.Itoa(r.First/2 + 1), strconv.Itoa(r.Last/2 + 1)}), "-"))
		}
		g.Add(p.Name, p.Location.String(), worksheet.CostText(p.Cost), strings.Join(ranges, ", "), strings.Join(a.names(p.Neighbours), ", "))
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
