package facts

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Motion is the plan of lazy code motion for one region, in the edge form of
// Drechsler and Stadel. It computes each fact as seldom as any safe placement
// does, and as late as that allows.
type Motion struct {
	computations           *Computations
	available, busy, later Solution
}

// PlanMotion plans for a table of Operations that has Facts.
func (c *Computations) PlanMotion() *Motion {
	// Nothing may move up through a block where flow enters the region.
	for _, n := range c.region.boundary(dataflow.Forward) {
		c.kill[n], c.exposed[n] = c.sets.everything, c.sets.empty()
	}
	m := &Motion{computations: c, available: c.Available(), busy: c.Busy()}
	nothing := c.sets.empty()
	// A computation can wait along an edge until a block needs it.
	m.later = c.solve(dataflow.Forward, m.laterOnEdge, func(n ir.BlockID, in Bits) Bits { return c.sets.transfer(in, c.exposed[n], nothing) })
	return m
}

// laterOnEdge adds to the facts that have waited so far those for which this
// edge is the earliest place: busy after it, and neither available nor
// worth computing before it.
func (m *Motion) laterOnEdge(from, to ir.BlockID, waiting Bits) Bits {
	busyAfter, busyBefore := m.busy.entry[to], m.busy.exit[from]
	available, killed := m.available.exit[from], m.computations.kill[from]
	later := m.computations.sets.fresh()
	for i := range later {
		later[i] = waiting[i] | busyAfter[i]&^available[i]&(killed[i]|^busyBefore[i])
	}
	return later
}

// Redundant reports whether the Exposed computation of a fact in b is to be replaced by a copy.
func (m *Motion) Redundant(b ir.BlockID, fact int32) bool {
	return m.computations.exposed[b-m.later.first].Has(fact) && !m.later.In(b).Has(fact)
}

// Insertions returns the facts to compute on an edge within the region.
func (m *Motion) Insertions(from, to ir.BlockID) Bits {
	inserted := m.laterOnEdge(from-m.later.first, to-m.later.first, m.later.Out(from))
	for i, waits := range m.later.In(to) {
		inserted[i] &^= waits
	}
	return inserted
}
