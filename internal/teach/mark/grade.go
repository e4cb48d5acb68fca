package mark

import (
	"maps"
	"slices"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
)

// grade is the outcome for one cell.
type grade struct {
	at cell
	given
	difference
	unanswered bool
	// follows says that the cell is what its equation gives from the answer's other cells.
	follows bool
	// expected says what a wrong cell should be, in the answer's own notation.
	expected string
}

func isRight(g grade) bool { return !g.unanswered && g.problem == "" && g.none() }
func isWrong(g grade) bool { return !g.unanswered && !isRight(g) }

func (g grade) isWorking() bool { return !g.at.column.required || g.at.round != answer.Final }

func (a *attempt) count(suits func(grade) bool) (count int) {
	for _, g := range a.grades {
		if suits(g) {
			count++
		}
	}
	return count
}

func (a *attempt) allRight() bool { return a.count(isRight) == len(a.grades) }

// grade compares each cell of the solution, and each that the answer has besides, with the right one.
func (a *attempt) grade() {
	asked := maps.Clone(a.cells)
	for _, c := range a.required() {
		for _, row := range a.sheet.Rows {
			if at := (cell{row.First, c, answer.Final}); c != a.waived {
				asked[at] = a.cells[at]
			}
		}
	}
	leavesBlank := a.columnsThatLeaveBlank()
	for _, at := range a.inOrder(slices.Collect(maps.Keys(asked))) {
		g, right := grade{at: at, given: asked[at]}, a.expected(at)
		if !bitVector().MatchString(squeeze(g.text)) { // show it as the answer does
			right.Bits = ""
		}
		switch {
		case !g.isBlank():
			if g.problem == "" {
				g.difference = compare(g.given, right)
			}
			if !isRight(g) {
				g.expected = right.String()
			}
		case leavesBlank[at.column] && isEmpty(right):
			a.note("An empty cell was taken to hold nothing, in each column that never says so in another way.")
		case g.isWorking() && !at.column.Given:
			continue
		default:
			g.unanswered = true
		}
		a.grades = append(a.grades, g)
	}
	a.regradeValueNumbers()
	a.regradeSubscripts()
}

// columnsThatLeaveBlank finds those in which an empty cell means that there is nothing to write. A
// plain table of entries and exits has none, as there it is far more often a cell that was not done.
func (a *attempt) columnsThatLeaveBlank() map[*column]bool {
	filled, spellsOut, inRounds := map[*column]bool{}, map[*column]bool{}, map[*column]bool{}
	for at, g := range a.cells {
		filled[at.column] = filled[at.column] || !g.isBlank()
		spellsOut[at.column] = spellsOut[at.column] || g.saysEmpty()
		inRounds[at.column] = inRounds[at.column] || at.round != answer.Final || g.round != nil
	}
	isBegun := slices.ContainsFunc(a.required(), func(c *column) bool { return filled[c] })
	leavesBlank := map[*column]bool{}
	for _, c := range a.columns {
		hasSomething := slices.ContainsFunc(a.sheet.Rows, func(row worksheet.Row) bool { return !isEmpty(c.Cell(row.First)) })
		isUsual := !c.isSide() || c.Holds == worksheet.Chains || inRounds[c] || a.sheet.Options.Book == "appel"
		leavesBlank[c] = isUsual && !spellsOut[c] && (filled[c] || isBegun && !hasSomething)
	}
	return leavesBlank
}

// findFollowers sets follows for the entries and exits of the solution.
func (a *attempt) findFollowers() {
	byEquation := map[*worksheet.Sheet]worksheet.Vector{}
	for i, g := range a.grades {
		sheet := g.at.column.sheet
		if g.unanswered || g.problem != "" || g.at.round != answer.Final || !g.at.column.isSide() || !sheet.Iterates() {
			continue
		}
		if byEquation[sheet] == nil {
			byEquation[sheet] = sheet.Reapply(func(n analysis.Node, side worksheet.Side) (worksheet.Facts, bool) {
				return a.factsAt(cell{n, a.side(sheet, side), answer.Final})
			})
		}
		a.grades[i].follows = g.is(byEquation[sheet](g.at.row, g.at.column.Side)) || isWrong(g) && a.followsFromGenAndKill(g)
	}
}

// factsAt returns what the answer has in a cell. It is not ok, and the right facts, if that cannot be told.
func (a *attempt) factsAt(at cell) (facts worksheet.Facts, ok bool) {
	if g := a.cells[at]; !g.isBlank() && g.problem == "" {
		return g.facts, true
	}
	return at.right(), false
}

// followsFromGenAndKill reports whether a cell is gen ∪ (inflow − kill), with the answer's own wrong gen or kill.
func (a *attempt) followsFromGenAndKill(g grade) bool {
	sheet := g.at.column.sheet
	var given []worksheet.Facts
	isOwn := false
	for _, c := range a.columns {
		if at := (cell{g.at.row, c, answer.Final}); c.sheet == sheet && c.Given {
			facts, answered := a.factsAt(at)
			given, isOwn = append(given, facts), isOwn || answered && !a.cells[at].is(at.right())
		}
	}
	if !isOwn || g.at.column.Side != outflow(sheet) {
		return false
	}
	gen, kill := given[0], given[1]
	inflow, _ := a.factsAt(cell{g.at.row, a.side(sheet, opposite(outflow(sheet))), answer.Final})
	kept := slices.DeleteFunc(slices.Clone(inflow.Items), func(item worksheet.Item) bool { return kill.Has(item.Name) })
	return g.is(worksheet.Facts{Items: append(kept, gen.Items...)})
}
