package worksheet

import (
	"maps"
	"slices"
	"strings"

	"whilec/internal/teach/dominance"
	"whilec/passes/analysis"
)

var placementRules = map[Placement]string{
	Minimal:    "Minimal form has them all.",
	SemiPruned: "Semi-pruned form has those of the variables that some block reads before it assigns them.",
	Pruned:     "Pruned form has those whose variable is live at the block's entry.",
}

func buildSSA(s *Sheet) error {
	f, err := newSSA(s)
	if err != nil {
		return err
	}
	phis := Column{Key: "phis", Heading: "φs", Aliases: []string{"φ", "phi", "φ-functions", "phi functions"}, Holds: Phis, Example: "x2 = phi(x1, x3)"}
	phis.offer(func(n analysis.Node) []string { return s.namesIn(n, f.renamedOf(s.Scope(s.Blocks[n].Procedure))) })
	phis.Cell, phis.Why = f.phisCell, f.whyPhi
	s.columns = []Column{phis, {
		Key: "ssa", Heading: "SSA form", Aliases: []string{"renamed"}, Holds: Statements, Example: "x3 := x2 + 1", Optional: true, Side: Exit,
		Cell: f.statementsCell, Universe: noItems, Find: phis.Find, Why: f.whySubscripts,
	}}
	s.derived = derivation{
		character: string(s.Options.Phis),
		rules: []string{"Let S be the blocks that assign x, and DF(S) the union of their dominance frontiers. " +
			"The iterated frontier DF+(S) is the least set with DF+(S) = DF(S ∪ DF+(S)). x may need a φ at each of its blocks. " + placementRules[s.Options.Phis],
			"A use reads the nearest definition that dominates it. A φ has an operand for each predecessor, in the order of the text, and reads it at the end of that block."},
		legend: []string{"The subscript 0 is the value that a variable starts with. The others go in the order of the text."},
		steps:  f.steps, figures: f.draw,
		notes: func() []string { return f.tree.strandedNote("so no φ takes a value from there") },
	}
	if slices.ContainsFunc(s.Variables, func(v analysis.Variable) bool { return v.Array || v.Shared }) {
		s.derived.legend[0] += " Arrays, and variables that procedures share, are memory and have none."
	}
	return nil
}

func (f *ssaForm) phisCell(n analysis.Node) Facts {
	type phiJSON struct {
		Variable string   `json:"variable"`
		Target   string   `json:"target"`
		Operands []string `json:"operands"`
		// From has the label of each operand's predecessor, or null for the start.
		From []*int `json:"from"`
	}
	facts, row := Facts{Bare: true}, f.RowIndex(n)
	for _, p := range f.phis[row] {
		j := phiJSON{Variable: f.Variables[p.variable].Name, Target: f.subscripted(p.variable, p.target), Operands: f.operandsOf(p)}
		j.From = make([]*int, len(p.operands))
		for i, source := range f.waysInto(row) {
			if source != dominance.None {
				j.From[i] = &f.Blocks[f.Rows[source].First].Label
			}
		}
		facts.Items = append(facts.Items, Item{Name: j.Variable, Value: f.phiText(p), JSON: string(jsonOf(j))})
	}
	return facts
}

func (f *ssaForm) statementsCell(n analysis.Node) Facts {
	facts, row := Facts{Bare: true}, f.RowOf(n)
	for n := row.First; n <= row.Last; n++ {
		text := f.statementText(n)
		facts.Items = append(facts.Items, Item{Name: text, JSON: string(jsonOf(text))})
	}
	return facts
}

// variableNamed finds one that has subscripts, in the procedure of n.
func (f *ssaForm) variableNamed(typed string, n analysis.Node) (v int, ok bool) {
	scope := f.renamedOf(f.Scope(f.Blocks[n].Procedure))
	i := slices.IndexFunc(scope, func(v int) bool { return f.Variables[v].Name == squeeze(typed) })
	if i < 0 {
		return 0, false
	}
	return scope[i], true
}

