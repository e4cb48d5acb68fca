package answer

import (
	"cmp"
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
)

const none = -1

// longBits is a bit vector that may have been broken across lines.
var longBits = lazy.Regexp(`^[01 ]{12,}$`)

// tableReader takes the cells out of one table.
type tableReader struct {
	*reader
	*table
	// values are the columns that hold cells. The others are stubs, which say of each row
	// what the header does not: its label, its round, or its side. A table lacks those that are none.
	values                []int
	labels, rounds, sides int
	// current is what the stubs have said. An empty stub goes on from the one above.
	current   place
	lastRound string
	// done holds the places of the rows so far, and interrupted says that one has had an unknown stub.
	done        map[place]bool
	interrupted bool
	// open holds, by column, the index in Cells of the cell above.
	open map[int]int
}

func (r *reader) readTable(t *table) {
	tr := &tableReader{reader: r, table: t, open: map[int]int{}, done: map[place]bool{}}
	for column, head := range t.heads {
		if head != (place{}) || t.stacked() && factsHeading().MatchString(t.header.fields[column]) {
			tr.values = append(tr.values, column)
		}
	}
	for i := range t.rows {
		tr.lineUp(&t.rows[i])
	}
	if tr.values == nil || !tr.findStubs() {
		return
	}
	if slices.ContainsFunc(t.header.fields, contextHeading().MatchString) {
		r.passOver("the table by calling context")
		r.use(t.header)
		r.use(slices.DeleteFunc(t.rows, func(row row) bool { return len(row.filled()) < 2 })...)
		return
	}
	before := len(r.Cells)
	for _, row := range t.rows {
		if tr.read(row) {
			r.use(row)
		}
	}
	if len(r.Cells) > before {
		r.use(t.header)
		r.Unnumbered = r.Unnumbered || t.unnumbered
		tr.reportUnknownColumns()
	}
}

// use empties the lines of rows that have been read.
func (r *reader) use(rows ...row) {
	for _, row := range rows {
		clear(r.lines[row.line-1 : min(row.line+row.moreLines, len(r.lines))])
	}
}

// lineUp puts the fields of a row under the headings by their order, if there is one for each
// and spare tabs have left a cell under none.
func (t *tableReader) lineUp(r *row) {
	filled, isStray := r.filled(), false
	for column, field := range r.fields {
		isStray = isStray || r.byTabs && column > 0 && field != "" && t.header.field(column) == "" && t.row(field) == "" && !t.IsStatement(field) && t.Fits("", field)
	}
	if !isStray || len(filled) != len(t.header.filled()) || t.header.field(0) == "" {
		return
	}
	r.fields = make([]string, len(t.heads))
	for column, heading := range t.header.fields {
		if heading != "" {
			r.fields[column], filled = filled[0], filled[1:]
		}
	}
}

// findStubs reports whether every cell can get a row.
func (t *tableReader) findStubs() bool {
	t.rounds = slices.IndexFunc(t.header.fields, roundHeading().MatchString)
	t.labels, t.sides = none, none
	if t.heads[t.values[0]].column == "" {
		t.sides, _ = t.bestColumn(append([]int{t.rounds}, t.values...), func(field string) bool { return t.place(field).column != "" })
	}
	t.labels = t.labelStub(t.table, append([]int{t.rounds, t.sides}, t.values...))
	headHasRow := t.heads[t.values[0]].row != ""
	// In "i, In1, In2, In3" the numbers down the side are rounds, if they start before the first label.
	startsAtZero := slices.ContainsFunc(t.rows, func(row row) bool { return row.field(t.labels) == "0" })
	if headHasRow && t.rounds == none && startsAtZero && !t.IsRow("0") {
		t.labels, t.rounds = none, t.labels
	}
	for _, column := range t.values { // beside the labels, the 2 of "in2" is a round
		if head := &t.heads[column]; t.labels != none && isNumber(head.row) {
			head.row, head.round = "", head.row
		}
	}
	return t.labels != none || t.sides != none || headHasRow
}

// bestColumn returns the first column with the most fields that suit, and their number.
func (t *table) bestColumn(taken []int, suits func(field string) bool) (best, most int) {
	best = none
	for column := range t.width() {
		count := 0
		for _, row := range t.rows {
			if field := row.field(column); field != "" && len(row.fields) > 1 && !slices.Contains(taken, column) && suits(field) {
				count++
			}
		}
		if count > most {
			best, most = column, count
		}
	}
	return best, most
}

func (t *table) width() (width int) {
	for _, row := range t.rows {
		width = max(width, len(row.fields))
	}
	return cmp.Or(len(t.header.fields), width)
}

