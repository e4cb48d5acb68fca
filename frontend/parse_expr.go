package frontend

// This file reads operators by precedence climbing. One grammar serves numbers
// and truth values, since a bracket does not say which it opens.

import (
	"strings"

	"whilec/ir"
)

// kindAt gives the kind of expression that the binary operators of each precedence make.
var kindAt = [...]ExprKind{bindsOr: Or, bindsAnd: And, bindsComparison: Comparison, bindsSum: Arithmetic, bindsProduct: Arithmetic}

func (p *parser) expression() ExprID { return p.operators(p.operand(), bindsOr) }

// operators extends left with the binary operators that bind at least as tightly as least.
func (p *parser) operators(left ExprID, least precedence) ExprID {
	for compared := false; ; {
		level := p.tok.role.binds()
		if level < least {
			return left
		}
		if p.tok.kind == tHash && traitsOfExpr[p.file.exprs[left].kind].gives == TruthType && p.file.exprs[left].kind != Truth {
			p.rereadAsComment() // the test is complete, and the remark happens to hold "then" or "do"
			continue
		}
		if compared && level == bindsComparison {
			p.fail(codeSyntax, p.tok.pos, "comparisons cannot be chained").help("write 'a < b and b < c'")
		}
		n := p.operator(kindAt[level], left)
		right := p.operand()
		if p.tok.role.binds() > level {
			p.operators(right, level+1)
		}
		left, compared = p.addExpr(n), level == bindsComparison
	}
}

// operator passes a binary operator, and returns its node. The right operand
// will be the node before it.
func (p *parser) operator(kind ExprKind, left ExprID) exprNode {
	sign := p.tok
	n := exprNode{kind: kind, op: sign.op, arg: int32(left), pos: sign.pos}
	// The others need nothing more.
	//exhaustive:ignore
	switch sign.role {
	case tDiv:
		n.op = ir.Div
	case tMod:
		n.op = ir.Rem
	case tEquals:
		n.flags = singleEquals
	case tMinus:
		p.refuseDecrement()
	case tAnd, tOr:
		n.op, n.flags = ir.Invalid, p.bitwiseInC()
	}
	p.next()
	if kind == Or && p.awaited == tEOF && p.peek().kind == tAssign {
		p.unsupported(&choices, sign.pos)
	}
	return n
}

// bitwiseInC returns the flag for &, | and ~, which must not be applied to numbers.
func (p *parser) bitwiseInC() exprFlags {
	if text := p.text(p.tok); text == "&" || text == "|" || text == "~" {
		return bitwise
	}
	return 0
}

// refuseDecrement reports x-- + 1, and y = x-- before a new statement. What
// follows would otherwise be taken for an operand.
func (p *parser) refuseDecrement() {
	if p.byteAt(p.offset) != '-' {
		return
	}
	after := p.ahead().ahead()
	endsStatement := p.atDecrement() && (!after.tok.kind.startsOperand() || after.atAssignment())
	if endsStatement || after.tok.kind == tPlus {
		p.unsupported(&embeddedUpdates, p.tok.pos)
	}
}

func (p *parser) descendExpr() {
	p.exprDepth++
	p.checkDepth(p.exprDepth, "expressions")
}

func (p *parser) negation() ExprID {
	p.doubtDoubleMinus()
	sign := p.take()
	if p.tok.kind == tNumber {
		return p.number(sign.pos, true)
	}
	if p.tok.kind == tName && strings.HasSuffix(p.src[:p.tok.start], " --") {
		p.doubt(p.tok, "a comment, which needs a space after '--'")
	}
	p.prefixed(bindsNegation)
	return p.addExpr(exprNode{kind: Negate, op: ir.Neg, pos: sign.pos})
}

func (p *parser) not() ExprID {
	n := exprNode{kind: Not, flags: p.bitwiseInC(), pos: p.tok.pos}
	p.next()
	p.prefixed(bindsNot)
	return p.addExpr(n)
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

// group reads an expression in brackets, or the elements of an array. Whether
// [3] is one or the other is left to the resolver.
func (p *parser) group() ExprID {
	opener := p.take()
	if opener.kind == tOpenBrace || opener.kind == tOpenSquare && p.tok.kind == tCloseSquare {
		return p.arrayLiteral(opener, nil)
	}
	id := p.expression()
	if opener.kind == tOpenParen {
		p.file.exprs[id].flags |= parenthesised
		p.closeGroup(opener)
		return id
	}
	if p.accept(tComma) {
		return p.arrayLiteral(opener, []ExprID{id})
	}
	if p.atEarlyLabel() {
		p.missingSquare(opener)
		return id
	}
	p.file.exprs[id].flags |= squared
	closed := p.closeGroup(opener)
	if closed && p.atLabel() {
		p.labelExpression(id)
	}
	return id
}

// arrayLiteral reads the rest of a list of elements.
func (p *parser) arrayLiteral(opener token, elements []ExprID) ExprID {
	elements = p.expressions(elements, opener.kind.closer())
	p.closeGroup(opener)
	return p.file.addList(ArrayLiteral, elements, opener.pos)
}

func (f *File) addList(kind ExprKind, operands []ExprID, pos ir.Pos) ExprID {
	f.lists = append(f.lists, operandList{operands, NoProc})
	return f.addExpr(exprNode{kind: kind, arg: int32(len(f.lists) - 1), pos: pos})
}

// closeGroup passes the bracket that matches opener.
func (p *parser) closeGroup(opener token) bool {
	closer := opener.kind.closer()
	if p.tok.kind != closer && !p.stopped {
		p.unclosed(opener)
		p.skipRest(ofGroup)
	}
	return p.accept(closer)
}
