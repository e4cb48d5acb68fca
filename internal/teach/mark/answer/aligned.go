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

// splitAligned cuts text whose columns are set apart by spaces alone.
func splitAligned(text string) []row {
	var rows []row
	var columns []chunk
	lines := strings.Split(text, "\n")
	inProse := false
	for i, line := range lines {
		found, isHeader := headerColumns(line, lines[i+1:])
		switch {
		case isHeader:
			columns, inProse = found, false
			rows = append(rows, newRow(i+1, texts(columns)))
		case columns == nil:
			rows = append(rows, newRow(i+1, texts(chunks(line, 2))))
		case strings.TrimSpace(line) == "":
			inProse = false
		case startsProse(line):
			inProse = true
		case ruleLine().MatchString(line) || inProse && len(chunks(line, 2)) == 1:
		default:
			rows = append(rows, alignedRow(i+1, line, columns))
		}
	}
	return rows
}

// startsProse recognises a title or a note: running text from the margin, with no label.
func startsProse(line string) bool {
	firstWord := strings.Fields(line)[0]
	return strings.HasPrefix(line, firstWord) && len(chunks(line, 2)) == 1 && !strings.ContainsAny(firstWord, "0123456789{∅")
}

// headerColumns returns the columns that a line is the header of. A rule under
// it may show a column that has no name.
func headerColumns(line string, below []string) ([]chunk, bool) {
	for _, gap := range []int{2, 1} {
		named := chunks(line, gap)
		h, isHeader := parseHeader(texts(named))
		// Prose, cut at each space, may well have the word "in".
		if !isHeader || gap == 1 && !h.hasBothSides() {
			continue
		}
		if len(below) == 0 || !ruleLine().MatchString(below[0]) {
			return named, true
		}
		columns := chunks(below[0], 2)
		if len(columns) < len(named) {
			return named, true
		}
		for i := range columns {
			columns[i].text = ""
			if at := slices.IndexFunc(named, columns[i].overlaps); at >= 0 {
				columns[i].text = named[at].text
			}
		}
		return columns, true
	}
	return nil, false
}

// alignedRow gives each chunk of a line its column: by order if there is one for
// each, and else by where it stands.
func alignedRow(number int, line string, columns []chunk) row {
	// A set that goes on in the next line leaves its bracket open.
	if fields, ok := byPosition(cutAtGaps(line, 2, false), columns, 0); ok {
		return newRow(number, fields)
	}
	pieces := chunks(line, 2)
	for _, cut := range [][]chunk{pieces, chunks(line, 1)} {
		if len(cut) == len(columns) {
			return newRow(number, texts(cut))
		}
	}
	if fields, ok := byPosition(pieces, columns, slack); ok {
		return newRow(number, fields)
	}
	r := newRow(number, texts(chunks(line, 1)))
	r.err = errorAt(number, "cannot tell which column each cell is in; put two spaces between cells, and each under its heading")
	return r
}

// byPosition puts each piece in the column that it starts in. A cell of the answer
// must start with its column, give or take the tolerance, or continue a set.
func byPosition(pieces, columns []chunk, tolerance int) ([]string, bool) {
	fields := make([]string, len(columns))
	for _, piece := range pieces {
		column := 0
		for column+1 < len(columns) && columns[column+1].start <= piece.start+tolerance {
			column++
		}
		_, isSide := parseSide(columns[column].text)
		indent := piece.start - columns[column].start
		continues := fields[0] == "" && column > 0
		spills := column+1 < len(columns) && piece.end > columns[column+1].start+tolerance
		if fields[column] != "" || spills || isSide && indent > tolerance && !continues {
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
