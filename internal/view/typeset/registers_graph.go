package typeset

import (
	"fmt"
	"io"
	"math"
	"strings"

	"whilec/backend/regalloc"
)

// An interference graph is drawn with its variables coloured by register. A spill
// has a dashed outline and no colour, and a copy is a dotted line.

// hue returns the colour of a register, in thousandths of the colour wheel. Steps
// of the golden angle keep registers with close numbers far apart.
func hue(register regalloc.Location) int { return register.Index() * 382 % 1000 }

// maxCurves bounds the edges that Graphviz is asked to lead round the nodes, which is slow.
const maxCurves = 200

// writeInterferenceDOT makes one graph of all bodies. It calls a variable x of the procedure f "f.x".
func writeInterferenceDOT(w io.Writer, bodies []allocation) error {
	var titles []string
	edges := 0
	for _, a := range bodies {
		titles = append(titles, a.title())
		edges += len(a.Edges)
	}
	var dot strings.Builder
	fmt.Fprintf(&dot, "graph interference {\n  graph [layout=neato, overlap=false, splines=%t, sep=\"+14\", labelloc=t, %s, label=<%s>];\n",
		edges <= maxCurves, dotFont, dotText(strings.Join(titles, "\n")))
	fmt.Fprintf(&dot, "  node [style=filled, %s];\n  edge [color=gray40];\n", dotFont)
	first := 0
	for _, a := range bodies {
		a.addDOT(&dot, first)
		first += len(a.Placed)
	}
	_, err := io.WriteString(w, dot.String()+"}\n")
	return err
}

// addDOT numbers the body's nodes from first.
func (a allocation) addDOT(dot *strings.Builder, first int) {
	for v, p := range a.Placed {
		look := "shape=box, style=dashed"
		if p.Location.IsRegister() {
			look = fmt.Sprintf(`fillcolor="0.%03d 0.35 1"`, hue(p.Location))
		}
		name := strings.TrimPrefix(a.ProcedureName()+"."+p.Name, ".")
		fmt.Fprintf(dot, "  v%d [label=<%s>, %s];\n", first+v, dotText(name+"\n"+p.Location.String()), look)
	}
	for _, edge := range a.Edges {
		fmt.Fprintf(dot, "  v%d -- v%d;\n", first+edge[0], first+edge[1])
	}
	for _, pair := range a.Copies {
		fmt.Fprintf(dot, "  v%d -- v%d [style=dotted];\n", first+pair[0], first+pair[1])
	}
}

// maxPictured is the most variables whose edges can be followed when they stand on a circle.
const maxPictured = 12

// onCircle returns where variable v stands on a circle of radius 1: clockwise from the top, with y upward.
func (a allocation) onCircle(v int) (x, y float64) {
	return math.Sincos(2 * math.Pi * float64(v) / float64(len(a.Placed)))
}

// latexPicture draws the graph in LaTeX's own picture environment, which needs no package.
func (a allocation) latexPicture() string {
	const margin = 20
	radius := 25 + 6*float64(len(a.Placed))
	var picture strings.Builder
	fmt.Fprintf(&picture, "\\begin{picture}(%.0f,%.0f)(%.0f,%.0f)\n", 2*(radius+4*margin), 2*(radius+margin), -radius-4*margin, -radius-margin)
	// A straight Bézier curve can have any slope. With a number of dots it is dotted.
	line := func(dots string, pair [2]int) {
		x1, y1 := a.onCircle(pair[0])
		x2, y2 := a.onCircle(pair[1])
		fmt.Fprintf(&picture, "\\qbezier%s(%.1f,%.1f)(%.1f,%.1f)(%.1f,%.1f)\n",
			dots, radius*x1, radius*y1, radius*(x1+x2)/2, radius*(y1+y2)/2, radius*x2, radius*y2)
	}
	for _, edge := range a.Edges {
		line("", edge)
	}
	for _, pair := range a.Copies {
		line("[25]", pair)
	}
	for v, p := range a.Placed {
		x, y := a.onCircle(v)
		const sideways = 0.1
		anchor := ""
		if x > sideways {
			anchor = "[l]"
		} else if x < -sideways {
			anchor = "[r]"
		}
		fmt.Fprintf(&picture, "\\put(%.1f,%.1f){\\circle*{5}}\n", radius*x, radius*y)
		fmt.Fprintf(&picture, "\\put(%.1f,%.1f){\\makebox(0,0)%s{%s (%s)}}\n", (radius+10)*x, (radius+10)*y, anchor, latexText(p.Name), p.Location)
	}
	return picture.String() + "\\end{picture}\n"
}
