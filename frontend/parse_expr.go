package frontend

import (
	"math"
	"strconv"
	"strings"

	"whilec/ir"
)

// bindingOf gives the precedence of each binary operator.
var bindingOf = [tUnsupported + 1]precedence{
	tOr: bindsOr, tAnd: bindsAnd,
	tEquals: bindsComparison, tCompare: bindsComparison, tHash: bindsComparison,
	tPlus: bindsSum, tMinus: bindsSum, tProduct: bindsProduct, tDiv: bindsProduct, tMod: bindsProduct,
}

var kindAt = [...]ExprKind{bindsOr: Or, bindsAnd: And, bindsComparison: Comparison, bindsSum: Arithmetic, bindsProduct: Arithmetic}

func startsOperand(kind tokenKind) bool {
	switch kind {
	case tName, tNumber, tString, tTrue, tFalse, tNot, tMinus, tOpenParen, tOpenSquare:
		return true
	}
	return false
}

// expression reads a number or a truth value; one grammar serves both, since a
// bracket does not say which it opens.
func (p *parser) expression() ExprID { return p.operators(p.operand(), bindsOr) }

// operators extends left with the binary operators that bind at least as tightly as least.
func (p *parser) operators(left ExprID, least precedence) ExprID {
	for compared := false; ; {
		level := bindingOf[p.tok.role]
		if level < least {
			return left
		}
		if p.tok.kind == tHash && p.file.exprs[left].kind >= Comparison {
			p.rereadAsComment() // the test is complete, and the remark happens to hold "then" or "do"
			continue
		}
		if compared && level == bindsComparison {
			p.fail(codeSyntax, p.tok.pos, "comparisons cannot be chained").help("write 'a < b and b < c'")
		}
		sign := p.operator()
		if level == bindsOr && p.awaited == tEOF && p.peek().kind == tAssign {
			p.unsupported(&choices, sign.pos)
		}
		right := p.operand()
		if bindingOf[p.tok.role] > level {
			right = p.operators(right, level+1)
		}
		left, compared = p.combine(kindAt[level], sign, left, right), level == bindsComparison
	}
}

// operator passes a binary operator, and returns it with its operation.
func (p *parser) operator() token {
	sign := p.tok
	switch sign.role {
	case tDiv:
		sign.op = ir.Div
	case tMod:
		sign.op = ir.Rem
	}
	p.next()
	return sign
}

// combine checks and adds a binary operation, whose right operand is the latest node.
func (p *parser) combine(kind ExprKind, sign token, left, right ExprID) ExprID {
	n := exprNode{kind: kind, arg: int32(left), pos: sign.pos}
	truth := kind >= And
	if !truth {
		n.op = sign.op
		truth = (n.op == ir.Eq || n.op == ir.Ne) && p.file.IsTruth(left) && p.file.IsTruth(right)
	}
	p.wantOperand(left, truth, sign)
	p.wantOperand(right, truth, sign)
	return p.addExpr(n)
}

func (p *parser) operand() ExprID {
	switch p.tok.kind {
	case tName:
		if p.symbolOf(p.tok).word != tName {
			return p.wordOperand()
		}
		return p.nameOperand()
	case tNumber:
		return p.number(p.tok.pos, false)
	case tOpenParen, tOpenSquare:
		p.descendExpr()
		id := p.group()
		p.exprDepth--
		return id
	case tMinus:
		return p.negation()
	case tNot:
		return p.not()
	case tTrue, tFalse:
		return p.truth(p.tok.kind)
	case tString:
		p.fail(codeSyntax, p.tok.pos, "a string can only be printed; it is not a value")
	case tIf:
		if !p.tok.first && p.previous == tAssign {
			p.unsupported(&conditionals, p.tok.pos)
		}
		fallthrough
	default:
		p.unexpected("an expression")
	}
	return p.addExpr(exprNode{kind: Number, pos: p.tok.pos})
}

func (p *parser) descendExpr() {
	p.exprDepth++
	p.checkDepth(p.exprDepth, "expressions")
}

