package interp

import "whilec/ir"

// instruction is one bytecode. It points straight at the cells of its operands,
// so that reading them checks no bounds.
type instruction struct {
	op opcode
	// shift belongs to a division by a constant.
	shift uint8
	// index is the address that a jump or test goes to, the segment that opEnter
	// enters, the procedure of opCall or opReturn, or else an index into the sites.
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

	// These reach the array whose handle is in c. They leave an index that is
	// out of range to the outer loop.
	opLoad  // dst := c[a]
	opStore // c[a] := b
	opLength

	// opCall leaves the call to the outer loop if the stack has to grow.
	opCall
	// opReturn gives a to the dst of the opCall that it returns to.
	opReturn

	// opEnter counts in dst an entry to a segment of a steps. It leaves the
	// segment to the outer loop if there is not that much fuel.
	opEnter

	// These belong to the outer loop.
	opInterpret
	opOpenArrays
	opCloseArrays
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

// opcodeOf returns the bytecode for an instruction in the middle of a block.
// There is no > or >=: they are < and <= with the operands exchanged.
func opcodeOf(op ir.Op) opcode {
	switch op {
	case ir.Copy, ir.LoadGlobal, ir.StoreGlobal, ir.Arg, ir.ArgArray:
		return opCopy // globals, arguments and the handles of arrays all have cells
	case ir.Neg:
		return opNeg
	case ir.Abs:
		return opAbs
	case ir.Add:
		return opAdd
	case ir.Sub:
		return opSub
	case ir.Mul:
		return opMul
	case ir.Div:
		return opDiv
	case ir.Rem:
		return opRem
	case ir.UDiv:
		return opUDiv
	case ir.URem:
		return opURem
	case ir.And:
		return opAnd
	case ir.Shr:
		return opShr
	case ir.Min:
		return opMin
	case ir.Max:
		return opMax
	case ir.Eq:
		return opEq
	case ir.Ne:
		return opNe
	case ir.Lt, ir.Gt:
		return opLt
	case ir.Le, ir.Ge:
		return opLe
	case ir.Select:
		return opSelect
	case ir.Load:
		return opLoad
	case ir.Store:
		return opStore
	case ir.Length:
		return opLength
	case ir.Call:
		return opCall
	case ir.Read, ir.ReadTruth, ir.Print, ir.PrintTruth, ir.PrintText, ir.PrintArray,
		ir.Final, ir.FinalArray, ir.NewArray, ir.CopyArray, ir.Fail:
		return opInterpret
	case ir.Invalid, ir.Jump, ir.Halt, ir.Return:
	}
	panic("interp: " + op.String() + " inside a block")
}

var byConstantOpcodes = [...]opcode{ir.Div: opDivConst, ir.Rem: opRemConst, ir.UDiv: opUDivConst, ir.URem: opURemConst}

var branchOpcodes = [...]opcode{ir.Eq: opIfEq, ir.Ne: opIfNe, ir.Lt: opIfLt, ir.Le: opIfLe}

// jumps reports whether index is an address.
func (op opcode) jumps() bool {
	return op == opJump || op == opIfEq || op == opIfNe || op == opIfLt || op == opIfLe
}

// site is the place of an IR instruction. The end of a block follows its Instrs.
type site struct {
	frame *frame
	block ir.BlockID
	index int
}

func (s site) instr() *ir.Instr { return s.frame.body.Blocks[s.block].At(s.index) }

// plus returns the site that many instructions further on.
func (s site) plus(steps int) site {
	s.index += steps
	return s
}

// segment is a run of instructions that, once entered, runs to its end unless the
// program stops: a block, or the part of one up to, between or after its calls.
type segment struct {
	start   site
	steps   int
	entries *int64
}
