package draw

import (
	"fmt"
	"strings"
)

// Typesetter turns plain text into LaTeX, for each kind of text in a drawing.
type Typesetter struct {
	Text, Code, Formula func(string) string
}

// Picture is a tikzpicture environment, and its size in points.
type Picture struct {
	Source        string
	Width, Height float64
}

const (
	// pointsPerPixel makes a character as wide as one of LaTeX's typewriter font at 10 pt.
	pointsPerPixel = 0.66
	// maxPoints is a little below the greatest length that TeX knows.
	maxPoints = 16_000
	// maxTikZNodes keeps a picture within TeX's memory.
	maxTikZNodes = 500
)

// tikzStyles uses no library, and names no colour outside the picture.
const tikzStyles = `  every node/.style={anchor=base west, inner sep=0pt},
  code/.style={font=\fontsize{10}{12}\selectfont},
  small/.style={font=\fontsize{8}{9}\selectfont},
  facts/.style={small, text=blue!60!black},
  changed/.style={small, text=orange!70!red!80!black},
  block/.style={draw=black!60, fill=white, rounded corners=2pt},
  test/.style={draw=orange!70!black, fill=yellow!15, rounded corners=5pt},
  stressed/.style={draw=orange!70!red, fill=orange!20, thick},
  flow/.style={-stealth, black!70, semithick, rounded corners=2pt},
  back/.style={flow, blue!70!black}`

// TikZ returns the same drawing as SVG does. Its only error is a wrapped ErrTooLarge that names the limit.
func (p Page) TikZ(set Typesetter) (Picture, error) {
	l, err := p.layOut()
	if err != nil {
		return Picture{}, err
	}
	picture := Picture{Width: pointsPerPixel * float64(l.width), Height: pointsPerPixel * float64(l.height)}
	nodes := 0
	for _, f := range l.figures {
		nodes += len(f.Nodes)
	}
	if nodes > maxTikZNodes || max(picture.Width, picture.Height) > maxPoints {
		return Picture{}, fmt.Errorf("%w: the limits for TeX are %d blocks and %d pt, and it has %d blocks and is %.0f by %.0f pt; SVG can be larger",
			ErrTooLarge, maxTikZNodes, maxPoints, nodes, picture.Width, picture.Height)
	}

	w := tikzWriter{Typesetter: set}
	w.line(`\begin{tikzpicture}[x=%.2fpt, y=-%.2[1]fpt,`+"\n%s]", pointsPerPixel, tikzStyles)
	w.line(`\useasboundingbox (0,0) rectangle (%d,%d);`, l.width, l.height)
	for i, text := range l.caption {
		w.text("small", point{padX, captionBaseline(i)}, set.Text(text))
	}
	for _, f := range l.figures {
		w.figure(f)
	}
	w.line(`\end{tikzpicture}%%`)
	picture.Source = w.source.String()
	return picture, nil
}

type tikzWriter struct {
	Typesetter
	source strings.Builder
}

func (w *tikzWriter) line(format string, args ...any) { fmt.Fprintf(&w.source, format+"\n", args...) }

func (w *tikzWriter) text(style string, at point, source string) {
	w.line(`\node[%s] at (%d,%d) {%s};`, style, at.x, at.y, source)
}

func (w *tikzWriter) box(style string, r rect) {
	w.line(`\path[%s] (%d,%d) rectangle +(%d,%d);`, style, r.x, r.y, r.width, r.height)
}

func (w *tikzWriter) figure(f placedFigure) {
	w.line(`\begin{scope}[shift={(%d,%d)}]`, f.origin.x, f.origin.y)
	if f.Heading != "" {
		w.text("code", point{padX, -2}, `\textbf{`+w.Text(clip(f.Heading))+"}")
	}
	for _, loop := range f.frames {
		w.box("draw=blue!25, fill=blue!4, rounded corners=5pt", loop.rect)
	}
	for _, e := range f.edges {
		w.arrow(e)
	}
	for i, bounds := range f.nodes {
		if i < len(f.Nodes) {
			w.block(&f.Nodes[i], bounds)
			continue
		}
		if f.Marks == NamedMarks {
			w.block(&Node{Lines: []string{markName(i > len(f.Nodes))}}, bounds)
			continue
		}
		centre := point{bounds.x + markSize/2, bounds.y + markSize/2}
		w.line(`\fill[black!70] (%d,%d) circle[radius=2.5pt];`, centre.x, centre.y)
		if i > len(f.Nodes) { // the end
			w.line(`\draw[black!70] (%d,%d) circle[radius=4pt];`, centre.x, centre.y)
		}
	}
	w.line(`\end{scope}`)
}

func (w *tikzWriter) arrow(e edge) {
	style := "flow"
	if e.back {
		style = "back"
	}
	corners := make([]string, len(e.points))
	for i, p := range e.points {
		corners[i] = fmt.Sprintf("(%d,%d)", p.x, p.y)
	}
	w.line(`\draw[%s] %s;`, style, strings.Join(corners, " -- "))
	if e.label != "" {
		w.text("small", point{e.labelBox.x, e.labelBox.y + smallFontSize}, w.Code(e.label))
	}
}

func (w *tikzWriter) block(node *Node, bounds rect) {
	code := rect{bounds.x, bounds.y + node.Entry.height(), bounds.width, codeHeight(node)}
	if code.height < bounds.height {
		w.box("block, draw=black!25", bounds)
		w.facts(node.Entry, point{bounds.x, bounds.y})
		w.facts(node.Exit, point{bounds.x, code.y + code.height})
	}
	style := "block"
	if node.Test {
		style = "test"
	}
	if node.Stressed {
		style += ", stressed"
	}
	w.box(style, code)
	first := point{code.x + padX, code.y + padY + fontSize}
	if node.Label != "" {
		w.text("small, text=black!60", first, w.Text(node.Label))
	}
	for i, line := range node.Lines {
		w.text("code", first.plus(point{gutter(node), i * lineHeight}), w.Code(clip(line)))
	}
}

func (w *tikzWriter) facts(s Slot, corner point) {
	style := "facts"
	if s.Stressed {
		style = "changed"
	}
	for row, line := range s.Lines {
		w.text(style, corner.plus(point{padX, slotBaseline(row)}), w.Formula(line))
	}
}
