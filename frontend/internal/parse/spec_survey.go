package parse

// This file finds the end of a formula without reading it, since a clause is
// checked elsewhere than it stands, and some are not checked at all.

import (
	"cmp"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/tree"
)

// formula is what a look ahead shows of one.
type formula struct {
	start, after lex.Lexer
	end          int32 // the offset after its last token
	complete     bool  // it ends in an operand, with no bracket open
	brackets     int   // that are open
	// unchecked says what it has that no run can check, if anything.
	unchecked string
	sign      lex.Kind // its first operator outside brackets, or EOF
	hasLogic  bool     // outside brackets
	equations int      // how many single = there are outside brackets
}

// surveyor finds the end of a formula. It asks only that brackets balance and that
// operands have signs between them, since every tool writes its quantifiers otherwise.
type surveyor struct {
	formula
	*parser
	questions    int // that await their colon
	afterOperand bool
	binding      bool // between a quantifier and the sign after its variables
	inBars       bool // as in |a|
}

// survey looks at the formula that starts at a token.
func (p *parser) survey(l lex.Lexer) formula {
	s := surveyor{parser: p, formula: formula{start: l, end: l.Tok.Start}}
	awaited := l.Awaited
	for l.Awaited = lex.Semicolon; s.includes(&l); l.Next() {
		s.end = l.Tok.End
	}
	l.Awaited = awaited
	s.after, s.complete = l, s.afterOperand && s.brackets == 0
	return s.formula
}

// includes reports whether a token is part of the formula, and takes note of it.
func (s *surveyor) includes(l *lex.Lexer) bool {
	switch kind := l.Tok.Kind; {
	case kind == lex.EOF, kind == lex.Assign, kind == lex.Name && l.Peek().Kind == lex.Assign:
		return false
	case s.atQuantifier(l):
		s.unchecked, s.binding, s.afterOperand = "a quantifier", true, false
	case l.Spells("old") && s.atUndefinedCall(l):
		s.unchecked, s.afterOperand = cmp.Or(s.unchecked, "'old'"), true
	case kind == lex.OpenParen, kind == lex.OpenSquare, kind == lex.OpenBrace:
		if s.brackets == 0 && !s.opensOperand(l) || s.brackets > s.MaxNesting {
			return false
		}
		s.brackets++
	case kind == lex.CloseParen, kind == lex.CloseSquare, kind == lex.CloseBrace:
		if s.brackets == 0 {
			return false
		}
		s.brackets, s.afterOperand = s.brackets-1, kind != lex.CloseBrace
	case s.brackets == 0:
		return s.includesOutsideBrackets(l)
	}
	return true
}

func (s *surveyor) includesOutsideBrackets(l *lex.Lexer) bool {
	kind, role := l.Tok.Kind, l.Tok.Role
	isSignWord := role.Binds() != tree.BindsNothing || l.Spells("implies") || l.Spells("in") && s.unchecked != ""
	switch {
	case role == lex.Not && !s.afterOperand:
		s.sign, s.hasLogic = cmp.Or(s.sign, lex.Not), true
	case kind == lex.Not: // as in n!
		return !l.Tok.First
	case l.Text(l.Tok) == "|" && (s.inBars || !s.afterOperand):
		s.inBars, s.afterOperand = !s.inBars, s.inBars
	case s.afterOperand && isSignWord:
		s.sawSign(role)
	case kind.StartsOperand() && kind != lex.Minus && kind != lex.Plus && (kind != lex.Question || !s.afterOperand), l.AtStar():
		if s.afterOperand && (!s.binding || l.Tok.First) {
			return false
		}
		s.afterOperand = true
	case kind == lex.Semicolon && (!s.binding || l.Peek().First), kind == lex.Colon && s.questions == 0 && s.unchecked == "":
		return false
	case kind.IsReserved() && kind.Binds() == tree.BindsNothing, kind == lex.Update, kind == lex.Increment, kind == lex.Box,
		l.Text(l.Tok) == "@", kind == lex.Dot && l.Peek().Kind == lex.EOF:
		return false
	default:
		s.sawSign(kind)
	}
	return true
}

func (s *surveyor) sawSign(kind lex.Kind) {
	s.sign, s.afterOperand, s.binding = cmp.Or(s.sign, kind), false, false
	s.hasLogic = s.hasLogic || kind == lex.And || kind == lex.Or
	switch {
	case kind == lex.Equals:
		s.equations++
	case kind == lex.Question:
		s.questions++
	case kind == lex.Colon && s.questions > 0:
		s.questions--
	}
}

// opensOperand tells a bracket of the formula from a block after it.
func (s *surveyor) opensOperand(l *lex.Lexer) bool {
	switch {
	case l.Tok.Kind == lex.OpenBrace: // a set, or the trigger of a quantifier
		return s.unchecked != "" && (!s.afterOperand || l.At("{:"))
	case !s.afterOperand:
		return true
	case l.Tok.First || l.AtBox():
		return false
	}
	return l.Previous == lex.Name && (l.Tok.Start == s.end || !holdsStatement(l))
}

func (p *parser) atQuantifier(l *lex.Lexer) bool {
	if l.Tok.Kind == lex.Bad {
		return l.At("∀") || l.At("∃")
	}
	if !l.Spells("forall", "exists") || l.SymbolOf(l.Tok).Defined {
		return false
	}
	after := l.Ahead()
	isVariable := (after.Tok.Role == lex.Name || after.Tok.Role.IsType()) && !after.Tok.First && after.Peek().Kind != lex.Assign
	return isVariable || p.atUndefinedCall(l)
}

// atUndefinedCall reports whether a name that is no procedure's has arguments after it.
func (p *parser) atUndefinedCall(l *lex.Lexer) bool {
	after := l.Ahead()
	return after.Tok.Kind == lex.OpenParen && !after.Tok.First && !holdsStatement(after) && !p.namesProcedure(l.Tok)
}
