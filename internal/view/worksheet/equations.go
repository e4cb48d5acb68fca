package worksheet

import (
	"slices"
	"strings"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// Equations returns the two equations of a block: what flows into it, and what
// it makes of that. Subscript sets the label in the name of an unknown, as the 3 in LVIn3.
func (s *Sheet) Equations(n analysis.Node, subscript func(label string) string) (inflow, transfer string) {
	e := equationWriter{s, subscript, Entry, Exit}
	if s.Direction == dataflow.Backward {
		e.before, e.after = Exit, Entry
	}
	return e.unknown(n, e.before) + " = " + e.inflow(n), e.unknown(n, e.after) + " = " + e.transfer(n)
}

type equationWriter struct {
	*Sheet
	subscript     func(string) string
	before, after Side
}

func (e equationWriter) unknown(n analysis.Node, side Side) string {
	return e.Symbol + side.String() + e.subscript(e.Label(n))
}

func (e equationWriter) inflow(n analysis.Node) string {
	sources, extremal := e.Predecessors(n), n == 0
	if e.Direction == dataflow.Backward {
		sources = e.Successors(n)
		_, extremal = slices.BinarySearch(e.Final, n)
	}
	join, start, extremalValue := " ⊔ ", "⊥", "ι"
	if e.HasSets() {
		join, start = " ∪ ", "∅"
	}
	if e.FixedPoint == dataflow.Greatest {
		join, start = " ∩ ", "AExp"
	}
	var terms []string
	if extremal && e.HasSets() {
		extremalValue = e.set(e.sets.Problem.ExtremalValue)
	}
	if extremal {
		terms = append(terms, extremalValue)
	}
	for _, source := range sources {
		terms = append(terms, e.edge(source, n))
	}
	if len(terms) == 0 {
		return start
	}
	return strings.Join(terms, join)
}

func (e equationWriter) edge(source, n analysis.Node) string {
	value, b := e.unknown(source, e.after), e.Blocks[source]
	switch {
	case !e.Learns || b.Next == b.Else:
		return value
	case n == b.Next:
		return "true" + e.subscript(e.Label(source)) + "(" + value + ")"
	}
	return "false" + e.subscript(e.Label(source)) + "(" + value + ")"
}

func (e equationWriter) transfer(n analysis.Node) string {
	before, target := e.unknown(n, e.before), e.Blocks[n].Assigns
	if e.HasSets() {
		return "(" + before + " − " + e.set(e.sets.Kill[n]) + ") ∪ " + e.gen(n)
	}
	if target == analysis.NoVariable {
		return before
	}
	value := "⊤" // of a read
	if _, expression, assigns := strings.Cut(e.Code(n), " := "); assigns {
		value = "⟦" + expression + "⟧"
	}
	return before + "[" + e.Variables[target].Name + " ↦ " + value + "]"
}

func (e equationWriter) gen(n analysis.Node) string {
	always := e.set(e.sets.Gen[n])
	if e.sets.GenIfNeeded == nil || e.set(e.sets.GenIfNeeded[n]) == "∅" {
		return always
	}
	ifNeeded := "(" + e.set(e.sets.GenIfNeeded[n]) + " if " + e.Variables[e.Blocks[n].Assigns].Name + " ∈ " + e.unknown(n, Exit) + ")"
	if always == "∅" {
		return ifNeeded
	}
	return always + " ∪ " + ifNeeded
}

func (e equationWriter) set(set dataflow.Set) string { return setFacts(e.sets, set).String() }
