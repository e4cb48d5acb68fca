package regalloc

import (
	"cmp"
	"slices"

	"whilec/ir"
)

// coalesce merges the two sides of each copy, the busiest copy first, where
// that cannot turn a graph that simplifies into one that does not.
func (c *colourer) coalesce() {
	slices.SortStableFunc(c.moves, func(a, b move) int { return cmp.Compare(b.weight, a.weight) })
	for _, m := range c.moves {
		kept, gone := c.node(m.to), c.node(m.from)
		if kept == gone {
			continue
		}
		// Keeping the costlier node keeps the chains of mergedInto short.
		if c.costs[kept] < c.costs[gone] {
			kept, gone = gone, kept
		}
		verdict := c.judge(kept, gone)
		c.note(Step{Action: verdict, Node: kept, Other: gone})
		if verdict == CoalesceGeorge || verdict == CoalesceBriggs {
			c.merge(kept, gone)
			c.mergedInto[gone] = kept
			c.costs[kept] += c.costs[gone]
		}
	}
	// The copies that remain may still come out free, if select gives both sides one place.
	for _, m := range c.moves {
		a, b := c.node(m.to), c.node(m.from)
		if a != b {
			c.partners[a] = append(c.partners[a], b)
			c.partners[b] = append(c.partners[b], a)
		}
	}
}

// judge decides whether b may be merged into a. A node is significant if its degree is K or more.
func (c *colourer) judge(a, b ir.Var) Action {
	if c.interferes(a, b) {
		return Constrained
	}
	significant := 0
	for _, other := range c.neighbours[b] {
		if c.degree(other) >= c.k && !c.interferes(a, other) {
			significant++
		}
	}
	// The test of George: b brings no significant neighbour that a lacks.
	if significant == 0 {
		return CoalesceGeorge
	}
	for _, other := range c.neighbours[a] {
		if c.degree(other) >= c.k {
			significant++
		}
	}
	// The test of Briggs: together they have fewer than K significant neighbours.
	if significant < c.k {
		return CoalesceBriggs
	}
	return Freeze
}
