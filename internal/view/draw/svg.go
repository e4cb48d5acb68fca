package draw

import (
	"cmp"
	"fmt"
	"strings"

	"whilec/internal/view/table"
)

// Colours are presentation attributes, which every SVG reader knows and any
// rule of a page's style sheet overrides.
const (
	inkColour    = "#1d2430"
	faintColour  = "#5b6576"
	loopColour   = "#2f63c9"
	factsColour  = "#1a4f9c"
	stressColour = "#c2410c"
	fontFamily   = "ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace"
)

const (
	cornerRadius = 7
	arrowLength  = 8
	arrowSpread  = 4
	chamfer      = 9
)

type svgWriter struct{ strings.Builder }

func (w *svgWriter) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

// svg marks nodes with data-node and edges with data-from and data-to, all
// indices into g.Nodes; the start and the end come after those.
func (d *drawing) svg(g Graph) string {
	var w svgWriter
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="flow" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d"`, d.width, d.height)
	w.printf(` font-family="%s" font-size="%d" fill="%s" aria-label="%s">`+"\n", fontFamily, fontSize, inkColour, escape(g.Title))
	w.printf(`<rect class="paper" width="%d" height="%d" fill="#fff"/>`+"\n", d.width, d.height)
	for _, f := range d.frames {
		w.printf(`<rect class="loop %s" %s rx="10" fill="%s" stroke="#b9cbee"/>`+"\n",
			[]string{"even", "odd"}[f.depth%2], f.attributes(), []string{"#e3ecfc", "#f2f6fe"}[f.depth%2])
	}
	w.printf(`<g class="edges" fill="none" color="%s" stroke-width="1.4" font-size="%d">`+"\n", faintColour, smallFontSize)
	for i := range d.edges {
		w.edge(&d.edges[i])
	}
	w.printf("</g>\n")
	for i, bounds := range d.nodes {
		switch {
		case i < len(g.Nodes):
			w.node(i, &g.Nodes[i], bounds)
		case g.Marks == NamedMarks:
			w.namedMark(bounds, markName(i > len(g.Nodes)))
		default:
			w.mark(bounds, i > len(g.Nodes))
		}
	}
	w.printf("</svg>\n")
	return w.String()
}

func (r rect) attributes() string {
	return fmt.Sprintf(`x="%d" y="%d" width="%d" height="%d"`, r.x, r.y, r.width, r.height)
}

func (w *svgWriter) edge(e *edge) {
	if e.back {
		w.printf(`<g class="edge back" color="%s"`, loopColour)
	} else {
		w.printf(`<g class="edge"`)
	}
	last := len(e.points) - 1
	tip := e.points[last]
	base := toward(tip, e.points[last-1], arrowLength)
	w.printf(` data-from="%d" data-to="%d"><path stroke="currentColor" d="M%d %d`, e.from, e.to, e.points[0].x, e.points[0].y)
	for i := 1; i < last; i++ {
		before, corner, after := e.points[i-1], e.points[i], e.points[i+1]
		radius := min(cornerRadius, distance(before, corner)/2, distance(corner, after)/2)
		from, to := toward(corner, before, radius), toward(corner, after, radius)
		w.printf("L%d %dQ%d %d %d %d", from.x, from.y, corner.x, corner.y, to.x, to.y)
	}
	across := point{arrowSpread * cmp.Compare(tip.y, base.y), arrowSpread * cmp.Compare(tip.x, base.x)}
	w.printf(`L%d %d"/><path fill="currentColor" d="M%d %dL%d %d %d %dZ"/>`,
		base.x, base.y, tip.x, tip.y, base.x+across.x, base.y+across.y, base.x-across.x, base.y-across.y)
	if e.label != "" {
		colour := map[string]string{"true": "#17753a", "false": "#b3312c"}[e.label]
		w.printf(`<text class="%s" x="%d" y="%d" fill="%s">%[1]s</text>`, e.label, e.labelBox.x, e.labelBox.y+smallFontSize, colour)
	}
	w.printf("</g>\n")
}

func distance(a, b point) int { return max(a.x-b.x, b.x-a.x) + max(a.y-b.y, b.y-a.y) }

// toward returns the point at a distance from a, on the horizontal or vertical line to b.
func toward(a, b point, by int) point {
	return a.plus(point{by * cmp.Compare(b.x, a.x), by * cmp.Compare(b.y, a.y)})
}

