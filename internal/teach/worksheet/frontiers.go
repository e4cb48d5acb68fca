package worksheet

import (
	"fmt"
	"slices"

	"whilec/internal/teach/dominance"
	"whilec/internal/view/draw"
	"whilec/passes/analysis"
)

// Control dependence is the dominance frontier of the reversed graph, so this
// file has both analyses: one table, in two sets of words.

// treeSheet is a dominator or a postdominator tree over the rows of a sheet.
type treeSheet struct {
	*Sheet
	*dominance.Tree
	// all is the analysis that finds every dominator of each row, and has the witness paths.
	all *Sheet
	treeWords
}

// treeWords are those of one direction.
type treeWords struct {
	verb, noun, neighbour string
	// stranded says of some rows that they are not in the tree.
	stranded string
}

var (
	forwardWords  = treeWords{"dominate", "dominator", "predecessor", "No path leads from the start to %s"}
	backwardWords = treeWords{"postdominate", "postdominator", "successor", "No path leads from %s to the end"}

	postdominatorSets = Kind{
		Name: "postdominators", Title: "Postdominators", Symbol: "PDOM",
		setUp: overLabels(analysis.Postdominators), wording: &postdominatorsWording,
	}
)

// dominatorTree returns that of the rows.
func (s *Sheet) dominatorTree() *treeSheet {
	successors, starts, _ := s.rowGraph()
	return &treeSheet{Sheet: s, Tree: dominance.NewTree(successors, starts), treeWords: forwardWords}
}

// buildOnDominators is dominatorTree for a sheet that shows the equations and the witness paths too.
func (s *Sheet) buildOnDominators() (t *treeSheet, err error) {
	t = s.dominatorTree()
	t.all, err = s.buildOn(dominators)
	return t, err
}

func findFrontiers(s *Sheet) error {
	t, err := s.buildOnDominators()
	if err != nil {
		return err
	}
	frontier := Column{Key: "frontier", Heading: "frontier", Aliases: []string{"DF", "dominance frontier"}}
	err = t.describe(Column{Key: "idom", Heading: "idom", Aliases: []string{"immediate dominator"}}, frontier, "%s is%s in the frontier of %s")
	s.derived.notes = func() []string { return t.strandedNote("so that has no idom, and no part in any frontier") }
	s.derived.character = "from dominators"
	s.derived.rules = []string{"These are the equations of dominators. idom(n) is the one in DOMIn at n that all the others there dominate. " +
		"The frontier of n holds each block of which n dominates a predecessor, but which n does not strictly dominate."}
	return err
}

func findControlDependence(s *Sheet) error {
	sets, err := s.buildOn(postdominatorSets)
	if err != nil {
		return err
	}
	successors, _, ends := s.rowGraph()
	t := &treeSheet{s, dominance.NewTree(dominance.Reverse(successors), ends), sets, backwardWords}
	all := s.blocksColumn(Column{Key: "postdominators", Heading: "postdominators", Aliases: []string{"pdom", "postdom"}, Holds: Blocks}, t.allAbove, t.whyDominates)
	s.columns = []Column{all}
	dependence := Column{Key: "depends_on", Heading: "depends on", Aliases: []string{"control dependence", "control dependent on", "CD", "PDF", "RDF"}}
	err = t.describe(Column{Key: "ipdom", Heading: "ipdom", Aliases: []string{"immediate postdominator"}}, dependence, "%[3]s is%[2]s control dependent on %[1]s")
	s.derived.notes = func() []string { return t.strandedNote("so that has every postdominator, no ipdom and no dependence") }
	s.derived.character, s.derived.extends = "backward, must, greatest fixed point", true
	s.derived.rules = []string{"The postdominators of n are PDOMIn at n, and ipdom(n) is the one in PDOMOut that all the others there postdominate. " +
		"n depends on each test of which it postdominates a successor, but which it does not strictly postdominate."}
	return err
}

// describe completes the columns for the parent in the tree and for the frontier. The claim
// says that a row is in the frontier of another, and has a place for " not" between the two.
func (t *treeSheet) describe(parent, frontier Column, claim string) error {
	frontiers, ok := t.Frontiers(maxMembers)
	if !ok {
		return t.tooMuchText("table")
	}
	parent.Holds, frontier.Holds, frontier.Side = OneBlock, Blocks, Exit
	whyFrontier := func(member, row int) Explanation { return t.whyFrontier(member, row, claim) }
	frontier = t.blocksColumn(frontier, func(row int) []int { return frontiers[row] }, whyFrontier)
	t.columns = append(t.columns, t.blocksColumn(parent, t.parentOf, t.whyParent), frontier)
	t.derived = derivation{
		steps:   func() []Section { return t.climbs(frontier.Heading) },
		figures: func() []Panel { return t.drawTrees(frontier) },
	}
	return nil
}

func (t *treeSheet) parentOf(row int) []int {
	if t.Idom(row) == dominance.None {
		return nil
	}
	return []int{t.Idom(row)}
}

