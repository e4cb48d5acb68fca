package worksheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/frontend"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// Explanation is the reason for a fact at the entry of a block, in words.
type Explanation struct {
	analysis.Reason
	Fact string
	At   analysis.Node
	// Summary is a sentence or two.
	Summary string
	// Role says what each of Reason.Blocks does, such as "uses x".
	Role string
}

// wording puts the cases of an analysis.Reason into words. In each text, FACT
// stands for the fact, VAR for its variable and BLOCKS for the labels of Reason.Blocks.
type wording struct {
	what, plural string
	holds, fails string
	// With a witness path, which ends at a block or at the boundary of the program.
	pathToBlock, pathToBoundary string
	// Without one, all paths meet blocks, or blocks or the boundary, or neither.
	blocks, blocksOrBoundary, boundary, nothing string
	generates, kills                            string
}

var (
	liveWording = wording{
		what: "variable", plural: "variables", holds: "is live at", fails: "is not live at",
		pathToBlock:      "this path leads to a use at BLOCKS with no assignment to FACT before it",
		pathToBoundary:   "this path leads to the end, where it is live, with no assignment to FACT",
		blocks:           "no path uses it before it is assigned, at BLOCKS",
		blocksOrBoundary: "no path uses it before it is assigned, at BLOCKS, or the program ends",
		boundary:         "no path uses it before the program ends, and it is not live at the end",
		nothing:          "no path from there uses it, and none ends",
		generates:        "uses FACT", kills: "assigns FACT",
	}
	reachingWording = wording{
		what: "definition", plural: "definitions", holds: "reaches", fails: "does not reach",
		pathToBlock:      "this path leads there from the definition with no other definition of VAR",
		pathToBoundary:   "this path leads there from the start with no definition of VAR",
		blocks:           "every path that leads there from it defines VAR again, at BLOCKS",
		blocksOrBoundary: "every path that leads there from it defines VAR again, at BLOCKS",
		boundary:         "no path leads there from it",
		nothing:          "no path leads there from it",
		generates:        "defines VAR", kills: "overwrites VAR",
	}
	availableWording = wording{
		what: "expression", plural: "expressions", holds: "is available at", fails: "is not available at",
		pathToBlock:    "on this path BLOCKS kills it, and nothing computes it afterwards",
		pathToBoundary: "on this path from the start nothing computes it",
		blocks:         "every path computes it, at BLOCKS, and nothing kills it afterwards",
		nothing:        "no path leads there from the start, so none lacks it",
		generates:      "computes FACT", kills: "kills FACT",
	}
	busyWording = wording{
		what: "expression", plural: "expressions", holds: "is very busy at", fails: "is not very busy at",
		pathToBlock:    "on this path BLOCKS kills it before anything computes it",
		pathToBoundary: "on this path to the end nothing computes it",
		blocks:         "no path kills it or ends before it is computed, at BLOCKS",
		nothing:        "no path from there kills it or ends",
		generates:      "computes FACT", kills: "kills FACT",
	}
)

// Why explains a fact, spelt as in Item.Name, at the entry of n. The Kind must be one that Explains.
func (s *Sheet) Why(fact string, n analysis.Node) (Explanation, error) {
	index := slices.Index(s.sets.Facts, fact)
	if index < 0 {
		return Explanation{}, s.unknownFact(fact)
	}
	return s.explain(index, n), nil
}

func (s *Sheet) explain(fact int, n analysis.Node) Explanation {
	e, w := Explanation{Reason: s.sets.Why(fact, n), Fact: s.sets.Facts[fact], At: n}, s.wording
	verdict, role := w.fails, w.kills
	if e.Holds {
		verdict, role = w.holds, w.generates
	}
	fill := strings.NewReplacer("FACT", e.Fact, "VAR", definedVariable(e.Fact), "BLOCKS", s.labelList(e.Blocks))
	e.Summary = fmt.Sprintf("%s %s the entry of %s: %s.", e.Fact, verdict, s.Label(n), fill.Replace(w.because(e.Reason)))
	e.Role = fill.Replace(role)
	return e
}

// Remark returns what to write beside step i of an explanation's Path or, if it
// has none, beside Blocks[i].
func (s *Sheet) Remark(e Explanation, i int) string {
	deciding, boundary := 0, "the program starts here"
	if s.Direction == dataflow.Backward {
		deciding, boundary = len(e.Path)-1, "the program can end here"
	}
	switch {
	case e.Path != nil && i != deciding:
		return ""
	case e.Path != nil && e.Boundary:
		return boundary
	}
	return e.Role
}

