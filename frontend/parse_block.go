package frontend

import "whilec/ir"

// enclosure is a set of things that are open and wait for a token to end them.
type enclosure uint16

const (
	inParens enclosure = 1 << iota
	inBraces
	inSquare
	inBegin // or in a let
	inIf    // in closed form, or with guards
	inLoop  // that has a closing word
	inThen  // which else ends
	inProcedure
	inRepeat // which until ends
	inDo     // which the last while ends
	inGuard  // which [] ends
	inTry    // which catch ends
	inCatch

	inBrackets = inParens | inBraces | inSquare
)

func (p *parser) startsStatement() bool { return traitsOfToken[p.tok.role].statement }

// sequence reads statements up to the end of the file or of something that is open.
func (p *parser) sequence() {
	var lead indentation
	var leadLine int32
	for {
		p.skipSemicolons()
		if p.tok.kind == tDot && leadLine != 0 && p.peek().kind == tEOF {
			p.next() // the full stop of Pascal or of a textbook
		}
		if p.tok.kind == tEOF || p.innermost&(inGuard|inDo|inSquare) != 0 && p.atSoftEnd() {
			return
		}
		if closes := p.tok.role.closes(); closes != 0 {
			if p.endsSequence(closes) {
				return
			}
			p.strayCloser(closes)
			continue
		}
		if p.tok.kind == tOpenSquare && leadLine != 0 {
			p.warnOfChoice()
		}
		if p.tok.pos.Line != leadLine {
			lead, leadLine = p.column(), p.tok.pos.Line
		}
		p.lead = lead
		p.nextStatement()
	}
}

// nextStatement is statement for a loop, which must get on even after an error.
func (p *parser) nextStatement() {
	start, role := p.tok.start, p.tok.role
	p.statement()
	if p.tok.start == start && p.tok.role == role {
		p.next()
	}
}

// atSoftEnd reports whether the innermost sequence ends at a token that is no
// closer anywhere else.
func (p *parser) atSoftEnd() bool {
	switch {
	case p.innermost&inGuard != 0:
		return p.atBox()
	case p.innermost&inDo != 0:
		return p.atLastWhile()
	}
	return p.atEarlyLabel()
}

func (p *parser) endsSequence(closes enclosure) bool {
	if closes == inThen && p.innermost&inIf == 0 && p.lastIf != (ir.Pos{}) {
		return false // more likely meant for an if in this block than for one around it
	}
	return closes&p.enclosing != 0 || p.mistakenCloser(closes)
}

// mistakenCloser reports whether a token is a wrong spelling of the closer that is due.
func (p *parser) mistakenCloser(closes enclosure) bool {
	for _, family := range [...]enclosure{inBrackets, inIf | inLoop} {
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
	role := p.tok.role
	if role == tElif {
		p.tok.role = tIf
	} else {
		p.next()
	}
	if role == tUntil {
		p.skipRest(ofStatement)
	}
	p.recovering = false
}

// enclosed reads the sequence inside something.
func (p *parser) enclosed(in enclosure) {
	outer, scopes := p.surroundings, len(p.scopes)
	p.surroundings = surroundings{enclosing: outer.enclosing | in, innermost: in, outerThen: noIndentation}
	p.sequence()
	p.endStatements(scopes)
	p.surroundings = outer
}

// endStatements ends a block or a body, which started with so many scopes open.
func (p *parser) endStatements(scopes int) {
	if len(p.labels) > 0 {
		p.anchorLabels()
	}
	p.closeScopes(scopes)
}

// block reads statements in brackets or between begin and end, and returns where they end.
func (p *parser) block() ir.Pos {
	opener, indent, start := p.tok, p.indent, p.nextStmt()
	p.next()
	p.enclosed(traitsOfToken[opener.role].opens)
	end := p.tok.pos
	if opener.kind == tOpenSquare && p.atEarlyLabel() {
		p.missingSquare(opener)
		return end
	}
	closed := p.close(opener, indent)
	if closed && opener.kind == tOpenSquare && p.atLabel() {
		p.labelStatement(start)
	}
	return end
}

// nested reads a body that is a sequence in either form, up to what ends it.
// It returns where that is.
func (p *parser) nested(in enclosure) (end ir.Pos) {
	p.descend()
	p.bodies++
	if p.tok.role.opensBlock() && !p.atLineLabel() {
		p.block() // as part of this level
	}
	p.enclosed(in)
	p.bodies--
	p.depth--
	return p.tok.pos
}

// delimited reads a body that has a closing word in either form. Braces make that
// word optional.
func (p *parser) delimited(id bodyID, opener token, indent indentation) {
	in := traitsOfToken[opener.role].opens
	isBraced := p.tok.kind == tOpenBrace
	if !isBraced && !p.atSharedEnd() {
		p.endBody(id, p.nested(in))
		p.close(opener, indent)
		return
	}
	p.blockAsBody(id)
	// On a line of its own, the word is for whatever else awaits it.
	closes := p.tok.role.closes()
	if isBraced && closes&in != 0 && (closes&p.enclosing == 0 || !p.tok.first) {
		p.passCloser(opener)
	}
}

func (p *parser) blockAsBody(id bodyID) {
	p.descend()
	p.bodies++
	p.endBody(id, p.block())
	p.bodies--
	p.depth--
}

// atSharedEnd reports whether a body starts with a block whose end is also the body's.
func (p *parser) atSharedEnd() bool {
	p.couldShareEnd = p.couldShareEnd || p.tok.role.opensBlock()
	return p.tok.role.opensBlock() && p.sharedEnd
}

// close passes the token that ends what opener started, or reports that it is
// missing. The indentation is that of the opener's line.
func (p *parser) close(opener token, indent indentation) bool {
	in, closes := traitsOfToken[opener.role].opens, p.tok.role.closes()
	followsForm := p.closed && (opener.role == tIf || opener.role == tWhile || opener.role == tFor)
	if followsForm && closes&(inIf|inLoop) != 0 {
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
	if followsForm {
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
	return p.unexpected(quote(opener.role.closer().spelling())).
		note(opener.pos, "this %s is not closed", quote(p.text(opener)))
}

// passCloser also passes the second word of end if, end while and their kind.
func (p *parser) passCloser(opener token) {
	wasEnd := p.take().role == tEnd
	if !wasEnd || p.tok.first {
		return
	}
	isLoop := traitsOfToken[opener.role].opens == inLoop
	repeatsOpener := p.tok.role == opener.role && opener.role != tBegin
	namesLoop := isLoop && (p.tok.role == tDo || p.tok.role == tLoop)
	namesProgram := p.depth <= 1 && (p.tok.role == tProgram || p.spells(p.programName) && !p.namesProcedure(p.tok))
	after := p.peek()
	if (repeatsOpener || namesLoop || namesProgram) && (after.endsLine() || after.kind == tDot) {
		p.next()
	}
}
