package mark

import (
	"slices"
	"strings"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
)

// This file keeps an answer that follows a book from being marked down where the book's table is not quite ours.

// waiveOneSide lets an answer give one side of each block, where its notation has only one:
// Dom(n), Møller's [[statement]], or Cooper's LiveOut.
func (a *attempt) waiveOneSide(found answer.Answer) {
	if !a.sheet.Iterates() {
		return
	}
	inflow, outflow := a.side(a.sheet, opposite(outflow(a.sheet))), a.side(a.sheet, outflow(a.sheet))
	isSemantic := func(c answer.Cell) bool { return c.Column == answer.Semantic }
	switch {
	case outflow.holdsBlocks(), a.sheet.Book().StatementAnswers && slices.ContainsFunc(found.Cells, isSemantic):
		a.waived = inflow
	case a.sheet.Options.Book == "cooper":
		a.waived = outflow
	}
	for at := range a.cells {
		if at.column == a.waived {
			a.waived = nil
		}
	}
}

// allowSmallerKills takes def as the dragon book does, if that fits better: what a basic
// block assigns before it reads it. The equations give the same either way.
func (a *attempt) allowSmallerKills() {
	if !a.sheet.Options.BasicBlocks {
		return
	}
	balance := 0
	for at, g := range a.cells {
		if at.column.Key == "kill" && !g.isBlank() && g.is(at.right()) != g.is(a.smallerKill(at)) {
			balance++
			if g.is(at.right()) {
				balance -= 2
			}
		}
	}
	if a.smallerKills = balance > 0; a.smallerKills {
		a.note("Kill was taken to leave out what is in gen, as some books have it.")
	}
}

func (a *attempt) smallerKill(at cell) worksheet.Facts {
	gen := a.column("gen").Cell(at.row)
	return worksheet.Facts{Items: slices.DeleteFunc(slices.Clone(at.right().Items), func(item worksheet.Item) bool { return gen.Has(item.Name) })}
}

// expected is the right cell, as the answer's book would have it.
func (a *attempt) expected(at cell) worksheet.Facts {
	right := at.right()
	switch {
	case a.smallerKills && at.column.Key == "kill":
		return a.smallerKill(at)
	case at.column.Holds == worksheet.Definitions && a.sheet.Book().StatementAnswers: // Møller has no (x, ?)
		right.Items = slices.Clone(right.Items)
		for i, item := range right.Items {
			right.Items[i].Optional = item.Optional || strings.HasSuffix(item.Name, "?)")
		}
	case at.round == 0 && at.column.holdsBlocks() && at.row == a.sheet.Initial(): // books start it with just itself
		if final := at.inRound(answer.Final).right(); a.cells[at].is(final) {
			return final
		}
	}
	return right
}

// definitionBy finds a definition that is written as its statement, as Møller does, or as the number of its name.
func (a *attempt) definitionBy(at cell, typed string) (name string, ok bool) {
	if at.column.form().pattern == numbered() && number().MatchString(typed) {
		if name, ok = at.column.Find("d"+typed, at.row); ok {
			a.note("A bare number in a set was taken as that of a definition: 1 as d1, and so on.")
		}
		return name, ok
	}
	rows, gen := a.statements[statementKey(typed)], a.column("gen")
	if len(rows) != 1 || gen == nil || a.sheet.Options.BasicBlocks || len(gen.Cell(rows[0]).Items) != 1 {
		return "", false
	}
	return gen.Cell(rows[0]).Items[0].Name, true
}
