package worksheet

import (
	"fmt"
	"maps"
	"slices"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// motionSheet is lazy code motion, whose Basis is its four passes.
type motionSheet struct {
	*Sheet
	plan                                      *analysis.Motion
	anticipated, available, postponable, used *Sheet
}

// edgeArrow joins the two names in that of a block on an edge.
const edgeArrow = "→"

// withEdgeBlocks returns the listing with an empty block on each critical edge, after all the others.
func (l *Listing) withEdgeBlocks() *Listing {
	split := *l
	split.Program = l.SplitCriticalEdges()
	split.shown, split.index = maps.Clone(l.shown), nil
	// What is clipped is copied before it grows, so l stays as it is.
	split.Boxes, split.boxOf, split.roles = slices.Clip(l.Boxes), slices.Clip(l.boxOf), slices.Clip(l.roles)
	split.outline, split.lineOf = slices.Clip(l.outline), slices.Clip(l.lineOf)
	boxLabel := 0
	for _, box := range l.Boxes {
		boxLabel = max(boxLabel, box.Label)
	}
	for n := analysis.Node(l.Len()); int(n) < split.Len(); n++ {
		from := split.Predecessors(n)[0]
		if l.grouped {
			from = l.Boxes[l.BoxOf(from)].First
		}
		split.shown[n] = l.Label(from) + edgeArrow + l.Label(split.Blocks[n].Next)
		boxLabel++
		split.addBox(Box{boxLabel, split.shown[n], n, n})
		split.roles = append(split.roles, onEdge)
		split.addBlock(0, "", "")
	}
	return &split
}

func planMotion(s *Sheet) error {
	leaders := make([]analysis.Node, len(s.Rows))
	for i, row := range s.Rows {
		leaders[i] = row.First
	}
	plan, err := analysis.Conventions{Comparisons: s.Options.Comparisons}.Motion(s.Program, leaders)
	if err != nil {
		return err
	}
	pass := func(name, title, symbol string, definition *analysis.GenKill, words *wording) *Sheet {
		setUp := overExpressions(func(analysis.Conventions, *analysis.Program) (*analysis.GenKill, error) { return definition, nil })
		sheet, _ := s.buildOn(Kind{Name: name, Title: title, Symbol: symbol, setUp: setUp, wording: words}) // that cannot fail
		return sheet
	}
	m := &motionSheet{
		Sheet: s, plan: plan,
		anticipated: pass("anticipated", "Anticipated expressions", "ANT", plan.Anticipated, &anticipatedWording),
		available:   pass("available", "Available expressions", "AV", plan.Available, &couldBeAvailableWording),
		postponable: pass("postponable", "Postponable expressions", "POST", plan.Postponable, &postponableWording),
		used:        pass("used", "Used expressions", "USED", plan.Used, &usedWording),
	}
	s.columns = []Column{
		m.sideOf(m.anticipated, Entry), m.sideOf(m.available, Entry), m.placement("earliest", plan.Earliest, m.whyEarliest),
		m.sideOf(m.postponable, Entry), m.placement("latest", plan.Latest, m.whyLatest), m.sideOf(m.used, Exit),
	}
	s.derived = derivation{
		character: "in four passes",
		rules: []string{"use(B) is what B computes before it changes an operand, and kill(B) all that it changes an operand of. " +
			"ANT adds use(B) and removes kill(B). AV adds ANTIn and then removes kill(B). earliest(B) = ANTIn − AVIn.",
			"POST adds earliest(B) and then removes use(B). An expression may stand at B if it is in earliest(B) ∪ POSTIn. " +
				"latest(B) holds those that may stand at B, and that B uses or that may not stand at some successor. USED adds use(B) and then removes latest(B).",
			"What is in latest(B) ∩ USEDOut is computed at the start of B. B reuses what it uses, unless that is in latest(B) − USEDOut."},
		legend: []string{"Used is at the exit of a block, and the other sets are at its entry."},
		work:   m.work, notes: m.moves,
	}
	if slices.Contains(s.roles, onEdge) {
		s.derived.legend[0] += " The last rows are empty blocks on the critical edges."
	}
	return nil
}

func (m *motionSheet) work() error {
	for _, pass := range m.Basis {
		if err := pass.Work(); err != nil {
			return err
		}
	}
	return nil
}

// sideOf returns the entry or the exit column of a pass, under the name of the pass.
func (m *motionSheet) sideOf(pass *Sheet, side Side) Column {
	c := pass.Answers()[side]
	c.Key, c.Heading = pass.Name, pass.Name
	c.Aliases = []string{pass.Name + ", " + side.Key(), pass.Name + "." + side.Key(), pass.Name + side.Key(), pass.Symbol + side.String()}
	c.Why = func(item string, n analysis.Node) (Explanation, error) {
		e, err := pass.Why(item, n, side)
		e.Column = pass.Name
		return e, err
	}
	return c
}

// placement returns the column for earliest or latest.
func (m *motionSheet) placement(key string, sets []dataflow.Set, why func(fact int, row Row) string) Column {
	expressions := m.anticipated.sets
	c := expressions.column()
	c.Key, c.Heading = key, key
	c.Cell = func(n analysis.Node) Facts { return expressions.factsOf(sets[m.RowOf(n).First], n) }
	c.Why = func(item string, n analysis.Node) (Explanation, error) {
		fact, ok := expressions.find(item, n)
		if !ok {
			return Explanation{}, m.anticipated.unknownFact(item, n)
		}
		name, row := expressions.nameAt(fact, n), m.RowOf(n)
		holds, verb := sets[row.First].Has(fact), "is not"
		if holds {
			verb = "is"
		}
		return m.because(key, name, n, holds, "%s %s %s at %s: %s.", name, verb, key, m.RowName(n), why(fact, row)), nil
	}
	return c
}

func (m *motionSheet) whyEarliest(fact int, row Row) string {
	switch {
	case m.plan.Earliest[row.First].Has(fact):
		return "it is anticipated there, and not yet available"
	case m.plan.Anticipated.Why(fact, row.First).Holds:
		return "it is available there, as every path has an earlier place for it"
	}
	return "it is not anticipated there"
}

func (m *motionSheet) mayStandAt(fact int, n analysis.Node) bool {
	return m.plan.Earliest[n].Has(fact) || m.plan.Postponable.Why(fact, n).Holds
}

func (m *motionSheet) whyLatest(fact int, row Row) string {
	if !m.mayStandAt(fact, row.First) {
		return "it is neither earliest nor postponable there"
	}
	if m.anticipated.sets.genOf(row).Has(fact) {
		return "it may stand there, and the block uses it"
	}
	for _, next := range m.Successors(row.Last) {
		if !m.mayStandAt(fact, next) {
			return "it may stand there, but not at the successor " + m.RowName(next)
		}
	}
	return "the block does not use it, and it may stand at every successor"
}

// moves says what the plan does with each expression that gets a temporary.
func (m *motionSheet) moves() []string {
	expressions, usedOut := m.anticipated.sets, m.plan.Used.Solve().Exit
	computes, reuses := map[int][]int{}, map[int][]int{}
	tree := m.dominatorTree()
	for _, i := range m.rowsWhere(tree.Has) {
		row := m.Rows[i]
		latest := m.plan.Latest[row.First]
		for fact := range expressions.visible(expressions.lattice.Meet(latest, usedOut[row.Last]), row.First).All() {
			computes[fact] = append(computes[fact], i)
		}
		for fact := range expressions.genOf(row).Minus(latest).All() {
			reuses[fact] = append(reuses[fact], i)
		}
	}
	var notes []string
	for _, fact := range slices.Sorted(maps.Keys(computes)) {
		notes = append(notes, fmt.Sprintf("%s is computed into a temporary at %s, and reused at %s.",
			expressions.names[fact], m.rowList(computes[fact]), m.rowList(reuses[fact])))
	}
	if notes == nil {
		notes = []string{"Nothing moves: every expression is computed where it stands."}
	}
	return slices.Concat(notes, m.crampedJoins(tree), tree.strandedNote("so what moves there does not matter"))
}

// crampedJoins warns where the best place for an expression is on an edge that is not
// critical, and so has no block. The plan is then safe, but may compute it more often than it must.
func (m *motionSheet) crampedJoins(tree *treeSheet) (notes []string) {
	expressions, availableOut := m.anticipated.sets, m.plan.Available.Solve().Exit
	for i, row := range m.Rows {
		partly := expressions.lattice.Bottom()
		for _, source := range tree.Sources(i) {
			partly = partly.Union(availableOut[m.Rows[source].Last])
		}
		if cramped := expressions.factsOf(expressions.lattice.Meet(partly, m.plan.Earliest[row.First]), row.First); cramped.Items != nil {
			notes = append(notes, fmt.Sprintf("Some ways into %s have %s available, and the others have no block in which to compute that. A skip on each of those would give a better plan.",
				m.nameOf(i), listOf(cramped.Strings(), "and")))
		}
	}
	return notes
}
