package frontend

// This file explains what stands where a statement should, and is none.

func (p *parser) notAStatement() {
	switch after := p.peek(); {
	case p.tok.kind >= tIf && isLetter(p.src[p.tok.start]) && after.assigns():
		p.reservedName(p.tok)
	case p.tok.kind == tNumber && after.assigns():
		p.unexpected("a variable to assign")
	case p.tok.kind == tNumber && (after.kind == tColon || after.kind == tDot):
		p.unexpected("a statement").help("a label is written '[x := 1]^1'")
	case p.tok.kind == tComma:
		p.unexpected("a statement").help("statements are separated by ';'")
	case p.tok.kind == tSuperscript:
		p.unexpected("a statement").help("there is no power operator, and a label follows ']'")
	case p.tok.role == tDo && endsStatement(after):
		p.unexpected("a statement").help("did you mean 'od'?")
	case p.tok.role == tOr && p.previous != tSemicolon:
		p.unsupported(&choices, p.tok.pos)
	case p.tok.role == tDo && p.lastFailure.Line != p.tok.pos.Line:
		p.unsupported(&doLoops, p.tok.pos)
	case p.tok.role == tProgram:
		p.fail(codeSyntax, p.tok.pos, "a 'program' header must come first, and a file holds one program")
	default:
		p.unexpected("a statement")
	}
	p.next()
}

func (p *parser) reservedName(word token) {
	p.fail(codeSyntax, word.pos, "%s is a reserved word and cannot name a variable", quote(p.text(word)))
}

// notAnAssignment deals with a statement that starts with a name and has no assignment sign.
func (p *parser) notAnAssignment() {
	name, after := p.tok, p.peek()
	slip, isSlip := p.misspelt(name, tIf, tElse, tWhile, tSkip, tRead, tInput, tPrint, tOutput, tWrite, tWriteln,
		tBegin, tEnd, tFi, tOd, tProgram, tVar, tIntType, tBoolType)
	switch {
	case after.kind == tComma || after.kind == tColon:
		p.declarators(tVar, true)
	case after.kind == tOpenSquare && after.start == name.end:
		p.unsupported(&arrays, name.pos)
		p.next()
	case isSlip && p.fitsAfter(slip, after):
		p.fail(codeSyntax, name.pos, "unknown word %s; did you mean %s?", quote(p.text(name)), quote(slip.text))
		if p.tok.role, p.recovering = slip.kind, false; slip.kind == tProgram {
			p.header()
		}
	case after.kind == tOpenParen && !after.first:
		p.unsupported(&calls, name.pos)
		p.next()
	default:
		p.strayName()
	}
}

// fitsAfter reports whether a keyword could come before a token.
func (p *parser) fitsAfter(keyword word, after token) bool {
	switch keyword.kind {
	case tSkip, tEnd, tFi, tOd:
		return after.first || endsStatement(after)
	case tIf, tProgram, tVar, tIntType, tBoolType:
		return !p.followsOperand() && startsOperand(after.kind) && after.start > p.tok.end
	}
	return bindingOf[after.kind] == bindsNothing || after.kind == tMinus
}

func (p *parser) strayName() {
	name := p.tok
	if after := p.peek(); p.followsOperand() || after.first || endsStatement(after) {
		p.unexpected("an operator or a statement")
		p.next()
		return
	}
	p.next()
	p.unexpected("':=' after " + quote(p.text(name)))
}

// atBracketedOperand reports whether a ( follows an operand and holds an
// expression, as in 2(x + 1).
func (p *parser) atBracketedOperand() bool {
	if p.tok.kind != tOpenParen || p.tok.first || p.previous != tNumber && p.previous != tCloseParen {
		return false
	}
	ahead := p.lexer
	ahead.next()
	after := ahead.peek()
	operates := bindingOf[after.kind] >= bindsSum || after.kind == tCloseParen
	return ahead.tok.kind == tNumber || ahead.tok.role == tName && operates
}
