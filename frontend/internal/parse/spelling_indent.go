package parse

// This file decides what indentation says about bodies. With layout the parser
// follows it; without, it warns wherever following it would have made a difference.

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
)

// column returns how far from the left edge the current token is.
func (p *parser) column() lex.Indentation {
	if p.Tok.First {
		return p.Indent
	}
	return p.Indent.Plus(p.Tok.Pos.Column - 1 - p.Indent.Narrow)
}

// deeper reports whether the current line is indented deeper than a margin.
func (p *parser) deeper(margin lex.Indentation) bool { return p.exceeds(p.Indent, margin) }

func (p *parser) exceeds(a, b lex.Indentation) bool {
	if (p.Layout || p.sawColonBody) && !p.closed && (a.Wide > b.Wide) != (a.Narrow > b.Narrow) && p.Tok.Pos != p.lastFailure {
		p.lastFailure = p.Tok.Pos
		p.reject(report.Ambiguous, p.Tok.Pos, "this indentation is ambiguous: which body it is in depends on the width of a tab").
			Help("indent with tabs only or with spaces only")
	}
	return a.SurelyDeeper(b)
}

// head is the part of a statement that comes before a body: while … do, if … then, or else.
type head struct {
	keyword   lex.Token
	broken    bool // it has a syntax error
	bracketed bool // its test is, as in C
	colon     bool // it ends in one, as in Python, so that indentation counts
	// margin is what the lines of the body must be deeper than. It is usually
	// lineIndent, but further right in `begin while b do`, say.
	margin, lineIndent lex.Indentation
	// lastLine is the last line on which a second statement is not in the body
	// however the line is indented, and lastIndent that of the line with then or do.
	lastLine   int32
	lastIndent lex.Indentation
}

func (h *head) name() string {
	if h.keyword.Role == lex.Elif {
		return "'else'"
	}
	return report.Quote(h.keyword.Role.Spelling())
}

func (p *parser) startHead(margin lex.Indentation) head {
	return head{keyword: p.Tok, margin: margin, lineIndent: p.Indent}
}

// endHead is called at the then, do or colon if one is spelt, and else at the body.
func (p *parser) endHead(h *head, spelt bool) {
	h.lastLine, h.lastIndent = p.Tok.Pos.Line, p.Indent
	if p.Tok.First {
		h.lastLine--
	}
	if p.Tok.First && !spelt && p.Tok.Kind != lex.OpenBrace {
		h.lastIndent = h.lineIndent
	}
	h.colon = p.Tok.Kind == lex.Colon
	p.sawColonBody = p.sawColonBody || h.colon
}

func (p *parser) startElse(ifHead *head) head {
	h := p.startHead(p.Indent)
	if !p.Tok.First {
		h.margin, h.lineIndent = ifHead.margin, ifHead.lineIndent
	}
	h.lastLine = p.Tok.Pos.Line
	return h
}

// restOfBody deals with the statements after the first that are indented as part of a body.
func (p *parser) restOfBody(h *head) {
	for {
		p.skipSemicolons()
		if !p.continuesBody(h) {
			return
		}
		if p.atClaim() && !p.recovering {
			p.claims()
			p.recoverStatement()
			continue
		}
		if !p.Layout && !h.colon {
			p.misindented = true
			p.Warn(report.Indentation, p.Tok.Pos, "this statement is indented as if it were in the body of %s, but that body is one statement", h.name()).
				Note(h.keyword.Pos, "the %s is here", h.name()).
				Help("put the body in ( ) or { }, or pass --layout to make indentation count")
			return
		}
		p.lead = p.Indent
		p.nextStatement()
	}
}

func (p *parser) continuesBody(h *head) bool {
	if !p.startsStatement() && (p.Tok.Role != lex.Do || !p.Tok.First) || p.innermost&(lex.InGuard|lex.InDo) != 0 && p.atSoftEnd() {
		return false
	}
	if p.Tok.Pos.Line <= h.lastLine {
		return h.colon
	}
	return p.deeper(h.margin)
}

// takesElse reports whether the current token is an else that belongs to an if.
func (p *parser) takesElse(ifHead *head) bool {
	if p.Tok.Role.Closes() != lex.InThen {
		p.lastIf = ifHead.keyword.Pos
		return false
	}
	if ifHead.colon && !p.closed {
		if p.Tok.First && p.Tok.Pos.Column > ifHead.keyword.Pos.Column && p.deeper(ifHead.lineIndent) {
			p.reject(report.Ambiguous, p.Tok.Pos, "this 'else' is not under its 'if', and a loop cannot have one").
				Note(ifHead.keyword.Pos, "this 'if' is the nearest")
		}
		return !p.Tok.First || !p.exceeds(ifHead.lineIndent, p.Indent)
	}
	alignsWithOuterIf := !p.closed && p.Tok.First && p.exceeds(ifHead.margin, p.Indent) && !p.deeper(p.outerThen)
	if alignsWithOuterIf && !p.Layout && ifHead.lineIndent.SurelyDeeper(p.Indent) {
		p.misindented = true
		p.Warn(report.Indentation, p.Tok.Pos, "this 'else' is indented as if it belonged to an outer 'if', but it belongs to the nearest").
			Note(ifHead.keyword.Pos, "it belongs to this 'if'").
			Help("put the inner 'if' in ( ) or { }, or pass --layout to make indentation count")
	}
	return !alignsWithOuterIf || !p.Layout
}
