package frontend

import "whilec/ir"

// startLoop returns what endLoop needs.
func (p *parser) startLoop() (earlierJumps int) {
	p.loops++
	return len(p.loopJumps)
}

// endLoop gives the break and continue statements of a loop their target.
func (p *parser) endLoop(earlierJumps int, loop StmtID) {
	p.loops--
	for _, id := range p.loopJumps[earlierJumps:] {
		p.file.stmts[id].arg = int32(loop)
	}
	p.loopJumps = p.loopJumps[:earlierJumps]
}

func (p *parser) whileStatement() {
	head := p.startHead(p.lead)
	id := p.headTest(While, tDo, &head)
	p.loopBody(id, &head)
}

// loopBody reads a while or a for from its do on.
func (p *parser) loopBody(id StmtID, h *head) {
	p.startBody(tDo, h)
	loop := p.startLoop()
	p.body(bodyID{stmt: id}, h, inLoop)
	p.endLoop(loop, id)
	if p.closed && !p.closedByBlock {
		p.close(h.keyword, h.lineIndent)
	}
	n := &p.file.stmts[id]
	n.bodyEnd, n.end = p.nextStmt(), p.nextStmt()
}

// doStatement reads do S while b, or guarded commands.
func (p *parser) doStatement() {
	after := p.ahead()
	switch {
	case after.tok.endsStatement(), after.tok.assigns(), p.lastFailure.Line == p.tok.pos.Line:
		p.notAStatement()
	case after.afterExpression().tok.kind == tArrow:
		p.guardedDo()
	default:
		p.testAfterBody(inRepeat | inDo)
	}
}

// repeatStatement reads repeat S until b, or repeat n times S end.
func (p *parser) repeatStatement() {
	first := p.ahead()
	after := first.afterExpression()
	isCount := after.tok.start > first.tok.start
	startsBody := (after.tok.role == tDo || after.tok.kind == tOpenBrace) && !after.tok.first && first.tok.role != tRepeat
	if isCount && (after.atWord("times") || startsBody) {
		p.countedLoop()
		return
	}
	p.testAfterBody(inRepeat)
}

// testAfterBody reads a loop whose test comes last.
func (p *parser) testAfterBody(in enclosure) {
	keyword, start := p.take(), p.nextStmt()
	loop := p.startLoop()
	end := p.nested(in)
	kind := RepeatUntil
	if p.tok.role == tWhile {
		kind = DoWhile
	}
	id := p.addStmt(stmtNode{kind: kind, pos: p.tok.pos, arg: int32(start), expr: NoExpr})
	p.endLoop(loop, id)
	p.endBody(bodyID{stmt: id}, end)
	p.file.openers[id] = keyword.pos
	p.startsAt(start, id)
	if p.tok.role == tWhile || p.tok.role == tUntil {
		p.next()
		p.lastTest(id)
		return
	}
	want := "'until' and a test"
	if in&inDo != 0 {
		want = "'while' and a test"
	}
	p.unexpected(want).note(keyword.pos, "this %s is not closed", quote(p.text(keyword)))
	p.excused |= inRepeat
}

// startsAt records that a statement starts with a block that is not its own.
func (p *parser) startsAt(block, id StmtID) {
	if block != id {
		p.file.stmts[block].flags |= startsOthers
		p.file.around[block] = append(p.file.around[block], id)
	}
}

// atLastWhile reports whether the current token is the while that ends a do, and
// not the start of a loop in its body.
func (p *parser) atLastWhile() bool {
	if p.tok.role != tWhile {
		return false
	}
	after := p.ahead().afterExpression()
	hasBody := after.tok.kind == tOpenBrace || after.tok.role == tDo && !after.tok.first
	return !hasBody && (after.tok.endsLine() || after.tok.role == tWhile || after.tok.kind == tBox || p.previous == tCloseBrace)
}

// loopStatement reads loop n do S end, or the endless loop S end.
func (p *parser) loopStatement() {
	first := p.ahead()
	after := first.afterExpression()
	startsBody := after.tok.role == tDo || after.tok.kind == tOpenBrace || after.atWord("times")
	startsBody = startsBody || !first.tok.first && (after.tok.kind == tColon || first.atLoneLabel())
	if startsBody && after.tok.start > first.tok.start && (!first.tok.first || first.tok.kind == tNumber) {
		p.countedLoop()
		return
	}
	keyword, indent := p.tok, p.indent
	p.next()
	always := p.addExpr(exprNode{kind: Truth, arg: 1, pos: keyword.pos})
	p.delimitedLoop(p.addStmt(stmtNode{kind: While, pos: keyword.pos, expr: always}), keyword, indent)
}

func (p *parser) delimitedLoop(id StmtID, keyword token, indent indentation) {
	loop := p.startLoop()
	p.delimited(bodyID{stmt: id}, keyword, indent)
	p.endLoop(loop, id)
	n := &p.file.stmts[id]
	n.bodyEnd, n.end = p.nextStmt(), p.nextStmt()
}

// countedLoop reads repeat n times S end, as this with a new name for count:
//
//	for (let count := n; count > 0; count := count - 1) S
func (p *parser) countedLoop() {
	keyword, indent := p.tok, p.indent
	p.next()
	count, pos := p.addMention("count", p.procedure, counter, keyword.pos), keyword.pos
	p.mentions[count].declaredType, p.mentions[count].typedAt = NumberType, pos
	start := p.addStmt(stmtNode{kind: Assign, flags: opensScope | startsFor, pos: pos, arg: int32(count), expr: p.expression()})
	p.acceptWord("times")
	p.accept(tDo)
	p.accept(tColon)
	id := p.addStmt(stmtNode{kind: For, pos: pos, expr: p.withLiteral(Comparison, count, ir.Gt, 0, pos)})
	step := p.withLiteral(Arithmetic, count, ir.Sub, 1, pos)
	p.delimitedLoop(id, keyword, indent)
	p.addStmt(stmtNode{kind: Assign, flags: inStep, pos: pos, arg: int32(count), expr: step})
	p.file.stmts[id].end = p.nextStmt()
	p.file.stmts[start].aux = int32(p.nextStmt())
}

// withLiteral adds the expression "variable op value".
func (p *parser) withLiteral(kind ExprKind, variable mentionID, op ir.Op, value int32, pos ir.Pos) ExprID {
	left := p.addExpr(exprNode{kind: Variable, arg: int32(variable), pos: pos})
	p.addExpr(exprNode{kind: Number, arg: value, pos: pos})
	return p.addExpr(exprNode{kind: kind, op: op, arg: int32(left), pos: pos})
}
