package interp

import "whilec/ir"

// instruction is one bytecode. It points straight at the cells of its operands,
// so that reading them checks no bounds.
type instruction struct {
	op opcode
	// shift belongs to a division by a constant.
	shift uint8
	// index is the address that a jump or test goes to, the block that opEnter
	// enters, or else an index into the sites.
	index        int32
	dst, a, b, c *int64
}

type opcode uint8

// An opcode named after an IR operation computes dst := a op b.
const (
	// These can be the second of a pair.
	opCopy opcode = iota
	opAdd
	opSub
	opMul
	opJump
	opIfEq
	opIfNe
	opIfLt
	opIfLe

	opNeg
	opAbs
	opAnd
	opShr
	opMin
	opMax
	opEq
	opNe
	opLt
	opLe
	opSelect

	// These leave a divisor that may stop the program to the outer loop.
	opDiv
	opRem
	opUDiv
	opURem

	// These divide by a constant b of 2 or more, whose reciprocal is c and shift.
	// The unsigned ones leave a dividend of 2⁶³ or more to the outer loop.
	opDivConst
	opRemConst
	opUDivConst
	opURemConst

	// opEnter counts in dst an entry to a block of a steps. It leaves the block
	// to the outer loop if the step limit falls inside it.
	opEnter

	// These belong to the outer loop.
	opInterpret
	opHalt
	opStepLimit

	firstPair
)

// A pair runs an instruction and the next one for the price of one dispatch.
// Its opcode is a sum, such as mulThen + opAdd.
const (
	seconds = opIfLe + 1

	copyThen = firstPair
	addThen  = copyThen + seconds
	mulThen  = addThen + seconds
)

var pairOpcodes = [firstPair]opcode{opCopy: copyThen, opAdd: addThen, opMul: mulThen}

// opcodes gives the bytecode of each operation that the inner loop computes.
// There is no > or >=: they are < and <= with the operands exchanged.
var opcodes = [...]opcode{
	ir.Copy: opCopy, ir.Neg: opNeg, ir.Abs: opAbs, ir.Add: opAdd, ir.Sub: opSub, ir.Mul: opMul,
	ir.Div: opDiv, ir.Rem: opRem, ir.UDiv: opUDiv, ir.URem: opURem,
	ir.And: opAnd, ir.Shr: opShr, ir.Min: opMin, ir.Max: opMax,
	ir.Eq: opEq, ir.Ne: opNe, ir.Lt: opLt, ir.Le: opLe, ir.Select: opSelect,
}

var byConstantOpcodes = [...]opcode{ir.Div: opDivConst, ir.Rem: opRemConst, ir.UDiv: opUDivConst, ir.URem: opURemConst}

var branchOpcodes = [...]opcode{ir.Eq: opIfEq, ir.Ne: opIfNe, ir.Lt: opIfLt, ir.Le: opIfLe}

// site is the place of an IR instruction. The end of a block follows its Instrs.
type site struct {
	block ir.BlockID
	index int
}

func (s site) next() site { return site{s.block, s.index + 1} }

// steps counts the instructions of a block, its end included.
func steps(b *ir.Block) int { return len(b.Instrs) + 1 }
