package llvm

import "whilec/ir"

// opcodes holds the operations that are one LLVM instruction of two operands.
// None is marked nsw: arithmetic wraps.
var opcodes = [...]string{
	ir.Add: "add i64 ", ir.Sub: "sub i64 ", ir.Mul: "mul i64 ", ir.And: "and i64 ", ir.Shr: "ashr i64 ",
	ir.Div: "sdiv i64 ", ir.Rem: "srem i64 ", ir.UDiv: "udiv i64 ", ir.URem: "urem i64 ",
}

// instruction writes the one at an index of a block. A case that assigns a variable
// leaves open the line that defines the result, and every other case returns.
func (e *emitter) instruction(block ir.BlockID, index int, s *step) {
	in := &e.Blocks[block].Instrs[index]
	var args [3]operand
	if in.Op != ir.Copy { // a copy may need no load at all
		args = e.fetch(in, s)
	}
	a, b, result := args[0], args[1], s.result
	switch in.Op {
	case ir.Add, ir.Sub, ir.Mul, ir.And, ir.Shr:
		e.assigning(result).str(opcodes[in.Op])
		e.pair(a, b)
	case ir.Div, ir.Rem, ir.UDiv, ir.URem:
		e.divide(in, result, a, b)
	case ir.Neg:
		e.assigning(result).str("sub i64 0, ")
		e.operand(a)
	case ir.Abs:
		e.assigning(result).str("call i64 @llvm.abs.i64(i64 ")
		e.operand(a).str(", i1 false)")
	case ir.Min, ir.Max:
		e.assigning(result).str("call i64 @llvm.s").str(in.Op.String()).str(".i64(i64 ")
		e.operand(a).str(", i64 ")
		e.operand(b).str(")")
	case ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		c := e.compare(condition{tested: result}, in.Op, a, b)
		e.assigning(result).str("zext i1 ")
		e.condition(c).str(" to i64")
	case ir.Select:
		c, _ := e.test(ir.Ne, a, constant(ir.Zero))
		e.assigning(result).str("select i1 ")
		e.condition(c).str(", i64 ")
		e.operand(b).str(", i64 ")
		e.operand(args[2])
	case ir.Read, ir.ReadTruth:
		routine := in.Op.String()
		if in.Flags&ir.OrNumber != 0 {
			routine = "read.test"
		}
		e.assigning(result).str("call i64 @while.").str(routine).str("(")
		e.position(in.Pos).str(")")
	case ir.LoadGlobal:
		e.assigning(result).str("load i64, i64* ")
		e.global(in.Global())
	case ir.Load:
		address := e.elementAddress(in, e.arrayUses[s.firstArray], a)
		e.assigning(result).str("load i64, i64* %p").int(address)
		if e.sweep != nil {
			e.sweep.addresses[index] = address
		}

	case ir.Copy, ir.Length:
		e.move(in, s)
		return
	case ir.StoreGlobal:
		e.str("  store i64 ")
		e.operand(a).str(", i64* ")
		e.global(in.Global()).str("\n")
		return
	case ir.Store:
		address := e.elementAddress(in, e.arrayUses[s.firstArray], a)
		if e.sweep != nil {
			e.sweepStore(index, address, b)
			return
		}
		e.str("  store i64 ")
		e.operand(b).str(", i64* %p").int(address).str("\n")
		return
	case ir.NewArray, ir.CopyArray:
		e.replaceArray(block, in, s, a)
		return
	case ir.Print, ir.PrintTruth, ir.PrintText, ir.PrintArray, ir.Final, ir.FinalArray:
		e.output(in, s, a)
		return
	case ir.Arg:
		e.arguments = append(e.arguments, a)
		return
	case ir.ArgArray: // the call passes what the array holds by then
		return
	case ir.Call:
		e.call(block, index, s)
		return
	case ir.Invalid, ir.Jump, ir.Halt, ir.Return, ir.Fail:
		panic("llvm: " + in.Op.String() + " cannot stand inside a block")
	}
	e.assigned(in.Dst, result)
}

// move writes a copy, or takes a length. Between registers that is nothing at all.
func (e *emitter) move(in *ir.Instr, s *step) {
	to := e.locations[in.Dst]
	samePlace := in.A.IsVar() && e.locations[in.A] == to
	switch {
	case s.result == 0 || samePlace:
		return
	case to.IsSlot():
		e.store(e.fetch(in, s)[0], to)
	default:
		e.str("  ")
		e.value(s.result)
		e.load(e.locations[in.A])
	}
	e.endLine(in.Dst)
}

func (e *emitter) global(id ir.GlobalID) *writer {
	return e.symbol("global.", e.Root().Globals[id].Name)
}

func (e *emitter) output(in *ir.Instr, s *step, a operand) {
	// The default refuses all but the output operations.
	//exhaustive:ignore
	switch in.Op {
	case ir.Final:
		e.str("  call void @while.final(i64 ").int(e.module.names.variableAt[in.Ref]).str(", i64 ")
		e.operand(a).str(")")
		e.endLine(ir.Var(in.Ref))
		return
	case ir.FinalArray:
		e.str("  call void @while.final.array(i64 ").int(e.module.names.arrayAt[in.Ref]).str(", ")
		e.arrayOperands(e.arrayUses[s.firstArray]).str(")\n")
		return
	case ir.PrintText:
		e.str("  call void @while.text(i64 ").int(e.textAt[in.Ref]).str(", i64 ").int(int64(len(e.Texts[in.Ref])))
	case ir.PrintArray:
		e.str("  call void @while.print.array(")
		e.arrayOperands(e.arrayUses[s.firstArray])
	case ir.Print, ir.PrintTruth:
		e.str("  call void @while.").str(in.Op.String()).str("(i64 ")
		e.operand(a)
	default:
		panic("llvm: " + in.Op.String() + " writes no output")
	}
	e.str(", i1 ").str(truthText(in.Flags&ir.SameLine == 0)).str(")\n")
}

// position writes the two arguments that tell the runtime where an error is.
func (e *emitter) position(pos ir.Pos) *writer {
	return e.str("i32 ").int(int64(pos.Line)).str(", i32 ").int(int64(pos.Column))
}

func truthText(holds bool) string {
	if holds {
		return "true"
	}
	return "false"
}
