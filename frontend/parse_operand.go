package frontend

import (
	"math"
	"strconv"

	"whilec/ir"
)

func (p *parser) operand() ExprID {
	// Any other token is an error.
	//exhaustive:ignore
	switch p.tok.kind {
	case tName:
		if p.symbolOf(p.tok).word != tName {
			return p.wordOperand()
		}
		return p.nameOperand()
	case tNumber:
		return p.number(p.tok.pos, false)
	case tTrue, tFalse:
		return p.truth(p.tok.kind)
	case tOpenParen, tOpenSquare:
		return p.nestedGroup()
	case tMinus:
		return p.negation()
	case tPlus:
		p.next()
		return p.prefixed(bindsNegation)
	case tNot:
		return p.not()
	default:
		if p.tok.kind == tOpenBrace && (p.previous == tAssign || p.previous == tEquals) && p.atElementsInBraces() {
			return p.nestedGroup()
		}
		p.notAnOperand()
		return p.addExpr(exprNode{kind: Number, pos: p.tok.pos})
	}
}

func (p *parser) nestedGroup() ExprID {
	p.descendExpr()
	id := p.group()
	p.exprDepth--
	return id
}

func (p *parser) atElementsInBraces() bool {
	after := p.ahead().afterExpression().tok.kind
	return p.awaited == tEOF && (after == tComma || after == tCloseBrace)
}

// nameOperand reads a variable, an element or a call.
func (p *parser) nameOperand() ExprID {
	name := p.take()
	// Before any other token the name is a variable.
	//exhaustive:ignore
	switch p.tok.kind {
	case tOpenParen:
		if p.atArguments(name) {
			return p.callOperand(name)
		}
	case tOpenSquare:
		if p.atIndex(name) {
			array := p.array(name)
			p.index()
			return p.addExpr(exprNode{kind: Element, arg: int32(array), pos: name.pos})
		}
	case tDot:
		if p.tok.start == name.end && p.ahead().spells("length") {
			p.lexer = *p.ahead().ahead()
			if p.at("()") {
				p.closeGroup(p.take())
			}
			return p.addExpr(exprNode{kind: Length, arg: int32(p.array(name)), pos: name.pos})
		}
	case tAssign:
		if p.awaited == tEOF {
			p.fail(codeSyntax, name.pos, "got an assignment to %s, want an expression", quote(p.text(name)))
		}
	case tName, tNumber:
		if id, isPhrase := p.phraseOperand(name); isPhrase {
			return id
		}
	}
	return p.addExpr(exprNode{kind: Variable, arg: int32(p.mention(name)), pos: name.pos})
}

// wordOperand reads an operand that starts with a name such as TRUE, NOT or end.
func (p *parser) wordOperand() ExprID {
	s := *p.symbolOf(p.tok)
	after := p.peek()
	switch {
	case after.kind == tOpenParen && s.procedure:
	case (s.word == tTrue || s.word == tFalse) && p.takeAsWord(s.word):
		return p.truth(s.word)
	case s.word == tNot && after.kind.startsOperand() && after.kind != tPlus && p.takeAsWord(s.word):
		return p.not()
	case after.kind == tOpenParen && after.start == p.tok.end:
	case s.word == tRead:
		p.doubt(p.tok, "input, which is written 'input()' inside an expression")
	case p.tok.first && p.tok.role != tName && s.isKeyword():
		p.doubt(p.tok, "a keyword after an unfinished expression")
	}
	return p.nameOperand()
}

// phraseOperand reads the rest of call f(x), new int[n], or the minus c of the
// Dragon book, if the name before the current one starts such a phrase.
func (p *parser) phraseOperand(first token) (id ExprID, isPhrase bool) {
	if p.tok.first {
		return NoExpr, false
	}
	switch word, touching := p.text(first), p.byteAt(p.offset); {
	case p.symbolOf(first).word == tCall && touching == '(' && p.tok.kind == tName && p.symbolOf(first).mention == noMention:
		return p.apply(p.take(), inExpression), true
	case p.symbolOf(first).word == tCall && p.peek().kind == tComma && p.ahead().peek().kind == tNumber:
		p.unsupported(&paramStatements, first.pos)
	case word == "new" && p.tok.role == tIntType && touching == '[':
		p.next()
		p.index()
		return p.addExpr(exprNode{kind: NewArray, pos: first.pos}), true
	case (word == "minus" || word == "uminus") && p.tok.role == tName && !p.spells("in") && p.peek().endsLine():
		p.operand()
		return p.addExpr(exprNode{kind: Negate, op: ir.Neg, pos: first.pos}), true
	case (word == "new" || word == "alloc" || word == "malloc") && (p.tok.kind == tNumber || p.tok.role == tName && p.atStrayName()):
		p.unsupported(&pointers, first.pos)
	}
	return NoExpr, false
}

