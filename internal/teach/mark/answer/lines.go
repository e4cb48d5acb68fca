package answer

import (
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
)

// This file reads lines that each define one cell or more, such as "LVentry(3) = {x, y}".

var (
	bullet = lazy.Regexp(`^([-*•>]\s+)?\**`)
	// aside starts a line that is no part of the answer, even if it has a set in it.
	aside = lazy.Regexp(`(?i)^(#|//|%|note\b)`)
	// definingSign follows the name of a cell.
	definingSign = lazy.Regexp(`[<>!=]=|:=|->|[=:→]`)
	// endsInOperator is the start of an equation, so that a name after it defines nothing.
	endsInOperator = lazy.Regexp(`([∪∩⊔⊓\\∖]|\S\s+[-+U])\s*\(?$`)
	equationsTitle = lazy.Regexp(`(?i)^[\pL -]*\b(equations?|constraints)( system| of [\pL -]+)?$`)
	// numberedThing is such as "Knoten 3". It heads a row, unless it is a part of the sheet.
	numberedThing = lazy.Regexp(`^\pL+ (\d{1,9})$`)
	partOfSheet   = lazy.Regexp(`(?i)^(exercise|question|problem|task|sheet|homework|assignment|part)`)
	setOrEquation = lazy.Regexp(`\{[^{}:]*\}|\pL[(\[]\w+[)\]] *=`)
)

// definition is a name in a line, and the text from there to the next.
type definition struct {
	place
	text string
	// chained says that the text is that of the next definition, as in "In2 = Out2 = {x}".
	chained bool
}

// lineReader remembers what the titles above a line have said.
type lineReader struct {
	*reader
	context place
	// answered holds the columns that have had a cell in the row of the context.
	answered    []place
	inEquations bool
	// open says that the line above gave the last of Cells.
	open bool
}

func (r *reader) readLines() {
	l := lineReader{reader: r}
	for i, line := range r.lines {
		line = bullet().ReplaceAllString(bare(strings.ReplaceAll(line, "&", "")), "")
		if l.open = l.read(line, i+1); l.open {
			r.lines[i] = ""
		}
	}
	for i := range r.Cells {
		r.Cells[i].Text = bare(strings.Trim(r.Cells[i].Text, ".,;|* \t"))
	}
	r.Cells = slices.DeleteFunc(r.Cells, func(cell Cell) bool { return cell.Text == "" })
}

// read reports whether it has used the line.
func (l *lineReader) read(line string, number int) bool {
	before, found := l.definitions(line)
	if len(found) > 0 && !aside().MatchString(line) && (before == "" || l.takeTitle(before)) && l.define(found, number) {
		return true
	}
	row, rest := l.leadingRow(line)
	if l.open && line != "" && (row == "" || !strings.Contains(line, ":")) {
		above := &l.Cells[len(l.Cells)-1].Text
		if unfinished(*above) && l.title(line) == (place{}) || strings.HasPrefix(line, "=") || *above == "" && startsSet(line) {
			*above += " " + line
			return true
		}
	}
	// Under a title that names the column, a line needs only its row: "3: {x}".
	rest = strings.TrimLeft(rest, "= ")
	isDefined := strings.ContainsAny(strings.TrimSuffix(line, rest), ":=") || startsSet(rest) && l.context.column != Sole
	if row != "" && l.context.column != "" && isDefined && l.isOneCell(rest) {
		return l.define([]definition{{place: place{row: row}, text: rest}}, number)
	}
	// What is not understood may be another title, or the header of a table.
	isTitle := l.takeTitle(line)
	if !isTitle && strings.HasSuffix(line, ":") {
		l.context.row = ""
	}
	if !isTitle && line != "" && !ruleLine().MatchString(line) {
		l.context.column = ""
	}
	return false
}

func (l *lineReader) isOneCell(text string) bool {
	return !l.IsStatement(text) && len(cutBeforeSets("row "+text)) == 2 && !strings.ContainsAny(text, "|\t") && (startsSet(text) && !strings.Contains(text, "},") || l.Fits(l.context.column, text))
}

// takeTitle reports whether text says something of the cells that follow it.
func (l *lineReader) takeTitle(text string) bool {
	title := l.title(text)
	if title == (place{}) {
		title.row, _ = l.leadingRow(strings.TrimLeft(text, "# "))
	}
	if parts := numberedThing().FindStringSubmatch(titleOf(text)); title == (place{}) && parts != nil && !partOfSheet().MatchString(parts[0]) {
		title.row = parts[1]
	}
	if title == (place{}) && l.IsStatement(titleOf(text)) {
		title.row = "[[" + titleOf(text) + "]]"
		if l.context.row != "" && l.answered == nil { // it only repeats the row above it
			return true
		}
	}
	switch {
	case title.round != "":
		l.inEquations, l.answered = false, nil
	case equationsTitle().MatchString(titleOf(text)):
		l.inEquations = true
	case title.row != "":
		l.answered = nil
	}
	title.variable = ""
	l.context = title.or(l.context)
	return title != place{}
}

