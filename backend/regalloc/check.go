package regalloc

import (
	"errors"
	"fmt"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Check proves that every instruction, in the main program and in each
// procedure, finds its operands where the allocation says, or names one that
// does not. It uses neither liveness nor interference: it solves, forward, which
// variables each place holds on every path.
func Check(p *ir.Program, a *Allocation) error {
	if len(a.Procedures) != len(p.Procedures) {
		return errAnotherProgram
	}
	if err := checkBody(p, a); err != nil {
		return err
	}
	for i, procedure := range p.Procedures {
		if err := checkBody(procedure.Body, a.Procedures[i]); err != nil {
			return fmt.Errorf("procedure %s: %w", procedure.Name, err)
		}
	}
	return nil
}

var errAnotherProgram = errors.New("the allocation is of another program")

func checkBody(p *ir.Program, a *Allocation) error {
	g := facts.NewGraph(p)
	if err := checkPlaces(p, g, a); err != nil {
		return err
	}
	c := newChecker(p, a)
	states := dataflow.NewFunctions[holding](len(c.pending), c.contents)
	c.state = states.Top()
	for _, v := range a.Initial {
		c.write(v, only(v))
	}
	solution, err := dataflow.Solve(g.Flow(), dataflow.Problem[ir.BlockID, state]{
		Lattice:       states,
		Extremal:      []ir.BlockID{0},
		ExtremalValue: c.commit(),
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
	if a == nil || len(a.Locations) != p.VarLimit() {
		return errAnotherProgram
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

// checker runs the code on the names of variables, in place of their values.
type checker struct {
	*ir.Program
	*Allocation
	contents      *contents
	registersUsed int

	// A new state for each instruction would be slow, so the writes of a block
	// wait in pending until commit. A place that was not written has anything there.
	state   state
	pending []holding
	written []int
}

func newChecker(p *ir.Program, a *Allocation) *checker {
	c := &checker{Program: p, Allocation: a, contents: newContents(p.VarLimit())}
	for _, place := range a.Locations {
		if place.IsRegister() {
			c.registersUsed = max(c.registersUsed, place.Index()+1)
		}
	}
	c.pending = slices.Repeat([]holding{anything}, c.registersUsed+a.Slots)
	return c
}

// key returns the index in a state of the place of v.
func (c *checker) key(v ir.Var) int {
	place := c.Locations[v]
	if place.IsSlot() {
		return c.registersUsed + place.Index()
	}
	return place.Index()
}

// read returns what the place of v holds.
func (c *checker) read(v ir.Var) holding {
	key := c.key(v)
	if c.pending[key] != anything {
		return c.pending[key]
	}
	return c.state.At(key)
}

func (c *checker) write(v ir.Var, held holding) {
	key := c.key(v)
	c.pending[key] = held
	c.written = append(c.written, key)
}

// commit returns the state with the pending writes made.
func (c *checker) commit() state {
	for _, key := range c.written {
		if c.pending[key] != anything {
			c.state = c.state.With(key, c.pending[key])
			c.pending[key] = anything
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

// checkReads runs a block once more, and looks up each operand on the way.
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
