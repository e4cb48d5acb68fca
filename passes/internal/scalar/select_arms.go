package scalar

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// outcome is what an arm would leave in the variables that it assigns, worked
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

// speculate emits an arm into temporaries.
func (c *choice) speculate(arm []ir.Instr) (result outcome) {
	for _, in := range arm {
		for _, operand := range edit.OperandsOf(&in) {
			*operand = result.of(*operand)
		}
		result.vars = append(result.vars, in.Dst)
		result.values = append(result.values, c.emitOnce(in))
	}
	return result
}

// emitOnce emits an instruction of an arm, unless the other arm has its like.
func (c *choice) emitOnce(in ir.Instr) ir.Operand {
	for _, earlier := range c.Code {
		if earlier.Op == in.Op && earlier.Operands() == in.Operands() {
			c.inBothArms++
			return earlier.Dst.Operand()
		}
	}
	test := c.Pos
	c.Pos = in.Pos
	result := c.Emit(in)
	c.Pos = test
	return result
}
