package draw

import (
	"cmp"
	"slices"
)

// Distances in pixels.
const (
	portSpacing  = 20 // between the edges that leave a node
	trackSpacing = 9  // between horizontal runs
	stubLength   = 9  // from a rank down to the first track
	arrowRoom    = 15 // from the last track down to a node
	sidestep     = 5  // odd, so that it leads to an x that no other edge has
	margin       = 10 // above and below the whole picture
)

// routeGaps stacks the ranks, gives every link its points, and the region's box its height.
func (r *region) routeGaps() {
	y := 0
	if r.header == nil {
		y = margin
	}
	for i, rank := range r.ranks {
		top := y
		for _, it := range rank {
			it.y = top
			y = max(y, top+it.height)
			if it.test {
				y = max(y, top+it.height+labelHeight)
			}
		}
		if i+1 < len(r.ranks) {
			y = routeGap(runsBelow(rank), y, r.ranks[i+1])
		}
	}
	r.box.height = y + margin
}

// run is a link as it crosses the gap between two ranks.
type run struct {
	*link
	fromX, toX int
	track      int
}

func runsBelow(rank []*item) (runs []run) {
	for _, it := range rank {
		first := len(runs)
		for _, k := range it.out {
			next := run{link: k, fromX: it.x, toX: k.to.x}
			if it.kind == loopItem {
				next.fromX += it.loop.exits[k.target].x - it.left
			}
			if k.to.kind == loopItem {
				next.toX += k.to.loop.entries[k.target].x - k.to.left
			}
			runs = append(runs, next)
		}
		if it.kind == nodeItem && len(it.out) > 1 {
			spreadPorts(runs[first:])
		}
	}
	return runs
}

// spreadPorts fans out the links that leave one node, keeping the straight one on its axis.
func spreadPorts(runs []run) {
	slices.SortStableFunc(runs, func(a, b run) int { return a.toX - b.toX })
	middle := max(0, slices.IndexFunc(runs, func(r run) bool { return r.straight }))
	for i := range runs {
		runs[i].fromX += (i - middle) * portSpacing
	}
}

// routeGap draws each run down, along a track and down again, and returns where the next rank starts.
func routeGap(runs []run, top int, below []*item) (bottom int) {
	tracks := assignTracks(runs)
	trackY := func(track int) int { return top + stubLength + track*trackSpacing }
	lowestAt := map[int]int{} // by x: the track at which a run from there turns off
	for _, r := range runs {
		lowestAt[r.fromX] = r.track
	}
	spare := tracks
	for _, r := range runs {
		r.points = []point{{r.fromX, r.from.y + r.from.height}}
		if r.fromX == r.toX {
			continue
		}
		y := trackY(r.track)
		r.points = append(r.points, point{r.fromX, y})
		if lowestAt[r.toX] > r.track { // going down here would run along another edge
			r.points = append(r.points, point{r.toX + sidestep, y})
			y, tracks = trackY(spare), spare+1
			r.points = append(r.points, point{r.toX + sidestep, y})
		}
		r.points = append(r.points, point{r.toX, y})
	}
	bottom = trackY(max(tracks-1, 0))
	if slices.ContainsFunc(below, func(it *item) bool { return it.kind == nodeItem }) {
		bottom += arrowRoom
	} else if tracks > 0 || slices.ContainsFunc(below, func(it *item) bool { return it.kind == loopItem }) {
		bottom += trackSpacing
	}
	for _, r := range runs {
		r.points = append(r.points, point{r.toX, bottom})
	}
	return bottom
}

