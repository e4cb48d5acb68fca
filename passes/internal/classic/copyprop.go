package classic

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// PropagateCopies reads y in place of x wherever the copy x := y is available:
// every path has made it, and has assigned neither variable since. It leaves the
// copy itself to dce.
//
//	x := a            x := a
//	print x     =>    print a
//
// See Muchnick, "Advanced Compiler Design and Implementation", section 12.5.
func PropagateCopies(u *edit.Unit) { u.InParts(u.Regions(), propagateCopiesIn) }

func propagateCopiesIn(u *edit.Unit, regions []facts.Region) {
	table := facts.NewComputations(u.Program, nil, facts.Copies)
	defer table.Release()
	p := copyPropagator{Unit: u, defs: edit.NewRecentDefs(u)}
	for region := range scanned(table, regions) {
		p.available = table.Available()
		for b := region.First; b < region.End; b++ {
			block := &u.Blocks[b]
			p.defs.Enter(block)
			for i := range block.Instrs {
				p.propagate(b, &block.Instrs[i])
				p.defs.Pass(i)
			}
			p.propagate(b, &block.End)
		}
	}
}

// copyPropagator walks through a block, and knows the copies available where it stands.
type copyPropagator struct {
	*edit.Unit
	available facts.Availability // on entry to each block
	defs      *edit.RecentDefs   // what this block has assigned so far
}

func (p *copyPropagator) propagate(b ir.BlockID, in *ir.Instr) {
	for i, o := range in.Operands() {
		if !o.IsVar() {
			continue
		}
		original := p.original(b, o)
		if original == o {
			continue
		}
		changed := *in
		*edit.OperandsOf(&changed)[i] = original
		p.Rewrite(in, changed, func() string { return p.OperandText(o) + " is a copy of " + p.OperandText(original) })
	}
}

// original follows the available copies back from x.
func (p *copyPropagator) original(b ir.BlockID, x ir.Operand) ir.Operand {
	for range edit.MaxCopyChain {
		y := p.source(b, x)
		if !y.IsVar() {
			break
		}
		x = y
	}
	return x
}

// source returns y if the copy x := y is available here, and otherwise NoOperand.
func (p *copyPropagator) source(b ir.BlockID, x ir.Operand) ir.Operand {
	assignedAt := p.defs.Index(x)
	if assignedAt < 0 { // not in this block, so the copy must come from before it
		y := p.available.CopySource(b, x.Var()).Operand()
		if p.defs.Index(y) < 0 {
			return y
		}
		return ir.NoOperand
	}
	def := &p.Blocks[b].Instrs[assignedAt]
	if def.Op == ir.Copy && p.defs.Index(def.A) < assignedAt {
		return def.A
	}
	return ir.NoOperand
}
