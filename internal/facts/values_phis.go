package facts

import (
	"whilec/internal/facts/budget"
	"whilec/ir"
)

// placement is the first half of SSA construction: which variables need a φ at
// which blocks. A variable that no block reads before assigning it needs none,
// which Briggs, Cooper, Harvey and Simpson call semi-pruned form.
type placement struct {
	order          []ir.BlockID  // down the dominator tree
	phis           Lists[ir.Var] // by block
	nonLocal       []bool        // by Var: read in a block that has not assigned it yet
	untracked      []bool        // by Var: over budget, and left with no φs
	untrackedCount int
	lengths        lengths
	// extras counts, by block, the πs and Lengths that follow its instructions. It
	// is nil if there are none.
	extras []int32
}

// teaches reports whether there is more to know after an instruction than its result.
func teaches(in *ir.Instr) bool { return teachingOps[in.Op] && (in.B.IsVar() || !in.Op.IsDivision()) }

var teachingOps = [256]bool{
	ir.Div: true, ir.Rem: true, ir.UDiv: true, ir.URem: true,
	ir.Load: true, ir.Store: true, ir.Length: true, ir.NewArray: true, ir.CopyArray: true, ir.Call: true,
}

// checked returns the variable that an instruction tests before it goes on, and
// how many πs that takes. It is NoVar, with none, if there is no such variable.
func checked(in *ir.Instr) (v ir.Var, pis int) {
	switch {
	case in.Op.IsDivision() && in.B.IsVar():
		return in.B.Var(), 1
	case in.Op == ir.NewArray && in.A.IsVar():
		return in.A.Var(), 1
	case (in.Op == ir.Load || in.Op == ir.Store) && in.A.IsVar():
		return in.A.Var(), 2
	}
	return ir.NoVar, 0
}

// getsPi reports whether a test of o gives it a new name on each edge.
func (pl *placement) getsPi(o ir.Operand) bool {
	return o.IsVar() && pl.nonLocal[o] && !pl.untracked[o]
}

func (pl *placement) pisPerEdge(b *ir.Block) int {
	if !b.Branches() {
		return 0
	}
	count := 0
	for _, o := range [...]ir.Operand{b.End.A, b.End.B} {
		if pl.getsPi(o) {
			count++
		}
	}
	return count
}

// assignment is a block that assigns a variable, by an instruction or by a φ.
//
// Its scope is the highest block that dominates it and also assigns the variable.
// If every read of the variable lies below such a scope, no value flows from one
// scope into another, and the assignment needs no φ outside its own. That keeps
// a loop counter that is used again and again from meeting itself all over the program.
type assignment struct {
	variable     ir.Var
	block, scope ir.BlockID
}

// phiPlacer holds what is needed only while the φs are placed.
type phiPlacer struct {
	*placement
	graph       *Graph
	frontiers   frontiers
	assignments []assignment
	history     []history // by Var
	placed      []assignment
	lastPlaced  []ir.Var // by block: the last variable to get a φ there
	work        []assignment
}

// history is what the walk down the dominator tree has seen of a variable so far.
type history struct {
	last, scope ir.BlockID // of its latest assignment
	assigned    bool
	escapes     bool // some read lies outside every scope
}

// placePhis puts a φ for each variable on the iterated dominance frontier of the
// blocks that assign it.
func placePhis(p *ir.Program, g *Graph, lengths lengths, limits budget.Limits) *placement {
	variables := lengths.variableLimit()
	pl := phiPlacer{
		placement: &placement{
			order: g.dominatorOrder(), lengths: lengths,
			nonLocal: make([]bool, variables), untracked: make([]bool, variables),
		},
		graph: g, frontiers: findFrontiers(g, 2*limits.PhiEdges),
		history: make([]history, variables), lastPlaced: make([]ir.Var, g.Len()),
	}
	pl.scan(p)
	byVariable := Group(variables, func(lists *Lists[int32]) {
		for i, a := range pl.assignments {
			if pl.nonLocal[a.variable] {
				lists.Add(int(a.variable), int32(i))
			}
		}
	})
	pl.placed = make([]assignment, 0, 2*len(byVariable.items))
	allowance := limits.PhiAllowance
	for v := range ir.Var(variables) {
		if own := byVariable.Of(int(v)); len(own) > 0 {
			left := pl.place(v, own, allowance+limits.PhiEdges*len(own))
			allowance = max(0, min(allowance, left))
		}
	}
	pl.phis = Group(g.Len(), func(lists *Lists[ir.Var]) {
		for _, phi := range pl.placed {
			lists.Add(int(phi.block), phi.variable)
		}
	})
	return pl.placement
}

