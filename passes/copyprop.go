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
//
//	x := a            x := a
//	print x     =>    print a
//
// See Muchnick, "Advanced Compiler Design and Implementation", section 12.5.
func propagateCopies(u *unit) { u.inParts(u.regions(), propagateCopiesIn) }

func propagateCopiesIn(u *unit, regions []facts.Region) {
	table := facts.NewComputations(u.Program, nil, facts.Copies)
	defer table.Release()
	p := copyPropagator{unit: u, defs: newRecentDefs(u)}
	for region := range scanned(table, regions) {
		p.available = table.Available()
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

// copyPropagator walks through a block, and knows the copies available where it stands.
type copyPropagator struct {
	*unit
	available facts.Availability // on entry to each block
	defs      *recentDefs        // what this block has assigned so far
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
		*operandsOf(&changed)[i] = original
		p.rewrite(in, changed, func() string { return p.OperandText(o) + " is a copy of " + p.OperandText(original) })
	}
}

// original follows the available copies back from x.
func (p *copyPropagator) original(b ir.BlockID, x ir.Operand) ir.Operand {
	for range maxCopyChain {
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
	assignedAt := p.defs.index(x)
	if assignedAt < 0 { // not in this block, so the copy must come from before it
		y := p.available.CopySource(b, x.Var()).Operand()
		if p.defs.index(y) < 0 {
			return y
		}
		return ir.NoOperand
	}
	def := &p.Blocks[b].Instrs[assignedAt]
	if def.Op == ir.Copy && p.defs.index(def.A) < assignedAt {
		return def.A
	}
	return ir.NoOperand
}
