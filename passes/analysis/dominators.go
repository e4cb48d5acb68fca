package analysis

import (
	"strconv"

	"whilec/passes/dataflow"
)

// Dominators finds the blocks that every path from the start of a procedure has
// passed through. At a block's exit those are its dominators, itself included.
// A fact is named by a label, and facts are in order of label.
func Dominators(p *Program) *GenKill { return onEveryPath(p, dataflow.Forward) }

// Postdominators finds the blocks that every path to the end of a procedure will
// pass through. At a block's entry those are its postdominators, itself included.
// A run-time error counts as an end. Facts are as in Dominators.
func Postdominators(p *Program) *GenKill { return onEveryPath(p, dataflow.Backward) }

func onEveryPath(p *Program, d dataflow.Direction) *GenKill {
	nodes := p.nodesByLabel()
	names := make([]string, len(nodes))
	for fact, n := range nodes {
		names[fact] = strconv.Itoa(p.Blocks[n].Label)
	}
	owner := func(fact int) int { return p.Blocks[nodes[fact]].Procedure }
	a := newGenKill(p, names, owner, d, dataflow.Greatest)
	for fact, n := range nodes {
		a.Gen[n] = a.sets.Of(fact) // and nothing is ever killed
	}
	return a
}