// atArguments reports whether the ( after a name starts its arguments.
func (p *parser) atArguments(name token) bool {
	return !p.tok.first && (!p.atBlockAfter(name) || p.namesProcedure(name))
}

// atIndex reports whether the current token is a [ that starts a name's index.
func (p *parser) atIndex(name token) bool {
	return p.tok.kind == tOpenSquare && !p.tok.first && !p.atBox() && !p.atBlockAfter(name)
}

// atBlockAfter reports whether the bracket after a name holds a statement, so that
// it is a block after a semicolon that was left out: z := f (w := 1).
func (p *parser) atBlockAfter(name token) bool {
	if p.tok.start == name.end {
		return false
	}
	inside := p.ahead()
	role, after := inside.tok.role, inside.peek()
	if role == tName {
		return after.assigns() || after.kind == tIncrement
	}
	if role == tSkip || role == tWriteln {
		return true
	}
	isKeyword := traitsOfToken[role].statement && !role.startsOperand() && role != tArray
	return isKeyword && after.kind != tCloseParen && after.kind != tCloseSquare
}

// index reads [i].
func (p *parser) index() ExprID {
	p.descendExpr()
	opener := p.take()
	id := p.expression()
	p.closeIndex(opener)
	p.exprDepth--
	return id
}

func (p *parser) closeIndex(opener token) {
	if p.tok.kind == tComma {
		p.unsupported(&nestedArrays, p.tok.pos)
	}
	end := p.tok.end
	closed := p.closeGroup(opener)
	startsNextGuard := p.innermost&inGuard != 0 && p.atBox()
	if closed && p.tok.kind == tOpenSquare && p.tok.start == end && !startsNextGuard {
		p.unsupported(&nestedArrays, p.tok.pos)
	}
}

// callOperand reads a call in an expression. A procedure of the file's own goes
// before a built-in function of the same name.
func (p *parser) callOperand(name token) ExprID {
	s := p.symbolOf(name)
	word, isLength := s.word, s.name == "len" || s.name == "length" || s.name == "LEN" || s.name == "Length"
	isBuiltIn := isLength || word == tArray || word == tInput || word == tRead || word == tIntType
	switch {
	case !isBuiltIn || p.namesProcedure(name):
		return p.apply(name, inExpression)
	case isLength:
		return p.length(name)
	case word == tArray:
		p.nestedGroup()
		return p.addExpr(exprNode{kind: NewArray, pos: name.pos})
	case word == tIntType:
		return p.nestedGroup() // Python's int(input())
	}
	p.closeGroup(p.take())
	p.readsInput = true
	return p.addExpr(exprNode{kind: Input, pos: name.pos})
}

// length reads the (a) of len(a).
func (p *parser) length(name token) ExprID {
	opener := p.take()
	n := exprNode{kind: Number, pos: name.pos}
	if p.tok.kind == tName {
		n.kind, n.arg = Length, int32(p.array(p.take()))
	} else {
		p.unexpected("the name of an array")
	}
	p.closeGroup(opener)
	return p.addExpr(n)
}

func (p *parser) truth(word tokenKind) ExprID {
	n := exprNode{kind: Truth, pos: p.take().pos}
	if word == tTrue {
		n.arg = 1
	}
	return p.addExpr(n)
}

func (p *parser) number(pos ir.Pos, negative bool) ExprID {
	digits := p.text(p.tok)
	magnitude, err := parseDigits(digits)
	value, limit := int64(magnitude), uint64(math.MaxInt64)
	if negative {
		value, limit = -value, limit+1
	}
	if err != nil || magnitude > limit {
		p.reject(codeRange, p.tok.pos, "the number %s is out of range", quote(digits)).
			help("integers have 64 bits, from %d to %d", int64(math.MinInt64), int64(math.MaxInt64))
	}
	n := exprNode{kind: Number, arg: int32(value), pos: pos}
	if int64(n.arg) != value {
		n.flags, n.arg = isLarge, int32(len(p.file.large))
		p.file.large = append(p.file.large, value)
	}
	p.next()
	return p.addExpr(n)
}

// parseDigits is strconv.ParseUint, and quicker for a number too short to overflow.
func parseDigits(digits string) (value uint64, err error) {
	const safe = 18
	if len(digits) > safe {
		return strconv.ParseUint(digits, 10, 64)
	}
	for i := range len(digits) {
		value = 10*value + uint64(digits[i]-'0')
	}
	return value, nil
}
