package parse

// This file reads the assignments other than x := a.

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// startsAssignment reports whether the current name is assigned, or stored into.
func (p *parser) startsAssignment() bool {
	if p.plainAssignmentAhead() || p.AtAssignment() {
		return true
	}
	after := p.Ahead()
	return after.Tok.Kind == lex.Minus && after.At("--") || after.Tok.Kind == lex.OpenSquare && !after.Tok.First && !after.AtBox()
}

// plainAssignmentAhead is a shortcut that spares most statements a look ahead.
func (p *parser) plainAssignmentAhead() bool {
	rest := p.Src[p.Offset:]
	return lex.HasShortPrefix(rest, " :=") || lex.HasShortPrefix(rest, " = ")
}

// otherAssignment reads the rest of a[i] := x, or of an assignment with another sign.
func (p *parser) otherAssignment(name lex.Token) {
	if p.Tok.Kind == lex.OpenSquare {
		n := p.element(name)
		p.store(n, p.assignmentSign())
		return
	}
	p.assignTo(name, p.assignmentSign())
}

// assignmentSign passes the sign of an assignment. The token that it returns has
// the operation of +=, ++ and their kind, and is Increment for ++ and --.
func (p *parser) assignmentSign() lex.Token {
	sign := p.Tok
	switch {
	case sign.Kind == lex.Assign || sign.Kind == lex.Equals:
		sign.Op = ir.Invalid
	case sign.Kind == lex.Update || sign.Kind == lex.Increment:
	case p.At("<-"):
		sign.Kind, sign.Op = lex.Assign, ir.Invalid
		p.Next()
	case p.At("--"):
		sign.Kind, sign.Op = lex.Increment, ir.Sub
		p.Next()
	default:
		p.unexpected("':='")
		sign.Kind, sign.Op = lex.Assign, ir.Invalid
		return sign
	}
	p.Next()
	return sign
}

// prefixUpdate reads ++x or --x.
func (p *parser) prefixUpdate() {
	isSuffix := p.FollowsOperand() && p.Previous != lex.CloseParen
	if p.Tok.Kind == lex.Minus && !p.At("--") || isSuffix {
		p.notAStatement()
		return
	}
	sign := p.assignmentSign()
	if p.Tok.Kind != lex.Name {
		p.unexpected("a variable")
		return
	}
	name := p.take()
	if p.atIndex(name) {
		p.store(p.element(name), sign)
	} else {
		p.assignTo(name, sign)
	}
}

// assignTo reads what follows the sign of an assignment.
func (p *parser) assignTo(name, sign lex.Token) {
	if sign.Op != ir.Invalid {
		p.update(name, sign)
		return
	}
	n := p.File.Node(p.assignedValue(name))
	if sign.Kind == lex.Equals && n.Kind == tree.Assign && p.Mentions[n.Arg].DeclaredType != tree.TruthType {
		p.refuseChain(n.Expr)
		p.noteLikePython()
	}
}

// update reads the rest of x += a, as x := x + a.
func (p *parser) update(name, sign lex.Token) {
	target := int32(p.target(name))
	old := p.addExpr(tree.Expr{Kind: tree.Variable, Arg: target, Pos: name.Pos})
	p.rightSide(sign)
	value := p.addExpr(tree.Expr{Kind: tree.Arithmetic, Op: sign.Op, Arg: int32(old), Pos: sign.Pos})
	p.addStmt(tree.Stmt{Kind: tree.Assign, Pos: name.Pos, Arg: target, Expr: value})
}

// rightSide reads the value after a sign, which for ++ and -- is 1.
func (p *parser) rightSide(sign lex.Token) tree.ExprID {
	if sign.Kind == lex.Increment {
		return p.addExpr(tree.Expr{Kind: tree.Number, Arg: 1, Pos: sign.Pos})
	}
	return p.expression()
}

// refuseChain reports a = b = 0, which assigns twice in C and compares here.
func (p *parser) refuseChain(value tree.ExprID) {
	n := &p.File.Exprs[value]
	if n.Has(tree.SingleEquals) && !n.Has(tree.Parenthesised|tree.Squared) {
		p.reject(report.Ambiguous, n.Pos, "it is ambiguous whether this '=' compares or assigns").
			Help("write '==' to compare, or assign one variable at a time")
	}
}

// element reads the index after an array's name, for a store.
func (p *parser) element(name lex.Token) tree.Stmt {
	n := tree.Stmt{Kind: tree.Store, Pos: name.Pos, Arg: int32(p.array(name))}
	n.Aux = int32(p.index())
	return n
}

// store reads what follows the sign of a store.
func (p *parser) store(n tree.Stmt, sign lex.Token) {
	n.Op = sign.Op
	if n.Op == ir.Invalid {
		n.Expr = p.firstValue()
	} else {
		n.Expr = p.rightSide(sign)
	}
	p.addStmt(n)
}
