package frontend

// This file decides what indentation says about bodies. With layout the parser
// follows it; without, it warns wherever following it would have made a difference.

// indentation is a distance from the left edge, measured twice: with tab stops
// every eight columns, and with a tab as one. If the two disagree about which
// of two lines is deeper, the answer depends on the editor.
type indentation struct{ wide, narrow int32 }

// noIndentation is to the left of every line.
var noIndentation = indentation{-1, -1}

func (i indentation) plus(columns int32) indentation {
	return indentation{i.wide + columns, i.narrow + columns}
}

func (i indentation) surelyDeeper(than indentation) bool {
	return i.wide > than.wide && i.narrow > than.narrow
}

// column returns how far from the left edge the current token is.
func (p *parser) column() indentation {
	if p.tok.first {
		return p.indent
	}
	return p.indent.plus(p.tok.pos.Column - 1 - p.indent.narrow)
}

// deeper reports whether the current line is indented deeper than a margin.
func (p *parser) deeper(margin indentation) bool { return p.exceeds(p.indent, margin) }

func (p *parser) exceeds(a, b indentation) bool {
	if (p.layout || p.sawColonBody) && !p.closed && (a.wide > b.wide) != (a.narrow > b.narrow) && p.tok.pos != p.lastFailure {
		p.lastFailure = p.tok.pos
		p.reject(codeAmbiguous, p.tok.pos, "this indentation is ambiguous: which body it is in depends on the width of a tab").
			help("indent with tabs only or with spaces only")
	}
	return a.surelyDeeper(b)
}

// head is the part of a statement that comes before a body: while … do, if … then, or else.
type head struct {
	keyword   token
	broken    bool // it has a syntax error
	bracketed bool // its test is, as in C
	colon     bool // it ends in one, as in Python, so that indentation counts
	// margin is what the lines of the body must be deeper than. It is usually
	// lineIndent, but further right in `begin while b do`, say.
	margin, lineIndent indentation
	// lastLine is the last line on which a second statement is not in the body
	// however the line is indented, and lastIndent that of the line with then or do.
	lastLine   int32
	lastIndent indentation
}

func (h *head) name() string {
	if h.keyword.role == tElif {
		return "'else'"
	}
	return quote(h.keyword.role.spelling())
}

func (p *parser) startHead(margin indentation) head {
	return head{keyword: p.tok, margin: margin, lineIndent: p.indent}
}

// endHead is called at the then, do or colon if one is spelt, and else at the body.
func (p *parser) endHead(h *head, spelt bool) {
	h.lastLine, h.lastIndent = p.tok.pos.Line, p.indent
	if p.tok.first {
		h.lastLine--
	}
	if p.tok.first && !spelt && p.tok.kind != tOpenBrace {
		h.lastIndent = h.lineIndent
	}
	h.colon = p.tok.kind == tColon
	p.sawColonBody = p.sawColonBody || h.colon
}

func (p *parser) startElse(ifHead *head) head {
	h := p.startHead(p.indent)
	if !p.tok.first {
		h.margin, h.lineIndent = ifHead.margin, ifHead.lineIndent
	}
	h.lastLine = p.tok.pos.Line
	return h
}

// restOfBody deals with the statements after the first that are indented as part of a body.
func (p *parser) restOfBody(h *head) {
	for {
		p.skipSemicolons()
		if !p.continuesBody(h) {
			return
		}
		if !p.layout && !h.colon {
			p.misindented = true
			p.warn(codeIndentation, p.tok.pos, "this statement is indented as if it were in the body of %s, but that body is one statement", h.name()).
				note(h.keyword.pos, "the %s is here", h.name()).
				help("put the body in ( ) or { }, or pass --layout to make indentation count")
			return
		}
		p.lead = p.indent
		p.nextStatement()
	}
}

func (p *parser) continuesBody(h *head) bool {
	if !p.startsStatement() && (p.tok.role != tDo || !p.tok.first) || p.innermost&(inGuard|inDo) != 0 && p.atSoftEnd() {
		return false
	}
	if p.tok.pos.Line <= h.lastLine {
		return h.colon
	}
	return p.deeper(h.margin)
}

// takesElse reports whether the current token is an else that belongs to an if.
func (p *parser) takesElse(ifHead *head) bool {
	if p.tok.role.closes() != inThen {
		p.lastIf = ifHead.keyword.pos
		return false
	}
	if ifHead.colon && !p.closed {
		if p.tok.first && p.tok.pos.Column > ifHead.keyword.pos.Column && p.deeper(ifHead.lineIndent) {
			p.reject(codeAmbiguous, p.tok.pos, "this 'else' is not under its 'if', and a loop cannot have one").
				note(ifHead.keyword.pos, "this 'if' is the nearest")
		}
		return !p.tok.first || !p.exceeds(ifHead.lineIndent, p.indent)
	}
	alignsWithOuterIf := !p.closed && p.tok.first && p.exceeds(ifHead.margin, p.indent) && !p.deeper(p.outerThen)
	if alignsWithOuterIf && !p.layout && ifHead.lineIndent.surelyDeeper(p.indent) {
		p.misindented = true
		p.warn(codeIndentation, p.tok.pos, "this 'else' is indented as if it belonged to an outer 'if', but it belongs to the nearest").
			note(ifHead.keyword.pos, "it belongs to this 'if'").
			help("put the inner 'if' in ( ) or { }, or pass --layout to make indentation count")
	}
	return !alignsWithOuterIf || !p.layout
}
