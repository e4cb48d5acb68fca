package edit

import "whilec/ir"

// Builder collects new instructions that compute into fresh temporaries.
type Builder struct {
	*Unit
	Pos  ir.Pos
	Code []ir.Instr
}

// Emit returns an operand that holds the result of in, which must be Movable.
// It adds no instruction where algebra has the answer.
func (b *Builder) Emit(in ir.Instr) ir.Operand {
	simpler, law := Identity(b.Unit, in)
	if law != "" {
		in = simpler
	}
	if in.Op == ir.Copy {
		return in.A
	}
	result := b.NewTemp()
	b.Code = append(b.Code, Assign(result, in, b.Pos))
	return result.Operand()
}

// Definition returns the emitted computation behind o, or the zero Instr.
func (b *Builder) Definition(o ir.Operand) ir.Instr {
	for _, in := range b.Code {
		if in.Dst.Operand() == o {
			return Assign(ir.NoVar, in, ir.Pos{})
		}
	}
	return ir.Instr{}
}

// TakeLast returns an instruction that gives result, for the caller to aim at a
// target of its own: the last one collected if that will do, or else a copy.
func (b *Builder) TakeLast(result ir.Operand) ir.Instr {
	last := len(b.Code) - 1
	if last < 0 || b.Code[last].Dst.Operand() != result {
		return CopyOf(result)
	}
	in := b.Code[last]
	b.Code = b.Code[:last]
	return in
}

// InsertAt hands the collected instructions to the unit, and starts afresh.
func (b *Builder) InsertAt(block ir.BlockID, index int) {
	b.InsertAll(block, index, b.Code)
	b.Code = b.Code[:0]
}
