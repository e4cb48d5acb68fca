package parse

// This file opens and closes sequences, whichever bracket or word does it.

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) startsStatement() bool { return p.Tok.Role.StartsStatement() }

// lineOfSequence is the line of a sequence's latest statement, and the column of
// its first statement on that line. It is zero before the first.
type lineOfSequence struct {
	number int32
	lead   lex.Indentation
}

// skipSeparators passes semicolons, and the full stop that ends a program of Pascal or of a textbook.
func (p *parser) skipSeparators(line lineOfSequence) {
	p.skipSemicolons()
	if p.Tok.Kind == lex.Dot && line.number != 0 && p.Peek().Kind == lex.EOF {
		p.Next()
	}
}

// follow notes where the next statement of a sequence stands.
func (p *parser) follow(line *lineOfSequence) {
	if p.Tok.Kind == lex.OpenSquare && line.number != 0 {
		p.warnOfChoice()
	}
	if p.Tok.Pos.Line != line.number {
		*line = lineOfSequence{p.Tok.Pos.Line, p.column()}
	}
	p.lead = line.lead
}

// nextStatement is statement for a loop, which must get on even after an error.
func (p *parser) nextStatement() {
	start, role := p.Tok.Start, p.Tok.Role
	p.statement()
	if p.Tok.Start == start && p.Tok.Role == role {
		p.Next()
	}
}

// atSoftEnd reports whether the innermost sequence ends at a token that is no
// closer anywhere else.
func (p *parser) atSoftEnd() bool {
	switch {
	case p.innermost&lex.InGuard != 0:
		return p.AtBox()
	case p.innermost&lex.InDo != 0:
		return p.atLastWhile()
	}
	return p.atEarlyLabel()
}

func (p *parser) atEndOfSequence() bool {
	closes := p.Tok.Role.Closes()
	switch {
	case p.Tok.Kind == lex.EOF, p.innermost&(lex.InGuard|lex.InDo|lex.InSquare) != 0 && p.atSoftEnd():
		return true
	case closes == 0:
		return false
	case closes == lex.InThen && p.innermost&lex.InIf == 0 && p.lastIf != (ir.Pos{}):
		return false // more likely meant for an if in this block than for one around it
	}
	return closes&p.enclosing != 0 || p.mistakenCloser(closes)
}

// mistakenCloser reports whether a token is a wrong spelling of the closer that is due.
func (p *parser) mistakenCloser(closes lex.Enclosure) bool {
	for _, family := range [...]lex.Enclosure{lex.InBrackets, lex.InIf | lex.InLoop} {
		if closes&family != 0 && p.innermost&family != 0 {
			return closes&(p.enclosing|p.excused) == 0
		}
	}
	return false
}

// enclosed reads the sequence inside something.
func (p *parser) enclosed(in lex.Enclosure) {
	outer, scopes := p.surroundings, len(p.scopes)
	p.surroundings = surroundings{enclosing: outer.enclosing | in, innermost: in, outerThen: lex.NoIndentation}
	p.sequence()
	p.endStatements(scopes)
	p.surroundings = outer
}

// endStatements ends a block or a body, which started with so many scopes open.
func (p *parser) endStatements(scopes int) {
	if len(p.Labels) > 0 {
		p.anchorLabels()
	}
	p.closeScopes(scopes)
}

// squareBlock reads [S], and its label. Around a simple statement the brackets are a label's, and do not nest.
func (p *parser) squareBlock() {
	if inner := p.Peek().Role; inner == lex.OpenSquare || inner.OpensBlock() || p.enclosing&lex.InSquare != 0 {
		p.descend()
		defer func() { p.depth-- }()
	}
	opener, indent, start := p.Tok, p.Indent, p.nextStmt()
	p.Next()
	p.enclosed(lex.InSquare)
	if p.atEarlyLabel() {
		p.missingSquare(opener)
		return
	}
	closed := p.close(opener, indent)
	if closed && p.atLabel() {
		p.labelStatement(start)
	}
}

