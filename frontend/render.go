package frontend

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"whilec/internal/text/textwidth"
	"whilec/ir"
)

// A quoted line shows at most this many characters, of which at most
// clipLead come before the caret when it must be clipped.
const (
	clipLength = 100
	clipLead   = 60
	tabWidth   = 8
)

// style is the parameters of an ANSI colour sequence.
type style string

const (
	bold   style = "1"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "1;36"
)

// Render writes each diagnostic with its source line, a caret, its notes and
// its help, in ANSI colours if asked.
func (ds Diagnostics) Render(w io.Writer, colour bool) error {
	r := renderer{colour: colour}
	for _, d := range ds {
		r.diagnostic(d)
	}
	_, err := io.WriteString(w, r.out.String())
	return err
}

type renderer struct {
	out    strings.Builder
	colour bool
	source string
	lines  []string // of source, as far as they have been needed
	rest   string   // the source after those lines
}

func (r *renderer) paint(s style, text string) string {
	if !r.colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

func (r *renderer) diagnostic(d Diagnostic) {
	if d.Source != r.source {
		r.source, r.rest, r.lines = d.Source, d.Source, nil
	}
	var message string
	switch d.Severity {
	case Error:
		message = r.paint(red, d.Message)
	case Warning:
		message = r.paint(yellow, "warning:") + " " + r.paint(bold, d.Message)
	case Remark:
		message = r.paint(cyan, "note:") + " " + r.paint(bold, d.Message)
	}
	fmt.Fprintln(&r.out, r.paint(bold, d.place(d.Pos)), message)
	r.quote(d.Pos)
	for _, note := range d.Notes {
		fmt.Fprintln(&r.out, " ", r.paint(cyan, "note:"), note.Message, "("+strings.TrimSuffix(d.place(note.Pos), ":")+")")
		r.quote(note.Pos)
	}
	if d.Help != "" {
		fmt.Fprintln(&r.out, " ", r.paint(cyan, "help:"), d.Help)
	}
}

func (r *renderer) quote(pos ir.Pos) {
	if pos.Line == 0 || r.source == "" {
		return
	}
	for len(r.lines) < int(pos.Line) {
		var line string
		line, r.rest, _ = strings.Cut(r.rest, "\n")
		r.lines = append(r.lines, line)
	}
	text, caret := excerpt(r.lines[pos.Line-1], int(pos.Column)-1)
	gutter := fmt.Sprintf("%5d", pos.Line)
	fmt.Fprintln(&r.out, strings.TrimRight(gutter+" | "+text, " "))
	fmt.Fprintf(&r.out, "%*s | %*s%s\n", len(gutter), "", caret, "", r.paint(green, "^"))
}

// excerpt makes a line safe and short enough for a terminal, and says how many
// cells come before the character at index.
func excerpt(line string, index int) (text string, caret int) {
	var out strings.Builder
	first, cells := 0, 0
	if index >= clipLength {
		first, cells = index-clipLead, 1
		out.WriteString("…")
	}
	seen := 0
	for _, c := range line {
		if seen == first+clipLength {
			out.WriteString("…")
			break
		}
		seen++
		if seen <= first {
			continue
		}
		shown, size := display(c, cells)
		out.WriteString(shown)
		cells += size
		if seen <= index {
			caret = cells
		}
	}
	return out.String(), caret
}

// display returns what to show for a character that follows so many cells, and its own cells.
func display(c rune, cells int) (shown string, size int) {
	switch {
	case c == '\t':
		size = tabWidth - cells%tabWidth
		return strings.Repeat(" ", size), size
	case !unicode.IsGraphic(c):
		return "\uFFFD", 1
	}
	return string(c), textwidth.Rune(c)
}
