// Package table lays out rows of text, for a terminal or as Markdown.
package table

import (
	"io"
	"iter"
	"slices"
	"strings"
)

// Table is rows of plain text. A row may have fewer cells than there are columns.
type Table struct {
	Columns []Column
	Rows    [][]string
	// Marked, if set, picks the cells to stress: with a * in Text, in bold in Markdown.
	Marked func(row, column int) bool
}

// Column describes one column.
type Column struct {
	Header string
	// Right aligns the cells to the right, as for numbers.
	Right bool
	// Room is the least width of the column in Text, for cells that are to be filled in.
	Room int
}

// Headed returns a table whose columns are all aligned to the left.
func Headed(headers ...string) *Table {
	t := &Table{}
	for _, header := range headers {
		t.Columns = append(t.Columns, Column{Header: header})
	}
	return t
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

const (
	// Unlimited is the width at which nothing is wrapped.
	Unlimited = 0
	// gap is the space between two columns.
	gap = 2
	// narrowest is the width below which no column is squeezed.
	narrowest = 8
)

// Text returns the table with its columns aligned, and a rule under the headers
// if there are any. Cells of the widest columns are wrapped to fit the width.
func (t *Table) Text(width int) string {
	var text strings.Builder
	_ = t.WriteText(&text, width) // a Builder takes everything
	return text.String()
}

// WriteText writes Text a line at a time.
func (t *Table) WriteText(w io.Writer, width int) error {
	t = t.starred()
	widths := t.widths(width)
	rows := t.Rows
	if headers := t.Headers(); strings.Join(headers, "") != "" {
		rules := make([]string, len(widths))
		for i := range widths {
			rules[i] = strings.Repeat("─", widths[i])
		}
		rows = slices.Concat([][]string{headers, rules}, rows)
	}
	var text []byte
	for _, row := range rows {
		for line := range wrapRow(row, widths) {
			text = t.appendLine(text[:0], line, widths)
			if _, err := w.Write(text); err != nil {
				return err
			}
		}
	}
	return nil
}

// Lines yields the rows wrapped to the width: the index of a row, and its cells on one line.
func (t *Table) Lines(width int) iter.Seq2[int, []string] {
	widths := t.widths(width)
	return func(yield func(int, []string) bool) {
		for i, row := range t.Rows {
			for line := range wrapRow(row, widths) {
				if !yield(i, line) {
					return
				}
			}
		}
	}
}

// Fits reports whether Text is within the width with no cell wrapped.
func (t *Table) Fits(width int) bool {
	total := -gap
	for _, w := range t.starred().widths(Unlimited) {
		total += w + gap
	}
	return total <= width
}

// Headers returns the header of each column.
func (t *Table) Headers() []string {
	headers := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		headers[i] = column.Header
	}
	return headers
}

func (t *Table) starred() *Table {
	if t.Marked == nil {
		return t
	}
	starred := &Table{Columns: t.Columns}
	for r, row := range t.Rows {
		starred.Add(slices.Clone(row)...)
		for c := range row {
			if t.Marked(r, c) {
				starred.Rows[r][c] += "*"
			}
		}
	}
	return starred
}

func (t *Table) widths(width int) []int {
	widths := make([]int, len(t.Columns))
	for _, row := range slices.Concat([][]string{t.Headers()}, t.Rows) {
		for i, cell := range row {
			widths[i] = max(widths[i], Width(cell), t.Columns[i].Room)
		}
	}
	if width == Unlimited {
		return widths
	}
	// Narrow columns take what they need, and the others share what is left.
	room, share := width-gap*(len(widths)-1), 0
	for i, w := range slices.Sorted(slices.Values(widths)) {
		share = room / (len(widths) - i)
		if w > share {
			break
		}
		room -= w
	}
	for i := range widths {
		widths[i] = min(widths[i], max(share, narrowest))
	}
	return widths
}

func wrapRow(row []string, widths []int) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		cells, height := make([][]string, len(row)), 1
		for i, cell := range row {
			cells[i] = Wrap(cell, widths[i])
			height = max(height, len(cells[i]))
		}
		for y := range height {
			line := make([]string, len(row))
			for i, lines := range cells {
				if y < len(lines) {
					line[i] = lines[y]
				}
			}
			if !yield(line) {
				return
			}
		}
	}
}

func (t *Table) appendLine(text []byte, line []string, widths []int) []byte {
	written, start := 0, 0
	for i, cell := range line {
		if cell != "" {
			at, width := start, Width(cell)
			if t.Columns[i].Right {
				at += widths[i] - width
			}
			text = append(append(text, strings.Repeat(" ", max(0, at-written))...), cell...)
			written = at + width
		}
		start += widths[i] + gap
	}
	return append(text, '\n')
}
