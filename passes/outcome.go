package passes

import (
	"slices"

	"whilec/ir"
)

// outcome is what some code would leave in the variables that it assigns, worked
// out in temporaries so that the variables themselves stay as they are. It
// lists each assignment in order, so the last entry for a variable counts.
type outcome struct {
	vars   []ir.Var
	values []ir.Operand
}

// of returns what would be read for operand.
func (o *outcome) of(operand ir.Operand) ir.Operand {
	for i, v := range slices.Backward(o.vars) {
		if v.Operand() == operand {
			return o.values[i]
		}
	}
	return operand
}

func (o *outcome) set(v ir.Var, value ir.Operand) {
	o.vars = append(o.vars, v)
	o.values = append(o.values, value)
}

// run emits one more instruction, which must be Movable.
func (o *outcome) run(b *builder, in ir.Instr) {
	for _, operand := range operandsOf(&in) {
		*operand = o.of(*operand)
	}
	outer := b.pos
	b.pos = in.Pos
	o.set(in.Dst, b.emit(in))
	b.pos = outer
}
