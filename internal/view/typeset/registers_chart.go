package typeset

import (
	"slices"
	"strings"

	"whilec/backend/regalloc"
	"whilec/passes/analysis"
)

// chart shows what is held at the start, in row 0, and after each of the body's
// Nodes. It has a column for each place or, if those do not fit, lists the variables.
func (a allocation) chart(d *document, format Format) *grid {
	held := a.held()
	places := a.Places()
	line := "│"
	if format == LaTeX { // its fonts cannot draw boxes
		line = "|"
	}
	if len(places)*len("r0  ") < pageWidth {
		g := a.chartByPlace(held, places, line)
		if d.fits(g) {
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

// held lists, for each row of the chart, the variables that have their place then.
func (a allocation) held() [][]int {
	start := 2 * int(a.Procedures[a.Procedure].Entry)
	held := make([][]int, 1+len(a.Nodes))
	for v, p := range a.Placed {
		for _, r := range p.Ranges {
			if r.First <= start && start <= r.Last {
				held[0] = append(held[0], v)
			}
			i, _ := slices.BinarySearch(a.Nodes, analysis.Node(r.First/2))
			for ; i < len(a.Nodes) && 2*int(a.Nodes[i])+1 <= r.Last; i++ {
				held[i+1] = append(held[i+1], v)
			}
		}
	}
	return held
}

func (a allocation) fillChart(g *grid, cells func(row int) []string) {
	g.Add(append([]string{"", "(start)"}, cells(0)...)...)
	for i, n := range a.Nodes {
		g.list(a.Listing, n, cells(i+1)...)
	}
}

// chartByPlace names a variable where it arrives or is assigned, and draws a line while it stays.
func (a allocation) chartByPlace(held [][]int, places []regalloc.Location, line string) *grid {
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
			stays := len(now) > 0 && row > 0 && slices.Equal(now, holders(row-1, place))
			if stays && !a.renews(a.Nodes[row-1], now) {
				now = []string{line}
			}
			cells = append(cells, strings.Join(now, ","))
		}
		return cells
	})
	return g
}

// renews reports whether n assigns one of the variables, or starts a basic block of the IR.
func (a allocation) renews(n analysis.Node, names []string) bool {
	assigned := slices.ContainsFunc(a.Defines(n), func(v int) bool { return slices.Contains(names, a.Variables[v].Name) })
	return assigned || a.IsIR && a.Boxes[a.BoxOf(n)].First == n
}
