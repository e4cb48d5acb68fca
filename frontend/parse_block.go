package frontend

import "whilec/ir"

// enclosure is a set of things that are open and wait for a token to end them.
type enclosure uint8

const (
	inParens enclosure = 1 << iota
	inBraces
	inSquare
	inBegin
	inIf    // in closed form
	inWhile // in closed form
	inThen  // which else ends

	inBrackets = inParens | inBraces | inSquare
)

// closedBy says what a token can end.
var closedBy = [tUnsupported + 1]enclosure{
	tCloseParen: inParens, tCloseBrace: inBraces, tCloseSquare: inSquare,
	tEnd: inBegin | inIf | inWhile, tFi: inIf, tOd: inWhile, tElse: inThen, tElif: inThen,
}

// closerOf returns the usual token that ends what an opener starts.
func closerOf(opener tokenKind) tokenKind {
	switch opener {
	case tIf:
		return tFi
	case tWhile:
		return tOd
	}
	return opener + 1 // each bracket, and begin, is declared just before its closer
}

func opensBlock(role tokenKind) bool {
	return role == tOpenParen || role == tOpenBrace || role == tBegin
}

func (p *parser) startsStatement() bool {
	switch role := p.tok.role; role {
	case tName, tIf, tWhile, tSkip, tOpenSquare:
		return true
	default:
		return opensBlock(role) || role >= tRead
	}
}

// sequence reads statements up to the end of the file or of something that is open.
func (p *parser) sequence() {
	var lead indentation
	var leadLine int32
	for {
		p.skipSemicolons()
		if p.tok.kind == tEOF {
			return
		}
		if closes := closedBy[p.tok.role]; closes != 0 {
			if p.endsSequence(closes) {
				return
			}
			p.strayCloser(closes)
			continue
		}
		if p.tok.pos.Line != leadLine {
			lead, leadLine = p.column(), p.tok.pos.Line
		}
		p.lead = lead
		p.statement()
	}
}

func (p *parser) endsSequence(closes enclosure) bool {
	if closes == inThen && p.innermost&inIf == 0 && p.lastIf != (ir.Pos{}) {
		return false // more likely meant for an if in this block than for one around it
	}
	return closes&p.enclosing != 0 || p.mistakenCloser(closes)
}

// mistakenCloser reports whether a token is a wrong spelling of the closer that is due.
func (p *parser) mistakenCloser(closes enclosure) bool {
	for _, family := range [...]enclosure{inBrackets, inIf | inWhile} {
		if closes&family != 0 && p.innermost&family != 0 {
			return closes&(p.enclosing|p.excused) == 0
		}
	}
	return false
}

func (p *parser) strayCloser(closes enclosure) {
	stray := quote(p.text(p.tok))
	switch {
	case closes&p.excused != 0:
		p.excused &^= closes
	case closes != inThen:
		p.fail(codeSyntax, p.tok.pos, "this %s has nothing to close", stray)
	case p.lastIf == (ir.Pos{}):
		p.fail(codeSyntax, p.tok.pos, "this %s has no 'if'", stray)
	default:
		p.fail(codeSyntax, p.tok.pos, "this %s has no 'if': the body of 'then' is one statement", stray).
			note(p.lastIf, "this 'if' has already ended").
			help("put the statements after 'then' in ( ) or { }, or end every 'if' with 'fi' and every 'while' with 'od'")
	}
	if p.tok.role != tElif {
		p.next()
	} else {
		p.tok.role = tIf
	}
	p.recovering = false
}

// enclosed reads the sequence inside something.
func (p *parser) enclosed(in enclosure) {
	enclosing, innermost, lastIf, outerThen := p.enclosing, p.innermost, p.lastIf, p.outerThen
	p.enclosing, p.innermost, p.lastIf, p.outerThen = enclosing|in, in, ir.Pos{}, noIndentation
	p.sequence()
	p.enclosing, p.innermost, p.lastIf, p.outerThen = enclosing, innermost, lastIf, outerThen
}

// block reads statements in brackets or between begin and end, and returns where they end.
func (p *parser) block() ir.Pos {
	opener, indent, start := p.tok, p.indent, p.nextStmt()
	p.next()
	p.enclosed(enclosureOf(opener.role))
	end := p.tok.pos
	if p.close(opener, indent) && opener.kind == tOpenSquare && p.atLabel() {
		p.labelStatement(start)
	}
	return end
}

func enclosureOf(opener tokenKind) enclosure {
	if opener == tBegin {
		return inBegin
	}
	return closedBy[closerOf(opener)]
}

// close passes the token that ends what opener started, or reports that it is
// missing. The indentation is that of the opener's line.
func (p *parser) close(opener token, indent indentation) bool {
	in, closes := enclosureOf(opener.role), closedBy[p.tok.role]
	if in&(inIf|inWhile) != 0 && closes&(inIf|inWhile) != 0 {
		p.sawCloser = true
	}
	if closes&in != 0 {
		if p.tok.first && indent.surelyDeeper(p.indent) && p.outdented.start <= opener.start {
			p.outdented = opener
		}
		p.passCloser(opener)
		return true
	}
	d := p.unclosed(opener)
	if inner := p.outdented; inner.start > opener.start {
		d.note(inner.pos, "by the indentation, it is this %s that lacks its end", quote(p.text(inner)))
		p.outdented = token{}
	}
	if in&(inIf|inWhile) != 0 {
		d.help("in a file that uses 'fi', 'od' or their kind, every 'if' and 'while' needs one")
	}
	if p.tok.kind != tEOF && closes&p.enclosing == 0 {
		p.next()
	} else {
		p.excused |= in
	}
	p.recovering = false
	return false
}

func (p *parser) unclosed(opener token) *Diagnostic {
	return p.unexpected(quote(closerOf(opener.role).spelling())).
		note(opener.pos, "this %s is not closed", quote(p.text(opener)))
}

// passCloser also passes the second word of end if, end while and end do, and the
// full stop of a Pascal program.
func (p *parser) passCloser(opener token) {
	wasEnd := p.tok.role == tEnd
	p.next()
	if !wasEnd || p.tok.first {
		return
	}
	switch after := p.peek(); {
	case p.tok.kind == tDot && after.kind == tEOF:
		p.next()
	case p.tok.role == opener.role && opener.role != tBegin, p.tok.role == tDo && opener.role == tWhile:
		if after.first || endsStatement(after) {
			p.next()
		}
	}
}
