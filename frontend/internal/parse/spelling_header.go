package parse

// This file reads the line that may head a program.

import "whilec/frontend/internal/lex"

// programHeader passes `program name` or `module name`, and what Pascal and others put after it.
func (p *parser) programHeader() {
	isModule := p.atLateWord("module") && p.Peek().Kind == lex.Name && !p.Peek().First
	if p.Tok.Role != lex.Program && !isModule {
		return
	}
	p.title = p.takeAs(lex.Program)
	if p.Tok.Kind != lex.Name || p.Tok.Role == lex.Begin || p.AtAssignment() || p.Tok.First && p.atClause() {
		return
	}
	after := p.Peek()
	standsAlone := !p.Tok.First && (after.First || after.Kind == lex.Semicolon || after.Role == lex.Begin)
	if p.Tok.Role != lex.Name && !p.SymbolOf(p.Tok).Rare && !standsAlone {
		return
	}
	p.programName = p.Text(p.take())
	switch {
	case p.At("::"):
		p.accept(lex.Colon)
		p.Next()
	case p.Tok.Kind == lex.Colon, p.AtWord("is"):
		p.Next()
	}
	if p.Tok.Kind == lex.OpenParen && !p.Tok.First && p.Peek().Role == lex.Input {
		opener := p.take()
		for p.Tok.Kind == lex.Name || p.Tok.Kind == lex.Comma {
			p.Next()
		}
		p.closeGroup(opener)
		p.recoverStatement()
	}
}

// bodyOfHeader reads the S end of program p S end, which is all the rest of the file.
func (p *parser) bodyOfHeader() {
	p.enclosed(lex.InBegin)
	if !p.closed && p.deepest > 0 && !p.Tok.First {
		p.unexpected("a statement") // this end may have been meant for an if or a loop
	}
	p.close(p.title, lex.NoIndentation)
	p.skipSemicolons()
	p.accept(lex.Dot)
	if p.Tok.Kind != lex.EOF {
		p.unexpected("the end of the file")
	}
}
