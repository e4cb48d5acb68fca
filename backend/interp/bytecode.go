package interp

import "whilec/ir"

// instruction is one bytecode. Its operands index the cells, except where its
// opcode says otherwise.
type instruction struct {
	op           opcode
	dst, a, b, c int32
}

type opcode uint8

const (
	// dst := a op b, as the IR operation of the same name.
	opCopy opcode = iota
	opNeg
	opAbs
	opAdd
	opSub
	opMul
	opAnd
	opShr
	opMin
	opMax
	opEq
	opNe
	opLt
	opLe
	opSelect

	// The divisions leave a divisor of 0 or -1 to the outer loop; c indexes the sites.
	opDiv
	opRem
	opUDiv
	opURem

	// These go to the instruction dst: always, or if a compares so with b.
	opJump
	opIfEq
	opIfNe
	opIfLt
	opIfLe

	// opEnter counts an entry to the block a, which has b steps. It leaves the
	// block to the outer loop if the step limit falls inside it.
	opEnter

	// The rest belong to the outer loop; c indexes the sites.
	opInterpret
	opHalt
	opStepLimit
)

// opcodes gives the bytecode of each operation that the inner loop computes.
// There is no > or >=: they are < and <= with the operands exchanged.
var opcodes = [...]opcode{
	ir.Copy: opCopy, ir.Neg: opNeg, ir.Abs: opAbs, ir.Add: opAdd, ir.Sub: opSub, ir.Mul: opMul,
	ir.Div: opDiv, ir.Rem: opRem, ir.UDiv: opUDiv, ir.URem: opURem,
	ir.And: opAnd, ir.Shr: opShr, ir.Min: opMin, ir.Max: opMax,
	ir.Eq: opEq, ir.Ne: opNe, ir.Lt: opLt, ir.Le: opLe, ir.Select: opSelect,
}

var branchOpcodes = [...]opcode{ir.Eq: opIfEq, ir.Ne: opIfNe, ir.Lt: opIfLt, ir.Le: opIfLe}

// site is the place of an IR instruction. The end of a block follows its Instrs.
type site struct {
	block ir.BlockID
	index int
}

func (s site) next() site { return site{s.block, s.index + 1} }

// steps counts the instructions of a block, its end included.
func steps(b *ir.Block) int { return len(b.Instrs) + 1 }

func instrAt(b *ir.Block, index int) *ir.Instr {
	if index == len(b.Instrs) {
		return &b.End
	}
	return &b.Instrs[index]
}
