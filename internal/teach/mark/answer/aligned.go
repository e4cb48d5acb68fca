package answer

import (
	"slices"
	"strings"

	"whilec/internal/text/textwidth"
)

// chunk is a piece of a line, with the screen columns that it covers.
type chunk struct {
	text       string
	start, end int
}

// slack is how far a cell may start from its header, in text that was aligned by eye.
const slack = 2

const unclearColumns = "it is not clear which column each cell of its row is in; put two spaces between cells, and each under its heading"

// splitAligned cuts text whose headings are set apart by at least gap spaces.
func splitAligned(gap int) func(*reader) []row {
	return func(r *reader) (rows []row) {
		var columns []chunk
		inProse := false
		for i, line := range r.lines {
			switch {
			case strings.TrimSpace(line) == "":
				inProse = false
			case ruleLine().MatchString(line):
			case r.isAlignedHeader(i, gap, columns == nil):
				columns, inProse = r.headerColumns(i, gap), false
				rows = append(rows, newRow(i+1, texts(columns)))
			case columns == nil && gap == 1 && r.startsProse(line):
				rows = append(rows, newRow(i+1, []string{line}))
			case columns == nil:
				rows = append(rows, newRow(i+1, texts(chunks(line, gap))))
			case r.startsProse(line) || inProse && len(chunks(line, 2)) == 1:
				inProse = true
				rows = append(rows, newRow(i+1, []string{line}))
			default:
				rows = append(rows, r.alignedRow(i+1, line, columns))
			}
		}
		return rows
	}
}

// startsProse recognises a title or a note: running text from the margin, with no label.
func (r *reader) startsProse(line string) bool {
	firstWord := strings.Fields(line)[0]
	startsRow := r.row(firstWord) != "" || startsSet(firstWord) || r.place(firstWord).column != "" && strings.ContainsAny(line, "{∅")
	return strings.HasPrefix(line, firstWord) && len(chunks(line, 2)) == 1 && !startsRow
}

// isAlignedHeader reports whether a line shows where the columns are. The first may do so with unknown headings.
func (r *reader) isAlignedHeader(at, gap int, isFirst bool) bool {
	fields := newRow(0, texts(chunks(r.lines[at], gap))).fields
	heads := 0
	for _, field := range fields {
		if r.place(field).column != "" {
			heads++
		}
	}
	isRuled := r.ruleBelow(at) != ""
	switch {
	case len(fields) < 2:
		return false
	case gap == 1: // prose, cut at each space, may well have the word "in"
		isUnknown := func(field string) bool { return r.place(field).column == "" && !programHeading().MatchString(field) }
		return heads > 0 && !slices.ContainsFunc(fields[1:], isUnknown) && (heads > 1 || labelHeading().MatchString(fields[0])) && r.row(fields[0]) == ""
	case isRuled && r.row(fields[0]) == "" && !strings.ContainsAny(r.lines[at], "{∅"):
		return true
	case isFirst && (r.hasLabelsAlong(fields) || r.hasLabelsAlong(append([]string{""}, fields...))):
		return true
	case isFirst && len(fields) > 2 && at+1 < len(r.lines) && r.row(fields[0]) == "":
		below, _ := r.leadingRow(r.lines[at+1])
		if below != "" {
			return true
		}
	}
	startsAtMargin := chunks(r.lines[at], gap)[0].start <= slack
	return r.isHeader(row{line: at + 1, fields: fields}, &table{}) && (heads > 1 || startsAtMargin || isFirst)
}

func (r *reader) ruleBelow(at int) string {
	if at+1 < len(r.lines) && ruleLine().MatchString(r.lines[at+1]) {
		return r.lines[at+1]
	}
	return ""
}

// headerColumns returns the columns of a header. A rule under it may show one that has no name, and so may a margin.
func (r *reader) headerColumns(at, gap int) []chunk {
	named, columns := chunks(r.lines[at], gap), chunks(r.ruleBelow(at), gap)
	if len(columns) < len(named) {
		if named[0].start > 0 && r.head(bare(named[0].text), 0) != (place{}) {
			return append([]chunk{{}}, named...)
		}
		return named
	}
	for i := range columns {
		columns[i].text = ""
		if at := slices.IndexFunc(named, columns[i].overlaps); at >= 0 {
			columns[i].text = named[at].text
		}
	}
	return columns
}

// alignedRow gives each chunk of a line its column: by where it stands, or by order if there is one for each.
func (r *reader) alignedRow(number int, line string, columns []chunk) row {
	// A set that goes on in the next line leaves its bracket open, as does one whose bracket is missing.
	loose, whole := cutAtGaps(line, 2, false), chunks(line, 2)
	if fields, ok := r.byPosition(loose, columns, 0); ok {
		return newRow(number, fields)
	}
	for _, cut := range [][]chunk{whole, loose, chunks(line, 1), cutBeforeSets(line)} {
		if len(cut) == len(columns) {
			return newRow(number, texts(cut))
		}
	}
	if fields, ok := r.byPosition(whole, columns, slack); ok {
		return newRow(number, fields)
	}
	row := newRow(number, texts(chunks(line, 1)))
	row.problem = unclearColumns
	return row
}

// cutBeforeSets cuts such as "1 x := 1 {x, y {y}" after its label, and then before each set.
func cutBeforeSets(line string) []chunk {
	words := strings.Fields(line)
	pieces := []chunk{{text: words[0]}}
	for i, word := range words[1:] {
		if i == 0 || startsSet(word) {
			pieces = append(pieces, chunk{})
		}
		pieces[len(pieces)-1].text += " " + word
	}
	return pieces
}

// byPosition puts each piece in the column that it starts in. A cell of the answer
// must start with its column, give or take the tolerance, or continue a set.
func (r *reader) byPosition(pieces, columns []chunk, tolerance int) ([]string, bool) {
	fields := make([]string, len(columns))
	for _, piece := range pieces {
		column := 0
		for column+1 < len(columns) && columns[column+1].start <= piece.start+tolerance {
			column++
		}
		holdsCells := r.head(columns[column].text, column) != place{}
		isIndented := piece.start-columns[column].start > tolerance && piece.end != columns[column].end
		continues := fields[0] == "" && column > 0
		spills := column+1 < len(columns) && piece.end > columns[column+1].start+tolerance
		if fields[column] != "" || spills || holdsCells && isIndented && !continues {
			return nil, false
		}
		fields[column] = piece.text
	}
	return fields, true
}

// chunks cuts a line at each run of at least gap spaces outside brackets. A tab is wide.
func chunks(line string, gap int) []chunk { return cutAtGaps(line, gap, true) }

func cutAtGaps(line string, gap int, keepBrackets bool) []chunk {
	const tabStop = 8
	var pieces []chunk
	column, open, spaces := 0, 0, gap
	for _, r := range line {
		switch {
		case r == '\t':
			column += tabStop - column%tabStop
			spaces += gap
			continue
		case r == ' ':
			column++
			spaces++
			continue
		case spaces >= gap && (open <= 0 || !keepBrackets):
			pieces = append(pieces, chunk{start: column})
			open = 0
		case spaces > 0:
			pieces[len(pieces)-1].text += " "
		}
		last := &pieces[len(pieces)-1]
		column += textwidth.Rune(r)
		last.text, last.end = last.text+string(r), column
		open, spaces = open+Nesting(r), 0
	}
	return pieces
}

func (c chunk) overlaps(other chunk) bool { return c.start < other.end && other.start < c.end }

func texts(pieces []chunk) []string {
	fields := make([]string, len(pieces))
	for i, piece := range pieces {
		fields[i] = piece.text
	}
	return fields
}
