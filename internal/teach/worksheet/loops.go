package worksheet

import (
	"fmt"
	"slices"
	"strconv"

	"whilec/internal/teach/dominance"
	"whilec/passes/analysis"
)

// loopSheet finds back edges and natural loops.
type loopSheet struct {
	*treeSheet
	innermost []*dominance.Loop // by row
}

func findLoops(s *Sheet) error {
	t, err := s.buildOnDominators()
	if err != nil {
		return err
	}
	innermost, ok := t.Loops(maxMembers)
	if !ok {
		return s.tooMuchText("table")
	}
	l := loopSheet{t, innermost}

	backEdges := Column{Key: "back_edges", Heading: "back edge to", Aliases: []string{"back edge", "back edges"}, Holds: Blocks, Side: Exit}
	body := Column{Key: "loop", Heading: "natural loop", Aliases: []string{"body"}, Holds: Blocks}
	depth := Column{Key: "depth", Heading: "depth", Aliases: []string{"nesting", "nesting depth"}, Holds: Number, Example: "1", Cell: l.depth, Why: l.whyDepth}
	depth.offer(noItems)
	s.columns = []Column{s.blocksColumn(backEdges, l.backEdges, l.whyBackEdge), s.blocksColumn(body, l.body, l.whyInLoop), depth}
	s.derived = derivation{
		character: "from dominators",
		rules: []string{"These are the equations of dominators. An edge n → h is a back edge if h is in DOMOut at n; h is then a header, and n a latch. " +
			"The natural loop of h is h and the blocks that lead to one of its latches without passing through h. " +
			"The depth of a block counts the loops that hold it. The graph is reducible if it has no cycle without a back edge."},
		legend: []string{"A natural loop stands in the row of its header."},
		notes:  l.notes, steps: l.collections, fields: l.fields,
	}
	return nil
}

// headedBy returns the loop whose header a row is, or nil.
func (l loopSheet) headedBy(row int) *dominance.Loop {
	if loop := l.innermost[row]; loop != nil && loop.Header == row {
		return loop
	}
	return nil
}

// loops returns them in the order of their headers.
func (l loopSheet) loops() (loops []*dominance.Loop) {
	for row := range l.Rows {
		if loop := l.headedBy(row); loop != nil {
			loops = append(loops, loop)
		}
	}
	return loops
}

func (l loopSheet) backEdges(row int) []int {
	isForward := func(next int) bool { return !l.Dominates(next, row) }
	return slices.DeleteFunc(slices.Sorted(slices.Values(l.Targets(row))), isForward)
}

func (l loopSheet) body(row int) []int {
	if loop := l.headedBy(row); loop != nil {
		return loop.Nodes
	}
	return nil
}

func (l loopSheet) depth(n analysis.Node) Facts {
	depth := "0"
	if loop := l.innermost[l.RowIndex(n)]; loop != nil {
		depth = strconv.Itoa(loop.Depth)
	}
	return single(depth, depth)
}

func (l loopSheet) whyBackEdge(to, from int) Explanation {
	edge := l.nameOf(from) + " → " + l.nameOf(to)
	if !slices.Contains(l.Targets(from), to) {
		return saying("There is no edge %s.", edge)
	}
	if e, applies := l.whyStranded(from); applies {
		return e
	}
	e, verdict := l.whyDominates(to, from), " is no back edge. "
	if l.Dominates(to, from) {
		verdict = " is a back edge. "
	}
	e.Summary = edge + verdict + e.Summary
	return e
}

