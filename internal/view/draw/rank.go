package draw

// assignRanks puts each item in the highest rank below all its predecessors,
// and breaks links at waypoints until each spans one gap. It reports whether
// the count of waypoints is still within the limit.
func (r *region) assignRanks(waypoints *int) bool {
	if *waypoints > maxWaypoints {
		return false
	}
	bottom := r.rankByLongestPath()
	for _, it := range r.items {
		if it.kind == exitItem {
			it.rank = bottom + 1
		}
	}
	if r.header != nil {
		bottom++
	}
	r.fillRanks(bottom, waypoints)
	return *waypoints <= maxWaypoints
}

// rankByLongestPath returns the last rank that holds anything but exits.
func (r *region) rankByLongestPath() (bottom int) {
	waiting := make(map[*item]int, len(r.items))
	var ready []*item
	for _, it := range r.items {
		if waiting[it] = len(it.in); len(it.in) == 0 {
			ready = append(ready, it)
		}
	}
	if r.header != nil {
		r.header.rank = 1 // below the entries, even in a loop that nothing enters
	}
	for i := 0; i < len(ready); i++ {
		it := ready[i]
		if it.kind != exitItem {
			bottom = max(bottom, it.rank)
		}
		for _, k := range it.out {
			k.to.rank = max(k.to.rank, it.rank+1)
			if waiting[k.to]--; waiting[k.to] == 0 {
				ready = append(ready, k.to)
			}
		}
	}
	return bottom
}

// fillRanks lists each rank in depth-first order, which puts true to the left
// of false and draws the branches of a structured program without a crossing.
func (r *region) fillRanks(bottom int, waypoints *int) {
	r.ranks = make([][]*item, bottom+1)
	seen := make(map[*item]bool, len(r.items))
	var visit func(it *item)
	visit = func(it *item) {
		if seen[it] || *waypoints > maxWaypoints {
			return
		}
		seen[it], it.position = true, len(r.ranks[it.rank])
		r.ranks[it.rank] = append(r.ranks[it.rank], it)
		for _, k := range it.out {
			if k.to.rank > it.rank+1 {
				k.to = r.waypoint(k)
				*waypoints++
			}
			k.to.in = append(k.to.in, k)
			visit(k.to)
		}
	}
	for _, it := range r.items {
		it.in = nil
	}
	if r.header != nil {
		visit(r.exits[r.header.node])
	}
	for _, it := range r.items {
		visit(it)
	}
}

// waypoint returns where a long link passes the next rank. Links to one target
// merge as soon as nothing stands between them.
func (r *region) waypoint(k *link) *item {
	rank := r.ranks[k.from.rank+1]
	if n := len(rank); n > 0 && rank[n-1].kind == waypointItem && rank[n-1].node == k.target {
		return rank[n-1]
	}
	it := &item{kind: waypointItem, node: k.target, rank: k.from.rank + 1}
	it.out, r.items = []*link{{from: it, to: k.to, target: k.target}}, append(r.items, it)
	return it
}