// place gives v its φs, or none if they would have more than the given number of
// edges or it meets a frontier that was cut short. It returns how many edges are left.
// own holds indexes into pl.assignments.
func (pl *phiPlacer) place(v ir.Var, own []int32, edges int) int {
	work := pl.work[:0]
	for _, i := range own {
		work = append(work, pl.assignments[i])
	}
	before, escapes := len(pl.placed), pl.history[v].escapes
	for len(work) > 0 && edges > 0 {
		from := work[len(work)-1]
		if pl.frontiers.isCut(from.block) {
			break
		}
		work = work[:len(work)-1]
		for _, b := range pl.frontiers.Of(int(from.block)) {
			if pl.lastPlaced[b] == v {
				continue
			}
			if escapes || b != from.scope && pl.graph.Dominates(from.scope, b) {
				phi := assignment{v, b, from.scope}
				pl.placed = append(pl.placed, phi)
				work = append(work, phi) // a φ is an assignment too
				pl.lastPlaced[b] = v
				edges -= len(pl.graph.Preds(b))
			}
		}
	}
	if len(work) > 0 {
		pl.placed = pl.placed[:before]
		pl.untracked[v] = true
		pl.untrackedCount++
	}
	pl.work = work
	return edges
}

// scan lists the assignments, and finds the variables that are not local.
func (pl *phiPlacer) scan(p *ir.Program) {
	pl.assignments = make([]assignment, 0, p.Size()-len(p.Blocks))
	for _, b := range pl.order {
		block := &p.Blocks[b]
		for i := range block.Instrs {
			in := &block.Instrs[i]
			pl.read(in.A, b)
			pl.read(in.B, b)
			pl.read(in.C, b)
			if teaches(in) {
				pl.scanLessons(b, i, in)
			}
			if in.Dst != ir.NoVar {
				pl.write(in.Dst, b)
			}
		}
		pl.read(block.End.A, b)
		pl.read(block.End.B, b)
	}
}

// scanLessons notes the lengths that an instruction reads and sets, and counts its extras.
func (pl *phiPlacer) scanLessons(b ir.BlockID, index int, in *ir.Instr) {
	pl.read(pl.lengths.readBy(in), b)
	if length := pl.lengths.setBy(in); length != ir.NoVar {
		pl.write(length, b)
	}
	clobbered := pl.lengths.clobbered(b, index)
	for _, array := range clobbered {
		pl.write(pl.lengths.variable(array), b)
	}
	if pl.extras == nil {
		pl.extras = make([]int32, pl.graph.Len())
	}
	_, pis := checked(in)
	pl.extras[b] += int32(pis + len(clobbered))
}

func (pl *phiPlacer) read(o ir.Operand, b ir.BlockID) {
	if o.IsVar() && !pl.history[o].assignedIn(b) {
		pl.readFromOutside(o.Var(), b)
	}
}

func (pl *phiPlacer) readFromOutside(v ir.Var, b ir.BlockID) {
	pl.nonLocal[v] = true
	h := &pl.history[v]
	h.escapes = h.escapes || !h.inScope(pl.graph, b)
}

func (pl *phiPlacer) write(v ir.Var, b ir.BlockID) {
	h := &pl.history[v]
	if h.assignedIn(b) {
		return
	}
	if !h.inScope(pl.graph, b) {
		h.scope = b
	}
	h.assigned, h.last = true, b
	pl.assignments = append(pl.assignments, assignment{v, b, h.scope})
}

func (h *history) assignedIn(b ir.BlockID) bool { return h.assigned && h.last == b }

func (h *history) inScope(g *Graph, b ir.BlockID) bool { return h.assigned && g.Dominates(h.scope, b) }
