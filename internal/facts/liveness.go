package facts

import (
	"whilec/internal/liveset"
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Strong liveness may visit each block strongVisits times, plus strongAllowance
// visits in all. A loop that hands a value down a long row of variables needs a
// trip for each of them.
const (
	strongVisits    = 16
	strongAllowance = 1 << 16
)

// Liveness says which variables may yet be read, at the edges of each reachable block.
type Liveness struct {
	// Sets owns the sets that In and Out return.
	Sets *liveset.Arena
	// Strong says that reads by Useless instructions do not count.
	Strong bool

	solution dataflow.Solution[liveset.Set]
}

// In returns the variables live on entry to b.
func (l *Liveness) In(b ir.BlockID) liveset.Set { return l.solution.Entry[b] }

// Out returns the variables live on exit from b.
func (l *Liveness) Out(b ir.BlockID) liveset.Set { return l.solution.Exit[b] }

// NewLiveness is the live-variables analysis.
func NewLiveness(p *ir.Program, g *Graph) *Liveness {
	l, _ := solveLiveness(p, g, false) // without a budget it cannot fail
	return l
}

// NewStrongLiveness is the strongly-live analysis. If that exceeds its budget,
// the result is plain liveness.
func NewStrongLiveness(p *ir.Program, g *Graph) *Liveness {
	if l, err := solveLiveness(p, g, true); err == nil {
		return l
	}
	return NewLiveness(p, g)
}

func solveLiveness(p *ir.Program, g *Graph, strong bool) (*Liveness, error) {
	l := &Liveness{Sets: liveset.NewArena(p.VarLimit()), Strong: strong}
	live := l.Sets.NewEditor()
	problem := dataflow.Problem[ir.BlockID, liveset.Set]{
		Lattice:   l.Sets,
		Direction: dataflow.Backward,
		Transfer: func(b ir.BlockID, out liveset.Set) liveset.Set {
			block := &p.Blocks[b]
			live.Start(out)
			StepBack(live, &block.End)
			for i := len(block.Instrs) - 1; i >= 0; i-- {
				if in := &block.Instrs[i]; !strong || !Useless(live, in) {
					StepBack(live, in)
				}
			}
			return live.Finish()
		},
	}
	for _, b := range g.Order {
		if len(g.Succs(b)) == 0 {
			problem.Extremal = append(problem.Extremal, b)
		}
	}
	if strong {
		problem.MaxVisits = strongAllowance + strongVisits*g.Len()
	}
	var err error
	l.solution, err = dataflow.Solve(g.Flow(), problem)
	return l, err
}

// Globals marks, by Var, the variables that some block reads before it assigns
// them. No other variable is live between blocks.
func Globals(p *ir.Program) []bool {
	global := make([]bool, p.VarLimit())
	assignedIn := make([]int32, p.VarLimit()) // 1 plus the block
	for b := range p.Blocks {
		step := func(in *ir.Instr) {
			for _, o := range in.Operands() {
				if o.IsVar() && assignedIn[o] != int32(b+1) {
					global[o] = true
				}
			}
			assignedIn[in.Dst] = int32(b + 1)
		}
		for i := range p.Blocks[b].Instrs {
			step(&p.Blocks[b].Instrs[i])
		}
		step(&p.Blocks[b].End)
	}
	return global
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

// Useless reports whether an instruction does nothing but assign a variable that is not live after it.
func Useless(live *liveset.Editor, in *ir.Instr) bool { return !live.Has(in.Dst) && !in.HasEffect() }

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
