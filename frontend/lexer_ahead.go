package frontend

// This file looks past the current token, where one token does not decide.
// The methods that take the lexer by value work on a copy.

import "strings"

// peek returns the token after the current one. Its role is that of its spelling alone.
func (l *lexer) peek() token {
	ahead := *l
	ahead.scan()
	return ahead.tok
}

// ahead returns a copy of the lexer that is one token further on.
func (l lexer) ahead() *lexer {
	l.next()
	return &l
}

// usedAsName reports whether what follows the current token, which spells a
// keyword, shows it to be a name: end := 1, loop: or done[i] := 1.
func (l lexer) usedAsName() bool {
	word := l.symbolOf(l.tok)
	isProcedure, isVariable := word.procedure, word.mention != noMention
	touching := l.byteAt(l.offset)
	if touching == '(' {
		return isProcedure
	}
	l.scan()
	if touching == '[' && l.passSquare() {
		// print[x] = 1 prints a comparison, unless print is known as an array.
		return l.atAssignmentSign() && (isVariable || l.tok.kind != tEquals)
	}
	return l.atAssignmentSign() || l.tok.kind == tColon || l.tok.kind == tComma
}

// passSquare moves from a [ to the token after its ], if that is near.
func (l *lexer) passSquare() bool {
	const farthest = 100 // tokens, which keeps nested brackets from taking quadratic time
	depth := 0
	for range farthest {
		if l.tok.kind == tOpenSquare {
			depth++
		}
		if l.tok.kind == tCloseSquare {
			depth--
		}
		l.scan()
		if depth == 0 {
			return true
		}
	}
	return false
}

// at reports whether the source goes on with a text from the current token's start.
func (l *lexer) at(text string) bool { return hasShortPrefix(l.src[l.tok.start:], text) }

// atAssignmentSign reports whether the current token, after a name at the start
// of a statement, makes that an assignment.
func (l *lexer) atAssignmentSign() bool {
	return l.tok.assigns() || l.at("<-") || l.tok.kind == tIncrement && !l.tok.first || l.atDecrement()
}

// atDecrement reports whether the current token starts a -- that no operand follows on its line.
func (l *lexer) atDecrement() bool {
	if l.tok.kind != tMinus || !l.at("--") {
		return false
	}
	rest := *l
	rest.scan()
	rest.scan()
	return rest.tok.endsLine() || rest.tok.kind == tComma || rest.tok.role == tWhile || rest.atBox()
}

// atAssignment reports whether the current token is a name with an assignment sign after it.
func (l lexer) atAssignment() bool {
	if l.tok.kind != tName {
		return false
	}
	l.scan()
	return l.atAssignmentSign()
}

// spells reports whether the current token is a name that spells one of some
// words, in any letter case.
func (l *lexer) spells(words ...string) bool {
	for _, word := range words {
		if l.tok.kind == tName && strings.EqualFold(l.text(l.tok), word) {
			return true
		}
	}
	return false
}

// atWord is spells for a word such as to or is, which has a meaning only inside
// one construct, and none where it is assigned.
func (l *lexer) atWord(words ...string) bool { return l.spells(words...) && !l.peek().assigns() }

// atBox reports whether the current token starts the [] between guarded commands.
func (l *lexer) atBox() bool {
	return l.tok.kind == tBox || l.tok.kind == tOpenSquare && l.peek().kind == tCloseSquare
}

// afterExpression returns a copy of the lexer just past what looks like an
// expression. It checks only that operands and operators alternate.
func (l lexer) afterExpression() *lexer {
	awaited := l.awaited
	l.awaited = tSemicolon // so that /= compares
	l.passExpression()
	l.awaited = awaited
	return &l
}

func (l *lexer) passExpression() {
	depth, wantsOperand := 0, true
	for ; ; l.next() {
		switch kind := l.tok.kind; {
		case kind == tOpenParen || kind == tOpenSquare:
			if !wantsOperand && l.tok.first {
				return
			}
			depth, wantsOperand = depth+1, true
		case depth > 0 && (kind == tCloseParen || kind == tCloseSquare):
			depth, wantsOperand = depth-1, false
		case wantsOperand && (kind == tMinus || kind == tPlus || kind == tNot):
		case wantsOperand && l.tok.role == tNot && l.symbolOf(l.tok).mention == noMention:
		case (l.tok.role == tRepeat || l.tok.role == tLoop) && l.symbolOf(l.tok).mention == noMention:
			return // repeat (repeat (… is no call, and each of them will look ahead in turn
		case wantsOperand && kind.startsOperand():
			wantsOperand = false
		case wantsOperand:
			return
		case l.tok.role.binds() != bindsNothing, kind == tCaret, kind == tDot, kind == tComma && depth > 0:
			wantsOperand = true
		case kind != tSuperscript:
			return
		}
	}
}

// afterParameters returns a copy of the lexer just past the brackets at the
// current token, and whether they could hold a procedure's parameters.
func (l lexer) afterParameters() (after *lexer, plausible bool) {
	if l.tok.kind != tOpenParen {
		return &l, false
	}
	for {
		l.next()
		// Any other token ends the search.
		//exhaustive:ignore
		switch l.tok.kind {
		case tName, tComma, tColon, tSemicolon, tOpenSquare, tCloseSquare, tAnd:
		case tCloseParen:
			return l.ahead(), true
		default:
			return &l, false
		}
	}
}
