package ir

import (
	"fmt"
	"strconv"
)

var flagNames = [...]struct {
	flag Flags
	name string
}{{NonZero, "nonzero"}, {NoOverflow, "no-overflow"}, {InBounds, "in-bounds"}, {SameLine, "same-line"}, {OrNumber, "or-number"}}

// InstrText returns an instruction from a block's Instrs as IR text, without its position.
func (p *Program) InstrText(in *Instr) string { return string(p.appendInstr(nil, in)) }

// EndText returns the end of a block as IR text, without its position.
func (p *Program) EndText(b *Block) string { return string(p.appendEnd(nil, b)) }

// ExprText returns what an instruction with a target, or a block's test, works
// out, such as "a + b" or "a[i]". It does not serve for a read.
func (p *Program) ExprText(in *Instr) string { return string(p.appendExpr(nil, in)) }

// OperandText returns a variable's name or a constant's digits.
func (p *Program) OperandText(o Operand) string { return string(p.appendOperand(nil, o)) }

func (p *Program) appendEnd(text []byte, b *Block) []byte {
	switch {
	case b.Branches():
		text = p.appendExpr(append(text, "if "...), &b.End)
		text = appendLabel(append(text, " goto "...), &p.Blocks[b.Succ[0]])
		return appendLabel(append(text, " else "...), &p.Blocks[b.Succ[1]])
	case b.End.Op == Jump:
		return appendLabel(append(text, "goto "...), &p.Blocks[b.Succ[0]])
	default:
		return p.appendInstr(text, &b.End)
	}
}

func (p *Program) appendInstr(text []byte, in *Instr) []byte {
	keyword := func() []byte { return append(append(text, in.Op.String()...), ' ') }
	switch in.Op {
	case Copy, Neg, Abs, Add, Sub, Mul, Div, Rem, UDiv, URem, And, Shr, Min, Max,
		Eq, Ne, Lt, Le, Gt, Ge, Select, LoadGlobal, Load, Length, Call:
		if in.Dst != NoVar {
			text = append(p.appendOperand(text, in.Dst.Operand()), " := "...)
		}
		text = p.appendExpr(text, in)
	case Read, ReadTruth:
		text = p.appendOperand(keyword(), in.Dst.Operand())
	case Print, PrintTruth, Arg, Return:
		text = p.appendOperand(keyword(), in.A)
	case PrintText:
		text = strconv.AppendQuote(append(text, "print "...), p.Texts[in.Ref])
	case Final:
		text = p.appendOperand(keyword(), Operand(in.Ref))
		text = p.appendOperand(append(text, " = "...), in.A)
	case PrintArray, FinalArray, ArgArray:
		text = append(keyword(), p.Arrays[in.Ref].Name...)
	case StoreGlobal:
		text = p.appendOperand(append(p.appendGlobal(text, in), " := "...), in.A)
	case Store:
		text = p.appendOperand(append(p.appendElement(text, in), " := "...), in.B)
	case NewArray:
		text = fmt.Appendf(text, "%s := array(%s)", p.Arrays[in.Ref].Name, p.OperandText(in.A))
	case CopyArray:
		text = fmt.Appendf(text, "%s := copy(%s)", p.Arrays[in.Ref].Name, p.Arrays[in.Original()].Name)
	case Fail:
		text = append(keyword(), failureNames[in.Ref]...)
	case Invalid, Jump, Halt:
		text = append(text, in.Op.String()...)
	}
	return appendFlags(text, in.Flags)
}

func (p *Program) appendGlobal(text []byte, in *Instr) []byte {
	return append(append(text, "global "...), p.Root().Globals[in.Ref].Name...)
}

func (p *Program) appendElement(text []byte, in *Instr) []byte {
	text = append(append(text, p.Arrays[in.Ref].Name...), '[')
	return append(p.appendOperand(text, in.A), ']')
}

func appendFlags(text []byte, flags Flags) []byte {
	if flags == 0 {
		return text
	}
	separator := " ["
	for _, f := range flagNames {
		if flags&f.flag != 0 {
			text = append(append(text, separator...), f.name...)
			separator = ", "
		}
	}
	return append(text, ']')
}

func (p *Program) appendExpr(text []byte, in *Instr) []byte {
	switch {
	case in.Op == Copy:
		return p.appendOperand(text, in.A)
	case in.Op == LoadGlobal:
		return p.appendGlobal(text, in)
	case in.Op == Load:
		return p.appendElement(text, in)
	case in.Op == Length:
		return fmt.Appendf(text, "len(%s)", p.Arrays[in.Ref].Name)
	case in.Op == Call:
		return append(append(text, "call "...), p.Root().Procedures[in.Ref].Name...)
	case in.Op == Neg && in.A.IsVar(): // "-5" would read back as a constant
		return p.appendOperand(append(text, '-'), in.A)
	case in.Op == Select:
		text = append(p.appendOperand(text, in.A), " ? "...)
		return p.appendOperand(append(p.appendOperand(text, in.B), " : "...), in.C)
	case in.Op.Symbol() != "":
		text = append(append(p.appendOperand(text, in.A), ' '), in.Op.Symbol()...)
		return p.appendOperand(append(text, ' '), in.B)
	}
	text = p.appendOperand(append(append(text, in.Op.String()...), '('), in.A)
	if in.Op.Arity() == 2 {
		text = p.appendOperand(append(text, ", "...), in.B)
	}
	return append(text, ')')
}

func (p *Program) appendOperand(text []byte, o Operand) []byte {
	switch {
	case o.IsConst():
		return strconv.AppendInt(text, p.Value(o), 10)
	case o == NoOperand:
		return append(text, '?')
	case p.IsTemp(o.Var()):
		text = append(text, p.tempNames[o.Var()]...)
		return strconv.AppendInt(append(text, '$'), int64(o)-int64(len(p.Variables)), 10)
	}
	return append(text, p.Variables[o-1].Name...)
}
