package answer

import (
	"slices"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
)

// This file finds the tables in a grid, and what their headings say. table.go takes out the cells.

var (
	labelHeading   = lazy.Regexp(`(?i)^(#|ℓ|l|n|b|bb|no\.?|nr\.?|labels?( ?\(?[lℓ]\)?)?|lab|line|node|(program )?point|(basic )?block)$`)
	roundHeading   = lazy.Regexp(`(?i)^` + roundWords + `$`)
	factsHeading   = lazy.Regexp(`(?i)^(facts?|(new )?value|set|answer)$`)
	contextHeading = lazy.Regexp(`(?i)^(context|call string)$`)
	// programHeading is over what only repeats the exercise.
	programHeading = lazy.Regexp(`(?i)^(program|code|source|(basic )?block|statements?|stmt|instructions?|side|)$`)
)

// table is a header and the rows under it. The rows above a grid's first header are a table with none.
type table struct {
	header row
	// heads has what each field of the header tells. One with no place is over labels, or over something unknown.
	heads []place
	rows  []row
	// unnumbered says that the rounds in heads were counted, and not read.
	unnumbered bool
}

// stacked reports whether the table has one column of cells, beside one that says what each is.
func (t *table) stacked() bool {
	return !slices.ContainsFunc(t.heads, func(p place) bool { return p.column != "" }) && slices.ContainsFunc(t.header.fields, factsHeading().MatchString)
}

func (r *reader) readGrids() {
	for _, l := range layouts {
		r.readGrid(l)
	}
}

// readGrid reads the tables that one layout shows, with the labels down the side or along the top.
func (r *reader) readGrid(l layout) {
	rows := l.split(r)
	for _, t := range r.tablesOf(rows) {
		r.readTable(t)
	}
	for start := range rows {
		if r.lines[rows[start].line-1] == "" || !r.hasLabelsAlong(rows[start].fields) {
			continue
		}
		before := len(r.Cells)
		block := r.blockAt(rows[start:])
		for _, t := range r.tablesOf(append(slices.Clone(rows[max(0, start-1):start]), transposed(block)...)) {
			r.readTable(t)
		}
		if len(r.Cells) > before {
			r.use(block...)
		}
	}
}

func (r *reader) tablesOf(rows []row) []*table {
	t := &table{}
	tables := []*table{t}
	var title place
	titleIsFresh := false // no row has come after it
	for _, row := range rows {
		text := strings.Join(row.fields, "")
		only := r.title(text)
		isTitle := len(row.filled()) == 1 && only.row == "" && only != place{}
		switch {
		case text == "":
		case r.isHeader(row, t):
			if !titleIsFresh {
				title = place{}
			}
			t = r.newTable(row, t)
			tables = append(tables, t)
		case isTitle && (only.round != "" || row.fields[0] != "" && !r.IsRow(text)):
			title, titleIsFresh = place{column: only.column, round: only.round}, true
		default:
			row.title, titleIsFresh = title, titleIsFresh && len(row.filled()) == 1
			t.rows = append(t.rows, row)
		}
	}
	return tables
}

// isHeader tells a header from a row of the table so far, whose cells may be variables called in and out.
func (r *reader) isHeader(row row, current *table) bool {
	heads, firstHead := 0, -1
	for i, field := range row.fields {
		p := r.head(field, i)
		switch {
		case p.row != "" && p.column == "" || strings.ContainsAny(field, "{∅↦") || row.problem != "":
			return false
		case p != place{}:
			if heads++; firstHead < 0 {
				firstHead = i
			}
		}
	}
	hasLabels := slices.ContainsFunc(row.fields, labelHeading().MatchString)
	switch {
	case (hasLabels || slices.ContainsFunc(row.fields, roundHeading().MatchString)) && slices.ContainsFunc(row.fields, factsHeading().MatchString):
		return true
	case r.ruleBelow(row.line-1) != "" && len(row.filled()) > 1 && row.fields[0] != "" && !r.IsStatement(row.fields[0]):
		return true
	case current.stacked() || current.heads != nil && heads > 0 && r.place(row.fields[firstHead]).column == "" && len(current.rows) > 0:
		return hasLabels && heads > 0 || heads > 1 && row.fields[0] != ""
	}
	return heads > 1 || firstHead > 0
}

// head is place for a field of a header, where a first "n" is over the labels even if it is a variable too.
func (r *reader) head(field string, column int) place {
	if column == 0 && labelHeading().MatchString(field) {
		return place{}
	}
	return r.place(field)
}

func (r *reader) newTable(header row, previous *table) *table {
	t := &table{header: header}
	for i, field := range header.fields {
		t.heads = append(t.heads, r.head(field, i))
	}
	// In "ud(x, ℓ) | x | y" the corner names the column of the others.
	if len(t.heads) > 1 && t.heads[0].column != "" && t.heads[1].column == "" && t.heads[1] != (place{}) {
		for i := range t.heads[1:] {
			t.heads[i+1].column = t.heads[0].column
		}
		t.heads[0] = place{}
	}
	var upper []place
	if len(previous.rows) == 0 {
		upper = previous.heads
	}
	t.tellRepeatsApart(upper)
	return t
}

// tellRepeatsApart gives headings that repeat, as in "in out in out", the rounds or the sides
// that the header above has. Failing that, it counts them as rounds.
func (t *table) tellRepeatsApart(upper []place) {
	total, groups := map[place]int{}, 1
	for _, head := range t.heads {
		if head != (place{}) {
			total[head]++
			groups = max(groups, total[head])
		}
	}
	seen := map[place]int{}
	for i, head := range t.heads {
		if total[head] < 2 {
			continue
		}
		group := seen[head] + groups - total[head] // the first round may lack a side
		seen[head]++
		adding := slices.DeleteFunc(slices.Clone(upper), func(p place) bool { return head.or(p) == head })
		if len(adding) == groups {
			t.heads[i] = head.or(adding[group])
		} else {
			t.heads[i].round, t.unnumbered = strconv.Itoa(group+1), true
		}
	}
}

// hasLabelsAlong reports whether all fields after the first are different rows, or rounds.
func (r *reader) hasLabelsAlong(fields []string) bool {
	labels := trimEmpty(fields[min(1, len(fields)):])
	for i, label := range labels {
		if r.row(label) == "" || slices.Contains(labels[:i], label) {
			return false
		}
	}
	return len(labels) > 1 && r.row(fields[0]) == ""
}

// blockAt returns the first row and those under it that have a heading and cells.
func (r *reader) blockAt(rows []row) []row {
	block := rows[:1:1]
	for _, row := range rows[1:] {
		if len(row.fields) < 2 || row.fields[0] == "" || row.fields[0] == rows[0].fields[0] {
			break
		}
		if row.problem == "" && len(trimEmpty(row.fields)) <= len(rows[0].fields) {
			block = append(block, row)
		}
	}
	return block
}

// transposed turns a block so that its labels run down the side.
func transposed(block []row) []row {
	turned := make([]row, len(block[0].fields))
	for column := range turned {
		turned[column] = row{line: block[0].line}
		for _, row := range block {
			turned[column].fields = append(turned[column].fields, row.field(column))
		}
	}
	header := turned[0].fields
	if roundHeading().MatchString(header[0]) && len(header) > 1 && isNumber(header[1]) {
		for i := range header[1:] {
			header[i+1] = header[0] + " " + header[i+1]
		}
		header[0] = ""
	}
	return turned
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func trimEmpty(fields []string) []string {
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}
