package parse

// This file explains what stands where a statement should, and is none.

import (
	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) notAStatement() {
	if p.atBracketedOperand() {
		p.unexpected("an operator").Help("multiplication needs its '*'")
		return
	}
	switch after := p.Peek(); {
	case p.Tok.Kind.IsReserved() && lex.IsLetter(p.Src[p.Tok.Start]) && after.Assigns():
		p.reservedName(p.Tok)
	case p.Tok.Kind == lex.Number && after.Assigns():
		p.unexpected("a variable to assign")
	case p.At("*") && after.Kind == lex.Name:
		p.unsupported(&advice.Pointers, p.Tok.Pos)
	case p.atBareValue():
		p.unsupported(&advice.BareValues, p.Tok.Pos)
	case p.Tok.Kind == lex.Increment:
		p.unsupported(&advice.EmbeddedUpdates, p.Tok.Pos)
	case p.Tok.Kind == lex.Comma:
		p.unexpected("a statement").Help("statements are separated by ';'")
	case p.Tok.Kind == lex.Superscript:
		p.unexpected("a statement").Help("there is no power operator, and a label follows ']'")
	case p.Tok.Role == lex.Do && after.EndsStatement():
		p.unexpected("a statement").Help("did you mean 'od'?")
	case p.Tok.Role == lex.Or && p.Previous != lex.Semicolon, p.Tok.Kind == lex.Box:
		p.unsupported(&advice.Choices, p.Tok.Pos)
	case p.Tok.Role == lex.Program:
		p.fail(report.Syntax, p.Tok.Pos, "a 'program' header must come first, and a file holds one program")
	default:
		p.unexpected("a statement")
	}
	p.Next()
}

// atCondition reports whether what stands in place of a statement starts with a comparison.
func (p *parser) atCondition() bool {
	startsOperand := p.Tok.Role == lex.Name && !p.startsAssignment() || p.Tok.Kind == lex.Number
	return startsOperand && p.Peek().Kind == lex.Compare
}

// atBareValue reports whether a function's body or branch is a value, as it may be in ML or Dafny.
func (p *parser) atBareValue() bool {
	operates := p.Tok.Kind == lex.Number || p.Tok.Role == lex.Name && p.Peek().Kind.Binds() >= tree.BindsSum
	if p.procedure == tree.NoProc || !operates || p.FollowsOperand() {
		return false
	}
	after := p.AfterExpression().Tok
	return after.Kind == lex.CloseBrace || after.Kind == lex.Else || after.Kind == lex.EOF
}

func (p *parser) misplacedQuantifier(pos ir.Pos) {
	p.fail(report.Unsupported, pos, "a quantifier can only stand in a specification, such as 'assert' or 'invariant'")
}

func (p *parser) reservedName(word lex.Token) {
	p.fail(report.Syntax, word.Pos, "%s is a reserved word and cannot name a variable", report.Quote(p.Text(word)))
}

// notAnAssignment deals with a statement that starts with a name and has no assignment sign.
func (p *parser) notAnAssignment() {
	name, after := p.Tok, p.Peek()
	slip, isSlip := p.misspelt(name, lex.If, lex.Else, lex.While, lex.Skip, lex.Read, lex.Input, lex.Print, lex.Output, lex.Write, lex.Writeln,
		lex.Begin, lex.End, lex.Fi, lex.Od, lex.Program, lex.Var, lex.IntType, lex.BoolType, lex.For, lex.Fun, lex.Proc, lex.Call, lex.Return, lex.Goto, lex.Assert, lex.Assume, lex.Break, lex.Continue, lex.Until)
	switch {
	case p.atBareValue():
		p.notAStatement()
	case advice.Named(p.Text(name)) != nil && !p.FollowsOperand() && !after.First:
		p.unsupported(advice.Named(p.Text(name)), name.Pos)
		p.Next()
	case isSlip && p.fitsAfter(slip, after):
		p.fail(report.Syntax, name.Pos, "unknown word %s; did you mean %s?", report.Quote(p.Text(name)), report.Quote(slip.Text))
		p.Tok.Role, p.recovering = slip.Kind, false
		if slip.Kind == lex.Program {
			p.programHeader()
		}
	default:
		p.strayName()
	}
}

