package worksheet

import (
	"fmt"
	"slices"

	"whilec/internal/teach/unbounded"
	"whilec/passes/analysis"
)

// Wrapped is a cell that is as it is because arithmetic wraps: it allows a value
// that it would not allow with mathematical integers.
type Wrapped struct {
	// Row is analysis.End for the state in which the program ends.
	Row  analysis.Node
	Side Side
	// Variables names those with such a value. It is empty if, with mathematical
	// integers, no run would get to the cell.
	Variables []string
}

// Wrapping is all that wrapping did to a table.
type Wrapping struct {
	Cells []Wrapped
	// Note says so in words, or is empty if there are no such cells.
	Note string
}

// Wrapping compares the solution with the one over mathematical integers. It
// finds nothing unless the sheet is one of 64-bit values, and solved.
func (s *Sheet) Wrapping() Wrapping {
	if !s.HasStates() || s.Options.Unbounded || s.solution == nil {
		return Wrapping{}
	}
	options := s.Options
	options.Unbounded = true
	twin, err := s.sibling(s.Kind, options)
	if err == nil {
		_, err = twin.Table()
	}
	if err != nil { // it is of the same size as s, so no limit can stop it
		return Wrapping{}
	}
	var w Wrapping
	compare := func(row, block analysis.Node, side Side) {
		variables, differs := s.wrappedAt(twin, block, side)
		if differs {
			w.Cells = append(w.Cells, Wrapped{row, side, variables})
		}
	}
	for _, row := range s.Rows {
		compare(row.First, row.First, Entry)
		compare(row.First, row.Last, Exit)
	}
	compare(analysis.End, analysis.End, Exit)
	if len(w.Cells) > 0 {
		w.Note = s.wrappingNote(twin, w.Cells)
	}
	return w
}

func (s *Sheet) wrappedAt(twin *Sheet, n analysis.Node, side Side) (variables []string, differs bool) {
	wrapping, exact := s.values.numbersAt(n, side), twin.values.numbersAt(n, side)
	if wrapping == nil || exact == nil {
		return nil, wrapping != nil
	}
	for _, place := range s.values.placesAt(n, side) {
		if !covers(exact(place.Key), wrapping(place.Key)) {
			variables = append(variables, place.Name)
		}
	}
	return variables, variables != nil
}

// covers reports whether each of the inner intervals lies within one of the outer.
func covers(outer, inner []unbounded.Interval) bool {
	for _, part := range inner {
		if !slices.ContainsFunc(outer, func(whole unbounded.Interval) bool { return whole.Covers(part) }) {
			return false
		}
	}
	return true
}

// wrappingNote gives one cell as an example: if it can, the exit of a block that has just made a value wrap.
func (s *Sheet) wrappingNote(twin *Sheet, cells []Wrapped) string {
	example := cells[0]
	for i, cell := range cells {
		atEntryToo := i > 0 && cells[i-1].Row == cell.Row && len(cells[i-1].Variables) >= len(cell.Variables)
		if cell.Side == Exit && len(cell.Variables) > 0 && !atEntryToo {
			example = cell
			break
		}
	}
	where, wrapping, exact := "At the end", s.solution.End, twin.solution.End
	if example.Row != analysis.End {
		where = "At the " + example.Side.Word() + " of " + s.Label(example.Row)
		wrapping, exact = s.solution.At(example.Row, example.Side), twin.solution.At(example.Row, example.Side)
	}
	contrast := where + " the state would be ⊥"
	if len(example.Variables) > 0 {
		name := example.Variables[0]
		contrast = fmt.Sprintf("%s, %s is %s and would be %s", where, name, wrapping.valueOf(name), exact.valueOf(name))
	}
	count := fmt.Sprintf("%d cells", len(cells))
	if len(cells) == 1 {
		count = "one cell"
	}
	return fmt.Sprintf("Note: 64-bit arithmetic may wrap, which changed %s. %s with the mathematical integers of the textbooks: use --integers unbounded.",
		count, contrast)
}

// valueOf returns the value of one item of a state, or "⊥" if it has none.
func (f Facts) valueOf(name string) string {
	i := slices.IndexFunc(f.Items, func(item Item) bool { return item.Name == name })
	if i < 0 {
		return "⊥"
	}
	return f.Items[i].Value
}