// define adds the cells of a line, unless one of them has no row.
func (l *lineReader) define(found []definition, number int) bool {
	if first := found[0].row; first != "" && slices.ContainsFunc(found, func(d definition) bool { return d.row == "" }) {
		l.context.row, l.answered = first, nil // as in "3: in = {x}, out = ∅"
	}
	for _, d := range found {
		// A second cell under one title is more likely under a title that was not understood.
		if d.row == "" && (l.context.row == "" || d.column == Sole || slices.Contains(l.answered, d.place)) {
			return false
		}
	}
	for i, d := range found {
		l.answered = append(l.answered, d.place)
		l.add(d.or(l.context), Cell{Text: d.text, Line: number, Aside: i > 0 && found[i-1].chained, Equation: l.inEquations})
	}
	return true
}

// definitions cuts a line at each name of a cell that a colon or an equals sign follows.
func (r *reader) definitions(line string) (before string, found []definition) {
	from := 0 // the text after the last such sign
	for _, sign := range definingSign().FindAllStringIndex(line, -1) {
		start, p := r.trailingName(line[from:sign[0]], found == nil)
		between := strings.TrimSpace(line[from : from+start])
		if p.column == "" || endsInOperator().MatchString(between) && found != nil {
			continue
		}
		if last := len(found) - 1; last < 0 {
			before = strings.Trim(between, "| ")
		} else {
			found[last].text, found[last].chained = between, between == "" && line[from-1] == '='
		}
		from = sign[1]
		found = append(found, definition{place: p, text: strings.TrimSpace(line[from:])})
	}
	for i := len(found) - 2; i >= 0; i-- {
		if found[i].chained {
			found[i].text = found[i+1].text
		}
	}
	return before, found
}

// trailingName finds the name of a cell at the end of some text. The first of a line may be all of it.
func (r *reader) trailingName(text string, isFirst bool) (start int, p place) {
	text = strings.TrimRight(text, " \t*")
	if open := strings.LastIndex(text, "[["); open >= 0 && strings.HasSuffix(text, "]]") {
		return open, r.place(text[open:])
	}
	if !r.mayNameColumn(text[max(0, len(text)-longestHeading):]) {
		return 0, place{}
	}
	if isFirst && r.nameOfCell(text).column != "" {
		return 0, r.place(text)
	}
	for start = len(text) - 1; start >= max(0, len(text)-longestHeading); start-- {
		if start > 0 && !strings.ContainsAny(text[start-1:start], " \t,;|}:") {
			continue
		}
		name := text[start:]
		if r.IsVariable(name) || r.IsRow(name) { // as in "out := 1", or the label "exit:"
			continue
		}
		if p = r.nameOfCell(name); p.column != "" {
			return r.withAnalysisName(text[:start]), p
		}
	}
	return 0, place{}
}

// nameOfCell is place, except that a variable called out, after a label, is the start of a statement.
func (r *reader) nameOfCell(text string) place {
	p := r.place(text)
	if p.column != "" && p.row != "" {
		if _, rest := r.leadingRow(text); r.IsVariable(rest) {
			return place{}
		}
	}
	return p
}

// withAnalysisName returns where a name starts that follows some text, which may end in its first word: "live out".
func (r *reader) withAnalysisName(before string) int {
	start := strings.LastIndexAny(strings.TrimRight(before, " "), " \t,;|}") + 1
	if word := strings.TrimSpace(before[start:]); r.exactColumn(word) == Sole && !r.IsVariable(word) {
		return start
	}
	return len(before)
}

var phiFunction = lazy.Regexp(`(?i)(φ|phi) ?\(`)

// readListing reads a program in SSA form, in which each row starts with its name.
func (r *reader) readListing() {
	columns := slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return !c.Code })
	if len(columns) != 2 || !slices.ContainsFunc(r.lines, phiFunction().MatchString) {
		return
	}
	rows := 0
	for i, line := range r.lines {
		if row, rest := r.leadingRow(line); row != "" && !strings.HasPrefix(strings.TrimLeft(rest, ":"), "=") {
			r.add(place{row: row, column: columns[0].Key}, Cell{Text: "none", Line: i + 1})
			r.add(place{row: row, column: columns[1].Key}, Cell{Line: i + 1})
			line, rows = rest, rows+1
		}
		if rows == 0 {
			continue
		}
		for statement := range strings.SplitSeq(bare(line), ";") {
			cell := &r.Cells[len(r.Cells)-1]
			if phiFunction().MatchString(statement) {
				cell = &r.Cells[len(r.Cells)-2]
			}
			cell.Text = strings.Trim(strings.TrimPrefix(cell.Text, "none")+"; "+statement, "; ")
		}
		r.lines[i] = ""
	}
}
