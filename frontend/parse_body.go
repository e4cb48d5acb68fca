package frontend

// This file reads what if, while and for have in common: a test, the word
// after it, and a body in the file's form.

import "whilec/ir"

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

func (p *parser) endBody(id bodyID, pos ir.Pos) {
	p.file.bodyEnds = append(p.file.bodyEnds, bodyEnd{id, pos})
}

// test reads the test of a statement that has been added. The awaited word is
// then, do, or tSemicolon for none. It reports whether the test has C's brackets.
func (p *parser) test(id StmtID, awaited tokenKind) (bracketed bool) {
	opens := p.tok.kind == tOpenParen
	p.testLabel = writtenLabel{on: NoExpr}
	p.awaited = awaited
	test := p.expression()
	p.awaited = tEOF
	p.file.stmts[id].expr = test
	p.labelTest(id, test)
	return opens && p.previous == tCloseParen
}

// lastTest is test where no word follows.
func (p *parser) lastTest(id StmtID) {
	if p.test(id, tSemicolon) {
		p.file.stmts[id].flags |= numericTest
	}
}

// headTest reads from if or while to the end of the test, and adds the statement.
func (p *parser) headTest(kind StmtKind, word tokenKind, h *head) StmtID {
	id := p.addBare(kind, p.tok.pos)
	p.next()
	if p.tok.kind == tAssign {
		p.reservedName(h.keyword)
	}
	h.bracketed = p.test(id, word)
	if h.bracketed && p.tok.role != word {
		p.file.stmts[id].flags |= numericTest
	}
	return id
}

// startBody passes the then or do before a body, or what stands for it.
func (p *parser) startBody(word tokenKind, h *head) {
	if p.tok.role == word && p.byteAt(p.offset) == ':' {
		p.next() // in do: the colon counts
	}
	spelt := p.tok.role == word || p.tok.kind == tColon || word == tDo && p.tok.role == tLoop && p.closed && !p.tok.first
	if !spelt && !p.wordIsOptional(h) {
		p.missingWord(word, h.keyword)
		spelt = p.tok.role == tThen || p.tok.role == tDo
	}
	h.broken = p.recovering
	if h.broken {
		p.skipRest(ofTest)
		spelt = p.tok.role == tThen || p.tok.role == tDo
	}
	p.recovering = false
	p.endHead(h, spelt)
	if spelt {
		p.next()
	}
}

// wordIsOptional reports whether it is plain, without then or do, that a body starts here.
func (p *parser) wordIsOptional(h *head) bool {
	switch {
	case p.tok.role.opensBlock():
		return true
	case p.tok.role == tDo:
		return h.bracketed && p.peek().kind == tOpenBrace
	case !p.startsStatement() && !p.atLineLabel():
		return false
	case p.tok.role == tName && p.atStrayName():
		return false
	}
	return h.bracketed || p.closed && p.tok.first
}

func (p *parser) missingWord(word tokenKind, keyword token) {
	want := quote(word.spelling())
	slip, isSlip := p.misspelt(p.tok, word, tAnd, tOr)
	d := p.unexpected(want + " after the test of " + quote(p.text(keyword)))
	if isSlip && !p.atAssignment() {
		d.help("did you mean %s?", quote(slip.text))
		if slip.kind == word {
			p.tok.role = word
		}
	}
	if keyword.pos.Line != p.tok.pos.Line {
		d.note(keyword.pos, "the test starts here")
	}
	if p.startsStatement() && p.tok.role != tName || p.atAssignment() {
		p.recovering = false // only the word is missing, and the body starts here
	}
}

// body reads the body of a loop, of then or of else.
func (p *parser) body(id bodyID, h *head, in enclosure) {
	if p.closed {
		p.closedBody(id, in)
		return
	}
	scopes := len(p.scopes)
	p.descend()
	p.bodies++
	p.openBody(id, h)
	p.endStatements(scopes)
	p.bodies--
	p.depth--
}

func (p *parser) closedBody(id bodyID, in enclosure) {
	opener := p.tok.role
	isBlock := opener.opensBlock() && !p.atLineLabel()
	p.sawBlockBody = p.sawBlockBody || isBlock
	if !isBlock || !p.blocksClose {
		p.endBody(id, p.nested(in|choose(!id.isElse && in == inIf, inThen, 0)))
		p.closedByBlock = false
		return
	}
	p.blockAsBody(id)
	// A fi or an od after braces is for something around them.
	p.closedByBlock = opener == tOpenBrace || p.tok.role.closes() != in
}

// openBody reads one statement or, with layout, the indented ones.
func (p *parser) openBody(id bodyID, h *head) {
	if p.tok.first && !p.indent.surelyDeeper(h.margin) {
		h.margin = h.lineIndent
	}
	hangs := p.tok.first && p.deeper(h.margin)
	switch {
	case p.tok.role.opensBlock() && !p.atLineLabel():
		p.endBody(id, p.block())
		if !hangs {
			return
		}
	case p.tok.endsStatement():
		p.recovering = h.broken
		p.unexpected("a statement as the body of " + h.name()).help("an empty body is written 'skip'")
		p.recovering = false
		return
	case p.tok.first && !hangs:
		p.unindentedBody(h)
		return
	default:
		p.lead = p.column()
		p.statement()
	}
	p.restOfBody(h)
}

func (p *parser) unindentedBody(h *head) {
	switch {
	case p.tok.pos == p.lastFailure:
	case h.colon:
		p.fail(codeSyntax, p.tok.pos, "after ':', the body must be indented deeper than its %s", h.name())
		p.recovering = false
	case p.layout:
		p.reject(codeSyntax, p.tok.pos, "with --layout, the body must be indented deeper than its %s", h.name())
	}
	p.lead = p.indent
	p.statement()
}