func (p *parser) nameOperand() ExprID {
	name := p.tok
	id := p.addExpr(exprNode{kind: Variable, arg: int32(p.variable(name)), pos: name.pos})
	p.next()
	switch p.tok.kind {
	case tOpenParen, tOpenSquare:
		p.refuseSuffix(name)
	case tAssign:
		if p.awaited == tEOF {
			p.fail(codeSyntax, name.pos, "got an assignment to %s, want an expression", quote(p.text(name)))
		}
	}
	return id
}

// wordOperand reads an operand that starts with a name such as TRUE, NOT or end.
func (p *parser) wordOperand() ExprID {
	switch word := p.symbolOf(p.tok).word; {
	case (word == tTrue || word == tFalse) && p.takeAsWord(word):
		return p.truth(word)
	case word == tNot && startsOperand(p.peek().kind) && p.takeAsWord(word):
		return p.not()
	case word == tRead:
		p.doubt(p.tok, "input, which must stand alone as in 'x := read'")
	case p.tok.first && p.tok.role != tName:
		p.doubt(p.tok, "a keyword after an unfinished expression")
	}
	return p.nameOperand()
}

// refuseSuffix reports the brackets of a call or an array element after a name.
// Brackets that hold a statement are a block after a semicolon that was left out.
func (p *parser) refuseSuffix(name token) {
	if p.tok.kind != tOpenParen && p.tok.kind != tOpenSquare || p.tok.first {
		return
	}
	ahead := p.lexer
	ahead.next()
	role, after := ahead.tok.role, ahead.peek()
	if p.tok.start > name.end && (role == tName && after.assigns() || role >= tIf && !startsOperand(role)) {
		return
	}
	if p.tok.kind == tOpenParen {
		p.unsupported(&calls, name.pos)
	} else {
		p.unsupported(&arrays, name.pos)
	}
}

func (p *parser) truth(word tokenKind) ExprID {
	n := exprNode{kind: Truth, pos: p.tok.pos}
	if word == tTrue {
		n.arg = 1
	}
	p.next()
	return p.addExpr(n)
}

func (p *parser) number(pos ir.Pos, negative bool) ExprID {
	digits := p.text(p.tok)
	magnitude, err := strconv.ParseUint(digits, 10, 64)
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

func (p *parser) negation() ExprID {
	sign := p.tok
	p.next()
	if p.tok.kind == tNumber {
		return p.number(sign.pos, true)
	}
	if p.tok.kind == tName && strings.HasSuffix(p.src[:p.tok.start], " --") {
		p.doubt(p.tok, "a comment, which needs a space after '--'")
	}
	p.wantOperand(p.prefixed(bindsNegation), false, sign)
	return p.addExpr(exprNode{kind: Negate, op: ir.Neg, arg: int32(len(p.file.exprs) - 1), pos: sign.pos})
}

func (p *parser) not() ExprID {
	sign := p.tok
	p.next()
	p.wantOperand(p.prefixed(bindsNot), true, sign)
	return p.addExpr(exprNode{kind: Not, arg: int32(len(p.file.exprs) - 1), pos: sign.pos})
}

// prefixed reads the operand of a prefix operator. With a bracket right after
// it, the two are one level of nesting.
func (p *parser) prefixed(least precedence) (id ExprID) {
	p.descendExpr()
	if p.tok.kind == tOpenParen || p.tok.kind == tOpenSquare {
		id = p.group()
	} else {
		id = p.operand()
	}
	id = p.operators(id, least)
	p.exprDepth--
	return id
}

// group reads an expression in brackets.
func (p *parser) group() ExprID {
	opener := p.tok
	p.next()
	id := p.expression()
	if opener.kind == tOpenSquare && p.tok.kind == tComma {
		p.unsupported(&arrays, opener.pos)
	}
	if p.closeGroup(opener) && opener.kind == tOpenSquare && p.atLabel() {
		p.labelExpression(id)
	}
	return id
}

// closeGroup passes the bracket that matches opener.
func (p *parser) closeGroup(opener token) bool {
	closer := closerOf(opener.kind)
	if p.tok.kind != closer && !p.stopped {
		p.unclosed(opener)
		p.skipRest(ofGroup)
	}
	return p.accept(closer)
}
