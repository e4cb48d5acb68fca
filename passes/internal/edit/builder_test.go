package edit

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/ir"
)

func TestGuardOnlyPositiveNumbersArePowersOfTwo(t *testing.T) {
	u := &Unit{Program: &ir.Program{}}
	for value, want := range map[int64]bool{2: true, 1 << 62: true, 6: false, 1: false, 0: false, math.MinInt64: false} {
		_, got := u.PowerOfTwo(u.Const(value))
		assert.Equal(t, want, got, value)
	}
}

func TestGuardTheLastInstructionIsTakenOnlyIfItGivesTheResult(t *testing.T) {
	b := Builder{Unit: &Unit{Program: &ir.Program{}}}
	x := b.NewTemp().Operand()
	square := b.Emit(Binary(ir.Mul, x, x))
	sum := b.Emit(Binary(ir.Add, x, square))
	assert.Equal(t, CopyOf(square), b.TakeLast(square))
	assert.Equal(t, ir.Add, b.TakeLast(sum).Op)
	assert.Len(t, b.Code, 1)
}
