package mark

import (
	"maps"
	"slices"

	"whilec/internal/teach/mark/answer"
)

// takeLastRounds lets the last round stand for the solution, in each column that has no other.
func (a *attempt) takeLastRounds() {
	last, solved := map[cell]int{}, map[*column]bool{}
	for at, g := range a.cells {
		switch final := at.inRound(answer.Final); {
		case at == final:
			solved[at.column] = solved[at.column] || !g.isBlank()
		case !g.isBlank() || isEmpty(at.right()): // otherwise it may be blank for "unchanged"
			last[final] = max(last[final], at.round)
		}
	}
	for _, final := range a.inOrder(slices.Collect(maps.Keys(last))) {
		at := final.inRound(last[final])
		g := a.cells[at]
		switch {
		case solved[at.column] || !at.column.required && at.column.hasRounds():
		case g.is(final.right()) || (given{facts: at.right()}).is(final.right()):
			g.round = &at.round
			a.cells[final] = g
			delete(a.cells, at)
		default:
			a.note("The rounds stop before the fixed point, so the cells that would still change count as unanswered.")
		}
	}
	for _, at := range a.inOrder(slices.Collect(maps.Keys(a.cells))) {
		if at.round != answer.Final && !at.column.hasRounds() {
			delete(a.cells, at)
			a.passOver("the rounds, which this table does not have")
		}
	}
}
