package draw

import "slices"

// layout is a graph on its way to a drawing.
type layout struct {
	succ      [][]int   // by node, with the start and end marks as nodes
	start     int       // the start mark
	items     []*item   // by node
	owner     []*region // by node: the innermost region around it
	regions   []*region // inner ones first; the whole graph is the last
	waypoints int
}

// region is the whole graph or one loop. Without the back edges, and with each
// inner loop taken as one item, it has no cycle.
type region struct {
	parent *region
	header *item // nil for the whole graph
	box    *item // what stands for the region in its parent
	items  []*item
	ranks  [][]*item
	// entries and exits are where edges cross the top and the bottom of the
	// frame, by the node they lead to. Back edges gather at the header's exit.
	entries, exits map[int]*item
	origin         point
}

type itemKind uint8

const (
	nodeItem itemKind = iota
	loopItem
	waypointItem // where an edge passes through a rank
	entryItem
	exitItem
)

// item is anything that takes room in a rank.
type item struct {
	kind    itemKind
	node    int     // for nodeItem; for the others but loopItem, the node their edges lead to
	test    bool    // a nodeItem whose two edges carry labels
	loop    *region // for loopItem
	in, out []*link

	left, right, height int // extent about the axis, on which items line up
	rank, position      int
	x, y                int // the top of the axis, within the region
	column              *column
}

// link is the part of an edge between two items. Edges to one target share
// their links from where they first meet.
type link struct {
	from, to *item
	target   int
	straight bool // both ends are in one column
	points   []point
}

func newLayout(g Graph) *layout {
	l := &layout{start: len(g.Nodes)}
	end := l.start + 1
	for i := range g.Nodes {
		node := &g.Nodes[i]
		width, height := measure(node)
		l.addNode(width, height, slices.Clone(node.Succ)).test = node.Test && len(node.Succ) == 2
	}
	if g.Marks == NoMarks {
		l.start = 0
		return l
	}
	width, height := markSize, markSize
	if g.Marks == NamedMarks {
		width, height = measure(&Node{Lines: []string{markName(false)}})
	}
	first := 0
	if len(g.Nodes) == 0 {
		first = End
	}
	l.addNode(width, height, []int{first})
	ends := false
	for _, targets := range l.succ {
		for i := range targets {
			if targets[i] == End {
				targets[i], ends = end, true
			}
		}
	}
	if ends {
		l.addNode(width, height, nil)
	}
	return l
}

func (l *layout) addNode(width, height int, succ []int) *item {
	it := &item{node: len(l.items), left: width / 2, right: width / 2, height: height}
	l.items, l.succ = append(l.items, it), append(l.succ, succ)
	return it
}

// findLoops builds the regions. The loop of a header holds those of its
// descendants in a depth-first search that can get back to it through one
// another, so an irreducible loop is simply one with several entries.
func (l *layout) findLoops() {
	preorder, first, last := l.search()
	preds := make([][]int, len(l.succ))
	for from, targets := range l.succ {
		for _, to := range targets {
			preds[to] = append(preds[to], from)
		}
	}
	l.owner = make([]*region, len(l.succ))
	seenBy := make([]*item, len(l.succ))
	for _, header := range slices.Backward(preorder) {
		var body []int
		visitPreds := func(node int) {
			for _, pred := range preds[node] {
				if first[header] <= first[pred] && first[pred] <= last[header] && seenBy[pred] != l.items[header] {
					seenBy[pred] = l.items[header]
					body = append(body, pred)
				}
			}
		}
		visitPreds(header)
		for i := 0; i < len(body); i++ { //nolint:intrange // body grows
			visitPreds(body[i])
		}
		if len(body) > 0 {
			slices.SortFunc(body, func(a, b int) int { return first[a] - first[b] })
			l.addRegion(l.items[header], body)
		}
	}
	l.addRegion(nil, preorder)
}

// search lists the nodes in depth-first order. The descendants of a node are
// those whose places in that order run from its first to its last.
func (l *layout) search() (preorder, first, last []int) {
	first, last = make([]int, len(l.succ)), make([]int, len(l.succ))
	var visit func(node int)
	visit = func(node int) {
		if first[node] != 0 {
			return
		}
		preorder = append(preorder, node)
		first[node] = len(preorder)
		for _, next := range l.succ[node] {
			visit(next)
		}
		last[node] = len(preorder)
	}
	visit(l.start)
	for node := range l.succ {
		visit(node)
	}
	return preorder, first, last
}

// addRegion gathers nodes, and the loops already found among them, in a new region.
func (l *layout) addRegion(header *item, nodes []int) {
	r := &region{header: header, entries: map[int]*item{}, exits: map[int]*item{}}
	r.box = &item{kind: loopItem, loop: r}
	for _, node := range nodes {
		switch inner := l.owner[node]; {
		case inner == nil:
			l.owner[node] = r
			r.items = append(r.items, l.items[node])
		case inner.parent == nil && inner != r:
			inner.parent = r
			r.items = append(r.items, inner.box)
		}
	}
	l.regions = append(l.regions, r)
}

// member returns the item of r that is or holds the node, or nil if the node is outside r.
func (l *layout) member(r *region, node int) *item {
	it := l.items[node]
	for around := l.owner[node]; around != nil; around = around.parent {
		if around == r {
			return it
		}
		it = around.box
	}
	return nil
}

// wire links an edge out of the loops it leaves and into those it enters.
func (l *layout) wire(source, target int) {
	if l.waypoints > maxWaypoints {
		return // assignRanks reports it
	}
	r, from := l.owner[source], l.items[source]
	for l.member(r, target) == nil || r.header == l.items[target] {
		exit, wired := l.crossing(r, r.exits, exitItem, target)
		connect(from, exit, target)
		if wired || r.header == l.items[target] {
			return
		}
		r, from = r.parent, r.box
	}
	for {
		to := l.member(r, target)
		connect(from, to, target)
		if to.kind != loopItem {
			return
		}
		r = to.loop
		entry, wired := l.crossing(r, r.entries, entryItem, target)
		if wired {
			return
		}
		from = entry
	}
}

// crossing returns where edges to target cross one side of r's frame, and whether an earlier edge did.
func (l *layout) crossing(r *region, side map[int]*item, kind itemKind, target int) (it *item, known bool) {
	if it, known = side[target]; !known {
		it = &item{kind: kind, node: target}
		side[target], r.items = it, append(r.items, it)
		l.waypoints++
	}
	return it, known
}

func connect(from, to *item, target int) {
	k := &link{from: from, to: to, target: target}
	from.out, to.in = append(from.out, k), append(to.in, k)
}

// turnsBack reports whether the item is where the back edges of r gather.
func (r *region) turnsBack(it *item) bool { return it.kind == exitItem && it.node == r.header.node }
