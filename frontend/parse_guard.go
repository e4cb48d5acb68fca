package frontend

// This file reads Dijkstra's guarded commands.

func (p *parser) guardedDo() {
	keyword, indent := p.tok, p.indent
	id := p.addBare(GuardedDo, keyword.pos)
	p.next()
	p.test(id, tSemicolon)
	loop := p.startLoop()
	p.guards(id, GuardedDo, keyword, indent)
	p.endLoop(loop, id)
}

// guards reads a guarded command from the arrow after its first guard.
func (p *parser) guards(first StmtID, kind StmtKind, keyword token, indent indentation) {
	p.file.stmts[first].kind = kind
	all := []StmtID{first}
	for id := first; ; {
		p.guardedBody(id, traitsOfToken[keyword.role].opens)
		if !p.atBox() {
			break
		}
		id = p.addBare(Guard, p.tok.pos)
		all = append(all, id)
		p.accept(tOpenSquare) // of []
		p.next()
		p.test(id, tSemicolon)
	}
	p.close(keyword, indent)
	for _, id := range all {
		p.file.stmts[id].end = p.nextStmt()
	}
}

func (p *parser) guardedBody(guard StmtID, in enclosure) {
	arrow := p.tok
	p.expect(tArrow)
	p.recoverStatement()
	p.endBody(bodyID{stmt: guard}, p.nested(in|inGuard))
	p.ensureBlock(guard+1, arrow.pos) // or the edge of a guard that holds could look like the failure
	p.file.stmts[guard].bodyEnd = p.nextStmt()
}

// warnOfChoice warns of a [] between two statements, outside a guarded command.
func (p *parser) warnOfChoice() {
	if !p.atBox() {
		return
	}
	after := p.ahead().ahead()
	if traitsOfToken[after.tok.role].statement {
		p.warn(codeChoice, p.tok.pos, "this '[]' is an empty block and not a choice, so both sides run").
			help("a choice needs guards, as in 'if b -> S [] c -> S fi'")
	}
}