func (f *ssaForm) whyPhi(item string, n analysis.Node) (Explanation, error) {
	v, ok := f.variableNamed(item, n)
	if !ok {
		return Explanation{}, unknownAmong("variable", item, "variables", f.columns[0].Universe(n))
	}
	name, row, assigned := f.Variables[v].Name, f.RowIndex(n), f.assignedIn[v]
	denial := func(reason string) (Explanation, error) {
		return f.because("phis", name, n, false, "%s has no φ at %s: %s.", name, f.RowName(n), reason), nil
	}
	sources := slices.Concat(assigned, slices.Concat(f.frontiers.Iterated(assigned)...))
	i := slices.IndexFunc(sources, func(source int) bool { return f.frontiers.Has(source, row) })
	switch {
	case assigned == nil:
		return denial("no block that the start leads to assigns it")
	case i < 0:
		return denial("that is not in the iterated frontier of the blocks that assign it, " + f.rowSet(assigned).String())
	case !f.wants(v, row) && f.Options.Phis == Pruned:
		return denial("definitions of it meet there, but it is not live, so pruned form needs none")
	case !f.wants(v, row):
		return denial("definitions of it meet there, but no block reads it before assigning it, so semi-pruned form needs none")
	}
	role := "assigns " + name
	if i >= len(assigned) {
		role = "is where other definitions of " + name + " meet"
	}
	e := f.because("phis", name, n, true, "%s has a φ at %s: that is in the frontier of %s, which %s.", name, f.RowName(n), f.nameOf(sources[i]), role)
	e.Blocks, e.Role = f.firstsOf(sources[i]), role
	return e, nil
}

// whySubscripts says where the values come from that a row reads: of one variable, if the item is one.
func (f *ssaForm) whySubscripts(item string, n analysis.Node) (Explanation, error) {
	only, isVariable := f.variableNamed(item, n)
	var sentences []string
	var blocks []analysis.Node
	for m := f.RowOf(n).First; m <= f.RowOf(n).Last; m++ {
		for _, v := range slices.Sorted(maps.Keys(f.reads[m])) {
			subscript := f.reads[m][v]
			source := "the value from the start"
			if subscript > 0 {
				made := f.origins[v][subscript]
				source = "from the assignment at " + f.placeName(made.block)
				if made.isPhi {
					source = "from the φ at " + f.RowName(made.block)
				}
			}
			sentence := f.subscripted(v, subscript) + ", " + source
			if isVariable && v != only || slices.Contains(sentences, sentence) {
				continue
			}
			sentences = append(sentences, sentence)
			if subscript > 0 && !slices.Contains(blocks, f.origins[v][subscript].block) {
				blocks = append(blocks, f.origins[v][subscript].block)
			}
		}
	}
	switch {
	case sentences == nil && isVariable:
		return f.because("ssa", item, n, false, "%s does not read %s.", f.RowName(n), item), nil
	case sentences == nil:
		return f.because("ssa", item, n, true, "%s reads no variable, and each assignment takes the next subscript.", f.RowName(n)), nil
	}
	e := f.because("ssa", item, n, true, "%s reads the nearest definition that dominates it: %s.", f.RowName(n), strings.Join(sentences, "; "))
	e.Blocks, e.Role = blocks, "defines it"
	return e, nil
}

func (f *ssaForm) steps() []Section {
	frontiers := newSection("Dominance frontiers", "These are the blocks whose frontier is not empty.", "block", "frontier")
	for _, row := range f.rowsWhere(func(row int) bool { return f.frontiers[row] != nil }) {
		frontiers.add(f.nameOf(row), f.rowSet(f.frontiers[row]).String())
	}
	iterated := newSection("Iterated frontiers",
		"Round 1 takes the frontiers of the blocks that assign a variable. Each later round adds those of the blocks that the round before has added. "+placementRules[f.Options.Phis],
		"variable", "assigned in", "each round adds", "φs at")
	for _, v := range f.variables() {
		rounds := f.frontiers.Iterated(f.assignedIn[v])
		var added []string
		for _, round := range rounds {
			added = append(added, f.rowSet(round).String())
		}
		placed := slices.DeleteFunc(slices.Concat(rounds...), func(row int) bool { return !f.wants(v, row) })
		slices.Sort(placed)
		name := f.qualified(f.Variables[v].Name, f.Rows[f.assignedIn[v][0]].First)
		iterated.add(name, f.rowSet(f.assignedIn[v]).String(), strings.Join(append(added, "∅"), ", "), f.rowSet(placed).String())
	}
	return []Section{*frontiers, *iterated}
}

// draw draws the flow graph of the program in SSA form.
func (f *ssaForm) draw() []Panel {
	panels := f.ByRow().Panels()
	for _, panel := range panels {
		for i, row := range panel.Boxes {
			first := f.Rows[row].First
			panel.Nodes[i].Lines = append(f.phisCell(first).Strings(), f.statementsCell(first).Strings()...)
		}
	}
	return panels
}
