package regalloc

import (
	"cmp"
	"slices"

	"whilec/ir"
)

// colourer colours the interference graph with K colours, the registers.
//
//  1. Coalesce: merge the two sides of a copy, where that cannot cause a spill.
//  2. Simplify: move a node of degree less than K to a stack. Whatever its
//     neighbours get, a colour will be left for it.
//  3. Spill: if there is no such node, move the cheapest one, a potential spill.
//  4. Select: put the nodes back, and give each a colour that its neighbours lack.
//     A potential spill often finds one after all. If not, it gets a slot.
//
// The method is from Chaitin, "Register Allocation and Spilling via Graph
// Coloring" (1982), with the optimism and the careful coalescing of Briggs, Cooper
// and Torczon, "Improvements to Graph Coloring Register Allocation" (1994).
type colourer struct {
	*interference
	body   *body
	k      int
	result *Allocation

	// A node is a variable, and stands for all that were coalesced into it.
	// These tables are by Var.
	mergedInto []ir.Var
	costs      []float64
	partners   [][]ir.Var // the nodes that a copy still connects it with
	onStack    []bool

	// steps, unless it is nil, is told what happens.
	steps *[]Step
}

func newColourer(s *body, g *interference, registers int) *colourer {
	return &colourer{
		interference: g,
		body:         s,
		k:            registers,
		result:       s.newAllocation(registers, Colouring),
		mergedInto:   make([]ir.Var, s.VarLimit()),
		costs:        slices.Clone(s.costs),
		partners:     make([][]ir.Var, s.VarLimit()),
		onStack:      make([]bool, s.VarLimit()),
	}
}

func (c *colourer) colour() *Allocation {
	c.coalesce()
	stack := c.simplify()
	for _, n := range slices.Backward(stack) {
		c.selectPlace(n)
	}
	// Each variable takes the place of its node.
	a := c.result
	for v := range ir.Var(len(a.Locations)) {
		n := c.node(v)
		a.Locations[v] = a.Locations[n]
		if a.Locations[v].IsSlot() {
			a.Spills = append(a.Spills, Spill{Var: v, Cost: c.body.costs[v], Rivals: c.degree(n)})
		}
	}
	return a
}

// node returns the node that stands for v.
func (c *colourer) node(v ir.Var) ir.Var {
	for c.mergedInto[v] != ir.NoVar {
		v = c.mergedInto[v]
	}
	return v
}

// simplify takes the graph apart, and returns the stack of its nodes.
func (c *colourer) simplify() (stack []ir.Var) {
	degree := make([]int, len(c.neighbours)) // counts the neighbours that are not on the stack
	var low, high []ir.Var                   // the nodes of degree less than K, and the others
	for n := range ir.Var(len(degree)) {
		isNode := c.costs[n] > 0 && c.mergedInto[n] == ir.NoVar
		degree[n] = c.degree(n)
		if isNode && degree[n] < c.k {
			low = append(low, n)
		} else if isNode {
			high = append(high, n)
		}
	}
	push := func(n ir.Var) {
		stack = append(stack, n)
		c.onStack[n] = true
		for _, other := range c.neighbours[n] {
			degree[other]--
			if degree[other] == c.k-1 && !c.onStack[other] {
				low = append(low, other)
			}
		}
	}
	// A good node to spill costs little, and makes room for many.
	byPrice := func(a, b ir.Var) int {
		return cmp.Compare(c.costs[a]/float64(degree[a]), c.costs[b]/float64(degree[b]))
	}
	for {
		for len(low) > 0 {
			n := low[0]
			low = low[1:]
			c.note(Step{Action: Simplify, Node: n})
			push(n)
		}
		high = slices.DeleteFunc(high, func(n ir.Var) bool { return c.onStack[n] })
		if len(high) == 0 {
			return stack
		}
		n := slices.MinFunc(high, byPrice)
		c.note(Step{Action: PotentialSpill, Node: n, Cost: c.costs[n]})
		push(n)
	}
}

// selectPlace takes n off the stack, and gives it a register or else a slot.
func (c *colourer) selectPlace(n ir.Var) {
	c.onStack[n] = false
	place, action := c.freePlace(n, register), Select
	if place.Index() >= c.k {
		place, action = c.freePlace(n, slot), ActualSpill
		c.result.Slots = max(c.result.Slots, place.Index()+1)
	}
	c.result.Locations[n] = place
	c.note(Step{Action: action, Node: n, Place: place})
}

// freePlace returns a place of the given kind that no neighbour of n has: a
// partner's if it can, so that a copy is free, and otherwise the first.
func (c *colourer) freePlace(n ir.Var, kind func(index int) Location) Location {
	// Of one more place than there are neighbours, some place is free.
	taken := make([]bool, c.degree(n)+1)
	isCandidate := func(l Location) bool {
		return l != Nowhere && l == kind(l.Index()) && l.Index() < len(taken)
	}
	for _, other := range c.neighbours[n] {
		place := c.result.Locations[other]
		if isCandidate(place) {
			taken[place.Index()] = true
		}
	}
	for _, partner := range c.partners[n] {
		place := c.result.Locations[partner]
		if isCandidate(place) && !taken[place.Index()] {
			return place
		}
	}
	return kind(slices.Index(taken, false))
}
