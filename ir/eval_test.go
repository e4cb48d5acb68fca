package ir_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/ir"
)

func TestEval(t *testing.T) {
	for _, c := range []struct {
		op         ir.Op
		a, b, want int64
	}{
		{ir.Add, math.MaxInt64, 1, math.MinInt64},
		{ir.Div, -7, 2, -3},
		{ir.Rem, -7, 2, -1},
		{ir.Rem, 7, -2, 1},
		{ir.Div, math.MinInt64, -1, math.MinInt64},
		{ir.Rem, math.MinInt64, -1, 0},
		{ir.UDiv, -1, 2, math.MaxInt64},
		{ir.URem, -1, 10, 5},
		{ir.Shr, -7, 1, -4},
		{ir.Abs, math.MinInt64, 0, math.MinInt64},
		{ir.Select, -3, 8, 8},
		{ir.Le, 2, 2, 1},
	} {
		got, ok := ir.Eval(c.op, c.a, c.b, 0)
		assert.True(t, ok)
		assert.Equal(t, c.want, got, "%v %d %d", c.op, c.a, c.b)
	}
	for _, op := range []ir.Op{ir.Div, ir.Rem, ir.UDiv, ir.URem} {
		_, ok := ir.Eval(op, 1, 0, 0)
		assert.False(t, ok, op)
	}
}

func TestNegatedAndMirrored(t *testing.T) {
	for op := ir.Eq; op <= ir.Ge; op++ {
		for a := range int64(3) {
			assert.NotEqual(t, ir.Holds(op, a, 1), ir.Holds(op.Negated(), a, 1), op)
			assert.Equal(t, ir.Holds(op, a, 1), ir.Holds(op.Mirrored(), 1, a), op)
		}
	}
}

func TestWhatADivisionMayDo(t *testing.T) {
	x := ir.Var(1).Operand()
	for _, c := range []struct {
		divisor          ir.Operand
		flags            ir.Flags
		mayStop, movable bool
	}{
		{x, 0, true, false},
		{x, ir.NonZero, false, false},
		{ir.Zero, 0, true, false},
		{ir.One, 0, false, true},
		{new(ir.Program).Const(-1), 0, false, true},
		{new(ir.Program).Const(-1), ir.NoOverflow, false, false},
	} {
		in := ir.Instr{Op: ir.Div, Flags: c.flags, Dst: 1, A: x, B: c.divisor}
		assert.Equal(t, c.mayStop, in.MayStop(), "%+v", c)
		assert.Equal(t, c.movable, in.Movable(), "%+v", c)
	}
}

func TestConstantsKeepTheirValue(t *testing.T) {
	var p ir.Program
	for _, value := range []int64{0, 1, -1, 1<<28 - 1, 1 << 28, 1 - 1<<28, -1 << 28, math.MinInt64, math.MaxInt64} {
		o := p.Const(value)
		assert.True(t, o.IsConst())
		assert.Equal(t, value, p.Value(o))
		assert.Equal(t, o, p.Const(value))
	}
}
