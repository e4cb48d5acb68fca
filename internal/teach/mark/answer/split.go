package answer

import (
	"encoding/csv"
	"strings"
)

// row is one row of a grid. A row with an error could not be cut into columns,
// which matters only if it turns out to belong to the table.
type row struct {
	line   int
	fields []string
	err    error
}

// layouts are the ways of cutting a text into a grid. The first to show a header wins.
var layouts = []func(text string) []row{splitLaTeX, splitBars, splitCSV(';'), splitCSV(','), splitCSV('\t'), splitAligned}

// splitLaTeX cuts at & and \\.
func splitLaTeX(text string) []row {
	var rows []row
	line := 1
	for source := range strings.SplitSeq(text, rowEnd) {
		// Whatever comes before the line of the first & is no part of the row.
		start := strings.LastIndex(source[:max(0, strings.Index(source, "&"))], "\n") + 1
		if strings.Contains(source, "&") {
			rows = append(rows, newRow(line+strings.Count(source[:start], "\n"), strings.Split(source[start:], "&")))
		}
		line += strings.Count(source, "\n")
	}
	return rows
}

// splitBars cuts Markdown, and tables drawn with lines.
func splitBars(text string) []row {
	var rows []row
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(strings.ReplaceAll(line, `\|`, "¦"))
		if strings.Contains(line, "|") && !ruleLine().MatchString(line) {
			rows = append(rows, newRow(i+1, strings.Split(strings.TrimPrefix(line, "|"), "|")))
		}
	}
	return rows
}

func splitCSV(separator rune) func(string) []row {
	return func(text string) []row {
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
		reader.TrimLeadingSpace = separator != '\t'
		var rows []row
		for {
			fields, err := reader.Read()
			if err != nil { // with lazy quotes, only the end of the text
				return rows
			}
			line, _ := reader.FieldPos(0)
			rows = append(rows, newRow(line, joinBrackets(fields, separator)))
		}
	}
}

// joinBrackets puts together again a set such as {x, y} that was typed without quotes.
func joinBrackets(fields []string, separator rune) []string {
	var joined []string
	open := 0
	for _, field := range fields {
		if open > 0 {
			joined[len(joined)-1] += string(separator) + field
		} else {
			joined = append(joined, field)
		}
		open = max(0, open+depth(field))
	}
	if open > 0 {
		return fields // a bracket is missing, and its cell will say so
	}
	return joined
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
