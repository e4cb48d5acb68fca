package frontend

import (
	"slices"

	"whilec/ir"
)

// bodyID identifies the body or the else branch of a statement.
type bodyID struct {
	stmt   StmtID
	isElse bool
}

// bodyEnd is the token that ends a body, if there is one. It tells the
// formatter which comments are inside.
type bodyEnd struct {
	body bodyID
	pos  ir.Pos
}

func (p *parser) whileStatement() {
	head := p.startHead(p.lead)
	id := p.test(While, tDo, &head)
	p.body(bodyID{stmt: id}, &head, inWhile)
	if p.closed {
		p.close(head.keyword, head.lineIndent)
	}
	n := &p.file.stmts[id]
	n.bodyEnd, n.end = p.nextStmt(), p.nextStmt()
}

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
		current.id = p.test(If, tThen, &ifHead)
		p.thenBranch(current.id, &ifHead)
		if more = p.takesElse(&ifHead); more {
			current.elseHead, ownCloser = p.startElse(&ifHead), p.tok.role == tElse
			more = p.elseBranch(&current)
			if lead = current.elseHead.margin; p.tok.first {
				lead = p.indent
			}
		}
		chain = append(chain, current)
	}
	p.endChain(chain)
	p.deepest = max(p.deepest, outerDeepest)
}

func (p *parser) thenBranch(id StmtID, ifHead *head) {
	enclosing, outerThen := p.enclosing, p.outerThen
	p.enclosing, p.outerThen = enclosing|inThen, ifHead.lastIndent
	p.body(bodyID{stmt: id}, ifHead, inIf)
	p.enclosing, p.outerThen = enclosing, outerThen
	p.file.stmts[id].bodyEnd = p.nextStmt()
	p.skipSemicolons()
	if closedBy[p.tok.role] == inThen {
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
	if p.tok.role == tIf && (p.closed || !p.layout || !p.tok.first || !p.deeper(l.elseHead.margin)) {
		return true
	}
	p.body(bodyID{l.id, true}, &l.elseHead, inIf)
	return false
}

// endChain ends the ifs of a chain, the last first.
func (p *parser) endChain(chain []link) {
	for i, l := range slices.Backward(chain) {
		if continued := i < len(chain)-1 && chain[i+1].ownCloser; continued && p.closed {
			p.restOfElse(l.id)
		} else if continued && chain[i+1].keyword.first {
			p.restOfBody(&l.elseHead)
		}
		if p.closed && l.ownCloser {
			p.close(l.keyword, l.indent)
		}
		p.file.stmts[l.id].end = p.nextStmt()
	}
}

// restOfElse reads what follows the fi of an else if. If there is anything,
// that if was nested after all.
func (p *parser) restOfElse(id StmtID) {
	if p.skipSemicolons(); endsStatement(p.tok) {
		return
	}
	p.deepest++
	p.checkDepth(p.deepest, "statements")
	p.body(bodyID{id, true}, nil, inIf)
}

// test reads from if or while up to the body, and adds the statement.
func (p *parser) test(kind StmtKind, word tokenKind, h *head) StmtID {
	id := p.addStmt(stmtNode{kind: kind, pos: p.tok.pos})
	p.awaited, p.testLabel = word, writtenLabel{on: NoExpr}
	if p.next(); p.tok.kind == tAssign {
		p.reservedName(h.keyword)
	}
	test := p.expression()
	p.awaited = tEOF
	p.file.stmts[id].expr = test
	cStyle := p.previous == tCloseParen && p.tok.kind == tOpenBrace
	if p.tok.role != word && !cStyle {
		p.missingWord(word, h.keyword)
	}
	p.wantTest(test, h)
	p.labelTest(id, test)
	if h.broken = p.recovering; h.broken {
		p.skipRest(ofTest)
	}
	p.recovering, p.mistyped = false, false
	p.endHead(h)
	if p.tok.role == tThen || p.tok.role == tDo {
		p.next()
	}
	return id
}

func (p *parser) missingWord(word tokenKind, keyword token) {
	want := quote(word.spelling())
	slip, isSlip := p.misspelt(p.tok, word, tAnd, tOr)
	d := p.unexpected(want + " after the test of " + quote(p.text(keyword)))
	switch {
	case isSlip && !p.atAssignment():
		d.help("did you mean %s?", quote(slip.text))
		if slip.kind == word {
			p.tok.role = word
		}
	case p.tok.kind == tOpenBrace || p.previous == tCloseParen:
		d.help("%s may be left out only between ')' and '{'", want)
	}
	if keyword.pos.Line != p.tok.pos.Line {
		d.note(keyword.pos, "the test starts here")
	}
	if p.startsStatement() && p.tok.role != tName || p.atAssignment() {
		p.recovering, p.mistyped = false, true // only the word is missing, and the body starts here
	}
}

// body reads the body of while, then or else.
func (p *parser) body(id bodyID, h *head, in enclosure) {
	p.descend()
	if p.closed {
		if opensBlock(p.tok.role) {
			p.block() // as part of this level
		}
		if !id.isElse && in == inIf {
			in |= inThen
		}
		p.enclosed(in)
		p.endBody(id, p.tok.pos)
	} else {
		p.openBody(id, h)
	}
	p.depth--
}

// openBody reads one statement or, with layout, the indented ones.
func (p *parser) openBody(id bodyID, h *head) {
	if p.tok.first && !p.indent.surelyDeeper(h.margin) {
		h.margin = h.lineIndent
	}
	hangs := p.tok.first && p.deeper(h.margin)
	switch {
	case opensBlock(p.tok.role):
		p.endBody(id, p.block())
		if !hangs {
			return
		}
	case endsStatement(p.tok):
		p.recovering = h.broken
		p.unexpected("a statement as the body of " + h.name()).help("an empty body is written 'skip'")
		p.recovering = false
		return
	case p.tok.first && !hangs:
		if p.layout && p.tok.pos != p.lastFailure {
			p.reject(codeSyntax, p.tok.pos, "with --layout, the body must be indented deeper than its %s", h.name())
		}
		p.lead = p.indent
		p.statement()
		return
	default:
		p.lead = p.column()
		p.statement()
	}
	p.restOfBody(h)
}

func (p *parser) endBody(id bodyID, pos ir.Pos) {
	p.file.bodyEnds = append(p.file.bodyEnds, bodyEnd{id, pos})
}