// fitsAfter reports whether a keyword could come before a token.
func (p *parser) fitsAfter(keyword lex.Word, after lex.Token) bool {
	// The others take an expression or a statement.
	//exhaustive:ignore
	switch keyword.Kind {
	case lex.Skip, lex.End, lex.Fi, lex.Od, lex.Break, lex.Continue:
		return after.EndsLine()
	case lex.If, lex.Program, lex.Var, lex.IntType, lex.BoolType, lex.For, lex.Fun, lex.Proc, lex.Call, lex.Goto:
		return !p.FollowsOperand() && after.Kind.StartsOperand() && after.Start > p.Tok.End
	case lex.Read, lex.Input, lex.Print, lex.Output, lex.Write, lex.Assert, lex.Assume:
		return after.Kind.StartsOperand()
	default:
		return after.Kind.Binds() == tree.BindsNothing || after.Kind == lex.Minus
	}
}

// atStrayName reports whether the current token is a name that starts no statement.
func (p *parser) atStrayName() bool {
	after := p.Peek()
	continues := after.Kind == lex.OpenParen || after.Kind == lex.OpenSquare || after.Kind == lex.Colon || after.Kind == lex.Comma
	if after.Kind == lex.OpenParen && after.Start > p.Tok.End {
		_, isSlip := p.misspelt(p.Tok, lex.Then, lex.Do)
		continues = !isSlip
	}
	return !continues && !p.AtAssignment() && !p.namesProcedure(p.Tok) && p.lateStatement() == nil
}

func (p *parser) strayName() {
	name := p.Tok
	if after := p.Peek(); p.FollowsOperand() || after.EndsLine() {
		p.unexpected("an operator or a statement")
		p.Next()
		return
	}
	p.Next()
	p.unexpected("':=' after " + report.Quote(p.Text(name)))
}

// atBracketedOperand reports whether a ( follows an operand and holds an
// expression, as in 2(x + 1).
func (p *parser) atBracketedOperand() bool {
	if p.Tok.Kind != lex.OpenParen || p.Tok.First || p.Previous != lex.Number && p.Previous != lex.CloseParen {
		return false
	}
	ahead := p.Lexer
	ahead.Next()
	after := ahead.Peek()
	operates := after.Kind.Binds() >= tree.BindsSum || after.Kind == lex.CloseParen
	return ahead.Tok.Kind == lex.Number || ahead.Tok.Role == lex.Name && operates
}

// notAnOperand explains what stands where an operand should.
func (p *parser) notAnOperand() {
	afterSign := p.Previous == lex.Assign || p.Previous == lex.Equals
	switch {
	case p.Tok.Kind == lex.String:
		p.unsupported(&advice.StringValues, p.Tok.Pos)
	case p.Tok.Kind == lex.If && (afterSign || p.Previous == lex.OpenParen) && !p.Tok.First:
		p.unsupported(&advice.Conditionals, p.Tok.Pos)
	case p.Tok.Kind == lex.Increment:
		p.unsupported(&advice.EmbeddedUpdates, p.Tok.Pos)
	case p.Tok.Kind == lex.OpenBrace && afterSign && p.Ahead().Peek().Kind == lex.Colon:
		p.unsupported(&advice.Records, p.Tok.Pos)
	case (p.At("&") || p.At("*")) && !p.At("&&") && p.Previous != lex.Product && p.Peek().Kind == lex.Name:
		p.unsupported(&advice.Pointers, p.Tok.Pos)
	default:
		p.unexpected("an expression")
	}
}

// misspelt returns the keyword, out of the given kinds, that a name is a slip for.
func (p *parser) misspelt(name lex.Token, kinds ...lex.Kind) (lex.Word, bool) {
	if name.Kind != lex.Name || p.SymbolOf(name).Defined || p.SymbolOf(name).Procedure || p.lost {
		return lex.Word{}, false
	}
	return lex.ClosestWord(p.SymbolOf(name).Name, kinds...)
}

func (p *parser) strayCloser() {
	stray, closes := report.Quote(p.Text(p.Tok)), p.Tok.Role.Closes()
	switch {
	case closes&p.excused != 0:
		p.excused &^= closes
	case closes != lex.InThen:
		p.fail(report.Syntax, p.Tok.Pos, "this %s has nothing to close", stray)
	case p.lastIf == (ir.Pos{}):
		p.fail(report.Syntax, p.Tok.Pos, "this %s has no 'if'", stray)
	default:
		p.fail(report.Syntax, p.Tok.Pos, "this %s has no 'if': the body of 'then' is one statement", stray).
			Note(p.lastIf, "this 'if' has already ended").
			Help("put the statements after 'then' in ( ) or { }, or end every 'if' with 'fi' and every 'while' with 'od'")
	}
	role := p.Tok.Role
	if role == lex.Elif {
		p.Tok.Role = lex.If
	} else {
		p.Next()
	}
	if role == lex.Until {
		p.skipRest(ofStatement)
	}
	p.recovering = false
}
