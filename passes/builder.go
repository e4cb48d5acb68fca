package passes

import "whilec/ir"

// builder collects new instructions that compute into fresh temporaries.
type builder struct {
	*unit
	pos  ir.Pos
	code []ir.Instr
}

// emit returns an operand that holds the result of in, which must be Movable.
// It adds no instruction where algebra has the answer.
func (b *builder) emit(in ir.Instr) ir.Operand {
	simpler, law := identity(b.unit, in)
	if law != "" {
		in = simpler
	}
	if in.Op == ir.Copy {
		return in.A
	}
	result := b.NewTemp()
	b.code = append(b.code, assign(result, in, b.pos))
	return result.Operand()
}

// definition returns the emitted computation behind o, or the zero Instr.
func (b *builder) definition(o ir.Operand) ir.Instr {
	for _, in := range b.code {
		if in.Dst.Operand() == o {
			return assign(ir.NoVar, in, ir.Pos{})
		}
	}
	return ir.Instr{}
}

// takeLast returns an instruction that gives result, for the caller to aim at a
// target of its own: the last one collected if that will do, or else a copy.
func (b *builder) takeLast(result ir.Operand) ir.Instr {
	last := len(b.code) - 1
	if last < 0 || b.code[last].Dst.Operand() != result {
		return copyOf(result)
	}
	in := b.code[last]
	b.code = b.code[:last]
	return in
}

// insertAt hands the collected instructions to the unit, and starts afresh.
func (b *builder) insertAt(block ir.BlockID, index int) {
	b.insertAll(block, index, b.code)
	b.code = b.code[:0]
}
