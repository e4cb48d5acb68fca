package scalar

import (
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// reachingDefs finds, during one walk through the blocks in order, the definition
// that reaches a read, if there is just one. It needs no dataflow analysis. Every
// edge leads forward unless it closes a cycle, so the last assignment that the walk
// has passed is the only one that reaches, provided that it dominates the read and
// no cycle can bring a later one round.
type reachingDefs struct {
	*edit.Unit
	vars   []varHistory // by Var; temporaries younger than the walk have none
	cycles []openCycle  // those around the walk, innermost last
	// here is the instruction that the walk has come to.
	here definition
}

// definition is an instruction, and the time at which the walk passes it.
type definition struct {
	block       ir.BlockID
	index, time int32
}

type varHistory struct {
	latest definition // passed so far; its time is 0 if there is none
	final  int32      // the time of the last assignment in the body
	// calculated says that something reads the variable other than a test for equality with a constant.
	calculated bool
}

// openCycle is a block to which edges lead back, and the last block that they come from.
type openCycle struct{ head, last ir.BlockID }

func newReachingDefs(u *edit.Unit) *reachingDefs {
	r := &reachingDefs{Unit: u, vars: make([]varHistory, u.VarLimit())}
	time := int32(0)
	for b := range u.Blocks {
		block := &u.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			time++
			r.survey(block.At(i), time)
		}
	}
	return r
}

func (r *reachingDefs) survey(in *ir.Instr, time int32) {
	r.vars[in.Dst].final = time
	if edit.IsEquality(in.Op) && (in.A.IsConst() || in.B.IsConst()) {
		return
	}
	// Constants, being negative, all land on the entry for NoVar.
	r.vars[max(in.A, 0)].calculated = true
	r.vars[max(in.B, 0)].calculated = true
	r.vars[max(in.C, 0)].calculated = true
}

// enter moves to the first instruction of the next block.
func (r *reachingDefs) enter(b ir.BlockID) {
	r.here = definition{b, 0, r.here.time + 1}
	for len(r.cycles) > 0 && r.cycles[len(r.cycles)-1].last < b {
		r.cycles = r.cycles[:len(r.cycles)-1]
	}
	if r.Graph.ClosesCycle(b) {
		preds := r.Graph.Preds(b)
		r.cycles = append(r.cycles, openCycle{b, preds[len(preds)-1]})
	}
}

// pass moves past the current instruction, which assigns v.
func (r *reachingDefs) pass(v ir.Var) {
	r.vars[v].latest = r.here
	r.here.index++
	r.here.time++
}

func (r *reachingDefs) historyOf(o ir.Operand) *varHistory {
	if !o.IsVar() || int(o) >= len(r.vars) {
		return nil
	}
	return &r.vars[o]
}

func (r *reachingDefs) instrOf(def definition) *ir.Instr {
	return &r.Blocks[def.block].Instrs[def.index]
}

// reaching returns the one definition of o that reaches here, and its instruction.
// That is the zero Instr if there may be several, or none.
func (r *reachingDefs) reaching(o ir.Operand) (definition, *ir.Instr) {
	h := r.historyOf(o)
	if h == nil || h.latest.time == 0 || !r.Graph.Dominates(h.latest.block, r.here.block) || r.comesRound(h, h.latest) {
		return definition{}, &noInstr
	}
	return h.latest, r.instrOf(h.latest)
}

// noInstr is only ever read.
var noInstr ir.Instr

// comesRound reports whether an assignment further on may lead back here, without passing def again.
func (r *reachingDefs) comesRound(h *varHistory, def definition) bool {
	return h.final >= r.here.time && len(r.cycles) > 0 && r.cycles[len(r.cycles)-1].head > def.block
}

// unchanged reports whether o holds here what it held just before a definition that reaches here.
func (r *reachingDefs) unchanged(o ir.Operand, def definition) bool {
	h := r.historyOf(o)
	return h == nil || h.latest.time < def.time && !r.comesRound(h, def)
}

// original looks through the copies whose source still holds the same number.
func (r *reachingDefs) original(o ir.Operand) ir.Operand {
	for range edit.MaxCopyChain {
		def, in := r.reaching(o)
		if in.Op != ir.Copy || !r.unchanged(in.A, def) {
			break
		}
		o = in.A
	}
	return o
}

// onlyTested reports whether all that reads o is tests for equality with a constant.
// If they look through its definition, that definition is no longer needed. A
// temporary younger than the walk is made for its one reader.
func (r *reachingDefs) onlyTested(o ir.Operand) bool {
	h := r.historyOf(o)
	return h == nil || !h.calculated
}
