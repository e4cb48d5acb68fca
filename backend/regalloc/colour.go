package regalloc

import (
	"cmp"
	"slices"

	"whilec/ir"
)

// colourer is the allocator of Chaitin and Briggs: coalesce copies, take the
// graph apart node by node, and colour the nodes as they are put back.
type colourer struct {
	*interference
	k int
	// A node stands for the variables that were coalesced into it.
	mergedInto []ir.Var
	costs      []float64
	partners   [][]ir.Var // nodes that a copy still connects
	places     []Location
}

func (s *subject) colour(g *interference, registers int) *Allocation {
	a := s.newAllocation(registers, Colouring)
	c := &colourer{
		interference: g, k: registers, places: a.Locations, costs: slices.Clone(s.costs),
		mergedInto: make([]ir.Var, s.VarLimit()), partners: make([][]ir.Var, s.VarLimit()),
	}
	c.coalesce()
	for _, n := range slices.Backward(c.simplify()) {
		if c.places[n] = c.choose(n, register); c.places[n].Index() >= c.k {
			c.places[n] = c.choose(n, slot)
			a.Slots = max(a.Slots, c.places[n].Index()+1)
		}
	}
	for v := range ir.Var(s.VarLimit()) {
		n := c.node(v)
		if a.Locations[v] = c.places[n]; c.places[n].IsSlot() {
			a.Spills = append(a.Spills, Spill{Var: v, Cost: s.costs[v], Rivals: len(g.neighbours[n])})
		}
	}
	return a
}

func (c *colourer) node(v ir.Var) ir.Var {
	for c.mergedInto[v] != ir.NoVar {
		v = c.mergedInto[v]
	}
	return v
}

// coalesce merges the two sides of each copy, the busiest first, where that
// cannot cause a spill.
func (c *colourer) coalesce() {
	slices.SortStableFunc(c.moves, func(a, b move) int { return cmp.Compare(b.weight, a.weight) })
	for _, m := range c.moves {
		kept, gone := c.node(m.to), c.node(m.from)
		if c.costs[kept] < c.costs[gone] { // keeps the chains of mergedInto short
			kept, gone = gone, kept
		}
		if kept != gone && !c.joined(kept, gone) && c.safeToMerge(kept, gone) {
			c.merge(kept, gone)
			c.mergedInto[gone] = kept
			c.costs[kept] += c.costs[gone]
		}
	}
	for _, m := range c.moves {
		if a, b := c.node(m.to), c.node(m.from); a != b {
			c.partners[a], c.partners[b] = append(c.partners[a], b), append(c.partners[b], a)
		}
	}
}

// safeToMerge is the test of Briggs, that fewer than K neighbours of the pair
// are crowded, or else that of George, that b brings a no crowded neighbour.
func (c *colourer) safeToMerge(a, b ir.Var) bool {
	crowded := 0
	for _, other := range c.neighbours[b] {
		if len(c.neighbours[other]) >= c.k && !c.joined(a, other) {
			crowded++
		}
	}
	if crowded == 0 {
		return true
	}
	for _, other := range c.neighbours[a] {
		if len(c.neighbours[other]) >= c.k {
			crowded++
		}
	}
	return crowded < c.k
}

// simplify returns the nodes in the order of their removal. A node with fewer
// than K neighbours is sure to find a register, so it may go. When there is
// none, the one that costs least for each neighbour goes, and hopes for the best.
func (c *colourer) simplify() (removed []ir.Var) {
	degree, gone := make([]int, len(c.neighbours)), make([]bool, len(c.neighbours))
	remove := func(n ir.Var) { gone[n], removed = true, append(removed, n) }
	var crowded []ir.Var
	for n := range ir.Var(len(degree)) {
		switch degree[n] = len(c.neighbours[n]); {
		case c.costs[n] == 0 || c.mergedInto[n] != ir.NoVar:
		case degree[n] < c.k:
			remove(n)
		default:
			crowded = append(crowded, n)
		}
	}
	price := func(n ir.Var) float64 { return c.costs[n] / float64(degree[n]) }
	for next := 0; ; next++ {
		if next == len(removed) {
			if crowded = slices.DeleteFunc(crowded, func(n ir.Var) bool { return gone[n] }); len(crowded) == 0 {
				return removed
			}
			remove(slices.MinFunc(crowded, func(a, b ir.Var) int { return cmp.Compare(price(a), price(b)) }))
		}
		for _, other := range c.neighbours[removed[next]] {
			if degree[other]--; degree[other] < c.k && !gone[other] {
				remove(other)
			}
		}
	}
}

// choose returns a place of the given kind that no neighbour of n has: a
// partner's if it can, so that a copy is free, and otherwise the first.
func (c *colourer) choose(n ir.Var, kind func(index int) Location) Location {
	taken := make([]bool, len(c.neighbours[n])+1)
	counts := func(l Location) bool { return l != Nowhere && l == kind(l.Index()) && l.Index() < len(taken) }
	for _, other := range c.neighbours[n] {
		if place := c.places[other]; counts(place) {
			taken[place.Index()] = true
		}
	}
	for _, partner := range c.partners[n] {
		if place := c.places[partner]; counts(place) && !taken[place.Index()] {
			return place
		}
	}
	return kind(slices.Index(taken, false))
}
