package draw

import (
	"html"
	"strings"
	"unicode"

	"whilec/internal/view/table"
)

// Sizes in pixels. A fixed-width font is at most 0.61 of its size wide.
const (
	fontSize       = 13
	charWidth      = 8
	lineHeight     = 18
	smallFontSize  = 11
	smallCharWidth = 7
	slotLineHeight = 16
	padX           = 12
	padY           = 5
	slotPadY       = 2
	labelHeight    = 12
	labelOffset    = 5
	markSize       = 12
)

// maxColumns is where a line is clipped.
const maxColumns = 72

func measure(node *Node) (w, h int) {
	for _, line := range node.Lines {
		w = max(w, table.Width(clip(line))*charWidth)
	}
	w = max(w+gutter(node), max(node.Entry.Columns, node.Exit.Columns)*smallCharWidth) + 2*padX
	if len(node.Succ) > 1 { // room for the edges and their labels
		w = max(w, 2*((len(node.Succ)-1)*portSpacing+labelOffset+len("false")*smallCharWidth))
	}
	return (w + 3) &^ 3, node.Entry.height() + codeHeight(node) + node.Exit.height()
}

// gutter is the room for the node's label.
func gutter(node *Node) int {
	if node.Label == "" {
		return 0
	}
	return table.Width(clip(node.Label))*smallCharWidth + charWidth
}

func codeHeight(node *Node) int { return max(1, len(node.Lines))*lineHeight + 2*padY }

func (s Slot) height() int {
	if s.Rows == 0 {
		return 0
	}
	return s.Rows*slotLineHeight + 2*slotPadY
}

// clip shortens a line to maxColumns, and replaces what XML cannot hold or would not show.
func clip(line string) string {
	var clipped strings.Builder
	columns := 0
	for _, r := range line {
		if columns += table.Width(string(r)); columns > maxColumns {
			clipped.WriteRune('…')
			break
		}
		switch {
		case unicode.IsSpace(r):
			r = ' '
		case !unicode.IsGraphic(r):
			r = unicode.ReplacementChar
		}
		clipped.WriteRune(r)
	}
	return clipped.String()
}

func escape(line string) string { return html.EscapeString(clip(line)) }
