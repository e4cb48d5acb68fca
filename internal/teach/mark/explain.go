package mark

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
	"whilec/passes/dataflow"
)

const (
	// explainedItems bounds the reasons for one cell; each takes a search of the program.
	explainedItems = 4
	// shownSteps bounds the labels of a witness path.
	shownSteps = 12
)

func (m *Marker) mistake(at cell, g given, d difference, follows bool) Mistake {
	var names []string
	for _, item := range slices.Concat(d.missing, d.extra) {
		if len(names) < explainedItems && !slices.Contains(names, item.Name) {
			names = append(names, item.Name)
		}
	}
	right := m.sheet.Cell(at.row, at.side)
	var reasons []string
	for _, name := range names {
		reasons = append(reasons, m.reason(at, name, right, slices.Contains(g.strangers, name)))
	}
	return Mistake{
		Place: m.place(at), Name: m.name(at), Given: g.text, Expected: right.String(),
		Missing: texts(d.missing), Extra: texts(d.extra), Follows: follows,
		Why: strings.Join(slices.Compact(reasons), " "),
	}
}

// reason says why the right cell has, or has not, an item.
func (m *Marker) reason(at cell, name string, right worksheet.Facts, isStranger bool) string {
	switch {
	case isStranger:
		return fmt.Sprintf("%s is not among the facts that this analysis has for this program.", name)
	case right.Unreachable:
		return "The analysis finds that no run gets here."
	case name == bottom.Name:
		return "The analysis cannot rule out that a run gets here."
	case (m.sheet.Name == "chains"):
		return m.chainReason(at, name, right)
	}
	explanation, err := m.sheet.Why(name, at.row, at.side)
	if err != nil {
		return err.Error() + "."
	}
	return m.withPath(explanation)
}

// chainReason explains a chain by the definitions that reach its uses.
func (m *Marker) chainReason(at cell, variable string, right worksheet.Facts) string {
	label := m.sheet.Label(at.row)
	chain, listed := byName(right.Items)[variable]
	verb := [...]string{worksheet.Entry: "use", worksheet.Exit: "define"}[at.side]
	if !listed {
		return fmt.Sprintf("%s does not %s %s.", label, verb, variable)
	}
	if at.side == worksheet.Exit {
		return fmt.Sprintf("The uses that the definition (%s, %s) reaches are %s.", variable, label, chain.Value)
	}
	explanations, err := m.sheet.Ask(variable + "@" + label)
	if err != nil {
		return err.Error() + "."
	}
	var reasons []string
	for _, explanation := range explanations[:min(explainedItems, len(explanations))] {
		reasons = append(reasons, m.withPath(explanation))
	}
	return strings.Join(reasons, " ")
}

func (m *Marker) withPath(e worksheet.Explanation) string {
	if len(e.Path) < 2 {
		return e.Summary
	}
	var labels []string
	for _, n := range e.Path {
		labels = append(labels, m.sheet.Label(n))
	}
	if len(labels) > shownSteps {
		labels = slices.Replace(labels, shownSteps/2, len(labels)-shownSteps/2, "…")
	}
	return e.Summary + " The path is " + strings.Join(labels, " → ") + "."
}

// verdict sums a result up in a sentence or two.
func (m *Marker) verdict(r Result, solvesEquations bool) string {
	if r.AllRight() {
		return "Every cell is right."
	}
	verdict := fmt.Sprintf("%d of %d cells are right", r.Right, r.Cells)
	if len(r.Unanswered) > 0 {
		verdict += fmt.Sprintf(", and %d unanswered", len(r.Unanswered))
	}
	first := r.FirstMistakes()
	switch {
	case len(r.Wrong) == 0:
		return verdict + "."
	case solvesEquations && len(r.Unanswered) == 0:
		return verdict + ". The answer satisfies every equation: it is a fixed point, but not " + m.wantedFixedPoint() + "."
	case len(first) == 0:
		return verdict + ". Each wrong cell follows from the others, so they hold one another up around a loop."
	}
	verdict += ". The first mistake is at the " + first[0]
	if len(first) > 1 {
		verdict = strings.Replace(verdict, "first mistake is at", "first mistakes are at", 1) + fmt.Sprintf(" and in %d more", len(first)-1)
	}
	if following := len(r.Wrong) - len(first); following > 0 {
		verdict += fmt.Sprintf("; %d more only followed", following)
	}
	return verdict + "."
}

// FirstMistakes names the wrong cells that do not follow from the others.
func (r Result) FirstMistakes() []string {
	var names []string
	for _, mistake := range r.Wrong {
		if !mistake.Follows {
			names = append(names, mistake.Name)
		}
	}
	return names
}

func (m *Marker) wantedFixedPoint() string {
	switch {
	case m.sheet.Widens:
		return "the one that widening and narrowing reach"
	case m.sheet.FixedPoint == dataflow.Greatest:
		return "the greatest"
	}
	return "the least"
}

// convention is the exercise as another book would have it.
type convention struct {
	flag   string
	marker *Marker
}

// conventionHint names the flag under which an answer would be wholly right, if there is one.
func (m *Marker) conventionHint(cells []answer.Cell) string {
	if m.others == nil {
		m.others = m.otherConventions()
	}
	for _, other := range m.others {
		if other.marker.mark("", cells).AllRight() {
			return " Every cell would be right " + other.flag + "."
		}
	}
	return ""
}

func (m *Marker) otherConventions() []convention {
	o := m.sheet.Options
	choices := []struct {
		flag    string
		setting *bool
		matters bool
	}{
		{"--integers unbounded", &o.Unbounded, m.sheet.HasStates()},
		{"--widen-to-constants", &o.WidenToConstants, m.sheet.Widens},
		{"--comparisons", &o.Comparisons, m.form().pattern == nil},
		{"--numbered-definitions", &o.NumberedDefinitions, m.sheet.Name == "reaching"},
		{"--bit-vectors", &o.BitVectors, m.sheet.HasSets()},
	}
	others := []convention{}
	for _, choice := range choices {
		if !choice.matters {
			continue
		}
		flag := "with " + choice.flag
		if *choice.setting {
			flag = "without " + choice.flag
		}
		*choice.setting = !*choice.setting
		sheet, err := worksheet.Solve(m.sheet.Listing, o)
		*choice.setting = !*choice.setting
		if err == nil { // a convention that cannot be worked out gives no hint
			others = append(others, convention{flag, newMarker(sheet)})
		}
	}
	return others
}
