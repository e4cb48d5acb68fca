package worksheet

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"whilec/internal/view/draw"
	"whilec/passes/analysis"
)

// derivation is what an analysis that does not iterate says of itself, besides its
// columns. Its setUp fills in those parts that it has.
type derivation struct {
	// work finishes what setUp has left for when the table is wanted.
	work func() error
	// extends says that the one sheet of Basis is part of this one: JSON has its
	// columns too, and a question about an entry or an exit goes to it.
	extends bool
	// ask, if set, answers a question that names no column. Otherwise every column does.
	ask func(fact string, n analysis.Node) ([]Explanation, error)

	character string
	// rules define the columns. legend says how to read the table, and notes what it shows.
	rules, legend []string
	notes         func() []string
	steps         func() []Section
	fields        func() []Field
	// figures, if set, takes the place of the flow graph. Its boxes are indices into Rows.
	figures func() []Panel
}

// Section is a part of the working that is no iteration: a paragraph and a table.
type Section struct {
	Heading string     `json:"heading"`
	Text    string     `json:"text"`
	Headers []string   `json:"headers"`
	Rows    [][]string `json:"rows"`
}

func newSection(heading, text string, headers ...string) *Section {
	return &Section{heading, text, headers, [][]string{}}
}

func (s *Section) add(cells ...string) { s.Rows = append(s.Rows, cells) }

// Field is a result that belongs to the whole program, for JSON.
type Field struct {
	Key   string
	Value json.RawMessage
}

func jsonOf[T any](value T) json.RawMessage {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // its types are ours, and can all be written
	return bytes.TrimSpace(text.Bytes())
}

// maxMembers bounds the members of all the cells of a table that is not made of bit sets.
const maxMembers = MaxText / 32

// buildOn adds an analysis of the same rows to Basis.
func (s *Sheet) buildOn(kind Kind) (*Sheet, error) {
	s.Options.BitVectors = false
	basis, err := s.sibling(kind, s.Options)
	s.Basis = append(s.Basis, basis)
	return basis, err
}

// Iterations returns the sheets whose equations and chains are the working of this one.
func (s *Sheet) Iterations() []*Sheet {
	if s.Iterates() {
		return []*Sheet{s}
	}
	return s.Basis
}

// Extended returns the sheet to whose columns this one only adds, or nil.
func (s *Sheet) Extended() *Sheet {
	if !s.derived.extends {
		return nil
	}
	return s.Basis[0]
}

func ifAny[T any](part func() []T) []T {
	if part == nil {
		return nil
	}
	return part()
}

// Notes returns sentences on what a sheet that is worked out has found. They give answers away.
func (s *Sheet) Notes() []string { return ifAny(s.derived.notes) }

// Steps returns the working that follows that of the Iterations.
func (s *Sheet) Steps() []Section { return ifAny(s.derived.steps) }

// Fields returns the results that belong to no row.
func (s *Sheet) Fields() []Field { return ifAny(s.derived.fields) }

// Figures draws a sheet that is not TwoSided: in its own way, or else as the flow
// graph with the cells around each block. Their boxes are indices into Rows.
func (s *Sheet) Figures(blank bool) []Panel {
	if !blank {
		if own := ifAny(s.derived.figures); len(own) > 0 {
			return own
		}
	}
	panels := s.ByRow().Panels()
	for _, panel := range panels {
		for i, row := range panel.Boxes {
			var lines [2][]string // by Side
			for _, c := range s.columns {
				cell := fmt.Sprintf("%*s", draw.BlankColumns, "")
				if !blank {
					cell = c.Cell(s.Rows[row].First).String()
				}
				lines[c.Side] = append(lines[c.Side], c.Heading+": "+cell)
			}
			panel.Nodes[i].Entry, panel.Nodes[i].Exit = draw.SlotOf(lines[Entry]...), draw.SlotOf(lines[Exit]...)
		}
	}
	return panels
}

// ByRow returns the listing with a box for each row.
func (s *Sheet) ByRow() *Listing {
	if s.Options.BasicBlocks {
		return s.Listing
	}
	return s.ByStatement()
}

// rowGraph returns the successors of each row, and the rows at which a procedure starts and may end.
func (s *Sheet) rowGraph() (successors [][]int, starts, ends []int) {
	successors = make([][]int, len(s.Rows))
	for i, row := range s.Rows {
		for _, next := range s.Successors(row.Last) {
			successors[i] = append(successors[i], s.RowIndex(next))
		}
		last := &s.Blocks[row.Last]
		if s.Procedures[last.Procedure].Entry == row.First {
			starts = append(starts, i)
		}
		if last.Next == analysis.End || last.Else == analysis.End {
			ends = append(ends, i)
		}
	}
	return successors, starts, ends
}

// nameOf returns the name of the row with an index.
func (s *Sheet) nameOf(row int) string { return s.Label(s.Rows[row].First) }

// firstsOf returns the first block of each of some rows.
func (s *Sheet) firstsOf(rows ...int) []analysis.Node {
	nodes := make([]analysis.Node, len(rows))
	for i, row := range rows {
		nodes[i] = s.Rows[row].First
	}
	return nodes
}

// rowsWhere returns the indices of the rows that pass a test.
func (s *Sheet) rowsWhere(test func(row int) bool) []int {
	var rows []int
	for row := range s.Rows {
		if test(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// rowList names some rows in a sentence, as in "2, 3 and 5".
func (s *Sheet) rowList(rows []int) string {
	const most = 12
	names := s.rowSet(rows[:min(most, len(rows))]).Strings()
	if len(rows) > most {
		names = append(names, fmt.Sprintf("%d more", len(rows)-most))
	}
	return listOf(names, "and")
}

func isIn(sorted []int, member int) bool {
	_, found := slices.BinarySearch(sorted, member)
	return found
}
