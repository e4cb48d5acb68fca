package table

import (
	"strings"
	"unicode"
)

// Printable keeps a file name or a message on one line, and from driving a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// NotFormula puts a prefix before a cell of CSV that a spreadsheet would
// evaluate: "./" suits a path, and "'" any other text.
func NotFormula(prefix, text string) string {
	if len(text) > 1 && strings.ContainsAny(text[:1], "=+-@\t\r") {
		return prefix + text
	}
	return text
}

// FileRecord returns a row of CSV about a file, in which no cell is a formula.
func FileRecord(path string, cells ...string) []string {
	record := []string{NotFormula("./", path)}
	for _, cell := range cells {
		record = append(record, NotFormula("'", cell))
	}
	return record
}
