package regalloc

import (
	"iter"

	"whilec/ir"
)

// holding is the set of variables whose values one place is sure to hold: a
// list in contents, which nearly always has one member.
type holding int32

const (
	nothing  holding = 0
	anything holding = -1 // no path has been followed here yet
)

func only(v ir.Var) holding { return holding(v) }

// contents is the lattice of holdings. Going up means knowing less, so Join intersects.
type contents struct {
	cells []cell // cells[v] is only(v)
	// marks holds, by Var, the last round of common in which it was seen.
	marks []int
	round int
}

// cell is one link of a list. Lists share their tails, and never change.
type cell struct {
	member ir.Var
	rest   holding
}

func newContents(varLimit int) *contents {
	c := &contents{cells: make([]cell, varLimit), marks: make([]int, varLimit)}
	for v := range c.cells {
		c.cells[v].member = ir.Var(v)
	}
	return c
}

func (c *contents) members(h holding) iter.Seq[ir.Var] {
	return func(yield func(ir.Var) bool) {
		for h > nothing && yield(c.cells[h].member) {
			h = c.cells[h].rest
		}
	}
}

func (c *contents) has(h holding, v ir.Var) bool {
	for member := range c.members(h) {
		if member == v {
			return true
		}
	}
	return h == anything
}

func (c *contents) add(h holding, v ir.Var) holding {
	if h == anything {
		return anything
	}
	if h == nothing {
		return only(v)
	}
	c.cells = append(c.cells, cell{v, h})
	return holding(len(c.cells) - 1)
}

// common yields the members of a, each with whether b has it too. Neither may be anything.
func (c *contents) common(a, b holding) iter.Seq2[ir.Var, bool] {
	return func(yield func(ir.Var, bool) bool) {
		c.round++
		for v := range c.members(b) {
			c.marks[v] = c.round
		}
		for v := range c.members(a) {
			if !yield(v, c.marks[v] == c.round) {
				return
			}
		}
	}
}

func (c *contents) subset(a, b holding) bool {
	if a == b || b == anything {
		return true
	}
	if a == anything {
		return false
	}
	for _, shared := range c.common(a, b) {
		if !shared {
			return false
		}
	}
	return true
}

func (c *contents) Bottom() holding         { return anything }
func (c *contents) Top() holding            { return nothing }
func (c *contents) Equal(a, b holding) bool { return c.subset(a, b) && c.subset(b, a) }

func (c *contents) Join(a, b holding) holding {
	if c.subset(a, b) {
		return a
	}
	if c.subset(b, a) {
		return b
	}
	both := nothing
	for v, shared := range c.common(a, b) {
		if shared {
			both = c.add(both, v)
		}
	}
	return both
}

func (c *contents) Meet(a, b holding) holding {
	if b == anything {
		return anything
	}
	for v := range c.members(b) {
		a = c.add(a, v)
	}
	return a
}
