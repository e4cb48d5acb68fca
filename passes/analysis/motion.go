package analysis

import (
	"slices"

	"whilec/passes/dataflow"
)

// Motion is lazy code motion in the four passes of Aho, Lam, Sethi and Ullman.
// All its sets hold the facts of Anticipated.
//
// An expression is to be computed into a temporary at the start of each block
// where it is Latest, and Used at the exit. A block that computes it reads the
// temporary instead, unless it is Latest there and not Used at the exit.
type Motion struct {
	// Anticipated is Busy. Available also counts what is anticipated, as that could be computed there.
	Anticipated, Available *GenKill
	// Postponable could have been computed earlier, and nothing has needed it since.
	Postponable *GenKill
	// Used is liveness for the temporaries.
	Used *GenKill
	// Earliest and Latest are indexed by the first Node of a block.
	Earliest, Latest []dataflow.Set
}

// Motion plans lazy code motion. The program should have no critical edge: see
// SplitCriticalEdges. Leaders lists in order the Nodes that start the blocks of
// the plan, which are basic blocks or parts of them. The only error is ErrTooLarge.
func (c Conventions) Motion(p *Program, leaders []Node) (*Motion, error) {
	busy, err := c.Busy(p)
	if err != nil {
		return nil, err
	}
	m := &Motion{Anticipated: busy, Earliest: busy.emptySets(p.Len()), Latest: busy.emptySets(p.Len())}
	last := func(block int) Node {
		if block+1 < len(leaders) {
			return leaders[block+1] - 1
		}
		return Node(p.Len() - 1)
	}

	// A block uses what it computes before it changes an operand.
	use, kill := busy.emptySets(p.Len()), busy.emptySets(p.Len())
	for block, b := range leaders {
		for n := last(block); n >= b; n-- {
			use[b] = busy.Problem.Transfer(n, use[b])
			kill[b] = kill[b].Union(busy.Kill[n])
		}
	}

	anticipated := busy.Solve().Entry
	m.Available = busy.overSameFacts(dataflow.Forward, dataflow.Greatest)
	for _, b := range leaders {
		m.Available.Gen[b], m.Available.Kill[b] = anticipated[b].Minus(kill[b]), kill[b]
	}

	available := m.Available.Solve().Entry
	m.Postponable = busy.overSameFacts(dataflow.Forward, dataflow.Greatest)
	for _, b := range leaders {
		m.Earliest[b] = anticipated[b].Minus(available[b])
		m.Postponable.Gen[b], m.Postponable.Kill[b] = m.Earliest[b].Minus(use[b]), use[b]
	}

	postponable := m.Postponable.Solve().Entry
	mayStandAt := func(b Node) dataflow.Set { return m.Earliest[b].Union(postponable[b]) }
	m.Used = busy.overSameFacts(dataflow.Backward, dataflow.Least)
	for block, b := range leaders {
		canWait := busy.sets.Top().Minus(use[b])
		for _, next := range p.Successors(last(block)) {
			canWait = busy.sets.Meet(canWait, mayStandAt(next))
		}
		m.Latest[b] = mayStandAt(b).Minus(canWait)
		m.Used.Gen[b], m.Used.Kill[b] = use[b].Minus(m.Latest[b]), m.Latest[b]
	}
	return m, nil
}

// overSameFacts returns another analysis of a's facts, in which no block does anything yet.
func (a *GenKill) overSameFacts(d dataflow.Direction, f dataflow.FixedPoint) *GenKill {
	other := newGenKill(a.program, a.Facts, func(int) int { return Main }, d, f)
	other.universes = a.universes
	return other
}

// SplitCriticalEdges returns the program with a skip on each edge that leads from
// a block with two ways out to one with several ways in. The start of a procedure
// counts as a way in. The new blocks and their labels follow all the others.
func (p *Program) SplitCriticalEdges() *Program {
	split := *p
	split.Blocks = slices.Clone(p.Blocks)
	split.blockText = func(n Node) string {
		if int(n) >= p.Len() {
			return "skip"
		}
		return p.Text(n)
	}
	label := 0
	for _, b := range p.Blocks {
		label = max(label, b.Label)
	}
	lead := func(from Block, to Node) Node {
		isJoin := to != End && (len(p.Predecessors(to)) > 1 || to == p.Procedures[from.Procedure].Entry)
		if from.Next == from.Else || !isJoin {
			return to
		}
		label++
		split.Blocks = append(split.Blocks, Block{Label: label, Assigns: NoVariable, Next: to, Else: to, Procedure: from.Procedure})
		return Node(split.Len() - 1)
	}
	for n, b := range p.Blocks {
		next, otherwise := lead(b, b.Next), lead(b, b.Else)
		split.Blocks[n].Next, split.Blocks[n].Else = next, otherwise
	}

	split.Procedures = slices.Clone(p.Procedures)
	for i := range split.Procedures {
		split.Procedures[i].Exits = nil // connect lists them again
	}
	split.connect()
	return &split
}
