// Package mark checks a table that was made by hand against the solution of an
// analysis. It finds each wrong cell, says why, and tells a first mistake from
// those that only follow from it.
//
// Package answer finds the cells in a file. attempt.go gives each its place in the
// exercise and reads it as facts, grade.go compares those with the right ones, and
// verdict.go puts the outcome into words. All of it goes by the sheet's columns,
// so none of it knows one analysis from another.
package mark

import (
	"fmt"
	"slices"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
)

// Result is the marking of one answer. Its JSON is part of the command's output.
type Result struct {
	File string `json:"file"`
	// Cells counts the right, the wrong and the unanswered. A cell of the working is among
	// them only if it is not right, since a blank sheet may have had it filled in.
	Cells      int       `json:"cells"`
	Right      int       `json:"right"`
	Verdict    string    `json:"verdict"`
	Wrong      []Mistake `json:"wrong"`
	Unanswered []Place   `json:"unanswered"`
	// Error says why the answer could not be read. Then no cell is marked.
	Error string `json:"error,omitempty"`
	// Working counts the cells that an answer need not have: gen and kill, say, or the rounds.
	Working Count `json:"working"`
	// Marked names the columns that were marked, and PassedOver what was not read.
	Marked     []string `json:"marked"`
	PassedOver []string `json:"passed_over"`
	// Notes say how anything doubtful was taken.
	Notes []string `json:"notes"`
}

// Count is how many cells there are, and how many of them are right.
type Count struct {
	Cells int `json:"cells"`
	Right int `json:"right"`
}

// AllRight reports whether every cell is answered, and rightly.
func (r Result) AllRight() bool { return r.Error == "" && r.Right == r.Cells }

// Place names a cell.
type Place struct {
	Label int `json:"label"`
	// Side is "in" or "out", or the key of any other column.
	Side string `json:"side"`
	// Row is the row's name, or else its label.
	Row string `json:"row"`
	// Round is nil for a cell that is in no round.
	Round *int `json:"round,omitempty"`
}

// Mistake is a wrong cell. Its Label, Side, Row and Round are those of a Place.
// A variable with a wrong value is in both Missing and Extra.
type Mistake struct {
	Label   int      `json:"label"`
	Side    string   `json:"side"`
	Missing []string `json:"missing"`
	Extra   []string `json:"extra"`
	// Follows says that the cell is what its equation gives from the answer's
	// other cells, so that the mistake lies elsewhere.
	Follows bool `json:"follows"`
	// Why has a sentence or two, with the witness path, for each of the first few items.
	Why string `json:"why"`
	// Name is such as "entry of 3", and Given and Expected are the whole cell.
	Name     string `json:"name"`
	Given    string `json:"given"`
	Expected string `json:"expected"`
	Row      string `json:"row"`
	Round    *int   `json:"round,omitempty"`
	// Unreadable says that the cell is wrong because it could not be read.
	Unreadable bool `json:"unreadable,omitempty"`
}

// Marker marks any number of answers to one exercise.
type Marker struct {
	sheet   *worksheet.Sheet
	columns []*column
	// statements has the rows that start with each statement, as statementKey writes it.
	// A statement in the middle of a row has an entry with no rows.
	statements map[string][]analysis.Node
	variables  map[string]bool
	// spellings remembers search, and shapes shapeOf.
	spellings map[spelling]string
	shapes    map[string]string
	// others holds the same exercise under other conventions, once one is needed.
	others []convention
}

// New solves the exercise.
func New(sheet *worksheet.Sheet) (*Marker, error) {
	if err := sheet.Work(); err != nil {
		return nil, err
	}
	m := &Marker{
		sheet: sheet, columns: columnsOf(sheet), statements: statementsOf(sheet),
		variables: map[string]bool{}, spellings: map[spelling]string{}, shapes: map[string]string{},
	}
	for _, variable := range sheet.Variables {
		m.variables[variable.Name] = true
	}
	return m, nil
}

// RequireGiven makes gen and kill a part of the solution, for a sheet that left them blank.
func (m *Marker) RequireGiven() {
	for _, c := range m.columns {
		c.required = c.required || c.Given && c.sheet == m.sheet
	}
}

// File marks the contents of a file, in any layout and encoding.
func (m *Marker) File(name string, data []byte) Result {
	found, err := answer.Read(data, m.exercise())
	if err != nil {
		return m.Unreadable(name, err)
	}
	a := m.bestAttempt(found, reading{})
	if len(a.cells) == 0 {
		return m.Unreadable(name, a.whyEmpty())
	}
	// If no cell of many can be read, the fault may well be the reader's. That is no mark of 0.
	if wrong := a.count(isWrong); wrong > 2 && a.count(isRight) == 0 && a.count(func(g grade) bool { return g.problem != "" }) == wrong {
		first := a.grades[slices.IndexFunc(a.grades, isWrong)]
		result := m.Unreadable(name, fmt.Errorf("no cell can be read, starting with the %s: %s", first.at, first.problem))
		result.Verdict += m.hint(found, a)
		return result
	}
	result := a.result(name)
	if !result.AllRight() {
		result.Verdict += m.hint(found, a)
	}
	result.Verdict += result.scope()
	return result
}

// Unreadable is the result for an answer that cannot be read.
func (m *Marker) Unreadable(name string, reason error) Result {
	result := newResult(name)
	result.Cells = len(m.sheet.Rows) * len(m.required())
	result.Error = reason.Error()
	result.Verdict = "Not marked: " + result.Error + "."
	return result
}

func newResult(name string) Result {
	return Result{File: name, Wrong: []Mistake{}, Unanswered: []Place{}, Marked: []string{}, PassedOver: []string{}, Notes: []string{}}
}
