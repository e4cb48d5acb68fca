// Package answer finds the cells in a table that a student typed or saved. It
// knows layouts, and leaves what a cell means to its caller.
//
// Every layout comes down to one idea: a cell has a place, which is a row, a
// column and perhaps a round, and each heading near it tells a part of that
// place. place.go reads headings, lines.go such as "LVentry(3) = {x, y}", and
// grid.go the tables that split.go has cut into fields.
package answer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/text/textfile"
)

// Exercise is what the reader must know to tell a heading from a cell.
type Exercise struct {
	Columns []Column
	// Names are those of the analysis, as in LVentry. IsOtherAnalysis knows those of the others.
	Names           []string
	IsOtherAnalysis func(name string) bool
	// IsRow knows the names and labels of the rows, IsStatement their text, and IsVariable the program's variables.
	IsRow, IsStatement, IsVariable func(text string) bool
	// ByVariable says that a cell gives each variable a value, so that a heading may name one.
	ByVariable bool
	// Fits reports whether text could be a cell of a column.
	Fits func(column, text string) bool
	// Sections are the headings of working that is no table of cells.
	Sections []string
	// Longest bounds the bytes of text, so that a stray log file does not hold up a class.
	Longest int
}

// Column is a column of the exercise's table.
type Column struct {
	Key string
	// Names has its heading first.
	Names []string
	// Required marks those that every answer must have, and Given those that a blank sheet may fill in.
	Required, Given bool
	// Code marks a column of statements, which may take several lines.
	Code bool
}

// The columns that an answer may name without saying which side of a block it means.
const (
	// Circle and Bullet are Nielson, Nielson and Hankin's.
	Circle = "∘"
	Bullet = "•"
	// Sole is a column that has just the name of the analysis, and Semantic is Møller's [[statement]].
	Sole     = "sole"
	Semantic = "[[]]"
)

// Final is the Round of a cell of the solution itself.
const Final = -1

// Address says which cell is meant.
type Address struct {
	// Row is a name or a label without its punctuation, or else "[[" and a statement and "]]".
	Row string
	// Column is a Key, or one of the four above.
	Column string
	Round  int
}

// Cell is a cell as it was written. Only a table has empty ones.
type Cell struct {
	Address
	Text string
	// Line is where it starts in the file.
	Line int
	// Problem, if set, says why the text of the cell could not be found.
	Problem string
	// SameAs is set if the text just names another cell, and Formula if it is an equation in others.
	SameAs  *Address
	Formula bool
	// Aside marks a cell that was given in passing, as the second in "out(1) = in(2) = {x}".
	Aside bool
	// Equation marks one under the heading "Equations".
	Equation bool

	variable string // whose value Text is
}

// Answer is all that was found in a file.
type Answer struct {
	Cells []Cell
	// Unnumbered says that there are rounds, which the reader has counted from 1.
	Unnumbered bool
	// Notes say how something doubtful was taken. PassedOver names what may be part of the answer, and was not read.
	Notes, PassedOver []string
}

// reader takes cells out of a text. It empties each line that it has used.
type reader struct {
	Exercise
	Answer
	lines []string
	// columns has the Key for each name, as wordsOf joins it. analysis has the Names likewise.
	columns    map[string]string
	analysis   []string
	firstWords []string         // of all those
	places     map[string]place // remembers place
	// guessed says that the columns were told by their order.
	guessed bool
}

// Read finds the cells of a spreadsheet, or of text in any encoding.
func Read(data []byte, exercise Exercise) (Answer, error) {
	text, err := decode(data)
	if err != nil {
		return Answer{}, err
	}
	if len(text) > exercise.Longest {
		return Answer{}, fmt.Errorf("it has %d bytes of text, far more than an answer to this exercise needs", len(text))
	}
	text = plain(text)
	first := newReader(exercise, text)
	found := first.read()
	if translated, note := inEnglish(text); note != "" && (first.guessed || first.lacksRequired()) {
		if second := newReader(exercise, translated); len(second.read().Cells) > 0 && !second.guessed {
			found = second.Answer
			found.Notes = append(found.Notes, note)
		}
	}
	if len(found.Cells) == 0 { // then AEentry is more likely a slip than the answer to another exercise
		exercise.IsOtherAnalysis = func(string) bool { return false }
		found = newReader(exercise, text).read()
	}
	if len(found.Cells) == 0 {
		required := exercise.headings(func(c Column) bool { return c.Required })
		return found, fmt.Errorf("found no table with labels and the headings %q, and no line such as \"%s(3) = …\"", strings.Join(required, ", "), required[0])
	}
	return found, nil
}

