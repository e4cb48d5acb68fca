package frontend

// This file reads the statements that go somewhere else, and the labels of lines.

import (
	"strconv"

	"whilec/ir"
)

// atLineLabel reports whether a statement starts with L:, 1:, 1., 1), (1), [1] or just 1.
func (p *parser) atLineLabel() bool {
	// No other token starts a label.
	//exhaustive:ignore
	switch p.tok.kind {
	case tName:
		return p.peek().kind == tColon && !p.atTypedName()
	case tNumber:
		after := p.peek()
		if after.kind == tColon {
			return true
		}
		punctuated := after.kind == tDot || after.kind == tCloseParen && after.start == p.tok.end
		bare := !after.first && after.start > p.tok.end && (traitsOfToken[after.role].statement || after.role.closes() != 0)
		return p.tok.first && (punctuated || bare)
	case tOpenParen, tOpenSquare:
		return p.tok.first && p.peek().kind == tNumber && p.ahead().peek().kind == p.tok.kind.closer()
	default:
		return false
	}
}

// lineLabel reads a label for the next block.
func (p *parser) lineLabel() {
	afterBrace := p.previous == tOpenBrace && !p.tok.first
	word := tName
	if p.tok.kind == tName && p.symbolOf(p.tok).isKeyword() {
		word = p.symbolOf(p.tok).word
	}
	wasBracketed := p.tok.kind.opensLabel()
	label := p.labelName()
	if p.tok.kind == tColon || !p.tok.first && (p.tok.kind == tDot || p.tok.kind == tCloseParen && !wasBracketed) {
		p.next()
	}
	switch {
	case label.number != notNumbered:
	case afterBrace:
		label.otherwise = "the start of a comment, which needs --brace-comments"
	case word == tUnsupported, word == tTry, word == tCatch, word == tRepeat, word == tLoop && p.tok.first:
		label.otherwise = "a keyword, which takes no colon"
	}
	p.labels = append(p.labels, label)
}

// labelName reads a name or a number, which may be in brackets.
func (p *parser) labelName() lineLabel {
	label := lineLabel{number: notNumbered, pos: p.tok.pos, body: p.procedure, block: p.nextStmt()}
	opener := p.tok
	bracketed := opener.kind.opensLabel() && p.accept(opener.kind)
	if p.tok.kind == tName {
		label.name = p.symbolOf(p.take()).name
	} else if number, ok := p.labelNumber(); ok {
		label.name, label.number = strconv.Itoa(int(number)), number
	}
	if bracketed {
		p.closeGroup(opener)
	}
	return label
}

// anchorLabels deals with the labels at the end of a body, which no block
// follows. A skip is made for them, unless they only number the line of a closer.
func (p *parser) anchorLabels() {
	first := len(p.labels)
	needed := false
	for first > 0 && p.labels[first-1].block == p.nextStmt() {
		first--
		label := &p.labels[first]
		needed = needed || label.number == notNumbered || p.numberUsed[label.number]
	}
	if needed {
		p.addBare(Skip, p.labels[first].pos)
	} else {
		p.labels = p.labels[:first]
	}
}

// skipNumberOfElse passes the number of a line that starts with else.
func (p *parser) skipNumberOfElse() {
	if p.tok.kind == tName || !p.atLineLabel() {
		return
	}
	after := p.ahead()
	for after.tok.kind == tNumber || after.tok.kind == tColon || after.tok.kind == tDot || after.tok.kind == tCloseParen {
		if after.tok.first {
			return
		}
		after.next()
	}
	if after.tok.role.closes() == inThen {
		p.lexer = *after
	}
}

// settleLineNumbers makes the number of each line the label of its first block.
func (p *parser) settleLineNumbers() {
	for i, label := range p.labels {
		superseded := i+1 < len(p.labels) && p.labels[i+1].block == label.block && p.labels[i+1].number != notNumbered
		if label.number == notNumbered || superseded || p.stopped || p.file.stmts[label.block].has(labelled) {
			continue
		}
		p.setLabel(label.block, label.number, label.pos)
		p.file.stmts[label.block].flags |= numberedLine
	}
}

func (p *parser) gotoStatement() {
	p.destination(p.addBare(Goto, p.take().pos), false)
}

// destination reads the label after goto, for a statement that has been added.
func (p *parser) destination(id StmtID, isElse bool) {
	to := p.labelName()
	to.block = id
	p.jumps = append(p.jumps, jump{to, isElse})
	p.numberUsed[to.number] = true
}

// ifFalse reads ifFalse b goto L as if not b goto L.
func (p *parser) ifFalse() {
	keyword := p.take()
	id := p.addBare(CondGoto, keyword.pos)
	p.test(id, tSemicolon)
	p.file.stmts[id].expr = p.addExpr(exprNode{kind: Not, pos: keyword.pos})
	p.conditionalJump(id, keyword)
}

// atWholeJump reports whether the rest of an if is then goto L, perhaps with else
// goto M, and nothing else.
func (p *parser) atWholeJump(l *link) bool {
	if p.tok.role != tThen || !l.ownCloser || p.peek().role != tGoto {
		return false
	}
	after := p.ahead().afterGoto()
	if after.tok.role == tElse && after.peek().role == tGoto {
		after = after.ahead().afterGoto()
	}
	if p.closed {
		return after.tok.role.closes()&inIf != 0
	}
	return after.tok.role.closes() != inThen
}

