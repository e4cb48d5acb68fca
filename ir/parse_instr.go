package ir

import (
	"math"
	"strings"
)

func (r *parser) instruction() Instr {
	switch {
	case r.afterWord(":=") || strings.HasPrefix(r.rest, "$"):
		dst := r.variable()
		r.expect(":=")
		in := r.expression()
		in.Dst = dst
		return in
	case r.acceptWord("read"):
		return Instr{Op: Read, Dst: r.variable()}
	case r.acceptWord("read.truth"):
		return Instr{Op: ReadTruth, Dst: r.variable()}
	case r.acceptWord("print.truth"):
		return Instr{Op: PrintTruth, A: r.operand()}
	case r.acceptWord("print"):
		if !strings.HasPrefix(r.rest, `"`) {
			return Instr{Op: Print, A: r.operand()}
		}
		r.program.Texts = append(r.program.Texts, r.quoted())
		return Instr{Op: PrintText, Ref: int32(len(r.program.Texts) - 1)}
	case r.acceptWord("final"):
		shown := r.variable()
		r.expect("=")
		return Instr{Op: Final, Ref: int32(shown), A: r.operand()}
	}
	r.want("an instruction")
	return Instr{}
}

func (r *parser) expression() Instr {
	if r.afterWord("(") {
		return r.call()
	}
	if !r.atInteger() && r.accept("-") {
		return Instr{Op: Neg, A: r.operand()}
	}
	in := Instr{Op: Copy, A: r.operand()}
	if r.accept("?") {
		in.Op, in.B = Select, r.operand()
		r.expect(":")
		in.C = r.operand()
	} else if op := r.infix(); op != Invalid {
		in.Op, in.B = op, r.operand()
	}
	return in
}

// call reads an operation that is written like a function.
func (r *parser) call() Instr {
	for _, op := range [...]Op{Neg, Abs, UDiv, URem, Min, Max} {
		if !r.acceptWord(op.String()) {
			continue
		}
		r.expect("(")
		in := Instr{Op: op, A: r.operand()}
		if op.Arity() == 2 {
			r.expect(",")
			in.B = r.operand()
		}
		r.expect(")")
		return in
	}
	r.want("an operand, or one of neg, abs, udiv, urem, min and max")
	return Instr{}
}

// infix reads the longest operator that comes next, if there is one.
func (r *parser) infix() Op {
	longest := Invalid
	for op := range opLimit {
		if len(op.Symbol()) > len(longest.Symbol()) && strings.HasPrefix(r.rest, op.Symbol()) {
			longest = op
		}
	}
	r.accept(longest.Symbol())
	return longest
}

func (r *parser) operand() Operand {
	if r.atInteger() {
		return r.program.Const(r.integer(math.MinInt64, math.MaxInt64))
	}
	return r.variable().Operand()
}

func (r *parser) variable() Var {
	if r.accept("$") {
		number := int32(r.integer(1, maxNumber))
		r.program.temps = max(r.program.temps, number)
		return Var(len(r.program.Variables)) + Var(number)
	}
	name := r.peekWord()
	v := r.variables[name]
	if !isName(name) {
		r.want("a variable")
	} else if v == NoVar {
		r.fail(quoteShort(name) + " is not in the vars line")
	}
	r.accept(name)
	return v
}

func (r *parser) flags() Flags {
	var flags Flags
	if !r.accept("[") {
		return 0
	}
	for more := true; more; more = r.accept(",") {
		flags |= r.flag()
	}
	r.expect("]")
	return flags
}

func (r *parser) flag() Flags {
	for _, f := range flagNames {
		if r.accept(f.name) {
			return f.flag
		}
	}
	r.want("nonzero, no-overflow or same-line")
	return 0
}