func decode(data []byte) (string, error) {
	if strings.HasPrefix(string(data), "PK\x03\x04") {
		return firstSheet(data)
	}
	text, err := textfile.Decode(data)
	if err != nil || textfile.LooksBinary(text) || strings.HasPrefix(text, "%PDF") {
		return "", errors.New("this is not text; save it as .xlsx, as CSV or as plain text")
	}
	return text, nil
}

func newReader(exercise Exercise, text string) *reader {
	r := &reader{Exercise: exercise, lines: strings.Split(text, "\n"), places: map[string]place{}}
	r.learnNames()
	return r
}

func (r *reader) read() Answer {
	r.dropSections()
	abbreviations := r.takeAbbreviations()
	r.readLines()
	inLines, left := slices.Clone(r.Cells), slices.Clone(r.lines)
	r.readGrids()
	if r.lacksRequired() { // start again, since gen and kill may have used up a table whose other headings are unknown
		r.Answer, r.lines = Answer{Cells: inLines}, left
		r.guessColumns()
		r.readGrids()
	}
	if r.lacksRequired() {
		r.readListing()
	}
	slices.SortStableFunc(r.Cells, func(a, b Cell) int { return a.Line - b.Line })
	r.gatherVariables()
	for i, cell := range r.Cells {
		r.Cells[i].Text = cmp.Or(abbreviations[cell.Text], cell.Text)
		r.findReferences(&r.Cells[i])
	}
	r.reportUnusedLines()
	return r.Answer
}

// lacksRequired reports whether no cell so far may be one of the solution.
func (r *reader) lacksRequired() bool {
	return !slices.ContainsFunc(r.Cells, func(cell Cell) bool {
		column, isKnown := r.column(cell.Column)
		return !cell.Equation && (column.Required || !isKnown)
	})
}

func (e Exercise) column(key string) (Column, bool) {
	i := slices.IndexFunc(e.Columns, func(c Column) bool { return c.Key == key })
	if i < 0 {
		return Column{}, false
	}
	return e.Columns[i], true
}

func (e Exercise) headings(chosen func(Column) bool) (names []string) {
	for _, column := range e.Columns {
		if chosen(column) {
			names = append(names, column.Names[0])
		}
	}
	return names
}

// dropSections passes over the working that analyze prints after a table.
func (r *reader) dropSections() {
	for i, line := range r.lines {
		if i > 0 && slices.Contains(r.Sections, titleOf(line)) {
			r.passOver("the working from line %d on", i+1)
			r.lines = r.lines[:i]
			return
		}
	}
}

// add keeps a cell whose place has a row and a column.
func (r *reader) add(at place, cell Cell) {
	cell.Address, cell.variable = at.address(), at.variable
	r.Cells = append(r.Cells, cell)
}

// gatherVariables makes one cell of those that each give the value of one variable, as ud(x, 3) does.
func (r *reader) gatherVariables() {
	var cells []Cell
	gathered := map[Address]int{}
	for _, cell := range r.Cells {
		if cell.variable != "" && cell.Text != "" && !strings.ContainsAny(cell.Text, "↦→=") {
			cell.Text = cell.variable + " ↦ " + cell.Text
		}
		earlier, isGathered := gathered[cell.Address]
		switch {
		case cell.variable == "":
			cells = append(cells, cell)
		case isGathered:
			cells[earlier].Text = strings.Trim(cells[earlier].Text+", "+cell.Text, ", ")
		default:
			gathered[cell.Address] = len(cells)
			cells = append(cells, cell)
		}
	}
	r.Cells = cells
}

// reportUnusedLines names the lines that are left, if they seem to hold a cell.
func (r *reader) reportUnusedLines() {
	const most = 5
	var numbers []string
	for i, line := range r.lines {
		if strings.ContainsAny(line, "∅↦") || setOrEquation().MatchString(line) {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
	}
	switch {
	case len(numbers) == 1:
		r.passOver("line %s", numbers[0])
	case len(numbers) > most:
		r.passOver("%d lines from line %s on", len(numbers), numbers[0])
	case len(numbers) > 1:
		r.passOver("lines %s", List(numbers))
	}
}

func (r *reader) passOver(format string, args ...any) {
	if what := fmt.Sprintf(format, args...); !slices.Contains(r.PassedOver, what) {
		r.PassedOver = append(r.PassedOver, what)
	}
}

// List joins names as a sentence does: "a, b and c".
func List(names []string) string {
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}
