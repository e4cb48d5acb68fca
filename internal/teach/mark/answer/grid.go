package answer

import (
	"errors"
	"slices"
	"strings"
)

const (
	noColumn = -1
	noLabel  = -1
)

// header says which column holds what. Either the sides have columns of their
// own, or each row names its side and the column facts has the cell.
type header struct {
	label, facts int
	sides        [2]int
	width        int
	// twice says that a side has two columns, as in a table of several rounds.
	twice bool
	// byContext marks the table of each calling context. Only their join is marked.
	byContext bool
}

func (h header) hasBothSides() bool { return h.sides[Entry] != noColumn && h.sides[Exit] != noColumn }

func parseHeader(fields []string) (h header, ok bool) {
	h = header{sides: [2]int{noColumn, noColumn}, width: len(fields)}
	h.label = slices.IndexFunc(fields, labelHeader().MatchString)
	h.byContext = slices.ContainsFunc(fields, contextHeader().MatchString)
	h.facts = slices.IndexFunc(fields, factsHeader().MatchString)
	for column, field := range fields {
		if side, isSide := parseSide(field); isSide {
			h.twice = h.twice || h.sides[side] != noColumn
			h.sides[side] = column
		}
	}
	if slices.ContainsFunc(fields, isLabel) {
		return h, false // a row of the table, whose variables are called in and out
	}
	hasSide := h.sides != [2]int{noColumn, noColumn}
	if hasSide {
		h.facts = noColumn
	}
	if h.label != noColumn {
		return h, hasSide || h.facts != noColumn
	}
	// Without a telling name, the labels are in the first column that has any name.
	h.label = slices.IndexFunc(fields, func(field string) bool { return field != "" })
	if slices.Contains(h.sides[:], h.label) {
		h.label--
	}
	return h, h.hasBothSides() && h.label >= 0
}

func isLabel(field string) bool {
	_, ok := parseLabel(field)
	return ok
}

// readGrid reads a grid with a row for each label, or else with a column for each.
func readGrid(rows []row) ([]Cell, error) {
	cells, err := readRows(rows)
	if errors.Is(err, errNoTable) {
		return readColumns(rows)
	}
	return cells, err
}

// rowReader reads the rows under a header. There may be a new header for each procedure.
type rowReader struct {
	header
	cells []Cell
	// current is the label of the last row that had one, and open holds, by
	// column, the index in cells of that row's cell.
	current int
	open    map[int]int
}

func readRows(rows []row) ([]Cell, error) {
	var r *rowReader
	for _, row := range rows {
		h, isHeader := parseHeader(row.fields)
		switch {
		case isHeader && row.err == nil:
			if h.twice {
				return nil, errorAt(row.line, "there are several columns for the entry or the exit; keep only the last round's")
			}
			if r == nil {
				r = &rowReader{current: noLabel}
			}
			r.header, r.open = h, map[int]int{}
		case r != nil:
			if err := r.read(row); err != nil {
				return nil, err
			}
		}
	}
	if r == nil {
		return nil, errNoTable
	}
	return r.cells, nil
}

func (r *rowReader) read(row row) error {
	name := row.field(r.label)
	label, hasLabel := parseLabel(name)
	switch {
	case r.byContext || isEndRow(row.fields) && !hasLabel:
		r.open = nil
		return nil
	case row.err != nil:
		return row.err
	case hasLabel:
		r.current, r.open = label, map[int]int{}
	case r.isBlank(row):
		return nil
	case name != "":
		return errorAt(row.line, "%q is not a label", name)
	case r.open == nil:
		return nil // it goes on from the row of the end
	case r.current == noLabel:
		return errorAt(row.line, "this row has no label")
	}
	if surplus := strings.Join(row.fields[min(r.width, len(row.fields)):], ""); surplus != "" {
		return errorAt(row.line, "there are more cells than columns; put braces or quotes around each set")
	}
	if r.facts != noColumn {
		return r.readStacked(row)
	}
	for side, column := range r.sides {
		if err := r.add(row, column, Side(side), !hasLabel); err != nil {
			return err
		}
	}
	return nil
}

// readStacked reads a row that names its side. One that names something else,
// such as gen, is passed over.
func (r *rowReader) readStacked(row row) error {
	name := row.field(r.facts - 1)
	if side, isSide := parseSide(name); isSide {
		delete(r.open, r.facts)
		return r.add(row, r.facts, side, false)
	}
	if name != "" {
		delete(r.open, r.facts)
		return nil
	}
	if at, isOpen := r.open[r.facts]; isOpen {
		return r.add(row, r.facts, r.cells[at].Side, true)
	}
	return nil
}

// add takes a field as a new cell, or as more of the one above it.
func (r *rowReader) add(row row, column int, side Side, continues bool) error {
	text := row.field(column)
	above, hasAbove := r.open[column]
	switch {
	case text == "":
	case !continues:
		r.open[column] = len(r.cells)
		r.cells = append(r.cells, Cell{Label: r.current, Side: side, Text: text, Line: row.line})
	case hasAbove && (unfinished(r.cells[above].Text) || longBits().MatchString(r.cells[above].Text)):
		r.cells[above].Text += " " + text
	default:
		return errorAt(row.line, "the cell %q has no label", text)
	}
	return nil
}

func (r *rowReader) isBlank(row row) bool {
	return row.field(r.sides[Entry])+row.field(r.sides[Exit])+row.field(r.facts) == ""
}

// readColumns reads a grid with the labels along the top, and a row for each side.
func readColumns(rows []row) ([]Cell, error) {
	var cells []Cell
	var labels []string
	for _, row := range rows {
		side, isSide := parseSide(row.field(0))
		if !isSide {
			if found := labelsAlong(row); found != nil {
				labels = found
			}
			continue
		}
		values := trimEmpty(row.fields[1:])
		if labels == nil {
			return nil, errNoTable
		}
		// Only a separator can show where a cell was left empty.
		if len(values) > len(labels) || len(row.fields[1:]) < len(labels) {
			return nil, errorAt(row.line, "there are %d cells for %d labels", len(values), len(labels))
		}
		for i, text := range values {
			if label, _ := parseLabel(labels[i]); text != "" {
				cells = append(cells, Cell{Label: label, Side: side, Text: text, Line: row.line})
			}
		}
	}
	if cells == nil {
		return nil, errNoTable
	}
	return cells, nil
}

// labelsAlong returns the labels of a row that has nothing else after its first field.
func labelsAlong(r row) []string {
	fields := trimEmpty(r.fields)
	if len(fields) > 0 && !isLabel(fields[0]) {
		fields = fields[1:]
	}
	if len(fields) == 0 || slices.ContainsFunc(fields, func(field string) bool { return !isLabel(field) }) {
		return nil
	}
	return fields
}

func trimEmpty(fields []string) []string {
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}