// afterGoto returns a copy of the lexer past goto, its label and any semicolons.
func (l lexer) afterGoto() *lexer {
	l.next()
	if l.tok.kind.opensLabel() {
		l.next()
		l.next()
	}
	l.next()
	for l.tok.kind == tSemicolon {
		l.next()
	}
	return &l
}

// atLoneLabel reports whether the rest of a line is a number or a plain name.
func (l *lexer) atLoneLabel() bool {
	isLabel := l.tok.kind == tNumber || l.tok.role == tName && !l.symbolOf(l.tok).procedure
	return isLabel && !l.tok.first && l.peek().endsLine()
}

// atTwoLabels reports whether the rest of an if is then L else M, with no goto.
func (p *parser) atTwoLabels() bool {
	if p.tok.role != tThen || p.peek().first {
		return false
	}
	first := p.ahead()
	if first.peek().role != tElse || !first.atLoneLabel() {
		return false
	}
	second := first.ahead().ahead()
	isCall := func(l *lexer) bool { return l.tok.kind == tName && p.namesProcedure(l.tok) }
	return second.atLoneLabel() && !isCall(first) && !isCall(second)
}

// twoLabels reads then L else M.
func (p *parser) twoLabels(id StmtID) {
	n := &p.file.stmts[id]
	n.kind = CondGoto
	n.flags |= numericTest
	p.next()
	p.destination(id, false)
	p.next()
	p.destination(id, true)
}

// conditionalJump reads what follows the test of if b goto L else goto M.
func (p *parser) conditionalJump(id StmtID, keyword token) {
	n := &p.file.stmts[id]
	n.kind, n.aux = CondGoto, int32(NoStmt)
	n.flags |= numericTest
	hasThen := p.accept(tThen)
	after := p.afterGoto()
	hasElse := after.tok.role == tElse && (after.peek().role == tGoto || !hasThen && after.ahead().atLoneLabel())
	p.expect(tGoto)
	p.destination(id, false)
	if hasElse {
		p.skipSemicolons()
		p.next()
		p.accept(tGoto)
		p.destination(id, true)
	}
	if hasThen && p.closed && keyword.role == tIf {
		p.skipSemicolons()
		p.close(keyword, noIndentation)
	}
}

// loopJump reads break or continue.
func (p *parser) loopJump(kind StmtKind) {
	keyword := p.take()
	if p.loops == 0 {
		p.reject(codeJump, keyword.pos, "this %s is not inside a loop", quote(p.text(keyword)))
	}
	p.loopJumps = append(p.loopJumps, p.addBare(kind, keyword.pos))
}

// halt reads halt, which is the top level's return.
func (p *parser) halt() {
	inLoop := p.spells("exit") && p.loops > 0
	keyword := p.take()
	switch {
	case p.procedure != NoProc:
		p.unsupported(&haltsInProcedures, keyword.pos)
	case inLoop:
		p.reject(codeAmbiguous, keyword.pos, "it is ambiguous whether 'exit' leaves the loop or the program").help("write 'break' or 'halt'")
	}
	p.addBare(Return, keyword.pos)
}

func (p *parser) throw() {
	keyword := p.take()
	if !p.tok.endsLine() && p.tok.kind.startsOperand() && !p.atAssignment() && !p.atBox() && p.tok.role == p.tok.kind {
		p.unsupported(&thrownValues, p.tok.pos)
	}
	p.throws = append(p.throws, p.addBare(Throw, keyword.pos))
}

// try reads try S catch S end. Neither part is left empty, since the statement
// has no block of its own to be found by.
func (p *parser) try() {
	keyword, indent, earlierThrows := p.tok, p.indent, len(p.throws)
	p.next()
	n := stmtNode{kind: Try, pos: keyword.pos, arg: int32(p.nextStmt()), expr: NoExpr}
	end := p.nested(inTry)
	p.ensureBlock(StmtID(n.arg), keyword.pos)
	n.bodyEnd = p.nextStmt()

	id := firstTry + StmtID(len(p.file.tries))
	p.file.tries = append(p.file.tries, n)
	p.endBody(bodyID{stmt: id}, end)
	for _, throw := range p.throws[earlierThrows:] {
		p.file.stmts[throw].arg = int32(id)
	}
	p.throws = p.throws[:earlierThrows]

	catch := p.tok
	if p.accept(tCatch) {
		p.refuseCaughtValue()
		p.delimited(bodyID{stmt: id, isElse: true}, keyword, indent)
	} else {
		p.unexpected("'catch'").note(keyword.pos, "this 'try' has none")
	}
	p.ensureBlock(n.bodyEnd, catch.pos)
	p.file.node(id).end = p.nextStmt()
	p.startsAt(StmtID(n.arg), id)
}

func (p *parser) refuseCaughtValue() {
	after, inBrackets := p.afterParameters()
	if inBrackets && after.tok.kind == tOpenBrace || p.tok.role == tName && !p.tok.first && p.atStrayName() {
		p.unsupported(&thrownValues, p.tok.pos)
	}
}

// ensureBlock adds a skip if no block has been added from start on.
func (p *parser) ensureBlock(start StmtID, pos ir.Pos) {
	if p.nextStmt() == start {
		p.addBare(Skip, pos)
	}
}
