package facts

import (
	"whilec/ir"
)

// mention is an entry in a variable's linked list of facts. The lists share one
// slice, Computations.mentions, whose entry 0 ends them all.
type mention struct {
	variable   ir.Var
	fact, next int32
}

// chooseFacts gives a bit to each computation that could pass from one block to
// another. Most cannot, which keeps the bit vectors short.
func (c *Computations) chooseFacts() {
	for _, m := range c.mentions {
		c.vars[m.variable].mentions, c.vars[m.variable].copies = 0, 0
	}
	c.mentions = append(c.mentions[:0], mention{})
	c.Facts = c.Facts[:0]
	for id := range c.exprs.all {
		e := &c.exprs.all[id]
		if !c.crossesBlocks(e) {
			e.fact = NoFact
			continue
		}
		e.fact = int32(len(c.Facts))
		c.Facts = append(c.Facts, ExprID(id))
		c.noteVariables(e, e.fact)
		if c.universe == Copies {
			target := ir.Var(e.terms[0])
			c.prepend(&c.vars[target].copies, target, e.fact)
		}
	}
}

// crossesBlocks reports whether one block may leave e for another to use. Any
// later read can use a copy, but an expression must be computed again.
func (c *Computations) crossesBlocks(e *expr) bool {
	if c.region.IsOneBlock() {
		return false // nothing flows into a region
	}
	return e.downwardExposed && (c.universe == Copies || e.upwardExposed && e.recurs)
}

// noteVariables records that assigning any variable or location of e kills the fact.
func (c *Computations) noteVariables(e *expr, fact int32) {
	for _, t := range e.terms {
		switch {
		case t.isNested():
			c.noteVariables(&c.exprs.all[t.nested()], fact)
		case t.isVar():
			c.prepend(&c.vars[t].mentions, ir.Var(t), fact)
		}
	}
	for location := range e.reads.All() {
		v := c.firstLocation + ir.Var(location)
		c.prepend(&c.vars[v].mentions, v, fact)
	}
}

func (c *Computations) prepend(head *int32, v ir.Var, fact int32) {
	c.mentions = append(c.mentions, mention{v, fact, *head})
	*head = int32(len(c.mentions) - 1)
}

// findGenAndKill builds each block's sets: gen has its downward exposed facts,
// exposed the upward exposed ones, and kill those whose variables it assigns.
func (c *Computations) findGenAndKill() {
	c.sets.reset(len(c.Facts))
	c.gen, c.kill, c.exposed = c.gen[:0], c.kill[:0], c.exposed[:0]
	if len(c.Facts) == 0 {
		return
	}
	for b := c.region.First; b < c.region.End; b++ {
		gen, exposed := c.sets.empty(), c.sets.empty()
		for _, site := range c.Sites(b) {
			fact := c.Fact(site.Expr)
			if fact != NoFact && site.DownwardExposed {
				gen.add(fact)
			}
			if fact != NoFact && site.UpwardExposed {
				exposed.add(fact)
			}
		}
		c.gen = append(c.gen, gen)
		c.exposed = append(c.exposed, exposed)
		c.kill = append(c.kill, c.killedBy(b))
	}
}

func (c *Computations) killedBy(b ir.BlockID) Bits {
	kill := c.sets.empty()
	instrs := c.program.Blocks[b].Instrs
	c.now++ // a number for this block, so that each variable's list is walked once
	for i := range instrs {
		c.addMentions(kill, &c.vars[instrs[i].Dst])
	}
	for location := range c.written[b-c.region.First].All() {
		c.addMentions(kill, &c.vars[c.firstLocation+ir.Var(location)])
	}
	return kill
}

func (c *Computations) addMentions(kill Bits, assigned *varState) {
	if assigned.killedIn == c.now {
		return
	}
	assigned.killedIn = c.now
	for m := assigned.mentions; m != 0; m = c.mentions[m].next {
		kill.add(c.mentions[m].fact)
	}
}
