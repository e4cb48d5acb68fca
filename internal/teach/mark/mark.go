// Package mark checks a table that was made by hand against the solution of an
// analysis. It finds each wrong cell, says why, and tells a first mistake from
// those that only follow from it.
//
// Package answer finds the cells in a file. Here each is read as facts, in
// sets.go or states.go, and compared.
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
	// Cells counts those of the whole table: right, wrong and unanswered.
	Cells      int       `json:"cells"`
	Right      int       `json:"right"`
	Verdict    string    `json:"verdict"`
	Wrong      []Mistake `json:"wrong"`
	Unanswered []Place   `json:"unanswered"`
	// Error says why the answer could not be read. Then no cell is marked.
	Error string `json:"error,omitempty"`
}

// AllRight reports whether every cell is answered, and rightly.
func (r Result) AllRight() bool { return r.Error == "" && r.Right == r.Cells }

// Place names a cell. Its Side is "in" or "out".
type Place struct {
	Label int    `json:"label"`
	Side  string `json:"side"`
}

// Mistake is a wrong cell.
type Mistake struct {
	Place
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
}

// Marker marks any number of answers to one exercise.
type Marker struct {
	sheet *worksheet.Sheet
	rows  map[int]analysis.Node // by label
	// shapes remembers shapeOf.
	shapes map[string]string
	// others holds the same exercise under other conventions, once one is needed.
	others []convention
}

// cell is one side of a row.
type cell struct {
	row  analysis.Node
	side worksheet.Side
}

// given is a cell of an answer, as typed and as read.
type given struct {
	text  string
	facts worksheet.Facts
	// strangers are items of the right form that the program does not have.
	strangers []string
}

// New solves the exercise.
func New(sheet *worksheet.Sheet) (*Marker, error) {
	if !sheet.TwoSided() {
		return nil, fmt.Errorf("a table of %s cannot be marked", sheet.Name)
	}
	if err := sheet.Work(); err != nil {
		return nil, err
	}
	return newMarker(sheet), nil
}

func newMarker(sheet *worksheet.Sheet) *Marker {
	m := &Marker{sheet: sheet, rows: map[int]analysis.Node{}, shapes: map[string]string{}}
	for _, row := range sheet.Rows {
		m.rows[sheet.Blocks[row.First].Label] = row.First
	}
	return m
}

// File marks the contents of a file, in any layout and encoding.
func (m *Marker) File(name string, data []byte) Result {
	cells, err := answer.Read(data)
	if err != nil {
		return m.Unreadable(name, err)
	}
	return m.Cells(name, cells)
}

// Cells marks an answer that has been cut into cells.
func (m *Marker) Cells(name string, cells []answer.Cell) Result {
	result := m.mark(name, cells)
	if !result.AllRight() {
		result.Verdict += m.conventionHint(cells)
	}
	return result
}

// Unreadable is the result for an answer that cannot be read.
func (m *Marker) Unreadable(name string, reason error) Result {
	result := m.newResult(name)
	result.Error = reason.Error()
	result.Verdict = "Not marked: " + result.Error + "."
	return result
}

func (m *Marker) newResult(name string) Result {
	return Result{File: name, Cells: 2 * len(m.sheet.Rows), Wrong: []Mistake{}, Unanswered: []Place{}}
}

func (m *Marker) mark(name string, cells []answer.Cell) Result {
	table, err := m.read(cells)
	if err != nil {
		return m.Unreadable(name, err)
	}
	byEquation := m.sheet.Reapply(func(n analysis.Node, side worksheet.Side) (worksheet.Facts, bool) {
		g, answered := table[cell{n, side}]
		return g.facts, answered
	})
	result, solvesEquations := m.newResult(name), true
	for _, row := range m.sheet.Rows {
		for _, side := range worksheet.Sides {
			at := cell{row.First, side}
			g, answered := table[at]
			if !answered {
				result.Unanswered = append(result.Unanswered, m.place(at))
				continue
			}
			follows := compare(g, byEquation(at.row, side)).none()
			solvesEquations = solvesEquations && follows
			if d := compare(g, m.sheet.Cell(at.row, side)); d.none() {
				result.Right++
			} else {
				result.Wrong = append(result.Wrong, m.mistake(at, g, d, follows))
			}
		}
	}
	result.Verdict = m.verdict(result, solvesEquations)
	return result
}

// read turns the text of each cell into facts.
func (m *Marker) read(cells []answer.Cell) (map[cell]given, error) {
	table := map[cell]given{}
	for _, c := range cells {
		row, known := m.rows[c.Label]
		if !known {
			return nil, c.Errorf("the table has no row with the label %d", c.Label)
		}
		at := cell{row, [...]worksheet.Side{answer.Entry: worksheet.Entry, answer.Exit: worksheet.Exit}[c.Side]}
		text := answer.Plain(c.Text)
		if text == "" {
			continue
		}
		read := m.readState
		if m.sheet.HasSets() {
			read = m.readSet
		}
		g, err := read(at, text)
		if err != nil {
			return nil, c.Errorf("in the %s, %v", m.name(at), err)
		}
		g.text = c.Text
		if earlier, twice := table[at]; twice && !sameAnswer(earlier, g) {
			return nil, c.Errorf("the %s is answered twice, in different ways", m.name(at))
		}
		table[at] = g
	}
	return table, nil
}

func sameAnswer(a, b given) bool {
	return slices.Equal(a.strangers, b.strangers) &&
		compare(given{facts: a.facts}, b.facts).none() && compare(given{facts: b.facts}, a.facts).none()
}

func (m *Marker) place(at cell) Place {
	return Place{m.sheet.Blocks[at.row].Label, [...]string{worksheet.Entry: "in", worksheet.Exit: "out"}[at.side]}
}

func (m *Marker) name(at cell) string {
	return fmt.Sprintf("%s of %s", m.sheet.Header(at.side), m.sheet.Label(at.row))
}
