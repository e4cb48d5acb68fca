package worksheet

import (
	"fmt"
	"strings"

	"whilec/backend/regalloc"
	"whilec/ir"
)

// ColouringStep is one move of graph colouring, in the words of a course.
type ColouringStep struct {
	// Action is coalesce, constrain, freeze, simplify, potential spill, select or actual spill.
	Action string
	// Nodes has the node that moves, or the two sides of a copy. Variables that
	// were coalesced make one node, such as "s+t".
	Nodes []string
	// Place is what select or an actual spill gives the node, and otherwise Nowhere.
	Place regalloc.Location
	Why   string
	// Depth is how many nodes are on the stack afterwards.
	Depth int
}

// narrator follows the steps, to know which variables each node stands for.
type narrator struct {
	code       *ir.Program
	allocation *regalloc.Allocation
	merged     map[ir.Var][]string
	depth      int
}

func narrate(code *ir.Program, a *regalloc.Allocation, steps []regalloc.Step) []ColouringStep {
	n := narrator{code: code, allocation: a, merged: map[ir.Var][]string{}}
	told := make([]ColouringStep, len(steps))
	for i, step := range steps {
		told[i] = ColouringStep{Nodes: []string{n.name(step.Node)}, Place: step.Place}
		if step.Other != ir.NoVar {
			told[i].Nodes = append(told[i].Nodes, n.name(step.Other))
		}
		told[i].Action, told[i].Why = n.take(step)
		told[i].Depth = n.depth
	}
	return told
}

func (n *narrator) members(node ir.Var) []string {
	if n.merged[node] == nil {
		return []string{n.code.VarName(node)}
	}
	return n.merged[node]
}

func (n *narrator) name(node ir.Var) string { return someOf(n.members(node), "+") }

// take carries out a step, and words it.
func (n *narrator) take(step regalloc.Step) (action, why string) {
	k, degree := n.allocation.Registers, len(step.Neighbours)
	switch step.Action {
	case regalloc.CoalesceGeorge:
		why = fmt.Sprintf("George: %s brings %s no new neighbour of degree %d or more", n.name(step.Other), n.name(step.Node), k)
		n.merge(step)
		return "coalesce", why
	case regalloc.CoalesceBriggs:
		n.merge(step)
		return "coalesce", fmt.Sprintf("Briggs: together they have fewer than %d neighbours of degree %[1]d or more", k)
	case regalloc.Constrained:
		return "constrain", "they interfere, so the copy stays"
	case regalloc.Freeze:
		return "freeze", "the tests of Briggs and George both fail, so merging might cause a spill"
	case regalloc.Simplify:
		n.depth++
		return "simplify", fmt.Sprintf("degree %d < %d", degree, k)
	case regalloc.PotentialSpill:
		n.depth++
		return "potential spill", fmt.Sprintf("no degree is below %d, and its cost/degree of %s/%d is the least", k, CostText(step.Cost), degree)
	case regalloc.Select:
		n.depth--
		return "select", n.neighbours(step)
	case regalloc.ActualSpill:
		n.depth--
		return "actual spill", "no register is left: " + n.neighbours(step)
	}
	panic("worksheet: unknown step of colouring")
}

func (n *narrator) merge(step regalloc.Step) {
	n.merged[step.Node] = append(n.members(step.Node), n.members(step.Other)...)
}

// neighbours says what the neighbours that are back in the graph have taken.
func (n *narrator) neighbours(step regalloc.Step) string {
	if len(step.Neighbours) == 0 {
		return "no neighbour has a place yet"
	}
	taken := make([]string, len(step.Neighbours))
	for i, other := range step.Neighbours {
		taken[i] = n.name(other) + " has " + n.allocation.Locations[other].String()
	}
	return strings.Join(taken, ", ")
}
