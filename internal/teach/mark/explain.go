package mark

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
)

const (
	// explainedItems bounds the reasons for one cell; each takes a search of the program.
	explainedItems = 4
	// shownSteps bounds the labels of a witness path.
	shownSteps = 12
)

func (g grade) mistake() Mistake {
	shown := g.at
	if g.round != nil {
		shown = shown.inRound(*g.round)
	}
	p := shown.place()
	return Mistake{
		Label: p.Label, Side: p.Side, Row: p.Row, Round: p.Round,
		Name: shown.String(), Given: g.text, Expected: cmp.Or(g.expected, g.at.right().String()),
		Missing: texts(g.missing, g.at.column), Extra: texts(g.extra, g.at.column),
		Follows: g.follows, Why: g.why(), Unreadable: g.problem != "",
	}
}

func (g grade) why() string {
	sheet := g.at.column.sheet
	switch {
	case g.problem != "":
		return "It cannot be read: " + g.problem + "."
	case g.at.round != answer.Final:
		return fmt.Sprintf("That is what %s has there after round %d.", solverFlags(sheet.Options), g.at.round)
	}
	var names, reasons []string
	for _, item := range slices.Concat(g.missing, g.extra) {
		if len(names) < explainedItems && !slices.Contains(names, item.Name) {
			names = append(names, item.Name)
		}
	}
	for _, name := range names {
		if reason := g.reason(name); !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return strings.Join(reasons, " ")
}

// reason says why the right cell has, or has not, an item.
func (g grade) reason(name string) string {
	c, right := g.at.column, g.at.right()
	switch {
	case slices.Contains(g.strangers, name):
		return fmt.Sprintf("%s is not among the facts that this analysis has for this program.", name)
	case right.Unreachable:
		return "The analysis finds that no run gets here."
	case name == bottom.Name:
		return "The analysis cannot rule out that a run gets here."
	case c.Holds == worksheet.Phis && right.Has(name) && g.facts.Has(name):
		return fmt.Sprintf("The φ for %s needs a subscript of its own, and for each way into the block the definition that reaches along it.", name)
	case c.Holds == worksheet.ValueNumber && len(g.missing) > 0 && len(g.extra) > 0:
		return "Statements of one basic block share a number just when they have the same value."
	}
	e, err := c.Why(name, g.at.row)
	if err != nil {
		return err.Error() + "."
	}
	steps := c.sheet.PathNames(e.Path)
	switch {
	case len(steps) == 0:
		return e.Summary
	case len(steps) == 1:
		return e.Summary + " The path is just " + steps[0] + "."
	case len(steps) > shownSteps:
		steps = slices.Replace(steps, shownSteps/2, len(steps)-shownSteps/2, "…")
	}
	return e.Summary + " The path is " + strings.Join(steps, " → ") + "."
}
