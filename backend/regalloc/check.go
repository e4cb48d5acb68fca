package regalloc

import (
	"errors"
	"fmt"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Check proves that every instruction finds its operands where the allocation
// says, or names one that does not. It uses neither liveness nor interference:
// it solves, forward, which variables each place holds on every path.
func Check(p *ir.Program, a *Allocation) error {
	g := facts.NewGraph(p)
	if err := checkPlaces(p, g, a); err != nil {
		return err
	}
	c := &checker{Program: p, Allocation: a, contents: newContents(p.VarLimit())}
	for _, place := range a.Locations {
		c.registersUsed = max(c.registersUsed, int(place))
	}
	states := dataflow.NewFunctions[holding](c.registersUsed+a.Slots, c.contents)
	c.pending = slices.Repeat([]holding{anything}, c.registersUsed+a.Slots)
	c.state = states.Top()
	for _, v := range a.Initial {
		c.write(v, only(v))
	}
	solution, err := dataflow.Solve(g.Flow(), dataflow.Problem[ir.BlockID, state]{
		Lattice: states, Extremal: []ir.BlockID{0}, ExtremalValue: c.commit(),
		Transfer: func(b ir.BlockID, before state) state {
			c.state = before
			if g.Reachable(b) {
				for i := range p.Blocks[b].Instrs {
					c.execute(&p.Blocks[b].Instrs[i])
				}
			}
			return c.commit()
		},
	})
	if err != nil {
		return err
	}
	for _, b := range g.Order {
		if err := c.checkReads(&p.Blocks[b], solution.Entry[b]); err != nil {
			return err
		}
	}
	return nil
}

// checkPlaces makes sure that whatever reachable code mentions has a place that exists.
func checkPlaces(p *ir.Program, g *facts.Graph, a *Allocation) error {
	if len(a.Locations) != p.VarLimit() {
		return errors.New("the allocation is of another program")
	}
	for v, place := range a.Locations {
		if place.IsRegister() && place.Index() >= a.Registers || place.IsSlot() && place.Index() >= a.Slots {
			return fmt.Errorf("%s is in %v, which does not exist", p.VarName(ir.Var(v)), place)
		}
	}
	for _, v := range a.Initial {
		if a.Locations[v] == Nowhere {
			return fmt.Errorf("%s has an initial value but no place", p.VarName(v))
		}
	}
	for _, b := range g.Order {
		for i := range len(p.Blocks[b].Instrs) + 1 {
			for _, o := range mentions(p.Blocks[b].At(i)) {
				if o.IsVar() && a.Locations[o] == Nowhere {
					return fmt.Errorf("%s: %s has no place", p.Blocks[b].Name(), p.VarName(o.Var()))
				}
			}
		}
	}
	return nil
}

// state maps each place, registers first, to the variables that it holds.
type state = dataflow.Function[holding]

type checker struct {
	*ir.Program
	*Allocation
	contents      *contents
	registersUsed int

	// The writes of a block wait in pending, which is otherwise anything.
	state   state
	pending []holding
	written []int
}

func (c *checker) key(v ir.Var) int {
	if place := c.Locations[v]; place.IsSlot() {
		return c.registersUsed + place.Index()
	}
	return c.Locations[v].Index()
}

// read returns what the place of v holds.
func (c *checker) read(v ir.Var) holding {
	if held := c.pending[c.key(v)]; held != anything {
		return held
	}
	return c.state.At(c.key(v))
}

func (c *checker) write(v ir.Var, held holding) {
	c.pending[c.key(v)], c.written = held, append(c.written, c.key(v))
}

func (c *checker) commit() state {
	for _, key := range c.written {
		if c.pending[key] != anything {
			c.state, c.pending[key] = c.state.With(key, c.pending[key]), anything
		}
	}
	c.written = c.written[:0]
	return c.state
}

// execute leaves the target alone in its place, unless the instruction only
// copies within that place.
func (c *checker) execute(in *ir.Instr) {
	switch {
	case in.Dst == ir.NoVar:
	case in.Op == ir.Copy && in.A.IsVar() && c.Locations[in.A] == c.Locations[in.Dst]:
		c.write(in.Dst, c.contents.add(c.read(in.Dst), in.Dst))
	default:
		c.write(in.Dst, only(in.Dst))
	}
}

func (c *checker) checkReads(block *ir.Block, before state) error {
	c.state = before
	defer c.commit()
	for i := range len(block.Instrs) + 1 {
		in := block.At(i)
		for _, o := range in.Operands() {
			if o.IsVar() && !c.contents.has(c.read(o.Var()), o.Var()) {
				return fmt.Errorf("%s, instruction %d: %v may not hold %s", block.Name(), i+1, c.Locations[o], c.VarName(o.Var()))
			}
		}
		c.execute(in)
	}
	return nil
}
