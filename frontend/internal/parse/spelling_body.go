package parse

// This file reads what if, while and for have in common: a test, the word
// after it, and a body in the file's form.

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) endBody(id tree.BodyID, pos ir.Pos) {
	p.File.BodyEnds = append(p.File.BodyEnds, tree.BodyEnd{Body: id, Pos: pos})
}

// test reads the test of a statement that has been added. The awaited word is
// then, do, or Semicolon for none. It reports whether the test has C's brackets.
func (p *parser) test(id tree.StmtID, awaited lex.Kind) (bracketed bool) {
	opens := p.Tok.Kind == lex.OpenParen
	p.testLabel = writtenLabel{on: tree.NoExpr}
	p.Awaited = awaited
	test := p.expression()
	p.Awaited = lex.EOF
	p.File.Stmts[id].Expr = test
	p.labelTest(id, test)
	return opens && p.Previous == lex.CloseParen
}

// lastTest is test where no word follows.
func (p *parser) lastTest(id tree.StmtID) {
	if p.test(id, lex.Semicolon) {
		p.File.Stmts[id].Flags |= tree.NumericTest
	}
}

// headTest reads the test of an if or a while, before the given word.
func (p *parser) headTest(id tree.StmtID, word lex.Kind, h *head) {
	if p.Tok.Kind == lex.Assign {
		p.reservedName(h.keyword)
	}
	h.bracketed = p.test(id, word)
	if h.bracketed && p.Tok.Role != word {
		p.File.Stmts[id].Flags |= tree.NumericTest
	}
}

// expectWord passes the then or do before a body, or what stands for it.
func (p *parser) expectWord(word lex.Kind, h *head) {
	if p.Tok.Role == word && p.ByteAt(p.Offset) == ':' {
		p.Next() // in do: the colon counts
	}
	spelt := p.Tok.Role == word || p.Tok.Kind == lex.Colon || word == lex.Do && p.Tok.Role == lex.Loop && p.closed && !p.Tok.First
	if !spelt && !p.wordIsOptional(h) {
		p.missingWord(word, h.keyword)
		spelt = p.Tok.Role == lex.Then || p.Tok.Role == lex.Do
	}
	h.broken = p.recovering
	if h.broken {
		p.skipRest(ofTest)
		spelt = p.Tok.Role == lex.Then || p.Tok.Role == lex.Do
	}
	p.recovering = false
	p.endHead(h, spelt)
	if spelt {
		p.Next()
	}
}

// wordIsOptional reports whether it is plain, without then or do, that a body starts here.
func (p *parser) wordIsOptional(h *head) bool {
	switch {
	case p.Tok.Role.OpensBlock():
		return true
	case p.Tok.Role == lex.Do:
		return h.bracketed && p.Peek().Kind == lex.OpenBrace
	case !p.startsStatement() && !p.atLineLabel():
		return false
	case p.Tok.Role == lex.Name && p.atStrayName():
		return false
	}
	return h.bracketed || p.closed && p.Tok.First
}

func (p *parser) missingWord(word lex.Kind, keyword lex.Token) {
	want := report.Quote(word.Spelling())
	slip, isSlip := p.misspelt(p.Tok, word, lex.And, lex.Or)
	d := p.unexpected(want + " after the test of " + report.Quote(p.Text(keyword)))
	if isSlip && !p.AtAssignment() {
		d.Help("did you mean %s?", report.Quote(slip.Text))
		if slip.Kind == word {
			p.Tok.Role = word
		}
	}
	if keyword.Pos.Line != p.Tok.Pos.Line {
		d.Note(keyword.Pos, "the test starts here")
	}
	if p.startsStatement() && p.Tok.Role != lex.Name || p.AtAssignment() {
		p.recovering = false // only the word is missing, and the body starts here
	}
}

func (p *parser) closedBody(id tree.BodyID, in lex.Enclosure) {
	opener := p.Tok.Role
	isBlock := p.atBlock()
	p.sawBlockBody = p.sawBlockBody || isBlock
	if !isBlock || !p.blocksClose {
		p.endBody(id, p.nested(in|pick.If(!id.IsElse && in == lex.InIf, lex.InThen, 0)))
		p.closedByBlock = false
		return
	}
	p.blockAsBody(id)
	// A fi or an od after braces is for something around them.
	p.closedByBlock = opener == lex.OpenBrace || p.Tok.Role.Closes() != in
}

// openBody reads one statement or, with layout, the indented ones.
func (p *parser) openBody(id tree.BodyID, h *head) {
	if p.Tok.First && !p.Indent.SurelyDeeper(h.margin) {
		h.margin = h.lineIndent
	}
	hangs := p.Tok.First && p.deeper(h.margin)
	switch {
	case p.atBlock():
		p.endBody(id, p.block())
		if !hangs {
			return
		}
	case p.Tok.EndsStatement():
		p.recovering = h.broken
		p.unexpected("a statement as the body of " + h.name()).Help("an empty body is written 'skip'")
		p.recovering = false
		return
	case p.Tok.First && !hangs:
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
	case p.Tok.Pos == p.lastFailure:
	case h.colon:
		p.fail(report.Syntax, p.Tok.Pos, "after ':', the body must be indented deeper than its %s", h.name())
		p.recovering = false
	case p.Layout:
		p.reject(report.Syntax, p.Tok.Pos, "with --layout, the body must be indented deeper than its %s", h.name())
	}
	p.lead = p.Indent
	p.statement()
}
