package interp

import (
	"unsafe"

	"whilec/ir"
)

// instruction is one bytecode. It points straight at the cells of its operands,
// so that reading them checks no bounds.
type instruction struct {
	op opcode
	// shift belongs to a division by a constant.
	shift uint8
	// index is how far a jump or test goes, the segment that opEnter
	// enters, or else an index into the calls or the sites.
	index        int32
	dst, a, b, c *int64
}

// opcode says what an instruction does. The table in internal/loopgen defines each.
type opcode uint16

//go:generate go run ./internal/loopgen

// bytecode is a translated program. An address is an index into it.
type bytecode []instruction

const width = unsafe.Sizeof(instruction{})

// plus returns the instruction so many further on, with no check of bounds. The
// translator ends every body with a jump, a return or a stop, so there is one.
func (in *instruction) plus(distance int) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), distance*int(width)))
}

func (code bytecode) addressOf(in *instruction) int {
	return int((uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(&code[0]))) / width)
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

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

// jumps reports whether index is a distance.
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

// call is what an opCall needs to know.
type call struct {
	site
	callee *frame
	// kept lists the caller's cells that the callee may overwrite, by recursion.
	kept []*int64
}

// segment is a run of instructions that, once entered, runs to its end unless the
// program stops: a block, or the part of one up to, between or after its calls.
type segment struct {
	start   site
	steps   int
	entries *int64
}
