package frontend

// atCallStatement reports whether the current name starts a call without the word call.
func (p *parser) atCallStatement() bool {
	after := p.peek()
	if after.kind == tOpenParen && !after.first {
		// whlie (b) do S is no call.
		_, isSlip := p.misspelt(p.tok, tIf, tWhile)
		if !isSlip {
			return true
		}
		next := p.afterExpression().tok
		return next.first || next.role != tThen && next.role != tDo && next.kind != tOpenBrace
	}
	return after.endsLine() && p.namesProcedure(p.tok)
}

// namesProcedure reports whether a name is known as a procedure's. If it proves
// to be one later, the file is read again.
func (p *parser) namesProcedure(name token) bool {
	s := p.symbolOf(name)
	s.presumed = s.presumed || !s.procedure
	return s.procedure
}

// callStatement reads call p(a, b), p(a; r) or call p.
func (p *parser) callStatement() {
	pos := p.tok.pos
	p.accept(tCall)
	if p.tok.kind != tName {
		p.unexpected("the name of a procedure")
		return
	}
	copies := int32(len(p.file.copies))
	p.file.copies = append(p.file.copies, nil)
	apply := p.apply(p.take(), copies)
	if p.tok.kind == tComma && p.peek().kind == tNumber {
		p.unsupported(&paramStatements, pos)
	}
	p.addStmt(stmtNode{kind: Call, pos: pos, expr: apply})
	p.addStmt(stmtNode{kind: AfterCall, pos: pos, aux: copies, expr: NoExpr})
}

// apply reads the arguments after a procedure's name, if there are any.
func (p *parser) apply(name token, copies int32) ExprID {
	c := call{name: p.symbolOf(name).name, pos: name.pos, caller: p.procedure, values: noSemicolon, copies: copies}
	var arguments []ExprID
	if p.tok.kind == tOpenParen && !p.tok.first {
		p.descendExpr()
		opener := p.take()
		if p.tok.kind == tString && (c.name == "printf" || c.name == "scanf") {
			p.unsupported(&formats, name.pos)
		}
		if p.tok.kind != tSemicolon {
			arguments = p.expressions(nil, tCloseParen)
		}
		if p.tok.kind == tSemicolon && copies != inExpression && !p.ahead().atAssignment() {
			p.next()
			c.values = len(arguments)
			arguments = p.expressions(arguments, tCloseParen)
		}
		p.closeGroup(opener)
		p.exprDepth--
	}
	id := p.file.addList(Apply, arguments, name.pos)
	c.list = p.file.exprs[id].arg
	p.calls = append(p.calls, c)
	return id
}

// expressions reads a list, which is empty if the current token is its closer.
func (p *parser) expressions(list []ExprID, closer tokenKind) []ExprID {
	for more := p.tok.kind != closer; more; more = p.accept(tComma) && !p.recovering {
		list = append(list, p.expression())
		if p.tok.kind == tComma && closer != tCloseParen && p.peek().kind == closer {
			p.next() // a comma may end the elements of an array
		}
	}
	return list
}

// returnStatement reads return, and a value if one follows on its line.
func (p *parser) returnStatement() {
	indent := p.indent
	id := p.addBare(Return, p.take().pos)
	if !p.atReturnedValue() && !p.atValueOnNextLine(indent) {
		return
	}
	value := p.expression()
	p.file.stmts[id].expr = value
	p.noteLikePython()
	if p.tok.kind == tComma {
		p.unsupported(&multipleValues, p.tok.pos)
	}
	if p.procedure != NoProc {
		p.file.Procedures[p.procedure].ReturnsValue = true
	}
}

func (p *parser) atReturnedValue() bool {
	switch {
	case p.tok.first || p.atBox():
		return false
	case p.tok.kind != tName:
		return p.tok.kind.startsOperand()
	case p.tok.role.closes() != 0:
		return p.symbolOf(p.tok).mention != noMention // return done
	}
	after := p.peek()
	return !after.assigns() || after.kind == tEquals
}

// atValueOnNextLine reports whether the line after a return is indented deeper, and
// holds what can only be a value.
func (p *parser) atValueOnNextLine(indent indentation) bool {
	if !p.tok.first || !p.indent.surelyDeeper(indent) || !p.tok.role.startsOperand() || p.atLineLabel() || p.atAssignment() {
		return false
	}
	if p.tok.kind == tName && p.peek().kind == tOpenParen {
		p.reject(codeAmbiguous, p.tok.pos, "it is ambiguous whether this is the value of the 'return' before it, or a statement").
			help("start the value on the line of its 'return', or put a ';' after that")
	}
	after := p.afterExpression().tok
	return after.endsLine() && p.tok.kind != tOpenSquare
}