// nested reads a body that is a sequence in either form, up to what ends it.
// It returns where that is.
func (p *parser) nested(in lex.Enclosure) (end ir.Pos) {
	p.descend()
	p.bodies++
	if p.atBlock() {
		p.block() // as part of this level
	}
	p.enclosed(in)
	p.bodies--
	p.depth--
	return p.Tok.Pos
}

// delimited reads a body that has a closing word in either form. Braces make that
// word optional.
func (p *parser) delimited(id tree.BodyID, opener lex.Token, indent lex.Indentation) {
	in := opener.Role.Opens()
	isBraced := p.Tok.Kind == lex.OpenBrace && p.atBlock()
	if !isBraced && !p.atSharedEnd() {
		p.endBody(id, p.nested(in))
		p.close(opener, indent)
		return
	}
	p.blockAsBody(id)
	// On a line of its own, the word is for whatever else awaits it.
	closes := p.Tok.Role.Closes()
	if isBraced && closes&in != 0 && (closes&p.enclosing == 0 || !p.Tok.First) {
		p.passCloser(opener)
	}
}

func (p *parser) blockAsBody(id tree.BodyID) {
	p.descend()
	p.bodies++
	p.endBody(id, p.block())
	p.bodies--
	p.depth--
}

// atSharedEnd reports whether a body starts with a block whose end is also the body's.
func (p *parser) atSharedEnd() bool {
	p.couldShareEnd = p.couldShareEnd || p.Tok.Role.OpensBlock()
	return p.Tok.Role.OpensBlock() && p.sharedEnd
}

// close passes the token that ends what opener started, or reports that it is
// missing. The indentation is that of the opener's line.
func (p *parser) close(opener lex.Token, indent lex.Indentation) bool {
	in, closes := opener.Role.Opens(), p.Tok.Role.Closes()
	followsForm := p.closed && (opener.Role == lex.If || opener.Role == lex.While || opener.Role == lex.For)
	if followsForm && closes&(lex.InIf|lex.InLoop) != 0 {
		p.sawCloser = true
	}
	if closes&in != 0 {
		if p.Tok.First && indent.SurelyDeeper(p.Indent) && p.outdented.Start <= opener.Start {
			p.outdented = opener
		}
		p.passCloser(opener)
		return true
	}
	d := p.unclosed(opener)
	if inner := p.outdented; inner.Start > opener.Start {
		d.Note(inner.Pos, "by the indentation, it is this %s that lacks its end", report.Quote(p.Text(inner)))
		p.outdented = lex.Token{}
	}
	if followsForm {
		d.Help("in a file that uses 'fi', 'od' or their kind, every 'if' and 'while' needs one")
	}
	if p.Tok.Kind != lex.EOF && closes&p.enclosing == 0 {
		p.Next()
	} else {
		p.excused |= in
	}
	p.recovering = false
	return false
}

func (p *parser) unclosed(opener lex.Token) *report.Message {
	return p.unexpected(report.Quote(opener.Role.Closer().Spelling())).
		Note(opener.Pos, "this %s is not closed", report.Quote(p.Text(opener)))
}

// passCloser also passes the second word of end if, end while and their kind.
func (p *parser) passCloser(opener lex.Token) {
	wasEnd := p.take().Role == lex.End
	if !wasEnd || p.Tok.First {
		return
	}
	isLoop := opener.Role.Opens() == lex.InLoop
	repeatsOpener := p.Tok.Role == opener.Role && opener.Role != lex.Begin
	namesLoop := isLoop && (p.Tok.Role == lex.Do || p.Tok.Role == lex.Loop)
	namesProgram := p.depth <= 1 && (p.Tok.Role == lex.Program || p.Spells("module") && p.title.Role == lex.Program || p.Spells(p.programName) && !p.namesProcedure(p.Tok))
	after := p.Peek()
	if (repeatsOpener || namesLoop || namesProgram) && (after.EndsLine() || after.Kind == lex.Dot) {
		p.Next()
	}
}
