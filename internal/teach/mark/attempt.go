package mark

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// attempt is one answer, under one reading of whatever it leaves open.
type attempt struct {
	*Marker
	reading
	findRow func(typed string) (analysis.Node, bool)
	cells   map[cell]given
	// waived is a required column that the answer's notation does without, or nil.
	waived *column
	// smallerKills says that the answer leaves out of kill what is in gen.
	smallerKills bool
	// lostZeros says that no bit vector starts with 0, as when a spreadsheet has taken them for numbers.
	lostZeros bool
	grades    []grade

	notes, passedOver []string
}

// reading is a choice among the ways to take an answer. The zero value is the likeliest.
type reading struct {
	// otherSide takes ∘, • or a lone column for the other side of a block, where books differ.
	otherSide bool
	// fromZero counts rounds that have no numbers from the starting values.
	fromZero bool
	// exchanged takes entry for exit. It only ever gives a hint.
	exchanged bool
	// forHint gives up at the first wrong cell, since a hint needs all to be right.
	forHint bool
}

// bestAttempt takes the reading under which the most cells are right.
func (m *Marker) bestAttempt(found answer.Answer, first reading) *attempt {
	readings := []reading{first}
	if slices.ContainsFunc(found.Cells, func(c answer.Cell) bool { return m.isOpen(c.Column) }) {
		readings = append(readings, reading{otherSide: true, forHint: first.forHint})
	}
	if found.Unnumbered {
		for _, r := range slices.Clone(readings) {
			r.fromZero = true
			readings = append(readings, r)
		}
	}
	var best *attempt
	for _, r := range readings {
		if a := m.attempt(found, r); best == nil || a.count(isRight) > best.count(isRight) {
			best = a
		}
	}
	return best
}

// isOpen reports whether books differ on the side that a column's name means.
func (m *Marker) isOpen(key string) bool {
	switch key {
	case answer.Circle, answer.Bullet:
		return m.sheet.Direction == dataflow.Backward
	case answer.Semantic:
		return !m.sheet.Book().StatementAnswers
	}
	return key == answer.Sole
}

func (m *Marker) attempt(found answer.Answer, r reading) *attempt {
	a := &attempt{Marker: m, reading: r, cells: map[cell]given{}, notes: slices.Clone(found.Notes), passedOver: slices.Clone(found.PassedOver)}
	a.chooseNaming(found.Cells)
	a.lostZeros = !slices.ContainsFunc(found.Cells, func(c answer.Cell) bool { return len(c.Text) > 1 && c.Text[0] == '0' })
	written := a.locate(found)
	for _, at := range a.inOrder(slices.Collect(maps.Keys(written))) {
		a.cells[at] = a.readWritten(at, written)
		if g := a.cells[at]; r.forHint && !g.isBlank() && at.round == answer.Final && at.column.Holds <= worksheet.Chains && !g.is(a.expected(at)) && !at.column.Given {
			a.grades = []grade{{at: at, unanswered: true}}
			return a
		}
	}
	a.takeLastRounds()
	a.waiveOneSide(found)
	a.allowSmallerKills()
	a.grade()
	return a
}

// mostNamed bounds the unknown rows that a verdict lists.
const mostNamed = 8

// locate gives each cell its place in the exercise. Of several in one place it keeps the one that is most an answer.
func (a *attempt) locate(found answer.Answer) map[cell]answer.Cell {
	written, seen := map[cell]answer.Cell{}, map[answer.Address]int{}
	var lost []string
	for _, c := range found.Cells {
		at, known := a.cellAt(c.Address, found.Unnumbered, seen)
		if at.column == nil {
			a.passOver("the cells under no heading")
			continue
		}
		if !known && c.Text != "" && !slices.Contains(lost, c.Row) && len(lost) < mostNamed {
			lost = append(lost, c.Row)
		}
		if !known || (c.Equation || c.Formula) && !at.column.required {
			continue
		}
		if c.SameAs != nil && found.Unnumbered && a.fromZero && c.SameAs.Round > 0 {
			c.SameAs = &answer.Address{Row: c.SameAs.Row, Column: c.SameAs.Column, Round: c.SameAs.Round - 1}
		}
		earlier, twice := written[at]
		if twice && rank(c) == byValue && rank(earlier) == byValue && !sameAnswer(a.read(at, c.Text), a.read(at, earlier.Text)) {
			a.noteOnce("The last counts where a cell is answered twice", ", as the %s is on lines %d and %d.", at, earlier.Line, c.Line)
		}
		if !twice || rank(c) >= rank(earlier) {
			written[at] = c
		}
	}
	if lost != nil {
		a.passOver("the cells for " + answer.List(lost) + " (the table has no such row)")
	}
	return written
}

// The things that may be written of one cell, from the least to the most an answer.
const (
	leftBlank = iota
	byFormula
	byReference
	inPassing
	byValue
)

