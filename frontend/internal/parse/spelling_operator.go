package parse

// This file reads the signs of operators, the loosest operators, and [ ].

import (
	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// kindAt gives the kind of expression that the binary operators of each precedence make.
var kindAt = [...]tree.ExprKind{tree.BindsOr: tree.Or, tree.BindsAnd: tree.And, tree.BindsComparison: tree.Comparison, tree.BindsSum: tree.Arithmetic, tree.BindsProduct: tree.Arithmetic}

// findOperator reports whether the operand left is followed by an operator that
// binds at least as tightly as least.
func (p *parser) findOperator(left tree.ExprID, least tree.Precedence) bool {
	for p.Tok.Role.Binds() >= least {
		if kind := p.File.Exprs[left].Kind; p.Tok.Kind != lex.Hash || kind.Gives() != tree.TruthType || kind == tree.Truth {
			return true
		}
		p.RereadAsComment() // the test is complete, and the remark happens to hold "then" or "do"
	}
	return false
}

// operator passes a binary operator, and returns its node. The right operand
// will be the node before it.
func (p *parser) operator(left tree.ExprID) tree.Expr {
	sign, kind := p.Tok, kindAt[p.Tok.Role.Binds()]
	n := tree.Expr{Kind: kind, Op: sign.Op, Arg: int32(left), Pos: sign.Pos}
	// The others need nothing more.
	//exhaustive:ignore
	switch sign.Role {
	case lex.Div:
		n.Op = ir.Div
	case lex.Mod:
		n.Op = ir.Rem
	case lex.Equals:
		n.Flags = tree.SingleEquals
	case lex.Minus:
		p.refuseDecrement()
	case lex.And, lex.Or:
		n.Op, n.Flags = ir.Invalid, p.strictness(sign, left)
	}
	p.Next()
	if kind == tree.Or && p.Awaited == lex.EOF && p.Peek().Kind == lex.Assign {
		p.unsupported(&advice.Choices, sign.Pos)
	}
	return n
}

// strictness returns OnlyTruth for a sign of logic that would mean something else with
// a number: &, | and ~ work on bits in C, and !x + 1 is x + 1 in ML.
func (p *parser) strictness(sign lex.Token, operand tree.ExprID) tree.ExprFlags {
	text, n := p.Text(sign), &p.File.Exprs[operand]
	mayFetch := text == "!" && p.Awaited == lex.EOF && n.Kind == tree.Arithmetic && !n.Has(tree.Parenthesised)
	return pick.If(text == "&" || text == "|" || text == "~" || mayFetch || sign.Start < p.onlyTruthUpTo, tree.OnlyTruth, 0)
}

// otherOperators extends an expression with the operators that bind looser than or.
func (p *parser) otherOperators(left tree.ExprID) tree.ExprID {
	left = p.conditionalValue(left)
	if p.inFormula && p.atImplication() {
		return p.implications()
	}
	return left
}

// conditionalValue reads the ? x : y after a test, if it is there.
func (p *parser) conditionalValue(test tree.ExprID) tree.ExprID {
	if p.Tok.Kind != lex.Question {
		return test
	}
	p.descendExpr()
	question := p.take()
	ifTrue := p.expression()
	if !p.accept(lex.Colon) {
		p.unexpected("':'").Note(question.Pos, "this '?' needs one")
	}
	ifFalse := p.conditionalValue(p.operators(p.operand(), tree.BindsOr))
	p.exprDepth--
	return p.File.AddList(tree.Conditional, []tree.ExprID{test, ifTrue, ifFalse}, question.Pos)
}

// refuseDecrement reports x-- + 1, and y = x-- before a new statement. What
// follows would otherwise be taken for an operand.
func (p *parser) refuseDecrement() {
	if p.ByteAt(p.Offset) != '-' {
		return
	}
	after := p.Ahead().Ahead()
	endsStatement := p.AtDecrement() && (!after.Tok.Kind.StartsOperand() || after.AtAssignment())
	if endsStatement || after.Tok.Kind == lex.Plus {
		p.unsupported(&advice.EmbeddedUpdates, p.Tok.Pos)
	}
}

func (p *parser) descendExpr() {
	p.exprDepth++
	p.checkDepth(p.exprDepth, "expressions")
}

// prefixed reads the operand of a prefix operator. With a bracket right after
// it, the two are one level of nesting.
func (p *parser) prefixed(least tree.Precedence) (id tree.ExprID) {
	p.descendExpr()
	if p.Tok.Kind == lex.OpenParen || p.Tok.Kind == lex.OpenSquare {
		id = p.group()
	} else {
		id = p.operand()
	}
	id = p.operators(id, least)
	p.exprDepth--
	return id
}

// otherGroup reads the rest of an expression in [ ], or of the elements of an array.
// Whether [3] is one or the other is left to the resolver.
func (p *parser) otherGroup(opener lex.Token) tree.ExprID {
	if opener.Kind == lex.OpenBrace || p.Tok.Kind == lex.CloseSquare {
		return p.arrayLiteral(opener, nil)
	}
	id := p.expression()
	if p.accept(lex.Comma) {
		return p.arrayLiteral(opener, []tree.ExprID{id})
	}
	if p.atEarlyLabel() {
		p.missingSquare(opener)
		return id
	}
	p.File.Exprs[id].Flags |= tree.Squared
	closed := p.closeGroup(opener)
	if closed && p.atLabel() {
		p.labelExpression(id)
	}
	return id
}

// arrayLiteral reads the rest of a list of elements.
func (p *parser) arrayLiteral(opener lex.Token, elements []tree.ExprID) tree.ExprID {
	elements = p.expressions(elements, opener.Kind.Closer())
	isPair := opener.Kind == lex.OpenSquare && len(elements) == 2 && p.Previous != lex.Comma
	p.closeGroup(opener)
	id := p.File.AddList(tree.ArrayLiteral, elements, opener.Pos)
	p.File.Exprs[id].Flags = pick.If(isPair, tree.MayBeRange, 0)
	return id
}

// closeGroup passes the bracket that matches opener.
func (p *parser) closeGroup(opener lex.Token) bool {
	closer := opener.Kind.Closer()
	if p.Tok.Kind != closer && !p.stopped {
		p.unclosed(opener)
		p.skipRest(ofGroup)
	}
	return p.accept(closer)
}