func (l loopSheet) whyInLoop(member, header int) Explanation {
	if e, applies := l.whyStranded(header, member); applies {
		return e
	}
	loop, name, head := l.headedBy(header), l.nameOf(member), l.nameOf(header)
	switch {
	case loop == nil:
		return saying("%s is the header of no loop: no back edge leads to it.", head)
	case member == header:
		e := saying("%s is in its own loop: it is the header, with a back edge from %s.", head, l.rowList(loop.Latches))
		e.Blocks, e.Role = l.firstsOf(loop.Latches...), "is a latch"
		return e
	case isIn(loop.Nodes, member):
		e := saying("%s is in the loop of %s: this path leads from it to a latch without passing through %[2]s.", name, head)
		e.Path = l.firstsOf(l.pathToLatch(loop, member)...)
		e.Blocks, e.Role, e.Backward = e.Path[len(e.Path)-1:], "has a back edge to "+head, true
		return e
	}
	return saying("%s is not in the loop of %s: it cannot get to %s without passing through %[2]s.", name, head, l.labelList(l.firstsOf(loop.Latches...)))
}

// pathToLatch returns a shortest path within a loop, from a row other than its header.
func (l loopSheet) pathToLatch(loop *dominance.Loop, from int) []int {
	// Collect searches breadth first, so each row has a successor that it found earlier.
	found := map[int]int{}
	for i, row := range l.Collect(loop.Header, loop.Latches...)[1:] {
		found[row] = i
	}
	path := []int{from}
	for !isIn(loop.Latches, from) {
		for _, next := range l.Targets(path[len(path)-1]) {
			if i, ok := found[next]; ok && i < found[from] {
				from = next
			}
		}
		path = append(path, from)
	}
	return path
}

func (l loopSheet) whyDepth(_ string, n analysis.Node) (Explanation, error) {
	var headers []int
	for loop := l.innermost[l.RowIndex(n)]; loop != nil; loop = loop.Parent {
		headers = append(headers, loop.Header)
	}
	if headers == nil {
		return l.because("depth", "depth", n, true, "%s has the depth 0: no natural loop holds it.", l.RowName(n)), nil
	}
	e := l.because("depth", "depth", n, true, "%s has the depth %d: the loops that hold it are those of %s.", l.RowName(n), len(headers), l.rowList(headers))
	e.Blocks, e.Role = l.firstsOf(headers...), "is a header"
	return e, nil
}

func (l loopSheet) notes() []string {
	var notes []string
	for _, loop := range l.loops() {
		if loop.Parent != nil {
			notes = append(notes, fmt.Sprintf("The loop of %s lies inside that of %s.", l.nameOf(loop.Header), l.nameOf(loop.Parent.Header)))
		}
	}
	verdict := "The graph is reducible."
	if from, to, found := l.Irreducible(); found {
		verdict = fmt.Sprintf("The graph is irreducible: the edge %s → %s closes a cycle, but %[2]s does not dominate %[1]s.", l.nameOf(from), l.nameOf(to))
	}
	return slices.Concat(notes, []string{verdict}, l.strandedNote("so no loop holds that"))
}

func (l loopSheet) collections() []Section {
	section := newSection("Collecting the loops",
		"Start with the header and its latches. Add the predecessors of each block that is found, but not those of the header.",
		"header", "latches", "found, in order")
	for _, loop := range l.loops() {
		section.add(l.nameOf(loop.Header), l.rowSet(loop.Latches).String(), l.rowSet(l.Collect(loop.Header, loop.Latches...)).String())
	}
	return []Section{*section}
}

func (l loopSheet) fields() []Field {
	type loopJSON struct {
		Header  int   `json:"header"`
		Latches Facts `json:"latches"`
		Blocks  Facts `json:"blocks"`
		// Parent is the header of the nearest loop around it.
		Parent *int `json:"parent"`
		Depth  int  `json:"depth"`
	}
	label := func(row int) int { return l.Blocks[l.Rows[row].First].Label }
	loops := []loopJSON{}
	for _, loop := range l.loops() {
		j := loopJSON{Header: label(loop.Header), Latches: l.rowSet(loop.Latches), Blocks: l.rowSet(loop.Nodes), Depth: loop.Depth}
		if loop.Parent != nil {
			j.Parent = new(label(loop.Parent.Header))
		}
		loops = append(loops, j)
	}
	_, _, irreducible := l.Irreducible()
	return []Field{{"reducible", jsonOf(!irreducible)}, {"loops", jsonOf(loops)}}
}
