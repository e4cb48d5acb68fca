package facts

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Motion is the plan of lazy code motion for one region, in the edge form of
// Drechsler and Stadel. It computes each fact as seldom as any safe placement
// does, and as late as that allows. For an edge from a to b:
//
//	Earliest(a, b) = BusyIn(b) − AvailableOut(a), of what a kills or is not in BusyOut(a)
//	Later(a, b)    = Earliest(a, b) ∪ (LaterIn(a) − exposed(a))
//	LaterIn(b)     = the intersection of Later over the edges into b
//	Insert(a, b)   = Later(a, b) − LaterIn(b)
//	Delete(b)      = exposed(b) − LaterIn(b)
type Motion struct {
	table                  *Computations
	available, busy, later Solution
}

// PlanMotion plans for a table of Operations that has Facts.
func (c *Computations) PlanMotion() *Motion {
	// Nothing may move up through a block where flow enters the region.
	for _, n := range c.region.nodes().boundary(dataflow.Forward) {
		c.kill[n], c.exposed[n] = c.sets.everything, c.sets.empty()
	}
	m := &Motion{table: c, available: c.Available().Solution, busy: c.Busy()}
	// A computation can wait until a block needs it.
	nothing := c.sets.empty()
	keepsWaiting := func(n ir.BlockID, in Bits) Bits { return c.sets.transfer(in, c.exposed[n], nothing) }
	m.later = c.solve(dataflow.Forward, keepsWaiting, m.laterOnEdge)
	return m
}

// laterOnEdge adds, to the facts that have waited so far, those for which the
// edge between two nodes is the earliest place.
func (m *Motion) laterOnEdge(from, to ir.BlockID, waiting Bits) Bits {
	busyAfter, busyBefore := m.busy.entry[to], m.busy.exit[from]
	available, killed := m.available.exit[from], m.table.kill[from]
	later := m.table.sets.fresh()
	for i := range later {
		needed := busyAfter[i] &^ available[i]
		noSooner := killed[i] | ^busyBefore[i]
		later[i] = waiting[i] | needed&noSooner
	}
	return later
}

// Deletes reports whether a copy is to replace the computation at a site in b.
func (m *Motion) Deletes(b ir.BlockID, site Site) bool {
	fact := m.table.Fact(site.Expr)
	if !site.UpwardExposed || fact == NoFact {
		return false
	}
	exposed := m.table.exposed[b-m.later.first] // empty where flow enters the region
	return exposed.Has(fact) && !m.later.In(b).Has(fact)
}

// Insertions returns the facts to compute on an edge within the region.
func (m *Motion) Insertions(from, to ir.BlockID) Bits {
	inserted := m.laterOnEdge(from-m.later.first, to-m.later.first, m.later.Out(from))
	for i, stillWaiting := range m.later.In(to) {
		inserted[i] &^= stillWaiting
	}
	return inserted
}
