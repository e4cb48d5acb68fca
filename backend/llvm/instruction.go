package llvm

import "whilec/ir"

// opcodes holds the operations that are one LLVM instruction of two operands.
// None is marked nsw: arithmetic wraps.
var opcodes = [...]string{
	ir.Add: "add i64 ", ir.Sub: "sub i64 ", ir.Mul: "mul i64 ", ir.And: "and i64 ", ir.Shr: "ashr i64 ",
	ir.Div: "sdiv i64 ", ir.Rem: "srem i64 ", ir.UDiv: "udiv i64 ", ir.URem: "urem i64 ",
}

func (e *emitter) instruction(in *ir.Instr, s *step) {
	e.needs |= 1 << in.Op
	if in.Op == ir.Copy {
		e.move(in, s)
		return
	}
	args := e.fetch(in, s)
	if in.Op.IsOutput() {
		e.output(in, args[0])
		return
	}
	e.compute(in, s.result, args)
	e.assigned(in.Dst, s.result)
}

// move writes a copy, which between registers is nothing at all.
func (e *emitter) move(in *ir.Instr, s *step) {
	switch to := e.locations[in.Dst]; {
	case s.result == 0 || in.A.IsVar() && e.locations[in.A] == to:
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

// compute leaves open the line that defines the result.
func (e *emitter) compute(in *ir.Instr, result value, args [3]operand) {
	a, b := args[0], args[1]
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
	case ir.Select:
		c, _ := e.test(ir.Ne, a, constant(ir.Zero))
		e.assigning(result).str("select i1 ")
		e.condition(c).str(", i64 ")
		e.operand(b).str(", i64 ")
		e.operand(args[2])
	case ir.Read, ir.ReadTruth:
		e.assigning(result).str("call i64 @while.read(i1 ").str(truthText(in.Op == ir.ReadTruth)).str(", ")
		e.position(in.Pos).str(")")
	default:
		c := e.compare(condition{tested: result}, in.Op, a, b)
		e.assigning(result).str("zext i1 ")
		e.condition(c).str(" to i64")
	}
}

func (e *emitter) output(in *ir.Instr, a operand) {
	switch in.Op {
	case ir.PrintText:
		e.str("  call void @while.text(i64 ").int(e.strings.textAt[in.Ref]).str(", i64 ").int(int64(len(e.Texts[in.Ref])))
	case ir.Final:
		e.str("  call void @while.final(i64 ").int(e.strings.nameAt[in.Ref]).str(", i64 ")
		e.operand(a).str(")")
		e.endLine(ir.Var(in.Ref))
		return
	default:
		e.str("  call void @while.").str(in.Op.String()).str("(i64 ")
		e.operand(a)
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
