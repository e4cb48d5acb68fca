// Package answer finds the cells in a table that a student typed or saved. It
// knows layouts, and nothing of what the cells mean.
//
// An answer is a grid (CSV, Markdown, LaTeX or aligned text) or lines such as
// "LVentry(3) = {x, y}". Whatever could be read in two ways is an error.
package answer

import (
	"errors"
	"fmt"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/internal/text/textfile"
)

// Side is the entry or the exit of a block.
type Side uint8

// The sides.
const (
	Entry Side = iota
	Exit
)

// Cell is one cell that is not empty.
type Cell struct {
	Label int
	Side  Side
	Text  string
	// Line is where it starts in the file.
	Line int
}

// Errorf returns an error about the cell, with its line if it came from a file.
func (c Cell) Errorf(format string, args ...any) error { return errorAt(c.Line, format, args...) }

// errNoTable says that a layout is not the one in use; any other error is final.
var errNoTable = errors.New(`found no table with columns for entry and exit, and no line such as "in(3) = {x, y}"`)

// Read returns the cells of an answer in any encoding, in the file's order.
func Read(data []byte) ([]Cell, error) {
	if strings.HasPrefix(string(data), "PK\x03\x04") {
		return nil, errors.New("this is a spreadsheet or a document; save it as CSV or as plain text")
	}
	text, err := textfile.Decode(data)
	if err != nil || textfile.LooksBinary(text) {
		return nil, errors.New("this is not text; save it as CSV or as plain text")
	}
	text = withoutWorking(plain(text))
	for _, split := range layouts {
		cells, err := readGrid(split(text))
		if !errors.Is(err, errNoTable) {
			return cells, err
		}
	}
	return readLines(text)
}

// working is the heading of a part that analyze prints after its table.
var working = lazy.Regexp(`(?im)^(#+ |\\subsection\*)?(Equations|Kleene chain|Round-robin iteration|Worklist iteration)\s*$`)

// withoutWorking drops the equations and the trace that follow a table. Their
// rows would be taken for more of it.
func withoutWorking(text string) string {
	heading := working().FindStringIndex(text)
	if heading == nil {
		return text
	}
	for _, split := range layouts {
		if cells, _ := readGrid(split(text[:heading[0]])); cells != nil {
			return text[:heading[0]]
		}
	}
	return text
}

func errorAt(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}

// unfinished reports whether a cell must go on: it has an open bracket, or ends in a comma or an arrow.
func unfinished(text string) bool {
	return depth(text) > 0 || strings.HasSuffix(text, ",") || strings.HasSuffix(text, "↦")
}

// depth counts the brackets that text leaves open.
func depth(text string) int {
	open := 0
	for _, r := range text {
		open += Nesting(r)
	}
	return open
}

// Nesting is 1 for an opening bracket, -1 for a closing one, and else 0.
func Nesting(r rune) int {
	switch r {
	case '(', '[', '{', '⟨':
		return 1
	case ')', ']', '}', '⟩':
		return -1
	}
	return 0
}
