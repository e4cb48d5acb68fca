package frontend

import "whilec/ir"

// statement reads one statement and its labels.
func (p *parser) statement() {
	if p.tok.role == tName && p.plainAssignmentAhead() {
		p.assignment()
		p.recoverStatement()
		return
	}
	for p.atLineLabel() && !p.recovering {
		p.lineLabel()
		if p.tok.endsStatement() || p.innermost&(inGuard|inDo) != 0 && p.atSoftEnd() {
			p.recoverStatement()
			return
		}
		p.lead = p.column()
	}
	p.unlabelledStatement()
	p.recoverStatement()
}

// plainAssignmentAhead is a shortcut that spares most statements a look ahead.
func (p *parser) plainAssignmentAhead() bool {
	rest := p.src[p.offset:]
	return hasShortPrefix(rest, " :=") || hasShortPrefix(rest, " = ")
}

func (p *parser) unlabelledStatement() {
	// Any other token is an error.
	//exhaustive:ignore
	switch p.tok.role {
	case tName:
		p.statementOfName()
	case tIncrement, tMinus:
		p.prefixUpdate()
	case tSkip:
		p.skip()
	case tRead, tInput:
		p.input()
	case tPrint, tOutput, tWrite, tWriteln:
		p.output()
	case tAssert:
		p.claim(Assert)
	case tAssume:
		p.claim(Assume)
	case tAbort:
		p.abort()

	case tOpenParen, tOpenBrace, tBegin:
		p.blockStatement()
	case tOpenSquare:
		p.squareBlock()
	case tIf:
		p.ifStatement()
	case tWhile:
		p.whileStatement()
	case tFor:
		p.forStatement()
	case tDo:
		p.doStatement()
	case tRepeat:
		p.repeatStatement()
	case tLoop:
		p.loopStatement()
	case tTry:
		p.try()

	case tGoto:
		p.gotoStatement()
	case tIfFalse:
		p.ifFalse()
	case tBreak:
		p.loopJump(Break)
	case tContinue:
		p.loopJump(Continue)
	case tThrow:
		p.throw()
	case tHalt:
		p.halt()

	case tVar, tLet, tIntType, tBoolType, tArray:
		p.declaration()
	case tGlobal:
		p.globalDeclaration()
	case tFun, tProc:
		p.definition(p.startHead(p.lead), p.take().role, unknownType)
	case tCall:
		p.callStatement()
	case tReturn:
		p.returnStatement()
	default:
		p.notAStatement()
	}
}

// statementOfName reads a statement that starts with a name and no keyword.
func (p *parser) statementOfName() {
	after := p.peek()
	switch {
	case p.atAssignment(), after.kind == tMinus && p.ahead().at("--"), after.kind == tOpenSquare && !after.first && !p.ahead().atBox():
		p.assignment()
	case after.kind == tComma || after.kind == tColon:
		p.declarators(tVar, declaredType{Type: unknownType}, true)
	case p.atBareDefinition():
		p.definition(p.startHead(p.lead), tFun, unknownType)
	case p.atCallStatement():
		p.callStatement()
	case p.spells("go") && p.ahead().spells("to"):
		p.next()
		p.tok.role = tGoto
		p.gotoStatement()
	case p.spells("label") && after.kind == tName && !after.first:
		p.next()
		p.lineLabel()
	default:
		p.notAnAssignment()
	}
}

func (p *parser) skip() {
	keyword := p.take()
	p.addBare(Skip, keyword.pos)
	if p.tok.assigns() {
		p.reservedName(keyword)
	}
}

// claim reads assert b or assume b.
func (p *parser) claim(kind StmtKind) {
	p.lastTest(p.addBare(kind, p.take().pos))
}

// abort reads Dijkstra's abort as assert false.
func (p *parser) abort() {
	pos := p.take().pos
	p.addStmt(stmtNode{kind: Assert, pos: pos, expr: p.addExpr(exprNode{kind: Truth, pos: pos})})
}

