package worksheet

import (
	"fmt"
	"slices"

	"whilec/passes/analysis"
)

// valueTrail follows the value of one place against the flow, row by row, to where it was made.
type valueTrail struct {
	*Sheet
	place analysis.Place
	value string
	rows  []analysis.Node // passed so far
}

// explainValue gives the path on which a value comes unchanged, and what made it there.
func (s *Sheet) explainValue(typed string, n analysis.Node, side Side) (Explanation, error) {
	if _, err := s.Table(); err != nil {
		return Explanation{}, err
	}
	row := s.RowOf(n)
	places := s.values.placesAt(row.block(side), side)
	i := slices.IndexFunc(places, func(place analysis.Place) bool { return squeeze(place.Name) == squeeze(typed) })
	if i < 0 {
		return Explanation{}, unknown("variable", typed, "variables", len(places), func(i int) string { return places[i].Name })
	}
	cell := s.solution.At(n, side)
	t := valueTrail{Sheet: s, place: places[i], value: cell.valueOf(places[i].Name)}
	e := Explanation{Fact: t.place.Name, FactByLabel: t.place.Name, At: row.First, Column: side.Key()}
	where := fmt.Sprintf("the %s of %s", side.Word(), s.Label(row.First))
	if cell.Unreachable {
		e.Summary = fmt.Sprintf("%s has no value at %s: no run gets there.", e.Fact, where)
		return e, nil
	}
	because, role := t.follow(row, side)
	slices.Reverse(t.rows)
	e.Reason = analysis.Reason{Holds: true, Path: t.rows, Blocks: t.rows[:1]}
	e.Summary, e.Role = fmt.Sprintf("%s is %s at %s: %s.", e.Fact, t.value, where, because), role
	return e, nil
}

func (t *valueTrail) valueAt(n analysis.Node, side Side) string {
	return t.solution.At(n, side).valueOf(t.place.Name)
}

// follow ends, as it only passes rows that have one way in, and some run gets to them.
func (t *valueTrail) follow(row Row, side Side) (because, role string) {
	for {
		t.rows = append(t.rows, row.First)
		if side == Exit && (t.defines(row) || t.valueAt(row.First, Entry) != t.value) {
			return t.madeIn(row), "gives " + t.place.Name + " its value"
		}
		n := row.First
		sources := slices.DeleteFunc(slices.Clone(t.Predecessors(n)), func(source analysis.Node) bool {
			return t.solution.At(source, Exit).Unreachable
		})
		starts := n == t.Procedures[t.Blocks[n].Procedure].Entry
		switch {
		case starts && len(sources) == 0 && n == t.Initial():
			return "that is what the program starts with", "the program starts here"
		case starts && len(sources) == 0:
			return "that covers what every call of " + t.ProcedureName(n) + " starts it with", "the procedure starts here"
		case starts || len(sources) != 1 || slices.Contains(t.rows, t.RowOf(sources[0]).First):
			return t.joinedAt(n, sources), "paths meet here"
		case t.valueAt(sources[0], Exit) != t.value && t.resumes(n):
			return "the call at " + t.placeName(n-1) + " leaves it so", "the call returns here"
		case t.valueAt(sources[0], Exit) != t.value:
			t.rows = append(t.rows, t.RowOf(sources[0]).First)
			return t.taughtBy(sources[0], n), "tells more about " + t.place.Name
		}
		row, side = t.RowOf(sources[0]), Exit
	}
}

// defines reports whether some block of a row assigns the place.
func (t *valueTrail) defines(row Row) bool {
	return slices.ContainsFunc(t.Blocks[row.First:row.Last+1], func(b analysis.Block) bool { return b.Assigns == t.place.Key })
}

// madeIn names the row that makes the value, and what its operands hold.
func (t *valueTrail) madeIn(row Row) string {
	const most = 4
	entry := t.solution.At(row.First, Entry)
	var operands []string
	for n := row.First; n <= row.Last; n++ {
		for _, v := range t.Uses(n) {
			name := t.NameIn(t.Blocks[n].Procedure, v)
			operand := name + " is " + entry.valueOf(name)
			if len(operands) < most && !slices.Contains(operands, operand) {
				operands = append(operands, operand)
			}
		}
	}
	because := t.Label(row.First) + " gives it that value"
	if len(operands) > 0 {
		because += ", from a state in which " + listOf(operands, "and")
	}
	return because
}

func (t *valueTrail) taughtBy(test, n analysis.Node) string {
	outcome := "fails"
	if t.Blocks[test].Next == n {
		outcome = "holds"
	}
	return fmt.Sprintf("it is %s at the test %s, and that %s on the way here", t.valueAt(test, Exit), t.placeName(test), outcome)
}

func (t *valueTrail) joinedAt(n analysis.Node, sources []analysis.Node) string {
	const most = 6
	var brought []string
	if n == t.Initial() {
		brought = append(brought, "unknown at the start")
	}
	for _, source := range sources[:min(most, len(sources))] {
		part := t.valueAt(source, Exit) + " after " + t.placeName(source)
		if t.Learns && t.Blocks[source].Next != t.Blocks[source].Else {
			part += " (less what that test rules out)"
		}
		brought = append(brought, part)
	}
	if len(sources) > most {
		brought = append(brought, fmt.Sprintf("so on after %d more", len(sources)-most))
	}
	because := "paths meet at " + t.Label(n) + ", and it is " + listOf(brought, "and")
	closesLoop := len(sources) > 0 && sources[len(sources)-1] >= n
	if t.Widens && closesLoop {
		because += "; the head of a loop is also widened"
	}
	return because
}
