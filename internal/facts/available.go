package facts

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// mention is an entry in a variable's list of the facts that it is part of.
type mention struct {
	variable   ir.Var
	fact, next int32
}

// chooseFacts keeps out of the universe what no other block could use, and
// builds each block's gen and kill sets.
func (c *Computations) chooseFacts() {
	for _, m := range c.mentions {
		c.vars[m.variable].mentions, c.vars[m.variable].copies = 0, 0
	}
	c.Facts, c.mentions = c.Facts[:0], append(c.mentions[:0], mention{})
	for id := range c.exprs {
		e := &c.exprs[id]
		if e.fact = NoFact; !c.matters(e) {
			continue
		}
		e.fact = int32(len(c.Facts))
		c.Facts = append(c.Facts, ExprID(id))
		c.mention(e, e.fact)
		if target := e.terms[0]; c.subject == Copies {
			c.prepend(&c.vars[target].copies, ir.Var(target), e.fact)
		}
	}
	c.sets.reset(len(c.Facts))
	c.gen, c.kill, c.exposed = c.gen[:0], c.kill[:0], c.exposed[:0]
	for b := c.region.First; b < c.region.End && len(c.Facts) > 0; b++ {
		c.summarise(b)
	}
}

func (c *Computations) matters(e *expr) bool {
	return e.lasts && (c.subject == Copies || e.exposed && e.recurs)
}

func (c *Computations) prepend(head *int32, v ir.Var, fact int32) {
	c.mentions = append(c.mentions, mention{v, fact, *head})
	*head = int32(len(c.mentions) - 1)
}

func (c *Computations) mention(e *expr, fact int32) {
	for _, t := range e.terms {
		if t >= firstNested {
			c.mention(&c.exprs[t-firstNested], fact)
		} else if t > 0 {
			c.prepend(&c.vars[t].mentions, ir.Var(t), fact)
		}
	}
}

func (c *Computations) summarise(b ir.BlockID) {
	gen, kill, exposed := c.sets.empty(), c.sets.empty(), c.sets.empty()
	instrs := c.program.Blocks[b].Instrs
	for i, site := range c.Sites(b) {
		for m := c.vars[instrs[i].Dst].mentions; m != 0; m = c.mentions[m].next {
			kill.add(c.mentions[m].fact)
		}
		fact := c.Fact(site.Expr)
		if fact != NoFact && site.Lasts {
			gen.add(fact)
		}
		if fact != NoFact && site.Exposed {
			exposed.add(fact)
		}
	}
	c.gen, c.kill, c.exposed = append(c.gen, gen), append(c.kill, kill), append(c.exposed, exposed)
}

// Solution gives the facts at the edges of each block of a region, until the next Scan.
type Solution struct {
	first       ir.BlockID
	entry, exit []Bits
}

// In returns the facts on entry to b.
func (s Solution) In(b ir.BlockID) Bits { return s.entry[b-s.first] }

// Out returns the facts on exit from b.
func (s Solution) Out(b ir.BlockID) Bits { return s.exit[b-s.first] }

// Available finds the Facts that every path has computed, and not killed since.
func (c *Computations) Available() Solution {
	return c.solve(dataflow.Forward, nil, func(n ir.BlockID, in Bits) Bits { return c.sets.transfer(in, c.kill[n], c.gen[n]) })
}

// Busy finds the Facts that every path will compute before it kills them.
func (c *Computations) Busy() Solution {
	return c.solve(dataflow.Backward, nil, func(n ir.BlockID, out Bits) Bits { return c.sets.transfer(out, c.kill[n], c.exposed[n]) })
}

// solve runs a must-analysis in which nothing holds at the region's boundary.
// Without Facts there is nothing to solve, and the Solution may not be asked.
func (c *Computations) solve(direction dataflow.Direction, edge func(from, to ir.BlockID, facts Bits) Bits, transfer func(ir.BlockID, Bits) Bits) Solution {
	if len(c.Facts) == 0 {
		return Solution{}
	}
	solution, _ := dataflow.Solve(c.region, dataflow.Problem[ir.BlockID, Bits]{ // without a budget it cannot fail
		Lattice: &c.sets, Direction: direction, Transfer: transfer, Edge: edge,
		Extremal: c.region.boundary(direction), ExtremalValue: c.sets.empty(),
	})
	return Solution{c.region.First, solution.Entry, solution.Exit}
}

// CopySource returns y if facts holds the copy v := y, and otherwise NoVar.
func (c *Computations) CopySource(v ir.Var, facts Solution, b ir.BlockID) ir.Var {
	for m := c.vars[v].copies; m != 0; m = c.mentions[m].next {
		if fact := c.mentions[m].fact; facts.In(b).Has(fact) {
			return ir.Var(c.exprs[c.Facts[fact]].terms[1])
		}
	}
	return ir.NoVar
}
