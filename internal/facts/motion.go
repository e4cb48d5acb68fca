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
	m := &Motion{table: c, available: c.Available().Solution}
	c.pin()
	m.busy = c.Busy()
	// A computation can wait until a block needs it.
	nothing := c.sets.empty()
	keepsWaiting := func(n ir.BlockID, in Bits) Bits { return c.sets.transfer(in, c.exposed[n], nothing) }
	m.later = c.solve(dataflow.Forward, keepsWaiting, m.laterOnEdge)
	return m
}

// pin confines what may stop the program, or relies on a mark: a load of an element,
// and most divisions. It is busy only at the very start of its own block, and only if
// nothing there may stop or print first. So it moves no further than the edges into
// that block, where it is sure to be the next thing that anyone could notice.
func (c *Computations) pin() {
	pinned, nothing := c.sets.empty(), c.sets.empty()
	for fact := range int32(len(c.Facts)) {
		if c.IsPinned(fact) {
			pinned.add(fact)
		}
	}
	if c.sets.Equal(pinned, nothing) {
		return
	}
	for n := range c.kill {
		b := c.region.First + ir.BlockID(n)
		c.kill[n] = c.sets.transfer(c.kill[n], nothing, pinned)
		noticed := false
		for i, site := range c.Sites(b) {
			fact := c.Fact(site.Expr)
			if noticed && site.UpwardExposed && fact != NoFact && c.IsPinned(fact) {
				c.exposed[n].remove(fact)
			}
			in := &c.program.Blocks[b].Instrs[i]
			noticed = noticed || in.MayStop() || in.Op.IsOutput()
		}
	}
}

// IsPinned reports whether a fact moves only onto the edges into a block that computes it.
func (c *Computations) IsPinned(fact int32) bool { return c.exprs.all[c.Facts[fact]].pinned }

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
	exposed := m.table.exposed[b-m.later.first] // less than the sites say: see PlanMotion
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
