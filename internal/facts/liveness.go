package facts

import (
	"whilec/internal/facts/budget"
	"whilec/internal/facts/liveset"
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Liveness says which variables may yet be read, at the edges of each reachable block.
type Liveness struct {
	// Sets owns the sets that In and Out return.
	Sets *liveset.Arena
	// Strong says that no read by a useless instruction was counted.
	Strong bool

	solution dataflow.Solution[liveset.Set]
}

// In returns the variables live on entry to b.
func (l *Liveness) In(b ir.BlockID) liveset.Set { return l.solution.Entry[b] }

// Out returns the variables live on exit from b.
func (l *Liveness) Out(b ir.BlockID) liveset.Set { return l.solution.Exit[b] }

// NewLiveness is the live-variables analysis.
func NewLiveness(p *ir.Program, g *Graph) *Liveness { return solveLiveness(p, g, nil, 0) }

// NewStrongLiveness is the strongly-live analysis. A loop that hands a value down
// a long row of variables needs a trip for each of them, so it has a budget. Past
// that it carries on as plain liveness, which only adds variables. Without
// summaries, every call counts as needed.
func NewStrongLiveness(p *ir.Program, g *Graph, summaries *Summaries, limits budget.Limits) *Liveness {
	return solveLiveness(p, g, summaries, limits.StrongAllowance+limits.StrongVisits*p.Size())
}

// solveLiveness is strong until it has visited strongVisits instructions.
func solveLiveness(p *ir.Program, g *Graph, summaries *Summaries, strongVisits int) *Liveness {
	l := &Liveness{Sets: liveset.NewArena(p.VarLimit())}
	live := l.Sets.NewEditor()
	judge := Judge{Summaries: summaries}
	transfer := func(b ir.BlockID, out liveset.Set) liveset.Set {
		block := &p.Blocks[b]
		strongVisits -= len(block.Instrs) + 1
		l.Strong = strongVisits >= 0
		live.Start(out)
		StepBack(live, &block.End)
		for i := len(block.Instrs) - 1; i >= 0; i-- {
			in := &block.Instrs[i]
			if !l.Strong || !judge.Useless(live, in) {
				StepBack(live, in)
			}
		}
		return live.Finish()
	}
	problem := dataflow.Problem[ir.BlockID, liveset.Set]{Lattice: l.Sets, Direction: dataflow.Backward, Transfer: transfer}
	for _, b := range g.Order {
		if len(g.Succs(b)) == 0 {
			problem.Extremal = append(problem.Extremal, b)
		}
	}
	l.solution, _ = dataflow.Solve(g.Flow(), problem) // without MaxVisits it cannot fail
	return l
}

// UpwardExposed marks, by Var, the variables that some block reads before it
// assigns them. No other variable is live between blocks.
func UpwardExposed(p *ir.Program) []bool {
	exposed := make([]bool, p.VarLimit())
	assignedIn := make([]int, p.VarLimit()) // 1 plus the last block that did
	for b := range p.Blocks {
		block := &p.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			in := block.At(i)
			for _, o := range in.Operands() {
				if o.IsVar() && assignedIn[o] != b+1 {
					exposed[o] = true
				}
			}
			assignedIn[in.Dst] = b + 1
		}
	}
	return exposed
}

// StepBack turns the variables live after an instruction into those live before it.
func StepBack(live *liveset.Editor, in *ir.Instr) {
	if in.Dst != ir.NoVar {
		live.Remove(in.Dst)
	}
	for _, o := range in.Operands() {
		if o.IsVar() {
			live.Add(o.Var())
		}
	}
}

// Judge finds the useless instructions in a walk back through a block.
type Judge struct {
	// Summaries may be nil, and then no call is useless.
	Summaries   *Summaries
	uselessCall bool // the verdict on the last call passed, which its arguments share
}

// Useless reports whether an instruction does nothing but assign a variable that
// is not live after it, or pass an argument to a call that does no more.
func (j *Judge) Useless(live *liveset.Editor, in *ir.Instr) bool {
	if IsArgument(in.Op) {
		return j.uselessCall
	}
	if in.Op == ir.Call {
		j.uselessCall = !live.Has(in.Dst) && j.Summaries != nil && j.Summaries.Of(in.Callee()).Removable()
		return j.uselessCall
	}
	return !live.Has(in.Dst) && !in.HasEffect()
}

// Flow returns g as the solver sees it; unreachable blocks have no edges.
func (g *Graph) Flow() dataflow.Graph[ir.BlockID] { return flowGraph{g} }

type flowGraph struct{ *Graph }

func (g flowGraph) Predecessors(b ir.BlockID) []ir.BlockID { return g.Preds(b) }

func (g flowGraph) Successors(b ir.BlockID) []ir.BlockID {
	if !g.Reachable(b) {
		return nil
	}
	return g.Succs(b)
}
