package facts

import (
	"whilec/ir"
)

// A merge costs one for each edge into it. A variable may spend mergeBudget for
// each block that assigns it; what it needs beyond that comes out of
// mergeAllowance, which the whole program shares.
const (
	mergeBudget    = 24
	mergeAllowance = 1 << 16
)

// placement says which variables need a Phi at which blocks.
type placement struct {
	order          []ir.BlockID // down the dominator tree
	merges         Lists[ir.Var]
	global         []bool // by Var: read in a block that has not assigned it yet
	untracked      []bool
	untrackedCount int
}

func (pl *placement) isTested(o ir.Operand) bool {
	return o.IsVar() && pl.global[o] && !pl.untracked[o]
}

func (pl *placement) testedCount(b *ir.Block) int {
	count := 0
	for _, o := range [...]ir.Operand{b.End.A, b.End.B} {
		if pl.isTested(o) {
			count++
		}
	}
	return count
}

// assignment is a block that assigns a variable. Scope is the highest such block
// that dominates it; if every read of the variable lies below a scope, the
// assignment needs no merge outside its own.
type assignment struct {
	variable     ir.Var
	block, scope ir.BlockID
}

// placeMerges puts a merge for each variable on the iterated dominance frontier
// of the blocks that assign it.
func placeMerges(p *ir.Program, g *Graph) *placement {
	pl := &placement{order: g.dominatorOrder(), global: make([]bool, p.VarLimit()), untracked: make([]bool, p.VarLimit())}
	assignments, unscoped := pl.scan(p, g)
	byVariable := Group(p.VarLimit(), func(lists *Lists[int32]) {
		for i, a := range assignments {
			if pl.global[a.variable] {
				lists.Add(int(a.variable), int32(i))
			}
		}
	})
	frontiers := g.frontiers()
	allowance := mergeAllowance
	merged := make([]ir.Var, g.Len()) // the last variable to get a merge at each block
	var work []assignment
	merges := make([]assignment, 0, 2*len(byVariable.items))
	for v := range ir.Var(p.VarLimit()) {
		for _, i := range byVariable.Of(int(v)) {
			work = append(work, assignments[i])
		}
		before, budget := len(merges), allowance+mergeBudget*len(work)
		for len(work) > 0 && budget > 0 {
			from := work[len(work)-1]
			work = work[:len(work)-1]
			for _, b := range frontiers.Of(int(from.block)) {
				if merged[b] != v && (unscoped[v] || b != from.scope && g.Dominates(from.scope, b)) {
					merged[b] = v
					budget -= len(g.Preds(b))
					merges = append(merges, assignment{v, b, from.scope})
					work = append(work, assignment{v, b, from.scope})
				}
			}
		}
		if allowance = max(0, min(allowance, budget)); len(work) > 0 {
			merges, work = merges[:before], work[:0]
			pl.untracked[v] = true
			pl.untrackedCount++
		}
	}
	pl.merges = Group(g.Len(), func(lists *Lists[ir.Var]) {
		for _, merge := range merges {
			lists.Add(int(merge.block), merge.variable)
		}
	})
	return pl
}

// scan finds the global variables, lists the assignments, and marks the
// variables that are read outside their scopes.
func (pl *placement) scan(p *ir.Program, g *Graph) (assignments []assignment, unscoped []bool) {
	type history struct {
		assigned    bool
		last, scope ir.BlockID
	}
	seen := make([]history, p.VarLimit())
	unscoped = make([]bool, p.VarLimit())
	assignments = make([]assignment, 0, p.Size()-len(p.Blocks))
	for _, b := range pl.order {
		read := func(o ir.Operand) {
			if !o.IsVar() {
				return
			}
			if h := &seen[o]; !h.assigned || h.last != b {
				pl.global[o] = true
				unscoped[o] = unscoped[o] || !h.assigned || !g.Dominates(h.scope, b)
			}
		}
		block := &p.Blocks[b]
		for i := range block.Instrs {
			in := &block.Instrs[i]
			read(in.A)
			read(in.B)
			read(in.C)
			if h := &seen[in.Dst]; in.Dst != ir.NoVar && (!h.assigned || h.last != b) {
				if !h.assigned || !g.Dominates(h.scope, b) {
					h.scope = b
				}
				h.assigned, h.last = true, b
				assignments = append(assignments, assignment{in.Dst, b, h.scope})
			}
		}
		read(block.End.A)
		read(block.End.B)
	}
	return assignments, unscoped
}

// frontiers lists, for each block, where its dominance ends. Of the loop headers
// there it lists only the nearest, whose own list leads on to the next: the
// closure is the same, and deep nests stay linear.
func (g *Graph) frontiers() Lists[ir.BlockID] {
	return Group(g.Len(), func(lists *Lists[ir.BlockID]) {
		last := make([]ir.BlockID, g.Len()) // the latest join in each list
		for _, b := range g.Order {
			loop := g.loopOf[b]
			if g.IsHeader(b) {
				lists.Add(int(b), b)
				loop = g.Loops[loop].Parent
			}
			if loop != NoLoop {
				lists.Add(int(b), g.Loops[loop].Header)
			}
			for _, pred := range g.Preds(b) {
				if g.Dominates(b, pred) {
					continue
				}
				for runner := pred; runner != g.idom[b] && last[runner] != b; runner = g.idom[runner] {
					last[runner] = b
					lists.Add(int(runner), b)
				}
			}
		}
	})
}
