package passes

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/ir"
)

func TestGuardOnlyPositiveNumbersArePowersOfTwo(t *testing.T) {
	u := &unit{Program: &ir.Program{}}
	for value, want := range map[int64]bool{2: true, 1 << 62: true, 6: false, 1: false, 0: false, math.MinInt64: false} {
		_, got := u.powerOfTwo(u.Const(value))
		assert.Equal(t, want, got, value)
	}
}

func TestGuardTheLastInstructionIsTakenOnlyIfItGivesTheResult(t *testing.T) {
	b := builder{unit: &unit{Program: &ir.Program{}}}
	x := b.NewTemp().Operand()
	square := b.emit(binary(ir.Mul, x, x))
	sum := b.emit(binary(ir.Add, x, square))
	assert.Equal(t, copyOf(square), b.takeLast(square))
	assert.Equal(t, ir.Add, b.takeLast(sum).Op)
	assert.Len(t, b.code, 1)
}
