package facts

import (
	"slices"

	"whilec/internal/liveset"
	"whilec/ir"
)

// Liveness says which variables may yet be read, at the edges of each reachable block.
type Liveness struct {
	// Sets owns the sets that In and Out return.
	Sets *liveset.Arena

	in, out []liveset.Set
}

// In returns the variables live on entry to b.
func (l *Liveness) In(b ir.BlockID) liveset.Set { return l.in[b] }

// Out returns the variables live on exit from b.
func (l *Liveness) Out(b ir.BlockID) liveset.Set { return l.out[b] }

// NewLiveness is the live-variables analysis.
func NewLiveness(p *ir.Program, g *Graph) *Liveness {
	l := &Liveness{Sets: liveset.NewArena(p.VarLimit()), in: make([]liveset.Set, g.Len()), out: make([]liveset.Set, g.Len())}
	live := l.Sets.NewEditor()
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(g.Order) {
			for _, to := range g.Succs(b) {
				l.out[b] = l.Sets.Union(l.out[b], l.in[to])
			}
			live.Start(l.out[b])
			StepBack(live, &p.Blocks[b].End)
			for i := len(p.Blocks[b].Instrs) - 1; i >= 0; i-- {
				StepBack(live, &p.Blocks[b].Instrs[i])
			}
			if in := live.Finish(); !l.Sets.Subset(in, l.in[b]) {
				l.in[b], changed = in, true
			}
		}
	}
	return l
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
