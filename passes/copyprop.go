package passes

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// maxCopyChain is how many copies are looked through from one read.
const maxCopyChain = 8

// propagateCopies reads y in place of x wherever the copy x := y is available:
// every path has made it, and has assigned neither variable since. It leaves the
// copy itself to dce.
func propagateCopies(u *unit) {
	p := copyPropagator{unit: u, table: facts.NewComputations(u.Program, facts.Copies), defs: newRecentDefs(u)}
	for region := range u.regions(p.table) {
		p.available = p.table.Available()
		for b := region.First; b < region.End; b++ {
			block := &u.Blocks[b]
			p.defs.enter(block)
			for i := range block.Instrs {
				p.propagate(b, &block.Instrs[i])
				p.defs.pass(i)
			}
			p.propagate(b, &block.End)
		}
	}
}

type copyPropagator struct {
	*unit
	table     *facts.Computations
	available facts.Solution
	defs      *recentDefs
}

func (p *copyPropagator) propagate(b ir.BlockID, in *ir.Instr) {
	for i, o := range in.Operands() {
		if !o.IsVar() {
			continue
		}
		if original := p.original(b, o); original != o {
			changed := *in
			*operandsOf(&changed)[i] = original
			p.rewrite(in, changed, func() string { return p.OperandText(o) + " is a copy of " + p.OperandText(original) })
		}
	}
}

// original follows the available copies back from o.
func (p *copyPropagator) original(b ir.BlockID, o ir.Operand) ir.Operand {
	for range maxCopyChain {
		source := ir.NoOperand
		if index := p.defs.index(o); index < 0 {
			if v := p.table.CopySource(o.Var(), p.available, b); p.defs.index(v.Operand()) < 0 {
				source = v.Operand()
			}
		} else if def := &p.Blocks[b].Instrs[index]; def.Op == ir.Copy && p.defs.index(def.A) < index {
			source = def.A
		}
		if !source.IsVar() {
			break
		}
		o = source
	}
	return o
}
