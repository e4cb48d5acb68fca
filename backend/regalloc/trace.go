package regalloc

import "whilec/ir"

// Step is one move of graph colouring. A node is named by a variable, and stands
// for all that were coalesced into it.
type Step struct {
	Action Action
	Node   ir.Var
	// Other is the other side of the copy, for the four actions that settle one.
	Other ir.Var
	// Neighbours lists, for the other actions, those of Node that are in the
	// graph at the time, and so not on the stack.
	Neighbours []ir.Var
	// Cost is the spill cost of the node, for PotentialSpill.
	Cost float64
	// Place is what the node gets from Select or ActualSpill.
	Place Location
}

// Action says what a Step does. A node is significant if it has K or more neighbours.
type Action uint8

const (
	// CoalesceGeorge merges Other into Node, which already has all its significant neighbours.
	CoalesceGeorge Action = iota
	// CoalesceBriggs merges Other into Node, as together they have fewer than K significant neighbours.
	CoalesceBriggs
	// Constrained keeps a copy whose two sides interfere.
	Constrained
	// Freeze keeps a copy because merging its two sides might cause a spill.
	Freeze
	// Simplify pushes a node that is not significant on the stack.
	Simplify
	// PotentialSpill pushes the node with the least cost for each neighbour, when all are significant.
	PotentialSpill
	// Select pops a node and gives it a register.
	Select
	// ActualSpill pops a node whose neighbours have all the registers, and gives it a slot.
	ActualSpill
)

// Trace returns the steps by which Allocate colours one body. It fails where
// Inspect does, and for too few registers.
func Trace(p *ir.Program, registers int) ([]Step, error) {
	if err := checkRegisters(registers); err != nil {
		return nil, err
	}
	s := newBody(p)
	g, err := s.wholeGraph()
	if err != nil {
		return nil, err
	}
	var steps []Step
	c := newColourer(s, g, registers)
	c.steps = &steps
	c.colour()
	return steps, nil
}

// note records a step for Trace, and fills in its Neighbours.
func (c *colourer) note(step Step) {
	if c.steps == nil {
		return
	}
	if step.Other == ir.NoVar {
		for _, other := range c.neighbours[step.Node] {
			if !c.onStack[other] {
				step.Neighbours = append(step.Neighbours, other)
			}
		}
	}
	*c.steps = append(*c.steps, step)
}
