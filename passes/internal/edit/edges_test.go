package edit

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/ir"
)

// printing returns a unit of one block that prints 1 and 3, where 2 and 4 wait to go in.
func printing() *Unit {
	u := &Unit{Program: &ir.Program{}}
	show := func(n int64) ir.Instr { return ir.Instr{Op: ir.Print, A: u.Const(n)} }
	b := u.NewBlock()
	u.Blocks[b].Instrs = []ir.Instr{show(1), show(3)}
	u.Insert(b, 1, show(2))
	u.Insert(b, 2, show(4))
	return u
}

func printedBy(u *Unit, b ir.BlockID) (numbers []int64) {
	u.ApplyInsertions()
	for _, in := range u.Blocks[b].Instrs {
		numbers = append(numbers, u.Value(in.A))
	}
	return numbers
}

func TestACloneHasThePendingInsertions(t *testing.T) {
	u := printing()
	clone := u.CloneBlocks(0, 1)
	assert.Equal(t, []int64{1, 2, 3, 4}, printedBy(u, clone))
	assert.Equal(t, []int64{1, 2, 3, 4}, printedBy(u, 0))
}

func TestASplitSharesOutThePendingInsertions(t *testing.T) {
	u := printing()
	rest := u.SplitBlock(0, 2)
	assert.Equal(t, []int64{1, 2, 3}, printedBy(u, 0))
	assert.Equal(t, []int64{4}, printedBy(u, rest))
}
