package dominance

import "slices"

// Loop is the natural loop of all the back edges to one header. A back edge
// leads from a latch to a node that dominates it.
type Loop struct {
	Header int
	// Latches and Nodes are in order. Nodes has the header, and those of inner loops.
	Latches, Nodes []int
	// Parent is the nearest loop around it, or nil. Depth is 1 if there is none.
	Parent *Loop
	Depth  int
}

// Loops returns the innermost loop around each node, or nil. That of a header is
// its own. It is not ok if the loops have more than limit nodes in all.
func (t *Tree) Loops(limit int) (innermost []*Loop, ok bool) {
	innermost = make([]*Loop, len(t.idom))
	for _, header := range t.order { // which has outer loops before inner ones
		isForward := func(source int) bool { return !t.Dominates(header, source) }
		latches := slices.DeleteFunc(slices.Clone(t.predecessors[header]), isForward)
		if len(latches) == 0 {
			continue
		}
		loop := &Loop{Header: header, Latches: latches, Parent: innermost[header], Depth: 1}
		if loop.Parent != nil {
			loop.Depth += loop.Parent.Depth
		}
		loop.Nodes = t.Collect(header, latches...)
		slices.Sort(loop.Nodes)
		for _, n := range loop.Nodes {
			innermost[n] = loop
		}
		limit -= len(loop.Nodes)
		if limit < 0 {
			return nil, false
		}
	}
	return innermost, true
}

// Collect returns a header, and then the nodes that lead to one of its latches
// without passing it, in the order in which a search backwards finds them.
func (t *Tree) Collect(header int, latches ...int) []int {
	nodes, found := []int{header}, map[int]bool{header: true}
	for queue := slices.Clone(latches); len(queue) > 0; queue = queue[1:] {
		if n := queue[0]; !found[n] {
			found[n] = true
			nodes = append(nodes, n)
			queue = append(queue, t.predecessors[n]...)
		}
	}
	return nodes
}

// Irreducible finds an edge that closes a cycle and is no back edge. A graph is
// reducible if it has none: each of its cycles can then be entered at one node only.
func (t *Tree) Irreducible() (from, to int, found bool) {
	for _, to := range t.order {
		for _, from := range t.predecessors[to] {
			if t.rank[from] >= t.rank[to] && !t.Dominates(to, from) {
				return from, to, true
			}
		}
	}
	return None, None, false
}
