package ir

import "slices"

// tidy brings a body that was read from text within what the rest of the
// compiler expects. The text had the given length.
func (p *Program) tidy(length int) {
	p.separateEntry()
	// Tables indexed by Var must stay in proportion to the text.
	if int(p.temps) > length {
		p.renumberTemps()
	}
	// Passes must have room for new labels that can be read back.
	if p.lastLabel > maxNumber/2 {
		p.renumberBlocks()
	}
}

// separateEntry gives the program an entry that no edge leads to.
func (p *Program) separateEntry() {
	if !slices.ContainsFunc(p.Blocks, func(b Block) bool { return slices.Contains(b.Successors(), 0) }) {
		return
	}
	entry := Block{End: Instr{Op: Jump}}
	for taken := p.labels(); taken[entry.Label]; {
		entry.Label++
	}
	p.lastLabel = max(p.lastLabel, entry.Label)
	p.Blocks = slices.Insert(p.Blocks, 0, entry)
	for b := range p.Blocks {
		for slot := range p.Blocks[b].Successors() {
			p.Blocks[b].Succ[slot]++
		}
	}
}

func (p *Program) labels() map[int32]bool {
	labels := make(map[int32]bool, len(p.Blocks))
	for b := range p.Blocks {
		labels[p.Blocks[b].Label] = true
	}
	return labels
}

func (p *Program) renumberBlocks() {
	for b := range p.Blocks {
		p.Blocks[b].Label = int32(b + 1)
	}
	p.lastLabel = int32(len(p.Blocks))
}

// renumberTemps closes the gaps between the temporaries in use.
func (p *Program) renumberTemps() {
	names := p.tempNames
	p.temps, p.tempNames = 0, nil
	renamed := map[Var]Var{}
	rename := func(v Var) Var {
		if !p.IsTemp(v) {
			return v // also a constant or no operand
		}
		if renamed[v] == NoVar {
			renamed[v] = p.NewNamedTemp(names[v])
		}
		return renamed[v]
	}
	visit := func(in *Instr) {
		in.Dst = rename(in.Dst)
		for _, o := range [...]*Operand{&in.A, &in.B, &in.C} {
			*o = rename(o.Var()).Operand()
		}
	}
	for b := range p.Blocks {
		for i := range p.Blocks[b].Instrs {
			visit(&p.Blocks[b].Instrs[i])
		}
		visit(&p.Blocks[b].End)
	}
}
