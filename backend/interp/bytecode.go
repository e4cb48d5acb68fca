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
	// index is how many bytes a jump, test or call goes, the segment that opEnter
	// enters, how many cells are saved or restored, or else an index into the sites.
	index        int32
	dst, a, b, c *int64
}

// opcode says what an instruction does. The table in internal/loopgen defines each.
type opcode uint16

//go:generate go run ./internal/loopgen

// bytecode is a translated program. An address is an index into it.
type bytecode []instruction

const width = unsafe.Sizeof(instruction{})

// next returns the instruction that follows, with no check of bounds. The translator
// ends every body with a jump, a return or a stop, so there is one.
func (in *instruction) next() *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), width))
}

// target returns where a jump, test or call leads.
func (in *instruction) target() *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), in.index))
}

// aim makes the instruction at one address lead to another.
func (code bytecode) aim(from, to int) { code[from].index = int32((to - from) * int(width)) }

// offsetOf and at turn an instruction into a return address and back, with no division.
func (code bytecode) offsetOf(in *instruction) int64 {
	return int64(uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(unsafe.SliceData(code))))
}

func (code bytecode) at(offset int64) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(code)), offset))
}

func (code bytecode) addressOf(in *instruction) int { return int(code.offsetOf(in)) / int(width) }

// listOf returns the c of an instruction that works on a list of cells.
func listOf(cells []*int64) *int64 { return (*int64)(unsafe.Pointer(unsafe.SliceData(cells))) }

// cell returns an entry of the list that c points to.
func (in *instruction) cell(i int) *int64 { return *nth((**int64)(unsafe.Pointer(in.c)), i) }

// nth finds an element of a slice from its first, with no check of bounds.
func nth[T any](first *T, i int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(first), i*int(unsafe.Sizeof(*first))))
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// opcodeOf returns the bytecode for an instruction that is no part of a call or a jump.
// There is no > or >=: they are < and <= with the operands exchanged.
func opcodeOf(op ir.Op) opcode {
	switch op {
	case ir.Copy, ir.LoadGlobal, ir.StoreGlobal:
		return opCopy // globals have cells too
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
	case ir.Read, ir.ReadTruth, ir.Print, ir.PrintTruth, ir.PrintText, ir.PrintArray,
		ir.Final, ir.FinalArray, ir.NewArray, ir.CopyArray, ir.Fail:
		return opInterpret
	case ir.Invalid, ir.Arg, ir.ArgArray, ir.Call, ir.Jump, ir.Halt, ir.Return:
	}
	panic("interp: " + op.String() + " has no one bytecode")
}

var byConstantOpcodes = [...]opcode{ir.Div: opDivConst, ir.Rem: opRemConst, ir.UDiv: opUDivConst, ir.URem: opURemConst}

var branchOpcodes = [...]opcode{ir.Eq: opIfEq, ir.Ne: opIfNe, ir.Lt: opIfLt, ir.Le: opIfLe}

// jumps reports whether the target is a block.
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
