package ir

import (
	"math"
	"strings"
)

// instruction reads an instruction, and for a call the name of its procedure.
func (r *parser) instruction() (in Instr, callee string) {
	switch {
	case r.atTarget():
		return r.assignment()
	case r.acceptWord("call"):
		return Instr{Op: Call}, r.callee()
	}
	return r.command(), ""
}

// atTarget reports whether the line starts with x :=, a[i] or a temporary.
func (r *parser) atTarget() bool {
	return r.afterWord(":=") || r.afterWord("[") || strings.HasPrefix(r.rest[len(r.peekWord()):], "$") && !r.atKeyword()
}

// atKeyword tells "print$1", which leaves out a space, from the temporary in "print$1 := 0".
func (r *parser) atKeyword() bool {
	code, _, _ := strings.Cut(r.rest, "#")
	return r.peekWord() != "" && !strings.Contains(code, ":=")
}

// command reads an instruction that starts with a keyword.
func (r *parser) command() Instr {
	switch {
	case r.acceptWord("read"):
		return Instr{Op: Read, Dst: r.variable()}
	case r.acceptWord("read.truth"):
		return Instr{Op: ReadTruth, Dst: r.variable()}
	case r.acceptWord("print"):
		if !strings.HasPrefix(r.rest, `"`) {
			return Instr{Op: Print, A: r.operand()}
		}
		r.program.Texts = append(r.program.Texts, r.quoted())
		return Instr{Op: PrintText, Ref: int32(len(r.program.Texts) - 1)}
	case r.acceptWord("print.truth"):
		return Instr{Op: PrintTruth, A: r.operand()}
	case r.acceptWord("print.array"):
		return Instr{Op: PrintArray, Ref: r.array()}
	case r.acceptWord("final"):
		shown := r.variable()
		r.expect("=")
		return Instr{Op: Final, Ref: int32(shown), A: r.operand()}
	case r.acceptWord("final.array"):
		return Instr{Op: FinalArray, Ref: r.array()}
	case r.acceptWord("global"):
		global := r.global()
		r.expect(":=")
		return Instr{Op: StoreGlobal, Ref: global, A: r.operand()}
	case r.acceptWord("arg"):
		return Instr{Op: Arg, A: r.operand()}
	case r.acceptWord("arg.array"):
		return Instr{Op: ArgArray, Ref: r.array()}
	}
	r.want("an instruction")
	return Instr{}
}

// assignment reads an instruction of the form target := ….
func (r *parser) assignment() (in Instr, callee string) {
	if r.afterWord("[") {
		array, index := r.element()
		r.expect(":=")
		return Instr{Op: Store, Ref: array, A: index, B: r.operand()}, ""
	}
	if r.assignsArray() {
		return r.arrayAssignment(), ""
	}
	dst := r.variable()
	r.expect(":=")
	if r.acceptPrefix("call") {
		return Instr{Op: Call, Dst: dst}, r.callee()
	}
	in = r.expression()
	in.Dst = dst
	return in, ""
}

// assignsArray looks ahead for ":= array(" or ":= copy(", since a procedure may
// have a variable and an array of one name.
func (r *parser) assignsArray() bool {
	ahead := r.scanner
	ahead.accept(ahead.peekWord())
	return ahead.accept(":=") && (ahead.acceptFunction("array") || ahead.acceptFunction("copy"))
}

func (r *parser) arrayAssignment() Instr {
	in := Instr{Ref: r.array()}
	r.expect(":=")
	if r.acceptFunction("array") {
		in.Op, in.A = NewArray, r.operand()
	} else if r.acceptFunction("copy") {
		in.Op, in.A = CopyArray, ArrayID(r.array()).Operand()
	}
	r.expect(")")
	return in
}

func (r *parser) callee() string { return r.newName("a procedure", isDottedName, false) }

func (r *parser) expression() Instr {
	switch {
	case r.acceptPrefix("global"):
		return Instr{Op: LoadGlobal, Ref: r.global()}
	case r.afterWord("[") && has(r.arrays, r.peekWord()):
		array, index := r.element()
		return Instr{Op: Load, Ref: array, A: index}
	case r.acceptFunction("len"):
		length := Instr{Op: Length, Ref: r.array()}
		r.expect(")")
		return length
	case r.afterWord("("):
		return r.function()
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

// function reads an operation that is written like a function.
func (r *parser) function() Instr {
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
	r.want("an operand, or one of neg, abs, udiv, urem, min, max and len")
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
	name := r.peekWord()
	if strings.HasPrefix(r.rest[len(name):], "$") {
		return r.temporary(name)
	}
	v := r.variables[name]
	if !isName(name) {
		r.want("a variable")
	} else if v == NoVar {
		r.fail(quoteShort(name) + " is not in the vars line")
	}
	r.accept(name)
	return v
}

// temporary reads $3, or name$3. The number alone tells temporaries apart, so
// it may not have two names.
func (r *parser) temporary(name string) Var {
	pos := r.pos()
	if name != "" && !isDottedName(name) {
		r.want("a variable")
	}
	r.accept(name + "$")
	p := r.program
	number := int32(r.integer(1, maxNumber))
	p.temps = max(p.temps, number)
	v := Var(len(p.Variables)) + Var(number)
	if name != "" && p.TempName(v) != "" && p.TempName(v) != name {
		r.failAt(pos, "this temporary is already called "+p.VarName(v))
	}
	p.nameTemp(v, name)
	return v
}

func (r *parser) array() int32  { return int32(lookUp(r, r.arrays, "arrays")) }
func (r *parser) global() int32 { return int32(lookUp(r, r.globals, "globals")) }

// lookUp reads a name that the given line of the header must have declared.
func lookUp[ID ArrayID | GlobalID](r *parser, declared map[string]ID, line string) ID {
	name := r.peekWord()
	id, found := declared[name]
	if !isDottedName(name) {
		r.want("a name")
	} else if !found {
		r.fail(quoteShort(name) + " is not in the " + line + " line")
	}
	r.accept(name)
	return id
}

// element reads a[i].
func (r *parser) element() (array int32, index Operand) {
	array = r.array()
	r.expect("[")
	index = r.operand()
	r.expect("]")
	return array, index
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
		pos := r.pos()
		if r.accept(f.name) {
			if f.flag == OrNumber && r.format < 3 {
				r.failAt(pos, `or-number needs the first line "wir 3"`)
			}
			return f.flag
		}
	}
	r.want("nonzero, no-overflow, in-bounds, same-line or or-number")
	return 0
}