func (w *svgWriter) mark(bounds rect, end bool) {
	x, y, radius := bounds.x+markSize/2, bounds.y+markSize/2, markSize/2
	if end {
		w.printf(`<circle class="ring" cx="%d" cy="%d" r="%d" fill="none" stroke="%s"/>`, x, y, radius, faintColour)
		radius /= 2
	}
	w.printf(`<circle class="mark" cx="%d" cy="%d" r="%d" fill="%s"/>`+"\n", x, y, radius, faintColour)
}

func (w *svgWriter) namedMark(bounds rect, name string) {
	w.printf(`<rect class="shape" %s rx="%d" fill="#fff" stroke="#7c8698"/>`, bounds.attributes(), bounds.height/2)
	w.printf(`<text class="code" x="%d" y="%d" text-anchor="middle">%s</text>`+"\n", bounds.x+bounds.width/2, bounds.y+padY+fontSize, name)
}

func (w *svgWriter) node(index int, node *Node, bounds rect) {
	w.printf(`<g class="node" data-node="%d" transform="translate(%d %d)">`, index, bounds.x, bounds.y)
	code := rect{0, node.Entry.height(), bounds.width, codeHeight(node)}
	if code.height < bounds.height {
		w.printf(`<rect class="card" width="%d" height="%d" rx="5" fill="#fff" stroke="#c9ced8"/>`, bounds.width, bounds.height)
		w.slot("entry", node.Entry, 0)
		w.slot("exit", node.Exit, code.y+code.height)
	}
	if node.Test {
		w.printf(`<path class="shape test" d="M%d %dh%dl%[1]d %[1]dv%[4]dl-%[1]d %[1]dh-%[3]dl-%[1]d -%[1]dv-%[4]dZ" fill="#fff3d6" stroke="#b7862a"/>`,
			chamfer, code.y, code.width-2*chamfer, code.height-2*chamfer)
	} else {
		w.printf(`<rect class="shape" %s rx="4" fill="#fff" stroke="#7c8698"/>`, code.attributes())
	}
	if node.Stressed {
		w.printf(`<rect class="stress" %s rx="4" fill="%s" fill-opacity="0.12" stroke="%[2]s" stroke-width="2"/>`, code.attributes(), stressColour)
	}
	baseline := code.y + padY + fontSize
	if node.Label != "" {
		w.printf(`<text class="label" x="%d" y="%d" font-size="%d" fill="%s">%s</text>`, padX, baseline, smallFontSize, faintColour, escape(node.Label))
	}
	for i, line := range node.Lines {
		w.printf(`<text class="code" x="%d" y="%d"%s>%s</text>`, padX+gutter(node), baseline+i*lineHeight, fit(clip(line)), escape(line))
	}
	w.printf("</g>\n")
}

// fit keeps a line's spaces, and holds it to its measured width where the
// font may lack a character and borrow a wider one.
func fit(line string) (attributes string) {
	if strings.Contains(line, "  ") || strings.HasPrefix(line, " ") {
		attributes = ` xml:space="preserve"`
	}
	if table.Width(line) != len(line) {
		attributes += fmt.Sprintf(` textLength="%d" lengthAdjust="spacingAndGlyphs"`, table.Width(line)*charWidth)
	}
	return attributes
}

// slotBaseline returns where a row of a slot stands, below its top.
func slotBaseline(row int) int { return slotPadY + row*slotLineHeight + smallFontSize + 1 }

// slot writes a text element for each row, which is empty unless the slot has a line for it.
func (w *svgWriter) slot(side string, s Slot, top int) {
	w.printf(`<g class="slot %s" data-columns="%d" font-size="%d">`, side, s.Columns, smallFontSize)
	look := `fill="` + factsColour + `"`
	if s.Stressed {
		look = `fill="` + stressColour + `" font-weight="bold"`
	}
	for row, line := range s.Lines {
		w.printf(`<text x="%d" y="%d" %s xml:space="preserve">%s</text>`, padX, top+slotBaseline(row), look, escape(line))
	}
	for row := len(s.Lines); row < s.Rows; row++ {
		w.printf(`<text x="%d" y="%d"/>`, padX, top+slotBaseline(row))
	}
	w.printf("</g>")
}
