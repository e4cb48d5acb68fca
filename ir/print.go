package ir

import (
	"bufio"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// formatVersion heads every IR text. Parse reads this version and all before it.
const formatVersion = 1

// positionColumn is where positions line up, to the right of the instructions.
const positionColumn = 36

var flagNames = [...]struct {
	flag Flags
	name string
}{{NonZero, "nonzero"}, {NoOverflow, "no-overflow"}, {SameLine, "same-line"}}

// Write writes the program as IR text, which Parse reads back whole.
func (p *Program) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.Write(p.appendHeader(nil)) // Flush reports the first error
	for b := range p.Blocks {
		_, _ = out.Write(p.appendBlock(out.AvailableBuffer(), &p.Blocks[b], true))
	}
	return out.Flush()
}

// String returns what Write writes.
func (p *Program) String() string {
	var text strings.Builder
	_ = p.Write(&text) // a Builder cannot fail
	return text.String()
}

// Listing returns the blocks without header or positions, for people and diffs.
func (p *Program) Listing() string {
	var text []byte
	for b := range p.Blocks {
		text = p.appendBlock(text, &p.Blocks[b], false)
	}
	return string(text)
}

// InstrText returns an instruction from a block's Instrs as IR text, without its position.
func (p *Program) InstrText(in *Instr) string { return string(p.appendInstr(nil, in)) }

// EndText returns the end of a block as IR text, without its position.
func (p *Program) EndText(b *Block) string { return string(p.appendEnd(nil, b)) }

// ExprText returns what an instruction that Computes, or a block's test, works out, such as "a + b".
func (p *Program) ExprText(in *Instr) string { return string(p.appendExpr(nil, in)) }

// OperandText returns a variable's name or a constant's digits.
func (p *Program) OperandText(o Operand) string { return string(p.appendOperand(nil, o)) }

func (p *Program) appendHeader(text []byte) []byte {
	text = strconv.AppendInt(append(text, "wir "...), formatVersion, 10)
	text = strconv.AppendQuote(append(text, "\nsource "...), p.Source)
	text = append(text, "\nvars"...)
	for i, variable := range p.Variables {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, ' '), variable.Name...)
		if variable.Truth {
			text = append(text, ": bool"...)
		}
	}
	if p.Optimised {
		text = append(text, "\noptimised"...)
	}
	return append(text, "\n\n"...)
}

func (p *Program) appendBlock(text []byte, b *Block, positions bool) []byte {
	endLine := func(start int, pos Pos) {
		if positions && pos != (Pos{}) {
			for range max(1, positionColumn-utf8.RuneCount(text[start:])) {
				text = append(text, ' ')
			}
			text = strconv.AppendInt(append(text, '@'), int64(pos.Line), 10)
			text = strconv.AppendInt(append(text, ':'), int64(pos.Column), 10)
		}
		text = append(text, '\n')
	}
	text = append(appendLabel(text, b), ":\n"...)
	for i := range b.Instrs {
		start := len(text)
		text = p.appendInstr(append(text, "  "...), &b.Instrs[i])
		endLine(start, b.Instrs[i].Pos)
	}
	start := len(text)
	text = p.appendEnd(append(text, "  "...), b)
	endLine(start, b.End.Pos)
	return text
}

func appendLabel(text []byte, b *Block) []byte {
	return strconv.AppendInt(append(text, 'b'), int64(b.Label), 10)
}

func (p *Program) appendEnd(text []byte, b *Block) []byte {
	switch b.End.Op {
	case Halt:
		return append(text, "halt"...)
	case Jump:
		return appendLabel(append(text, "goto "...), &p.Blocks[b.Succ[0]])
	}
	text = p.appendExpr(append(text, "if "...), &b.End)
	text = appendLabel(append(text, " goto "...), &p.Blocks[b.Succ[0]])
	return appendLabel(append(text, " else "...), &p.Blocks[b.Succ[1]])
}

func (p *Program) appendInstr(text []byte, in *Instr) []byte {
	switch {
	case in.Op.Computes():
		text = p.appendExpr(append(p.appendOperand(text, in.Dst.Operand()), " := "...), in)
	case in.Op.IsRead():
		text = p.appendOperand(append(append(text, in.Op.String()...), ' '), in.Dst.Operand())
	case in.Op == PrintText:
		text = strconv.AppendQuote(append(text, "print "...), p.Texts[in.Ref])
	case in.Op == Final:
		text = p.appendOperand(append(text, "final "...), Operand(in.Ref))
		text = p.appendOperand(append(text, " = "...), in.A)
	default:
		text = p.appendOperand(append(append(text, in.Op.String()...), ' '), in.A)
	}
	return appendFlags(text, in.Flags)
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
		return strconv.AppendInt(append(text, '$'), int64(o)-int64(len(p.Variables)), 10)
	}
	return append(text, p.Variables[o-1].Name...)
}
