package worksheet

import (
	"slices"
	"strings"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// Equations returns the two equations of a row: what flows into it, and what it
// makes of that. Subscript sets the label in the name of an unknown, as the 3 in LVIn3.
func (s *Sheet) Equations(n analysis.Node, subscript func(label string) string) (inflow, transfer string) {
	e := equationWriter{s, subscript, Entry, Exit}
	if s.Direction == dataflow.Backward {
		e.before, e.after = Exit, Entry
	}
	row := s.RowOf(n)
	if s.HasSets() {
		inflow, transfer = e.setInflow(row), e.setTransfer(row)
	} else {
		inflow, transfer = e.stateInflow(row), e.stateAfter(row.Last, ownContext)
	}
	return e.unknown(n, e.before, ownContext) + " = " + inflow, e.unknown(n, e.after, ownContext) + " = " + transfer
}

type equationWriter struct {
	*Sheet
	subscript     func(string) string
	before, after Side
}

// The names of the context of an equation, and of that of a caller.
const (
	ownContext    = "δ"
	callerContext = "γ"
)

// unknown names one side of the row of n. In a procedure it may be a function of the context.
func (e equationWriter) unknown(n analysis.Node, side Side, context string) string {
	name := e.Symbol + side.String() + e.subscript(e.Label(e.RowOf(n).First))
	if e.HasContexts() && e.Blocks[n].Procedure != analysis.Main {
		return name + "(" + context + ")"
	}
	return name
}

func (e equationWriter) setInflow(row Row) string {
	n := row.block(e.before)
	sources := e.Predecessors(n)
	if e.Direction == dataflow.Backward {
		sources = e.Successors(n)
	}
	var terms []string
	if _, ok := slices.BinarySearch(e.sets.Problem.Extremal, n); ok {
		terms = append(terms, e.set(e.sets.Problem.Boundary(n), n))
	}
	for _, source := range sources {
		terms = append(terms, e.unknown(source, e.after, ownContext))
	}
	if e.FixedPoint == dataflow.Greatest {
		return joinTerms(terms, " ∩ ", e.sets.universe)
	}
	return joinTerms(terms, " ∪ ", "∅")
}

// joinTerms writes a join, which is neutral if it has no terms.
func joinTerms(terms []string, operator, neutral string) string {
	if len(terms) == 0 {
		return neutral
	}
	return strings.Join(terms, operator)
}

func (e equationWriter) setTransfer(row Row) string {
	n := row.First
	gen, kill := e.sets.genOf(row), e.sets.killOf(row)
	var gained []string
	if e.sets.size(gen, n) > 0 {
		gained = append(gained, e.set(gen, n))
	}
	if e.sets.GenIfNeeded != nil {
		for target := range kill.All() {
			ifNeeded := e.sets.transfer(row, e.sets.lattice.Of(target)).Minus(gen)
			if !e.sets.same(ifNeeded, e.sets.lattice.Bottom(), n) {
				condition := e.sets.nameAt(target, n) + " ∈ " + e.unknown(n, Exit, ownContext)
				gained = append(gained, "("+e.set(ifNeeded, n)+" if "+condition+")")
			}
		}
	}
	return "(" + e.unknown(n, e.before, ownContext) + " − " + e.set(kill, n) + ") ∪ " + joinTerms(gained, " ∪ ", "∅")
}

func (e equationWriter) set(set dataflow.Set, n analysis.Node) string {
	return e.sets.factsOf(set, n).String()
}
