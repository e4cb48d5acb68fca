package edit

import (
	"slices"

	"whilec/ir"
)

// Outcome is what some code would leave in the variables that it assigns, worked
// out in temporaries so that the variables themselves stay as they are. It
// lists each assignment in order, so the last entry for a variable counts.
type Outcome struct {
	Vars   []ir.Var
	values []ir.Operand
}

// Of returns what would be read for operand.
func (o *Outcome) Of(operand ir.Operand) ir.Operand {
	for i, v := range slices.Backward(o.Vars) {
		if v.Operand() == operand {
			return o.values[i]
		}
	}
	return operand
}

// Set records that v would now hold value.
func (o *Outcome) Set(v ir.Var, value ir.Operand) {
	o.Vars = append(o.Vars, v)
	o.values = append(o.values, value)
}

// Run emits one more instruction, which must be Movable.
func (o *Outcome) Run(b *Builder, in ir.Instr) {
	for _, operand := range OperandsOf(&in) {
		*operand = o.Of(*operand)
	}
	outer := b.Pos
	b.Pos = in.Pos
	o.Set(in.Dst, b.Emit(in))
	b.Pos = outer
}
