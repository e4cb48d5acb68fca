package draw

import (
	"fmt"
	"html"
	"strings"

	"whilec/internal/view/table"
)

// Page is several graphs side by side under one caption, such as the procedures of a program.
type Page struct {
	// Caption holds paragraphs of plain text. It may be empty.
	Caption []string
	// Figures must not be empty.
	Figures []Figure
}

// Figure is one graph of a Page. Its Heading may be empty.
type Figure struct {
	Heading string
	Graph
}

// Sizes in pixels.
const (
	// pageWidth is where figures go on to another row.
	pageWidth = 1400
	// minCaptionWidth keeps a caption readable above a narrow graph.
	minCaptionWidth = 440
	figureGap       = 16
)

// pageLayout is the geometry of a Page.
type pageLayout struct {
	width, height int
	caption       []string // its lines
	figures       []placedFigure
}

type placedFigure struct {
	Figure
	*drawing
	// origin is the top left of the drawing. The heading stands above it.
	origin point
}

func (p Page) layOut() (*pageLayout, error) {
	var all Graph
	for _, figure := range p.Figures {
		all.Nodes = append(all.Nodes, figure.Nodes...)
	}
	if err := checkSize(all); err != nil {
		return nil, err
	}
	l := &pageLayout{}
	var next point // where the next figure goes
	for _, figure := range p.Figures {
		d, err := layOut(figure.Graph)
		if err != nil {
			return nil, err
		}
		width := max(d.width, table.Width(clip(figure.Heading))*charWidth+2*padX)
		if next.x > 0 && next.x+width > pageWidth {
			next = point{0, l.height + figureGap}
		}
		origin := next
		if figure.Heading != "" {
			origin.y += lineHeight + padY
		}
		l.figures = append(l.figures, placedFigure{figure, d, origin})
		l.width, l.height = max(l.width, next.x+width), max(l.height, origin.y+d.height)
		next.x += width + figureGap
	}
	l.addCaption(p.Caption)
	return l, nil
}

// addCaption wraps paragraphs to the page, and moves the figures down to make room.
func (l *pageLayout) addCaption(paragraphs []string) {
	if len(paragraphs) == 0 {
		return
	}
	l.width = max(l.width, minCaptionWidth)
	for _, paragraph := range paragraphs {
		text := table.Paragraph(paragraph, min(maxColumns, (l.width-2*padX)/smallCharWidth))
		l.caption = append(l.caption, strings.Split(strings.TrimSuffix(text, "\n"), "\n")...)
	}
	room := len(l.caption)*slotLineHeight + 2*padY
	l.height += room
	for i := range l.figures {
		l.figures[i].origin.y += room
	}
}

// captionBaseline returns where a line of the caption stands.
func captionBaseline(line int) int { return padY + (line+1)*slotLineHeight }

// SVG returns the picture of the page. Its only error is a wrapped ErrTooLarge that names the limit.
func (p Page) SVG() (string, error) {
	if len(p.Caption) == 0 && len(p.Figures) == 1 && p.Figures[0].Heading == "" {
		return SVG(p.Figures[0].Graph)
	}
	l, err := p.layOut()
	if err != nil {
		return "", err
	}
	var w svgWriter
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="%s" fill="%s" aria-label="%s">`+"\n",
		l.width, l.height, fontFamily, inkColour, escape(p.Figures[0].Title))
	w.printf(`<rect class="paper" width="%d" height="%d" fill="#fff"/>`+"\n", l.width, l.height)
	for i, line := range l.caption {
		w.printf(`<text class="caption" x="%d" y="%d" font-size="%d">%s</text>`+"\n", padX, captionBaseline(i), smallFontSize, html.EscapeString(line))
	}
	for _, f := range l.figures {
		fmt.Fprintf(&w, `<g transform="translate(%d %d)">`+"\n%s", f.origin.x, f.origin.y, f.svg(f.Graph))
		if f.Heading != "" {
			w.printf(`<text class="heading" x="%d" y="-2" font-size="%d" font-weight="bold">%s</text>`, padX, fontSize, escape(f.Heading))
		}
		w.printf("</g>\n")
	}
	w.printf("</svg>\n")
	return w.String(), nil
}
