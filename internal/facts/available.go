package facts

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Solution gives the facts at the edges of each block of a region, until the next Scan.
type Solution struct {
	first       ir.BlockID
	entry, exit []Bits
}

// In returns the facts on entry to b.
func (s Solution) In(b ir.BlockID) Bits { return s.entry[b-s.first] }

// Out returns the facts on exit from b.
func (s Solution) Out(b ir.BlockID) Bits { return s.exit[b-s.first] }

// Availability says which computations every path has made, and not killed since.
type Availability struct {
	Solution
	table *Computations
}

// Available solves the forward problem Out(b) = (In(b) − kill(b)) ∪ gen(b),
// where In(b) is the intersection of what the predecessors leave.
func (c *Computations) Available() Availability {
	transfer := func(n ir.BlockID, in Bits) Bits { return c.sets.transfer(in, c.kill[n], c.gen[n]) }
	return Availability{c.solve(dataflow.Forward, transfer, nil), c}
}

// At reports whether the computation of a site in b is available just before
// it. Either b has made it, or it was available on entry and b has left it alone.
func (a Availability) At(b ir.BlockID, site Site) bool {
	if site.LocallyAvailable {
		return true
	}
	fact := a.table.Fact(site.Expr)
	return site.UpwardExposed && fact != NoFact && a.In(b).Has(fact)
}

// CopySource returns y if a copy v := y is available on entry to b, and
// otherwise NoVar. The table must be of Copies.
func (a Availability) CopySource(b ir.BlockID, v ir.Var) ir.Var {
	c := a.table
	for m := c.vars[v].copies; m != 0; m = c.mentions[m].next {
		fact := c.mentions[m].fact
		if a.In(b).Has(fact) {
			return ir.Var(c.exprs.all[c.Facts[fact]].terms[1])
		}
	}
	return ir.NoVar
}

// Busy finds the Facts that every path will compute before it kills them. It
// solves the backward problem In(b) = (Out(b) − kill(b)) ∪ exposed(b).
func (c *Computations) Busy() Solution {
	transfer := func(n ir.BlockID, out Bits) Bits { return c.sets.transfer(out, c.kill[n], c.exposed[n]) }
	return c.solve(dataflow.Backward, transfer, nil)
}

// solve runs a must-analysis in which nothing holds at the region's boundary.
// Without Facts there is nothing to solve, and the Solution may not be asked.
func (c *Computations) solve(
	direction dataflow.Direction,
	transfer func(n ir.BlockID, facts Bits) Bits,
	edge func(from, to ir.BlockID, facts Bits) Bits,
) Solution {
	if len(c.Facts) == 0 {
		return Solution{}
	}
	problem := dataflow.Problem[ir.BlockID, Bits]{
		Lattice:       &c.sets,
		Direction:     direction,
		Transfer:      transfer,
		Edge:          edge,
		Extremal:      c.region.nodes().boundary(direction),
		ExtremalValue: c.sets.empty(),
	}
	solution, _ := dataflow.Solve(c.region.nodes(), problem) // without MaxVisits it cannot fail
	return Solution{c.region.First, solution.Entry, solution.Exit}
}