func rank(c answer.Cell) int {
	rank := byValue
	switch {
	case c.Text == "":
		rank = leftBlank
	case c.Formula:
		rank = byFormula
	case c.SameAs != nil:
		rank = byReference
	case c.Aside:
		rank = inPassing
	}
	if c.Equation { // it counts only if nothing else mentions the cell
		return rank - byValue - 1
	}
	return rank
}

func (a *attempt) cellAt(address answer.Address, unnumbered bool, seen map[answer.Address]int) (at cell, known bool) {
	at.column, at.round = a.columnOf(address.Column), address.Round
	if at.column == nil {
		return at, false
	}
	switch {
	case at.column.Given:
		at.round = answer.Final
	case unnumbered && at.round != answer.Final && a.fromZero:
		at.round--
		a.note("The rounds have no numbers; the first was taken as round 0, the starting values.")
	case unnumbered && at.round != answer.Final:
		a.note("The rounds have no numbers; the first was taken as round 1.")
	}
	at.row, known = a.rowOf(address, seen)
	return at, known
}

func (a *attempt) columnOf(key string) *column {
	c := a.column(key)
	if c == nil && a.sheet.TwoSided() {
		c = a.sideMeantBy(key)
	}
	if c != nil && a.exchanged && c.isSide() {
		return a.side(c.sheet, opposite(c.Side))
	}
	return c
}

// sideMeantBy takes ∘ for the side that facts flow in at, and • or a lone column for the other.
// Where books differ the reading may turn that round, and a note says which it was.
func (a *attempt) sideMeantBy(key string) *column {
	c, other := a.side(a.sheet, outflow(a.sheet)), a.side(a.sheet, opposite(outflow(a.sheet)))
	if key == answer.Circle {
		c, other = other, c
	}
	if !a.isOpen(key) {
		return c
	}
	if a.otherSide {
		c, other = other, c
	}
	switch {
	case key == answer.Circle:
		a.noteCircles(c, other)
	case key == answer.Bullet:
		a.noteCircles(other, c)
	case a.otherSide || !c.holdsBlocks(): // a block's dominators are those at its exit
		a.note("The answer does not say which side of a block it gives. It was taken as the %s, which fits best.", c.Heading)
	}
	return c
}

func (a *attempt) noteCircles(circle, bullet *column) {
	a.note("Going backward, books differ on ∘ and •. Here ∘ was taken as the %s and • as the %s, which fits best.", circle.Heading, bullet.Heading)
}

// readWritten reads a cell, or the one that it says it is the same as.
func (a *attempt) readWritten(at cell, written map[cell]answer.Cell) given {
	own := written[at]
	source := own
	for hops := 0; source.SameAs != nil; hops++ {
		other, known := a.cellAt(*source.SameAs, false, map[answer.Address]int{})
		switch {
		case !known || written[other].Text == "":
			return given{text: own.Text, problem: "it refers to a cell that the answer does not give"}
		case hops > len(written):
			return given{text: own.Text, problem: "it refers to cells that only refer to one another"}
		}
		source = written[other]
	}
	switch {
	case source.Problem != "":
		return given{text: own.Text, problem: source.Problem}
	case source.Formula:
		return given{text: own.Text, problem: "it is an equation in other cells, and has no value after it"}
	}
	g := a.read(at, source.Text)
	if own.SameAs != nil {
		g.text = own.Text + ", that is " + source.Text
	}
	return g
}

// inOrder sorts cells as the work is done: gen and kill, each round, and then the solution row by row.
func (a *attempt) inOrder(cells []cell) []cell {
	key := func(at cell) []int {
		stage := 2
		if at.column.Given {
			stage = 0
		} else if at.round != answer.Final {
			stage = 1
		}
		return []int{stage, at.round, int(at.row), slices.Index(a.columns, at.column)}
	}
	slices.SortFunc(cells, func(x, y cell) int { return slices.Compare(key(x), key(y)) })
	return cells
}

func (a *attempt) whyEmpty() error {
	if len(a.passedOver) == 0 {
		return errors.New("it has no cell of this table")
	}
	return fmt.Errorf("it has no cell of this table, only %s", a.passedOver[len(a.passedOver)-1])
}

func (a *attempt) note(format string, args ...any) { a.noteOnce(fmt.Sprintf(format, args...), "") }

// noteOnce adds a note, unless one has the same start.
func (a *attempt) noteOnce(start, format string, args ...any) {
	if !slices.ContainsFunc(a.notes, func(note string) bool { return strings.HasPrefix(note, start) }) {
		a.notes = append(a.notes, start+fmt.Sprintf(format, args...))
	}
}

func (a *attempt) passOver(what string) {
	if !slices.Contains(a.passedOver, what) {
		a.passedOver = append(a.passedOver, what)
	}
}
