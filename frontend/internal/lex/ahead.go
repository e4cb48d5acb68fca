package lex

// This file looks past the current token, where one token does not decide.
// The methods that take the lexer by value work on a copy.

import (
	"strings"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// Peek returns the token after the current one. Its role is that of its spelling alone.
func (l *Lexer) Peek() Token {
	ahead := *l
	ahead.scan()
	return ahead.Tok
}

// Ahead returns a copy of the lexer that is one token further on.
func (l Lexer) Ahead() *Lexer {
	l.Next()
	return &l
}

// usedAsName reports whether what follows the current token, which spells a
// keyword, shows it to be a name: end := 1, loop: or done[i] := 1.
func (l Lexer) usedAsName() bool {
	word := l.SymbolOf(l.Tok)
	isProcedure, isVariable := word.Procedure, word.Mention != tree.NoMention
	touching := l.ByteAt(l.Offset)
	if touching == '(' {
		return isProcedure
	}
	l.scan()
	if touching == '[' {
		isClosed := l.passSquare()
		// print[x] = 1 prints a comparison, unless print is known as an array.
		return isClosed && l.atAssignmentSign() && (isVariable || l.Tok.Kind != Equals)
	}
	return l.atAssignmentSign() || l.Tok.Kind == Colon || l.Tok.Kind == Comma
}

// passSquare moves from a [ to the token after its ], if that is near.
func (l *Lexer) passSquare() bool {
	const farthest = 100 // tokens, which keeps nested brackets from taking quadratic time
	depth := 0
	for range farthest {
		if l.Tok.Kind == OpenSquare {
			depth++
		}
		if l.Tok.Kind == CloseSquare {
			depth--
		}
		l.scan()
		if depth == 0 {
			return true
		}
	}
	return false
}

// At reports whether the source goes on with a text from the current token's start.
func (l *Lexer) At(text string) bool { return HasShortPrefix(l.Src[l.Tok.Start:], text) }

// atAssignmentSign reports whether the current token, after a name at the start
// of a statement, makes that an assignment.
func (l *Lexer) atAssignmentSign() bool {
	return l.Tok.Assigns() || l.At("<-") || l.Tok.Kind == Increment && !l.Tok.First || l.AtDecrement()
}

// AtDecrement reports whether the current token starts a -- that no operand follows on its line.
func (l *Lexer) AtDecrement() bool {
	if l.Tok.Kind != Minus || !l.At("--") {
		return false
	}
	rest := *l
	rest.scan()
	rest.scan()
	return rest.Tok.EndsLine() || rest.Tok.Kind == Comma || rest.Tok.Role == While || rest.AtBox()
}

// AtAssignment reports whether the current token is a name with an assignment sign after it.
func (l Lexer) AtAssignment() bool {
	if l.Tok.Kind != Name {
		return false
	}
	l.scan()
	return l.atAssignmentSign()
}

// Spells reports whether the current token is a name that spells one of some
// words, in any letter case.
func (l *Lexer) Spells(words ...string) bool {
	for _, word := range words {
		if l.Tok.Kind == Name && strings.EqualFold(l.Text(l.Tok), word) {
			return true
		}
	}
	return false
}

// AtWord is spells for a word such as to or is, which has a meaning only inside
// one construct, and none where it is assigned.
func (l *Lexer) AtWord(words ...string) bool { return l.Spells(words...) && !l.Peek().Assigns() }

// AtStar reports whether the current token is a *, however spelt.
func (l *Lexer) AtStar() bool { return l.Tok.Kind == Product && l.Tok.Op == ir.Mul }

// AfterSemicolons returns a copy of the lexer at the first token that is none.
func (l Lexer) AfterSemicolons() *Lexer {
	for l.Tok.Kind == Semicolon {
		l.Next()
	}
	return &l
}

// AtBox reports whether the current token starts the [] between guarded commands.
func (l *Lexer) AtBox() bool {
	return l.Tok.Kind == Box || l.Tok.Kind == OpenSquare && l.Peek().Kind == CloseSquare
}

// AfterExpression returns a copy of the lexer just past what looks like an
// expression. It checks only that operands and operators alternate.
func (l Lexer) AfterExpression() *Lexer {
	awaited := l.Awaited
	l.Awaited = Semicolon // so that /= compares
	l.passExpression()
	l.Awaited = awaited
	return &l
}

func (l *Lexer) passExpression() {
	depth, questions, wantsOperand := 0, 0, true
	for ; ; l.Next() {
		switch kind := l.Tok.Kind; {
		case kind == OpenParen || kind == OpenSquare:
			if !wantsOperand && l.Tok.First {
				return
			}
			depth, wantsOperand = depth+1, true
		case depth > 0 && (kind == CloseParen || kind == CloseSquare):
			depth, wantsOperand = depth-1, false
		case wantsOperand && (kind == Minus || kind == Plus || kind == Not):
		case wantsOperand && l.Tok.Role == Not && l.SymbolOf(l.Tok).Mention == tree.NoMention:
		case (l.Tok.Role == Repeat || l.Tok.Role == Loop) && l.SymbolOf(l.Tok).Mention == tree.NoMention:
			return // repeat (repeat (… is no call, and each of them will look ahead in turn
		case wantsOperand && (kind.StartsOperand() || l.AtStar()):
			wantsOperand = false
		case wantsOperand:
			return
		case l.Tok.Role.Binds() != tree.BindsNothing, kind == Caret, kind == Dot, kind == Comma && depth > 0:
			wantsOperand = true
		case kind == Question:
			questions, wantsOperand = questions+1, true
		case kind == Colon && questions > 0:
			questions, wantsOperand = questions-1, true
		case kind != Superscript:
			return
		}
	}
}

// AfterParameters returns a copy of the lexer just past the brackets at the
// current token, and whether they could hold a procedure's parameters.
func (l Lexer) AfterParameters() (after *Lexer, plausible bool) {
	if l.Tok.Kind != OpenParen {
		return &l, false
	}
	for {
		l.Next()
		// Any other token ends the search.
		//exhaustive:ignore
		switch l.Tok.Kind {
		case Name, Comma, Colon, Semicolon, OpenSquare, CloseSquare, And:
		case CloseParen:
			return l.Ahead(), true
		default:
			return &l, false
		}
	}
}

// AfterGoto returns a copy of the lexer past goto, its label and any semicolons.
func (l Lexer) AfterGoto() *Lexer {
	l.Next()
	if l.Tok.Kind.OpensLabel() {
		l.Next()
		l.Next()
	}
	l.Next()
	return l.AfterSemicolons()
}

// AtLoneLabel reports whether the rest of a line is a number or a plain name.
func (l *Lexer) AtLoneLabel() bool {
	isLabel := l.Tok.Kind == Number || l.Tok.Role == Name && !l.SymbolOf(l.Tok).Procedure
	return isLabel && !l.Tok.First && l.Peek().EndsLine()
}

// AtTypeName reports whether the current token spells a type, supported or not.
func (l *Lexer) AtTypeName() bool {
	if l.Tok.Kind != Name {
		return false
	}
	s := l.SymbolOf(l.Tok)
	return s.Word.IsType() || s.Word == Array || s.Word == Unsupported && advice.Named(s.Name) == &advice.OtherTypes
}
