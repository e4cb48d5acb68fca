// Package table lays out rows of text, for a terminal or as Markdown.
package table

import (
	"slices"
	"strings"
)

// Table is rows of plain text. A row may have fewer cells than there are columns.
type Table struct {
	Columns []Column
	Rows    [][]string
}

// Column describes one column.
type Column struct {
	Header string
	// Right aligns the cells to the right, as for numbers.
	Right bool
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
	widths := t.Widths(width)
	if headers := t.headers(); strings.Join(headers, "") != "" {
		rules := make([]string, len(widths))
		for i, w := range widths {
			rules[i] = strings.Repeat("─", w)
		}
		t.writeRow(&text, headers, widths)
		t.writeRow(&text, rules, widths)
	}
	for _, row := range t.Rows {
		t.writeRow(&text, row, widths)
	}
	return text.String()
}

// Widths returns how wide Text makes each column.
func (t *Table) Widths(width int) []int {
	widths := make([]int, len(t.Columns))
	for _, row := range slices.Concat([][]string{t.headers()}, t.Rows) {
		for i, cell := range row {
			widths[i] = max(widths[i], Width(cell))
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

// Fits reports whether the table is within the width with no cell wrapped.
func (t *Table) Fits(width int) bool {
	total := -gap
	for _, w := range t.Widths(Unlimited) {
		total += w + gap
	}
	return total <= width
}

func (t *Table) headers() []string {
	headers := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		headers[i] = column.Header
	}
	return headers
}

func (t *Table) writeRow(text *strings.Builder, row []string, widths []int) {
	cells, height := make([][]string, len(row)), 1
	for i, cell := range row {
		cells[i] = Wrap(cell, widths[i])
		height = max(height, len(cells[i]))
	}
	for line := range height {
		written, start := 0, 0
		for i, lines := range cells {
			if line < len(lines) && lines[line] != "" {
				at, width := start, Width(lines[line])
				if t.Columns[i].Right {
					at += widths[i] - width
				}
				text.WriteString(strings.Repeat(" ", max(0, at-written)))
				text.WriteString(lines[line])
				written = at + width
			}
			start += widths[i] + gap
		}
		text.WriteByte('\n')
	}
}
