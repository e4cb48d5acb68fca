package bench

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"whilec/internal/view/table"
)

const (
	pageWidth = 80
	// A bar takes the room that the figures leave, within these bounds.
	shortestBar, longestBar = 12, 30
	columnGap               = 2
)

// WriteText writes tables with bars, within 80 columns.
func (r *Report) WriteText(w io.Writer) error {
	var paragraphs []string
	for _, s := range r.sheets() {
		heading := table.Paragraph(s.title, pageWidth)
		for _, c := range s.charts {
			if c.title != "" {
				heading += table.Paragraph(c.title, pageWidth)
			}
			text := heading + c.text()
			if c.footer != "" {
				text += table.Paragraph(c.footer, pageWidth)
			}
			paragraphs = append(paragraphs, text)
			heading = ""
		}
		for _, note := range s.notes {
			heading += table.Paragraph(note, pageWidth)
		}
		if heading != "" {
			paragraphs = append(paragraphs, heading)
		}
	}
	_, err := io.WriteString(w, strings.Join(paragraphs, "\n"))
	return err
}

// WriteMarkdown writes the same tables under headings.
func (r *Report) WriteMarkdown(w io.Writer) error {
	var paragraphs []string
	for _, s := range r.sheets() {
		paragraphs = append(paragraphs, "## "+table.EscapeMarkdown(s.title)+"\n")
		for _, c := range s.charts {
			if c.title != "" {
				paragraphs = append(paragraphs, table.EscapeMarkdown(c.title)+":\n")
			}
			t := c.figures()
			c.addBars(t, longestBar/2)
			paragraphs = append(paragraphs, t.Markdown())
			if c.footer != "" {
				paragraphs = append(paragraphs, table.EscapeMarkdown(c.footer)+"\n")
			}
		}
		for _, note := range s.notes {
			paragraphs = append(paragraphs, table.EscapeMarkdown(note)+"\n")
		}
	}
	_, err := io.WriteString(w, strings.Join(paragraphs, "\n"))
	return err
}

// text wraps only the labels, so that no figure or bar is ever split.
func (c *chart) text() string {
	t := c.figures()
	widths := make([]int, len(t.Columns))
	for _, row := range append([][]string{t.Headers()}, t.Rows...) {
		for i, cell := range row {
			widths[i] = max(widths[i], table.Width(cell))
		}
	}
	room := pageWidth - columnGap*len(widths)
	for _, width := range widths[1:] {
		room -= width
	}
	bar := min(max(room-widths[0], shortestBar, len(c.measure)), longestBar)
	c.addBars(t, bar)
	var rows [][]string
	for _, row := range t.Rows {
		label := wrapLabel(row[0], max(room-bar, len(c.headers[0])))
		rows = append(rows, append([]string{label[0]}, row[1:]...))
		for _, rest := range label[1:] {
			rows = append(rows, []string{rest})
		}
	}
	t.Rows = rows
	return t.Text(table.Unlimited)
}

// wrapLabel breaks a long list of passes after its commas.
func wrapLabel(label string, width int) []string {
	if len(label) <= width {
		return []string{label}
	}
	lines := table.Wrap(strings.ReplaceAll(label, ",", ", "), width)
	for i := range lines {
		lines[i] = strings.ReplaceAll(lines[i], ", ", ",")
	}
	return lines
}

// figures returns the chart without its bars, or any column that is empty.
func (c *chart) figures() *table.Table {
	t := &table.Table{Rows: make([][]string, len(c.lines))}
	for column, header := range c.headers {
		if slices.ContainsFunc(c.lines, func(l line) bool { return l.cells[column] != "" }) {
			t.Columns = append(t.Columns, table.Column{Header: header, Right: column > 0})
			for i, l := range c.lines {
				t.Rows[i] = append(t.Rows[i], l.cells[column])
			}
		}
	}
	return t
}

func (c *chart) addBars(t *table.Table, width int) {
	t.Columns = append(t.Columns, table.Column{Header: c.measure})
	var longest float64
	for _, l := range c.lines {
		longest = max(longest, l.bar)
	}
	for i, l := range c.lines {
		text := l.remark
		if text == "" && l.bar > 0 {
			text = bar(l.bar / longest * float64(width))
		}
		t.Rows[i] = append(t.Rows[i], text)
	}
}

// bar draws a length to the nearest eighth of a column, and never as nothing.
func bar(columns float64) string {
	eighths := max(1, int(math.Round(columns*8)))
	return strings.Repeat("█", eighths/8) + [...]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}

// ProgressLine returns an Options.Progress that redraws one line of a terminal
// of the given width (0 if unknown), and a function that clears that line.
func ProgressLine(terminal io.Writer, width int) (progress func(done, total int, what string), erase func()) {
	draw := func(text string) { fmt.Fprint(terminal, "\r\x1b[K", text) }
	progress = func(done, total int, what string) {
		text := []rune(fmt.Sprintf("[%d/%d] %s", done+1, total, table.Printable(what)))
		for len(text) > 0 && table.Width(string(text)) >= cmp.Or(width, pageWidth) {
			text = text[:len(text)-1]
		}
		draw(string(text))
	}
	return progress, func() { draw("") }
}