// allAbove returns the dominators of a row, in order. With no path to a row, all lie on every path.
func (t *treeSheet) allAbove(row int) []int {
	if !t.Has(row) {
		procedure := func(row int) int { return t.Blocks[t.Rows[row].First].Procedure }
		return t.rowsWhere(func(other int) bool { return procedure(other) == procedure(row) })
	}
	var rows []int
	for ; row != dominance.None; row = t.Idom(row) {
		rows = append(rows, row)
	}
	slices.Sort(rows)
	return rows
}

// strandedNote names the rows that are not in the tree, if there are any, and says what follows.
func (t *treeSheet) strandedNote(consequence string) []string {
	rows := t.rowsWhere(func(row int) bool { return !t.Has(row) })
	if rows == nil {
		return nil
	}
	return []string{fmt.Sprintf(t.stranded, t.rowList(rows)) + ", " + consequence + "."}
}

// whyStranded is the reason for any cell that is about a row which is not in the tree.
func (t *treeSheet) whyStranded(rows ...int) (_ Explanation, applies bool) {
	for _, row := range rows {
		if !t.Has(row) {
			return saying("%s, so it is not in the %s tree.", fmt.Sprintf(t.stranded, t.nameOf(row)), t.noun), true
		}
	}
	return Explanation{}, false
}

// whyDominates has the path that avoids a, if there is one.
func (t *treeSheet) whyDominates(a, b int) Explanation {
	fact, _ := t.all.sets.find(t.nameOf(a), t.Rows[b].First)
	return t.all.explain(fact, t.Rows[b].First, t.all.outflow())
}

func (t *treeSheet) whyParent(member, row int) Explanation {
	if e, applies := t.whyStranded(row); applies {
		return e
	}
	candidate, name := t.nameOf(member), t.nameOf(row)
	switch {
	case member == t.Idom(row):
		others := slices.DeleteFunc(t.allAbove(row), func(other int) bool { return other == row })
		return saying("%s is the immediate %s of %s: it is the nearest of its strict %[2]ss, %[4]s.", candidate, t.noun, name, t.rowSet(others))
	case member == row:
		return saying("%s is not its own immediate %s: that must be another block.", name, t.noun)
	case t.Dominates(member, row):
		return saying("%s %ss %s, but is not its immediate %s: %s is nearer.", candidate, t.verb, name, t.noun, t.nameOf(t.Idom(row)))
	}
	return t.whyDominates(member, row)
}

func (t *treeSheet) whyFrontier(member, row int, claim string) Explanation {
	if e, applies := t.whyStranded(row, member); applies {
		return e
	}
	join, name := t.nameOf(member), t.nameOf(row)
	denial := fmt.Sprintf(claim, join, " not", name)
	if row != member && t.Dominates(row, member) {
		return saying("%s: %s strictly %ss %s.", denial, name, t.verb, join)
	}
	for _, source := range t.Sources(member) {
		if t.Dominates(row, source) {
			e := saying("%s: %s %ss %s, a %s of %s, but does not strictly %[3]s %[6]s.",
				fmt.Sprintf(claim, join, "", name), name, t.verb, t.nameOf(source), t.neighbour, join)
			e.Blocks, e.Role = t.firstsOf(source), "is a "+t.neighbour+" of "+join
			return e
		}
	}
	return saying("%s: %s %ss no %s of %s.", denial, name, t.verb, t.neighbour, join)
}

// climbs shows the method of Cooper, Harvey and Kennedy, an edge at a time.
func (t *treeSheet) climbs(column string) []Section {
	text := fmt.Sprintf("Take each block b and each %s p of it. Climb the %s tree from p, and stop short of the immediate %[2]s of b. "+
		"Every block on the way gets b in the column %q. Pairs that add nothing are left out.", t.neighbour, t.noun, column)
	section := newSection("Climbing the tree", text, "b", "p", "stop at", "get b")
	for row := range t.Rows {
		done := map[int]bool{}
		for _, source := range t.Sources(row) {
			var passed []int
			for runner := range t.Climb(source, row) {
				if done[runner] {
					break
				}
				done[runner], passed = true, append(passed, runner)
			}
			if passed != nil {
				stop := Facts{Bare: true, Items: t.rowSet(t.parentOf(row)).Items}
				section.add(t.nameOf(row), t.nameOf(source), stop.String(), t.rowSet(passed).String())
			}
		}
	}
	return []Section{*section}
}

// drawTrees draws the tree of each procedure, with a column under each block.
func (t *treeSheet) drawTrees(under Column) []Panel {
	panels := t.ByRow().Panels()
	position := make([]int, len(t.Rows))
	for p := range panels {
		panel := &panels[p]
		panel.Title, panel.Marks, panel.Nodes = "The "+t.noun+" tree", draw.NoMarks, panel.Nodes[:len(panel.Boxes)]
		for i, row := range panel.Boxes {
			position[row] = i
		}
		for i, row := range panel.Boxes {
			node := &panel.Nodes[i]
			node.Test, node.Succ = false, nil
			node.Exit = draw.SlotOf(under.Heading + ": " + under.Cell(t.Rows[row].First).String())
			for _, child := range t.Children(row) {
				node.Succ = append(node.Succ, position[child])
			}
		}
	}
	return panels
}
