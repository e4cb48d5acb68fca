package worksheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// Explanation is the reason for a fact in one cell, in words.
type Explanation struct {
	analysis.Reason
	// FactByLabel is the Fact with a number in place of any block's name.
	Fact, FactByLabel string
	At                analysis.Node
	// Column is the key of the cell's column.
	Column string
	// Backward says that the last step of Path decides, and not the first.
	Backward bool
	// Summary is a sentence or two.
	Summary string
	// Role says what each of Reason.Blocks does, such as "uses x".
	Role string
}

// Why explains an item at one side of the row of n, in a sheet that Iterates:
// whether a set has it, or how a variable came by its value.
func (s *Sheet) Why(item string, n analysis.Node, side Side) (Explanation, error) {
	if !s.HasSets() {
		return s.explainValue(item, n, side)
	}
	fact, ok := s.sets.find(item, n)
	if !ok {
		return Explanation{}, s.unknownFact(item, n)
	}
	return s.explain(fact, n, side), nil
}

func (s *Sheet) explain(fact int, n analysis.Node, side Side) Explanation {
	row := s.RowOf(n)
	e := Explanation{Fact: s.sets.nameAt(fact, n), At: row.First, Column: side.Key(), Backward: s.Direction == dataflow.Backward}
	e.FactByLabel = cmp.Or(strings.Trim(s.sets.itemAt(fact, n).JSON, `"`), e.Fact)
	if side == Entry {
		e.Reason = s.sets.Why(fact, row.First)
	} else {
		e.Reason = s.sets.WhyAtExit(fact, row.Last)
	}
	w := s.wording
	verdict, role := w.fails, w.kills
	if e.Holds {
		verdict, role = w.holds, w.generates
	}
	because := w.because(e.Reason)
	if s.Blocks[n].Procedure != analysis.Main {
		because = withinProcedure.Replace(because)
	}
	fill := s.filler(fact, n, e.Blocks...)
	e.Summary = fmt.Sprintf("%s %s the %s of %s: %s.", e.Fact, verdict, side.Word(), s.Label(e.At), fill.Replace(because))
	e.Role = fill.Replace(role)
	return e
}

// filler puts a fact, and the blocks that decide it, into a text of a wording.
func (s *Sheet) filler(fact int, n analysis.Node, blocks ...analysis.Node) *strings.Replacer {
	return strings.NewReplacer("FACT", s.sets.nameAt(fact, n), "VAR", s.definedVariable(fact), "BLOCKS", s.labelList(blocks))
}

// withinProcedure rewords what is said of the whole program.
var withinProcedure = strings.NewReplacer(
	"the program", "the procedure",
	"the end, where it is live", "the procedure's end, after which a caller may use it",
)

// Remark returns what to write beside step i of an explanation's Path or, if it
// has none, beside Blocks[i].
func (s *Sheet) Remark(e Explanation, i int) string {
	deciding, boundary := 0, "the program starts here"
	if e.Backward {
		deciding, boundary = len(e.Path)-1, "the program can end here"
	}
	switch {
	case e.Path != nil && i != deciding:
		return ""
	case e.Path != nil && e.Boundary && s.Blocks[e.At].Procedure != analysis.Main:
		return withinProcedure.Replace(boundary)
	case e.Path != nil && e.Boundary:
		return boundary
	}
	return e.Role
}

func (s *Sheet) labelList(nodes []analysis.Node) string {
	const most = 8
	var labels []string
	for _, n := range nodes[:min(most, len(nodes))] {
		labels = append(labels, s.placeName(n))
	}
	labels = slices.Compact(labels)
	if len(nodes) > most {
		labels = append(labels, fmt.Sprintf("one of %d more", len(nodes)-most))
	}
	return listOf(labels, "or")
}

// listOf writes "a", "a or b", "a, b or c".
func listOf(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

func (s *Sheet) unknownFact(fact string, n analysis.Node) error {
	facts := s.sets.universeAt(n)
	return unknown(s.wording.what, fact, s.wording.plural, len(facts), func(i int) string { return s.sets.nameAt(facts[i], n) })
}
