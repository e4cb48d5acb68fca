package frontend

// This file explains what stands where a statement should, and is none.

func (p *parser) notAStatement() {
	switch after := p.peek(); {
	case traitsOfToken[p.tok.kind].reserved && isLetter(p.src[p.tok.start]) && after.assigns():
		p.reservedName(p.tok)
	case p.tok.kind == tNumber && after.assigns():
		p.unexpected("a variable to assign")
	case p.at("*") && after.kind == tName:
		p.unsupported(&pointers, p.tok.pos)
	case p.tok.kind == tIncrement:
		p.unsupported(&embeddedUpdates, p.tok.pos)
	case p.tok.kind == tComma:
		p.unexpected("a statement").help("statements are separated by ';'")
	case p.tok.kind == tSuperscript:
		p.unexpected("a statement").help("there is no power operator, and a label follows ']'")
	case p.tok.role == tDo && after.endsStatement():
		p.unexpected("a statement").help("did you mean 'od'?")
	case p.tok.role == tOr && p.previous != tSemicolon, p.tok.kind == tBox:
		p.unsupported(&choices, p.tok.pos)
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
		tBegin, tEnd, tFi, tOd, tProgram, tVar, tIntType, tBoolType, tFor, tFun, tProc, tCall, tReturn, tGoto, tAssert, tAssume, tBreak, tContinue, tUntil)
	switch {
	case p.spells("param") && after.kind.startsOperand():
		p.unsupported(&paramStatements, name.pos)
		p.next()
	case isSlip && p.fitsAfter(slip, after):
		p.fail(codeSyntax, name.pos, "unknown word %s; did you mean %s?", quote(p.text(name)), quote(slip.text))
		p.tok.role, p.recovering = slip.kind, false
		if slip.kind == tProgram {
			p.programHeader()
		}
	default:
		p.strayName()
	}
}

// fitsAfter reports whether a keyword could come before a token.
func (p *parser) fitsAfter(keyword word, after token) bool {
	// The others take an expression or a statement.
	//exhaustive:ignore
	switch keyword.kind {
	case tSkip, tEnd, tFi, tOd, tBreak, tContinue:
		return after.endsLine()
	case tIf, tProgram, tVar, tIntType, tBoolType, tFor, tFun, tProc, tCall, tGoto:
		return !p.followsOperand() && after.kind.startsOperand() && after.start > p.tok.end
	default:
		return after.kind.binds() == bindsNothing || after.kind == tMinus
	}
}

// atStrayName reports whether the current token is a name that starts no statement.
func (p *parser) atStrayName() bool {
	after := p.peek()
	continues := after.kind == tOpenParen || after.kind == tOpenSquare || after.kind == tColon || after.kind == tComma
	if after.kind == tOpenParen && after.start > p.tok.end {
		_, isSlip := p.misspelt(p.tok, tThen, tDo)
		continues = !isSlip
	}
	return !continues && !p.atAssignment() && !p.namesProcedure(p.tok)
}

func (p *parser) strayName() {
	name := p.tok
	if after := p.peek(); p.followsOperand() || after.endsLine() {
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
	operates := after.kind.binds() >= bindsSum || after.kind == tCloseParen
	return ahead.tok.kind == tNumber || ahead.tok.role == tName && operates
}

// notAnOperand explains what stands where an operand should.
func (p *parser) notAnOperand() {
	afterSign := p.previous == tAssign || p.previous == tEquals
	switch {
	case p.tok.kind == tString:
		p.unsupported(&stringValues, p.tok.pos)
	case p.tok.kind == tIf && !p.tok.first && afterSign:
		p.unsupported(&conditionals, p.tok.pos)
	case p.tok.kind == tIncrement:
		p.unsupported(&embeddedUpdates, p.tok.pos)
	case p.tok.kind == tOpenBrace && afterSign && p.ahead().peek().kind == tColon:
		p.unsupported(&records, p.tok.pos)
	case (p.at("&") || p.at("*")) && !p.at("&&") && p.previous != tProduct && p.peek().kind == tName:
		p.unsupported(&pointers, p.tok.pos)
	case p.tok.kind == tQuestion, p.at("*") && p.peek().kind != tNumber && (afterSign || p.previous == tOpenParen):
		p.unsupported(&nondeterminism, p.tok.pos)
	default:
		p.unexpected("an expression")
	}
}
