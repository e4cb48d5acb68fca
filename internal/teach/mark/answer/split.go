package answer

import (
	"encoding/csv"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
)

// row is one row of a grid.
type row struct {
	line, moreLines int
	fields          []string
	// problem says why it could not be cut into columns, which matters only if it turns out to belong to a table.
	problem string
	// byTabs says that an empty field may be just a second tab, typed to line the cells up.
	byTabs bool
	// title is what the title above it says.
	title place
}

// layout is a way of cutting the lines that are left into a grid.
type layout struct {
	split func(*reader) []row
	// bySpaces says that no separator shows where a cell was left empty.
	bySpaces bool
}

// layouts starts with those whose separators are the least likely to be anything else.
var layouts = []layout{
	{split: splitLaTeX}, {split: splitBars}, {split: splitCSV('\t')}, {split: splitCSV(';')}, {split: splitCSV(',')},
	{split: splitAligned(2), bySpaces: true}, {split: splitAligned(1), bySpaces: true},
}

// splitLaTeX cuts at & and \\.
func splitLaTeX(r *reader) (rows []row) {
	line := 1
	for source := range strings.SplitSeq(strings.Join(r.lines, "\n"), rowEnd) {
		// The lines before that of the first & are no part of the row.
		for {
			title, rest, hasMore := strings.Cut(source, "\n")
			if !hasMore || strings.Contains(title, "&") {
				break
			}
			rows, source = append(rows, newRow(line, []string{title})), rest
			line++
		}
		row := newRow(line, strings.Split(source, "&"))
		row.moreLines = strings.Count(strings.TrimRight(source, "\n "), "\n")
		rows = append(rows, row)
		line += strings.Count(source, "\n")
	}
	return slices.DeleteFunc(rows, func(row row) bool { return len(row.fields) == 1 && row.fields[0] == "" })
}

// ruleLine is the line under a header, or between two rows.
var ruleLine = lazy.Regexp(`^[-─━═=+|:┼├┤┌┐└┘┬┴╞╪╡ ]*[-─━═=][-─━═=+|:┼├┤┌┐└┘┬┴╞╪╡ ]*$`)

// splitBars cuts Markdown, and tables drawn with lines.
func splitBars(r *reader) (rows []row) {
	for i, line := range r.lines {
		line = strings.TrimSpace(strings.ReplaceAll(line, `\|`, "¦"))
		if !ruleLine().MatchString(line) {
			rows = append(rows, newRow(i+1, strings.Split(strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|"), "|")))
		}
	}
	return rows
}

func splitCSV(separator rune) func(*reader) []row {
	return func(r *reader) (rows []row) {
		reader := csv.NewReader(strings.NewReader(strings.Join(r.lines, "\n")))
		reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
		reader.TrimLeadingSpace = separator != '\t'
		width := 0 // of the last row that had no bracket missing
		for {
			fields, err := reader.Read()
			if err != nil { // with lazy quotes, only the end of the text
				return rows
			}
			isQuoted := func(field int) bool {
				line, column := reader.FieldPos(field)
				return separator == '\t' || strings.HasPrefix(r.lines[line-1][min(column-1, len(r.lines[line-1])):], `"`)
			}
			line, _ := reader.FieldPos(0)
			moreLines := strings.Count(strings.Join(fields, ""), "\n")
			cells := joinSets(fields, isQuoted)
			if Depth(strings.Join(fields, "")) == 0 {
				width = len(cells)
			}
			row := newRow(line, fieldsOf(fitted(cells, width), string(separator)))
			row.moreLines, row.byTabs = moreLines, separator == '\t'
			rows = append(rows, row)
		}
	}
}

// joinSets gathers the fields of each cell, since a set such as {x, y} may have been typed without quotes.
func joinSets(fields []string, isQuoted func(field int) bool) (cells [][]string) {
	open := 0
	for i, field := range fields {
		if open > 0 && !isQuoted(i) && !startsSet(field) {
			cells[len(cells)-1] = append(cells[len(cells)-1], field)
		} else {
			cells, open = append(cells, []string{field}), 0
		}
		open += Depth(field)
		whole := strings.Join(cells[len(cells)-1], "")
		if isQuoted(i) || strings.HasSuffix(field, "}") && strings.Count(whole, "{") <= strings.Count(whole, "}") {
			open = 0
		}
	}
	return cells
}

// fitted makes a row with a bracket missing as wide as the others, so that only that cell suffers.
// A set that is not closed gives back fields, and one that is not opened takes those before it.
func fitted(cells [][]string, width int) [][]string {
	depth := func(cell []string) int { return Depth(strings.Join(cell, "")) }
	for len(cells) < width {
		i := slices.IndexFunc(cells, func(cell []string) bool { return depth(cell) > 0 && len(cell) > 1 })
		if i < 0 {
			break
		}
		last := len(cells[i]) - 1
		cells = slices.Replace(cells, i, i+1, cells[i][:last], cells[i][last:])
	}
	for len(cells) > width && width > 0 {
		i := slices.IndexFunc(cells, func(cell []string) bool { return depth(cell) < 0 })
		if i < 2 {
			break
		}
		cells = slices.Replace(cells, i-1, i+1, slices.Concat(cells[i-1], cells[i]))
	}
	return cells
}

func fieldsOf(cells [][]string, separator string) (fields []string) {
	for _, cell := range cells {
		fields = append(fields, strings.Join(cell, separator))
	}
	return fields
}

func newRow(line int, fields []string) row {
	for i := range fields {
		fields[i] = bare(fields[i])
	}
	return row{line: line, fields: fields}
}

func (r row) field(column int) string {
	if column < 0 || column >= len(r.fields) {
		return ""
	}
	return r.fields[column]
}

// filled returns the fields that are not empty.
func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.fields), func(field string) bool { return field == "" })
}
