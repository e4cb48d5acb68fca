package frontend

// statement reads one statement. It always passes a token, or corrects the role
// of a misspelt one.
func (p *parser) statement() {
	switch p.tok.role {
	case tName:
		p.assignment()
	case tIf:
		p.ifStatement()
	case tWhile:
		p.whileStatement()
	case tOpenParen, tOpenBrace, tBegin:
		if p.atBracketedOperand() {
			p.unexpected("an operator").help("multiplication needs its '*'")
			break
		}
		p.descend()
		p.block()
		p.depth--
	case tOpenSquare:
		p.squareBlock()
	case tSkip:
		p.skip()
	case tRead, tInput:
		p.input()
	case tPrint, tOutput, tWrite, tWriteln:
		p.output()
	case tVar, tIntType, tBoolType:
		p.declaration()
	default:
		p.notAStatement()
	}
	p.recoverStatement()
}

func (p *parser) skip() {
	keyword := p.tok
	p.addStmt(stmtNode{kind: Skip, pos: keyword.pos, expr: NoExpr})
	if p.next(); p.tok.assigns() {
		p.reservedName(keyword)
	}
}

// squareBlock reads [S]. Around a simple statement the brackets are a label's, and do not nest.
func (p *parser) squareBlock() {
	if role := p.peek().role; role != tOpenSquare && !opensBlock(role) && p.enclosing&inSquare == 0 {
		p.block()
		return
	}
	p.descend()
	p.block()
	p.depth--
}

func (p *parser) assignment() {
	name := p.tok
	if !p.plainAssignmentAhead() && !p.atAssignment() {
		p.notAnAssignment()
		return
	}
	p.next()
	p.assignTo(name)
}

// plainAssignmentAhead is a shortcut for atAssignment that spares most statements a look ahead.
func (p *parser) plainAssignmentAhead() bool { return hasShortPrefix(p.src[p.offset:], " :=") }

// assignTo reads an assignment from its sign on.
func (p *parser) assignTo(name token) {
	target, sign := p.target(name), p.tok
	n := stmtNode{kind: Assign, pos: name.pos, arg: int32(target), expr: NoExpr}
	p.next()
	switch {
	case sign.kind == tUpdate:
		old := p.addExpr(exprNode{kind: Variable, arg: int32(target), pos: name.pos})
		n.expr = p.combine(Arithmetic, sign, old, p.expression())
	case p.tok.role != p.tok.kind && p.inputAsValue():
		n.kind = Read
	default:
		n.expr = p.expression()
		p.wantTypeOf(target, n.expr)
	}
	p.addStmt(n)
}

// inputAsValue passes read, read() or input() if that is the whole right side of an assignment.
func (p *parser) inputAsValue() bool {
	if p.tok.role != tRead && p.tok.role != tInput {
		return false
	}
	ahead := p.lexer
	if ahead.next(); ahead.tok.kind == tOpenParen && ahead.peek().kind == tCloseParen && !ahead.tok.first {
		ahead.next()
		ahead.next()
	} else if bindingOf[ahead.tok.role] != bindsNothing || !p.takeAsWord(tRead) {
		return false
	}
	p.lexer = ahead
	return true
}

func endsStatement(t token) bool {
	return t.kind == tEOF || t.kind == tSemicolon || closedBy[t.role] != 0
}
