package mark

import (
	"fmt"
	"slices"

	"whilec/internal/teach/mark/answer"
	"whilec/passes/dataflow"
)

// result counts the grades, and explains each wrong one.
func (a *attempt) result(file string) Result {
	a.findFollowers()
	r := newResult(file)
	for _, g := range a.grades {
		switch {
		case g.unanswered:
			r.Unanswered = append(r.Unanswered, g.at.place())
		case isWrong(g):
			r.Wrong = append(r.Wrong, g.mistake())
		case g.isWorking():
			r.Working.Right++
		default:
			r.Right++
		}
	}
	r.Cells, r.Working.Cells = r.Right+len(r.Wrong)+len(r.Unanswered), a.count(grade.isWorking)
	if len(r.Unanswered) > 0 && r.Right > 0 && a.count(func(g grade) bool { return g.unanswered && isEmpty(g.at.right()) }) == len(r.Unanswered) {
		a.note("An empty cell counts as unanswered; write - or ∅ for the empty set.")
	}
	r.Marked, r.PassedOver, r.Notes = a.marked(), append(r.PassedOver, a.passedOver...), append(r.Notes, a.notes...)
	r.Verdict = "Every cell is right."
	if !r.AllRight() {
		r.Verdict = r.counts() + a.diagnosis(r)
	}
	return r
}

// marked names the columns in which some cell was marked, and then the rounds.
func (a *attempt) marked() []string {
	names := []string{}
	for _, c := range a.columns {
		if a.count(func(g grade) bool { return g.at.column == c && !g.unanswered }) > 0 {
			names = append(names, c.Heading)
		}
	}
	var rounds []int
	for _, g := range a.grades {
		if g.round != nil {
			rounds = append(rounds, *g.round)
		} else if g.at.round != answer.Final {
			rounds = append(rounds, g.at.round)
		}
	}
	switch {
	case rounds == nil:
		return names
	case slices.Min(rounds) == slices.Max(rounds):
		return append(names, fmt.Sprintf("round %d", rounds[0]))
	}
	return append(names, fmt.Sprintf("rounds %d to %d", slices.Min(rounds), slices.Max(rounds)))
}

// scope says what was marked, and what was not.
func (r Result) scope() (text string) {
	if len(r.Marked) > 0 {
		text += " Marked: " + answer.List(r.Marked) + "."
	}
	if len(r.PassedOver) > 0 {
		text += " Passed over: " + answer.List(r.PassedOver) + "."
	}
	return text
}

func (r Result) counts() string {
	faults := r.Working.Cells - r.Working.Right
	text := fmt.Sprintf("%d of %d cells are right", r.Right, r.Cells)
	if faults > 0 {
		text = fmt.Sprintf("%d of %d cells of the solution are right, and %d of %d in the working", r.Right, r.Cells-faults, r.Working.Right, r.Working.Cells)
	}
	switch {
	case len(r.Unanswered) > 0 && faults > 0:
		text += fmt.Sprintf("; %d unanswered", len(r.Unanswered))
	case len(r.Unanswered) > 0:
		text += fmt.Sprintf(", and %d unanswered", len(r.Unanswered))
	}
	return text + "."
}

// diagnosis says where to start looking.
func (a *attempt) diagnosis(r Result) string {
	const named = 3
	first := r.FirstMistakes()
	following := len(r.Wrong) - len(first)
	unsolved := func(g grade) bool { return !g.isWorking() && !g.follows }
	var text string
	switch {
	case len(r.Wrong) == 0:
		return ""
	case len(first) == 0 && a.count(unsolved) == 0:
		return " The answer satisfies every equation: it is a fixed point, but not " + a.wantedFixedPoint() + "."
	case len(first) == 0:
		return " Each wrong cell follows from the others, so they hold one another up around a loop."
	case len(first) == 1:
		text = " The first mistake is at the " + first[0] + "."
	case len(first) <= named:
		text = fmt.Sprintf(" There are %d separate mistakes: at the %s.", len(first), joinWith(first, "the "))
	default:
		text = fmt.Sprintf(" There are %d separate mistakes, starting with the %s.", len(first), first[0])
	}
	switch {
	case following == 1:
		text += " One other cell is wrong only as a result."
	case following > 1:
		text += fmt.Sprintf(" %d other cells are wrong only as a result.", following)
	}
	return text
}

// joinWith lists names, with an article before each but the first.
func joinWith(names []string, article string) string {
	names = slices.Clone(names)
	for i := range names[1:] {
		names[i+1] = article + names[i+1]
	}
	return answer.List(names)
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
