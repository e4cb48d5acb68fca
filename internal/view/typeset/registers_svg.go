package typeset

import (
	"fmt"
	"html"
	"io"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/internal/text/textwidth"
)

// The measures of the picture, in pixels.
const (
	graphCharacter = 7.8 // the width of one in the fixed-width font
	graphMargin    = 20.0
	graphNode      = 24.0 // the height of a variable's box
	graphCell      = 18.0 // the side of a cell of the matrix
)

// maxMatrix bounds the variables of one body in a picture.
const maxMatrix = 400

// canvas collects pictures, one below another.
type canvas struct {
	strings.Builder
	width, bottom float64
}

// writeInterferenceSVG draws each body's graph: a small one on a circle, and a larger one as a matrix.
func writeInterferenceSVG(w io.Writer, bodies []allocation) error {
	c := &canvas{bottom: graphMargin}
	for _, a := range bodies {
		if len(a.Placed) > maxMatrix {
			return fmt.Errorf("the interference graph is too large to draw: it has %d variables, and the limit is %d", len(a.Placed), maxMatrix)
		}
		c.caption(a.title())
		if len(a.Placed) > maxPictured {
			c.caption("A square marks two variables that interfere, and a ring two that a copy connects.")
			c.matrix(a)
		} else if len(a.Placed) > 0 {
			c.circle(a)
		}
	}
	width, height := int(c.width+2*graphMargin), int(c.bottom)
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="monospace" font-size="13" role="img">`+"\n<title>Interference graph</title>\n"+
		`<rect width="100%%" height="100%%" fill="white"/>`+"\n%[3]s</svg>\n", width, height, c.String())
	return err
}

func textPixels(text string) float64 { return graphCharacter * float64(textwidth.String(text)) }

// take makes room for a picture below the others, and returns its top.
func (c *canvas) take(width, height float64) float64 {
	top := c.bottom
	c.width = max(c.width, width)
	c.bottom += height
	return top
}

func (c *canvas) caption(text string) {
	top := c.take(textPixels(text), graphNode)
	fmt.Fprintf(c, `<text x="%.0f" y="%.0f">%s</text>`+"\n", graphMargin, top+10, html.EscapeString(text))
}

func nodeText(p worksheet.Placed) string { return p.Name + ": " + p.Location.String() }

// nodeWidth is that of the widest variable's box.
func (a allocation) nodeWidth() (width float64) {
	for _, p := range a.Placed {
		width = max(width, textPixels(nodeText(p))+12)
	}
	return width
}

// node draws a variable's box, from its top left corner.
func (c *canvas) node(p worksheet.Placed, x, y, width, height float64) {
	look := `fill="white" stroke-dasharray="4 3"`
	if p.Location.IsRegister() {
		look = fmt.Sprintf(`fill="hsl(%d,100%%,85%%)"`, hue(p.Location)*360/1000)
	}
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="6" stroke="#555" %s/>`, x, y, width, height, look)
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" text-anchor="middle">%s</text>`+"\n", x+width/2, y+height/2+4, html.EscapeString(nodeText(p)))
}

func (c *canvas) circle(a allocation) {
	width := a.nodeWidth()
	// The boxes are wider than high, and so is the circle that they stand on.
	across := (width + graphMargin) * float64(len(a.Placed)+1) / 5
	down := min(across, graphNode*float64(len(a.Placed)-1))
	top := c.take(2*across+width, 2*down+graphNode+graphMargin)
	centre := func(v int) (x, y float64) {
		x, y = a.onCircle(v)
		return graphMargin + width/2 + across*(1+x), top + graphNode/2 + down*(1-y)
	}
	line := func(pair [2]int, look string) {
		x1, y1 := centre(pair[0])
		x2, y2 := centre(pair[1])
		fmt.Fprintf(c, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" %s/>`+"\n", x1, y1, x2, y2, look)
	}
	for _, edge := range a.Edges {
		line(edge, `stroke="#555"`)
	}
	for _, pair := range a.Copies {
		line(pair, `stroke="#1a4f9c" stroke-width="2" stroke-dasharray="2 4"`)
	}
	for v, p := range a.Placed {
		x, y := centre(v)
		c.node(p, x-width/2, y-graphNode/2, width, graphNode)
	}
}

// matrix draws the lower triangle of the adjacency matrix. Each variable's box
// stands on the diagonal, at the end of its row and the top of its column.
func (c *canvas) matrix(a allocation) {
	width, side := a.nodeWidth(), graphCell*float64(len(a.Placed))
	top := c.take(side+width, side+graphMargin)
	corner := func(column, row int) (x, y float64) {
		return graphMargin + graphCell*float64(column), top + graphCell*float64(row)
	}
	for v := range a.Placed {
		x, y := corner(v, v)
		fmt.Fprintf(c, `<path d="M%.0f %.0fH%.0fV%.0f" fill="none" stroke="#ccc"/>`+"\n", graphMargin, y+graphCell/2, x+graphCell/2, top+side)
	}
	for _, edge := range a.Edges {
		x, y := corner(edge[0], edge[1])
		fmt.Fprintf(c, `<rect x="%.0f" y="%.0f" width="10" height="10" fill="#444"/>`+"\n", x+4, y+4)
	}
	for _, pair := range a.Copies {
		x, y := corner(pair[0], pair[1])
		fmt.Fprintf(c, `<circle cx="%.0f" cy="%.0f" r="7" fill="none" stroke="#1a4f9c" stroke-width="2"/>`+"\n", x+graphCell/2, y+graphCell/2)
	}
	for v, p := range a.Placed {
		x, y := corner(v, v)
		c.node(p, x, y, width, graphCell)
	}
}