func (w *wording) because(r analysis.Reason) string {
	switch {
	case r.Path != nil && r.Boundary:
		return w.pathToBoundary
	case r.Path != nil:
		return w.pathToBlock
	case r.Blocks != nil && r.Boundary:
		return w.blocksOrBoundary
	case r.Blocks != nil:
		return w.blocks
	case r.Boundary:
		return w.boundary
	}
	return w.nothing
}

// definedVariable returns the x of "(x, 3)".
func definedVariable(fact string) string {
	variable, _, _ := strings.Cut(strings.TrimPrefix(fact, "("), ",")
	return variable
}

func (s *Sheet) labelList(nodes []analysis.Node) string {
	const most = 8
	var labels []string
	for _, n := range nodes[:min(most, len(nodes))] {
		labels = append(labels, s.Label(n))
	}
	if len(nodes) > most {
		labels = append(labels, fmt.Sprintf("one of %d more", len(nodes)-most))
	}
	if last := len(labels) - 1; last > 0 {
		return strings.Join(labels[:last], ", ") + " or " + labels[last]
	}
	return strings.Join(labels, "")
}

// Ask answers a question as a user types it, FACT@LABEL. Spaces and spare
// brackets do not matter. For reaching definitions, a variable alone asks about
// each of its definitions that gets there.
func (s *Sheet) Ask(question string) ([]Explanation, error) {
	if !s.Explains() {
		return nil, &UnknownError{"there are no witness paths for " + s.Name + "; the analyses that have them are " + strings.Join(explainers(), ", ")}
	}
	fact, label, wellFormed := strings.Cut(question, "@")
	if !wellFormed {
		return nil, &UnknownError{fmt.Sprintf("%q is not FACT@LABEL, such as x@3, 'a + b@3' or '(x, 1)@3'", question)}
	}
	n, err := s.findLabel(strings.TrimSpace(label))
	if err != nil {
		return nil, err
	}
	if index := s.findFact(fact); index >= 0 {
		return []Explanation{s.explain(index, n)}, nil
	}
	if s.wording == &reachingWording {
		return s.definitionsOf(strings.TrimSpace(fact), n)
	}
	return nil, s.unknownFact(fact)
}

func explainers() (names []string) {
	for _, kind := range Kinds() {
		if kind.Explains() {
			names = append(names, kind.Name)
		}
	}
	return names
}

// maxDefinitions bounds the answers to one question; each takes a search of the program.
const maxDefinitions = 100

func (s *Sheet) definitionsOf(variable string, n analysis.Node) ([]Explanation, error) {
	var facts []int
	for fact := range s.sets.Solve().Entry[n].All() {
		if definedVariable(s.sets.Facts[fact]) == variable {
			facts = append(facts, fact)
		}
	}
	if len(facts) > maxDefinitions {
		return nil, fmt.Errorf("the answer is %w: %d definitions of %s get there, and the limit is %d; ask about one, such as %s",
			ErrTooLarge, len(facts), variable, maxDefinitions, s.sets.Facts[facts[0]])
	}
	if facts == nil { // no definition gets to a block that cannot run
		facts = []int{slices.Index(s.sets.Facts, "("+variable+", ?)")}
	}
	if facts[0] < 0 {
		return nil, s.unknownFact(variable)
	}
	var answers []Explanation
	for _, fact := range facts {
		answers = append(answers, s.explain(fact, n))
	}
	return answers, nil
}

func (s *Sheet) findLabel(label string) (analysis.Node, error) {
	if number, err := strconv.Atoi(label); err == nil {
		if n := slices.IndexFunc(s.Blocks, func(b analysis.Block) bool { return b.Label == number }); n >= 0 {
			return analysis.Node(n), nil
		}
	}
	if box := slices.IndexFunc(s.Boxes, func(b Box) bool { return b.Name == label }); box >= 0 {
		return s.Boxes[box].First, nil
	}
	return 0, unknown("label", label, "labels", s.Len(), func(n int) string { return s.Label(analysis.Node(n)) })
}

// findFact returns the index of a fact, or -1.
func (s *Sheet) findFact(typed string) int {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	spellings := []string{squeeze(typed), "(" + squeeze(typed) + ")"}
	if f, _ := frontend.Parse("", []byte("print "+typed), frontend.Options{}); f != nil && f.Body().End == 1 && f.Stmt(0).Kind == frontend.Print {
		spellings = append(spellings, squeeze(f.ExprText(f.Stmt(0).Expr)))
	}
	return slices.IndexFunc(s.sets.Facts, func(fact string) bool { return slices.Contains(spellings, squeeze(fact)) })
}

func (s *Sheet) unknownFact(fact string) error {
	return unknown(s.wording.what, fact, s.wording.plural, len(s.sets.Facts), func(i int) string { return s.sets.Facts[i] })
}