// labelStub finds the column of labels: the first that names rows, unless it only
// counts them and the next has the program's own names. Failing that, it is the statements.
func (r *reader) labelStub(t *table, taken []int) int {
	first, count := t.bestColumn(taken, func(field string) bool { return r.stubRow(field) != "" })
	if first == none {
		first, _ = t.bestColumn(taken, r.IsStatement)
		return first
	}
	named, namedCount := t.bestColumn(taken, func(field string) bool { return !isNumber(field) && r.IsRow(field) })
	if namedCount == count && labelHeading().MatchString(t.header.field(named)) {
		return named
	}
	// A column of successors may have a label where the first has a slip.
	if headed := slices.IndexFunc(t.header.fields, labelHeading().MatchString); headed >= 0 && headed < first && !slices.Contains(taken, headed) &&
		slices.ContainsFunc(t.rows, func(row row) bool { return r.stubRow(row.field(headed)) != "" }) {
		return headed
	}
	return first
}

// stubRow reads a label, which may have its statement after it.
func (r *reader) stubRow(field string) string {
	if row := r.row(field); row != "" {
		return row
	}
	if p := r.place(field); p.column == Semantic {
		return p.row
	}
	if row, rest := r.leadingRow(field); r.IsStatement(rest) || row != "" && strings.HasPrefix(field, row+": ") && !startsSet(rest) {
		return row
	}
	return ""
}

// read reports whether it has used the row.
func (t *tableReader) read(row row) bool {
	label, side := row.field(t.labels), row.field(t.sides)
	said := t.place(side)
	if round := row.field(t.rounds); round != "" {
		said.round = cmp.Or(t.place("round "+round).round, t.place(round).round)
	}
	if label != "" {
		said.row = t.stubRow(label)
		if said.row == "" && t.IsStatement(label) {
			said.row = "[[" + label + "]]"
		}
	}
	switch {
	case len(row.fields) < 2 && said.row == "":
		return false
	case label != "" && said.row == "", side != "" && said.column == "", row.field(t.rounds) != "" && said.round == "":
		return t.skip(row, cmp.Or(label, side, row.field(t.rounds)))
	case said == place{}:
		return t.continueCells(row)
	}
	t.current, t.open = said.or(place{row: t.current.row, column: t.current.column}), map[int]int{}
	if t.rounds != none {
		t.current.round = cmp.Or(said.round, t.lastRound)
		t.lastRound = t.current.round
	}
	// If the labels start again after an unknown row, that was the header of another table.
	if t.interrupted && t.done[t.current.or(row.title)] {
		t.open = nil
		return false
	}
	t.done[t.current.or(row.title)] = true
	for _, column := range t.values {
		at := t.heads[column].or(t.current).or(row.title).or(place{column: Sole})
		if at.row != "" {
			t.open[column] = len(t.Cells)
			t.add(at, Cell{Text: row.field(column), Line: row.line, Problem: t.problemOf(row)})
		}
	}
	return true
}

// skip passes over a row whose stub is unknown, such as that of the end, with the rows that continue it.
func (t *tableReader) skip(row row, name string) bool {
	t.open, t.interrupted = nil, true
	hasCells := slices.ContainsFunc(t.values, func(column int) bool { return row.field(column) != "" })
	if hasCells && row.problem == "" {
		t.current.row = ""
		t.passOver("the row %q", name)
	}
	return hasCells && row.problem == ""
}

// problemOf says why a row's cells cannot be told apart, or is "".
func (t *tableReader) problemOf(row row) string {
	couldBePart := func(column int) bool { return !startsSet(row.field(column)) }
	if len(trimEmpty(row.fields)) > len(t.heads) && slices.ContainsFunc(t.values, couldBePart) {
		return "its row has more cells than the table has columns; put braces or quotes around each set"
	}
	return row.problem
}

// continueCells takes a row without a label as more of the cells above, where those are not finished.
func (t *tableReader) continueCells(row row) (used bool) {
	if t.open == nil {
		return row.problem == ""
	}
	showsCode := slices.ContainsFunc(row.fields, t.IsStatement)
	used = true
	for _, column := range t.values {
		text := row.field(column)
		at, hasAbove := t.open[column]
		if text == "" || !hasAbove {
			used = used && text == ""
			continue
		}
		above := &t.Cells[at]
		kind, _ := t.column(above.Column)
		if kind.Code || unfinished(above.Text) || longBits().MatchString(above.Text) || above.Text == "" && showsCode {
			above.Text = strings.TrimSpace(above.Text + " " + text)
		} else {
			used = false
		}
	}
	return used
}

func (t *tableReader) reportUnknownColumns() {
	for column, heading := range t.header.fields {
		isKnown := slices.Contains(t.values, column) || slices.Contains([]int{t.labels, t.rounds, t.sides}, column)
		hasText := slices.ContainsFunc(t.rows, func(row row) bool { return row.field(column) != "" })
		if !isKnown && hasText && !programHeading().MatchString(heading) && !labelHeading().MatchString(heading) {
			t.passOver("the column %q", heading)
		}
	}
}