func (p *parser) blockStatement() {
	if p.atBracketedOperand() {
		p.unexpected("an operator").help("multiplication needs its '*'")
		return
	}
	p.descend()
	p.block()
	p.depth--
}

// squareBlock reads [S]. Around a simple statement the brackets are a label's, and do not nest.
func (p *parser) squareBlock() {
	inner := p.peek().role
	if inner != tOpenSquare && !inner.opensBlock() && p.enclosing&inSquare == 0 {
		p.block()
		return
	}
	p.descend()
	p.block()
	p.depth--
}

// assignment reads x := a or a[i] := x, with any sign.
func (p *parser) assignment() {
	name := p.take()
	if p.tok.kind == tOpenSquare {
		n := p.element(name)
		p.store(n, p.assignmentSign())
		return
	}
	p.assignTo(name, p.assignmentSign())
}

// assignmentSign passes the sign of an assignment. The token that it returns has
// the operation of +=, ++ and their kind, and is tIncrement for ++ and --.
func (p *parser) assignmentSign() token {
	sign := p.tok
	switch {
	case sign.kind == tAssign || sign.kind == tEquals:
		sign.op = ir.Invalid
	case sign.kind == tUpdate || sign.kind == tIncrement:
	case p.at("<-"):
		sign.kind, sign.op = tAssign, ir.Invalid
		p.next()
	case p.at("--"):
		sign.kind, sign.op = tIncrement, ir.Sub
		p.next()
	default:
		p.unexpected("':='")
		return token{class: class{kind: tAssign}}
	}
	p.next()
	return sign
}

// prefixUpdate reads ++x or --x.
func (p *parser) prefixUpdate() {
	isSuffix := p.followsOperand() && p.previous != tCloseParen
	if p.tok.kind == tMinus && !p.at("--") || isSuffix {
		p.notAStatement()
		return
	}
	sign := p.assignmentSign()
	if p.tok.kind != tName {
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
func (p *parser) assignTo(name, sign token) {
	target := p.target(name)
	n := stmtNode{kind: Assign, pos: name.pos, arg: int32(target), expr: NoExpr}
	switch {
	case sign.op != ir.Invalid:
		old := p.addExpr(exprNode{kind: Variable, arg: int32(target), pos: name.pos})
		p.rightSide(sign)
		n.expr = p.addExpr(exprNode{kind: Arithmetic, op: sign.op, arg: int32(old), pos: sign.pos})
	case p.acceptInput():
		n.kind = Read
	default:
		n.expr = p.rightSide(sign)
		if sign.kind == tEquals && p.mentions[target].declaredType != TruthType {
			p.refuseChain(n.expr)
			p.noteLikePython()
		}
	}
	p.addStmt(n)
}

// rightSide reads the value after a sign, which for ++ and -- is 1.
func (p *parser) rightSide(sign token) ExprID {
	if sign.kind == tIncrement {
		return p.addExpr(exprNode{kind: Number, arg: 1, pos: sign.pos})
	}
	return p.expression()
}

// refuseChain reports a = b = 0, which assigns twice in C and compares here.
func (p *parser) refuseChain(value ExprID) {
	n := &p.file.exprs[value]
	if n.has(singleEquals) && !n.has(parenthesised|squared) {
		p.reject(codeAmbiguous, n.pos, "it is ambiguous whether this '=' compares or assigns").
			help("write '==' to compare, or assign one variable at a time")
	}
}

// element reads the index after an array's name, for a store.
func (p *parser) element(name token) stmtNode {
	n := stmtNode{kind: Store, pos: name.pos, arg: int32(p.array(name))}
	n.aux = int32(p.index())
	return n
}

// store reads what follows the sign of a store.
func (p *parser) store(n stmtNode, sign token) {
	n.op = sign.op
	pos := p.tok.pos
	if n.op == ir.Invalid && p.acceptInput() {
		n.expr = p.addExpr(exprNode{kind: Input, pos: pos})
	} else {
		n.expr = p.rightSide(sign)
	}
	p.addStmt(n)
}
