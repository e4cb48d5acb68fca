package frontend

import "slices"

// link is an if whose else branch starts with the next if of a chain.
type link struct {
	id       StmtID
	keyword  token
	indent   indentation // of the keyword's line
	elseHead head
	// ownCloser is false for elif, which shares the fi of the if before it.
	ownCloser bool
}

// ifStatement reads a whole chain of else if in one loop, so that it is not nesting.
func (p *parser) ifStatement() {
	outerDeepest := p.deepest
	p.deepest = p.depth
	chain := make([]link, 0, 2)
	for lead, ownCloser, more := p.lead, true, true; more; {
		current := link{keyword: p.tok, indent: p.indent, ownCloser: ownCloser}
		ifHead := p.startHead(lead)
		more = p.ifUpToElse(&current, &ifHead)
		if more {
			current.elseHead, ownCloser = p.startElse(&ifHead), p.tok.role == tElse
			more = p.elseBranch(&current)
			lead = current.elseHead.margin
			if p.tok.first {
				lead = p.indent
			}
		}
		chain = append(chain, current)
	}
	p.endChain(chain)
	p.deepest = max(p.deepest, outerDeepest)
}

// ifUpToElse reads an if, and reports whether it stopped at its else. Only what
// follows the test tells a conditional from a jump or a guarded command.
func (p *parser) ifUpToElse(l *link, ifHead *head) bool {
	l.id = p.headTest(If, tThen, ifHead)
	switch {
	case p.tok.kind == tArrow && l.ownCloser:
		p.guards(l.id, GuardedIf, l.keyword, l.indent)
		return false
	case p.tok.role == tGoto && l.ownCloser, p.atWholeJump(l):
		p.conditionalJump(l.id, l.keyword)
		return false
	case len(p.labels) > 0 && l.ownCloser && p.atTwoLabels():
		p.twoLabels(l.id)
		return false
	}
	p.startBody(tThen, ifHead)
	p.thenBranch(l.id, ifHead)
	return p.takesElse(ifHead)
}

func (p *parser) thenBranch(id StmtID, ifHead *head) {
	enclosing, outerThen := p.enclosing, p.outerThen
	p.enclosing, p.outerThen = enclosing|inThen, ifHead.lastIndent
	p.body(bodyID{stmt: id}, ifHead, inIf)
	p.enclosing, p.outerThen = enclosing, outerThen
	p.file.stmts[id].bodyEnd = p.nextStmt()
	p.skipSemicolons()
	p.skipNumberOfElse()
	if p.tok.role.closes() == inThen {
		p.endBody(bodyID{stmt: id}, p.tok.pos)
	}
}

// elseBranch reads from else on, but stops and returns true at an if that continues the chain.
func (p *parser) elseBranch(l *link) bool {
	if p.tok.role == tElif {
		p.tok.role = tIf
		return true
	}
	p.next()
	if p.tok.kind == tColon {
		p.endHead(&l.elseHead, true)
		p.next()
	} else if p.tok.role == tIf && (p.closed || !p.layout || !p.tok.first || !p.deeper(l.elseHead.margin)) {
		return true
	}
	p.body(bodyID{stmt: l.id, isElse: true}, &l.elseHead, inIf)
	return false
}

// endChain ends the ifs of a chain, the last first.
func (p *parser) endChain(chain []link) {
	// A block as the last branch may end the whole chain.
	closed := p.closed && (!p.closedByBlock || p.file.stmts[chain[len(chain)-1].id].kind != If)
	for i, l := range slices.Backward(chain) {
		if p.file.stmts[l.id].kind != If {
			continue // a jump or a guarded command has ended itself
		}
		continued := i < len(chain)-1 && chain[i+1].ownCloser
		scopes := len(p.scopes)
		if continued && closed {
			p.restOfElse(l.id)
		} else if continued && !p.closed && chain[i+1].keyword.first {
			p.bodies++
			p.restOfBody(&l.elseHead)
			p.bodies--
			p.endStatements(scopes)
		}
		if closed && l.ownCloser {
			p.close(l.keyword, l.indent)
		}
		p.file.stmts[l.id].end = p.nextStmt()
	}
}

// restOfElse reads what follows the fi of an else if. If there is anything,
// that if was nested after all.
func (p *parser) restOfElse(id StmtID) {
	p.skipSemicolons()
	if p.tok.endsStatement() {
		return
	}
	p.deepest++
	p.checkDepth(p.deepest, "statements")
	p.endBody(bodyID{stmt: id, isElse: true}, p.nested(inIf))
}