// assignTracks keeps the horizontal parts of runs apart unless they lead to the
// same place. Of runs that go the same way the leading one turns first, so that
// they do not cross. It returns the number of tracks.
func assignTracks(runs []run) (tracks int) {
	slices.SortStableFunc(runs, func(a, b run) int {
		way := cmp.Compare(a.toX, a.fromX)
		return cmp.Or(way-cmp.Compare(b.toX, b.fromX), way*(b.fromX-a.fromX))
	})
	var placed []*run
	for i := range runs {
		r := &runs[i]
		if r.fromX == r.toX {
			continue
		}
		for _, other := range placed {
			if other.toX != r.toX && r.comesNear(other) {
				r.track = max(r.track, other.track+1)
			}
		}
		placed, tracks = append(placed, r), max(tracks, r.track+1)
	}
	return tracks
}

func (r *run) comesNear(other *run) bool {
	return min(r.fromX, r.toX) <= max(other.fromX, other.toX)+trackSpacing && min(other.fromX, other.toX) <= max(r.fromX, r.toX)+trackSpacing
}

// assemble moves every region to its place, and joins the links into edges.
func (l *layout) assemble() *drawing {
	whole := l.regions[len(l.regions)-1]
	d := &drawing{width: whole.box.right, height: whole.box.height}
	depth := map[*region]int{}
	for _, r := range slices.Backward(l.regions[:len(l.regions)-1]) {
		bounds := r.box.bounds(r.parent)
		r.origin, depth[r] = point{bounds.x, bounds.y}, depth[r.parent]+1
		d.frames = append(d.frames, frame{bounds, depth[r]})
	}
	for node, it := range l.items {
		d.nodes = append(d.nodes, it.bounds(l.owner[node]))
		for i, k := range it.out {
			e := follow(l.owner[node], k)
			if it.test {
				e.addLabel([]string{"true", "false"}[i], k.points[0].x < it.out[1-i].points[0].x)
			}
			d.edges = append(d.edges, e)
		}
	}
	return d
}

func (it *item) bounds(in *region) rect {
	return rect{in.origin.x + it.x - it.left, in.origin.y + it.y, it.left + it.right, it.height}
}

// follow traces an edge from its first link, through frames and waypoints, to its target.
func follow(r *region, k *link) edge {
	e := edge{from: k.from.node, to: k.target}
	for {
		e.extend(r.origin, k.points...)
		switch it := k.to; {
		case it.kind == nodeItem:
			return e
		case it.kind == waypointItem:
			k = it.out[0]
		case it.kind == loopItem:
			r = it.loop
			k = r.entries[e.to].out[0]
		case r.turnsBack(it):
			e.turnBack(r, k)
			return e
		default:
			k = r.box.out[slices.IndexFunc(r.box.out, func(k *link) bool { return k.target == e.to })]
			r = r.parent
		}
	}
}

// turnBack takes an edge that k has brought to the bottom of its loop up the lane and into the header.
func (e *edge) turnBack(r *region, k *link) {
	if len(k.to.in) == 1 && len(k.points) == 4 && k.from.position == 0 && len(k.from.out) == 1 {
		e.points = e.points[:len(e.points)-2] // nothing is in the way, so it stays on its track
	}
	side := r.header.y + r.header.height/2
	e.extend(r.origin, point{framePad, e.points[len(e.points)-1].y - r.origin.y}, point{framePad, side}, point{r.header.x - r.header.left, side})
	e.back = true
}

// extend adds points to the edge, keeping only its ends and its corners.
func (e *edge) extend(origin point, points ...point) {
	for _, p := range points {
		p = origin.plus(p)
		if n := len(e.points); n >= 2 {
			if a, b := e.points[n-2], e.points[n-1]; a.x == b.x && b.x == p.x || a.y == b.y && b.y == p.y {
				e.points = e.points[:n-1]
			}
		}
		e.points = append(e.points, p)
	}
}

// addLabel writes text under the node, beside the start of the edge.
func (e *edge) addLabel(text string, onTheLeft bool) {
	start, width := e.points[0], len(text)*smallCharWidth
	e.label, e.labelBox = text, rect{start.x + labelOffset, start.y + 2, width, labelHeight + 2}
	if onTheLeft {
		e.labelBox.x = start.x - labelOffset - width
	}
}
