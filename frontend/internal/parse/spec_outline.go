package parse

// This file reads the { b } of a Hoare outline. Since { x = 3 } is also a block,
// a file is read as an outline only if it is no program otherwise.

import (
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// claimAt returns what is in the braces at a token, if that could be a formula.
func (p *parser) claimAt(l *lex.Lexer) (f formula, isClaim bool) {
	if l.Tok.Kind != lex.OpenBrace {
		return f, false
	}
	first := l.Ahead()
	second := first.Ahead()
	operates := second.Tok.Kind.Binds() != tree.BindsNothing && !second.Tok.Kind.StartsOperand()
	switch role := first.Tok.Role; {
	case second.At("<-"), p.clauseAt(first) != noClause:
		return f, false
	case role == lex.Name && second.Tok.Kind == lex.CloseBrace && (p.namesProcedure(first.Tok) || first.Spells("fail")):
		return f, false
	case role.StartsStatement() && !role.StartsOperand() && !operates:
		return f, false
	}
	f = p.survey(*first)
	return f, f.complete && f.after.Tok.Kind == lex.CloseBrace
}

// couldBeStatement reports whether a formula looks like an assignment or a call.
func (f *formula) couldBeStatement() bool {
	first := f.start.Tok
	return (f.sign == lex.Equals || f.sign == lex.EOF) && f.unchecked == "" && first.Kind != lex.Number && first.Role != lex.True && first.Role != lex.False
}

// atClaim reports whether an assertion in braces stands where a statement may.
func (p *parser) atClaim() bool {
	if !p.outline {
		return false
	}
	_, isClaim := p.claimAt(&p.Lexer)
	return isClaim
}

// atBlock reports whether a body is, or starts with, a block. There { x = 3 } is
// an assertion only after a word such as then, and before the rest of the body.
func (p *parser) atBlock() bool {
	if !p.Tok.Role.OpensBlock() || p.atLineLabel() || p.atClause() {
		return false
	}
	if !p.outline {
		return true
	}
	f, isClaim := p.claimAt(&p.Lexer)
	if !isClaim || !f.couldBeStatement() {
		return !isClaim
	}
	next := f.after.Ahead()
	assignsAsInC := next.Tok.Kind == lex.Name && next.Peek().Kind == lex.Equals && p.Previous == lex.Else
	goesOn := next.Tok.Role.StartsStatement() && !assignsAsInC && p.continuesAt(next) || atEntailment(next)
	return !goesOn || p.Previous == lex.CloseParen || !p.Tok.First && !p.Previous.IsReserved() && !p.afterWord("is")
}

// afterWord reports whether the token before the current one spells a word.
func (p *parser) afterWord(word string) bool {
	return strings.HasSuffix(strings.TrimRightFunc(p.Src[:p.Tok.Start], lex.IsSpace), " "+word)
}

// continuesAt reports whether the layout puts a later token in the same body as the current one.
func (p *parser) continuesAt(later *lex.Lexer) bool {
	if p.Tok.First {
		return !p.Indent.SurelyDeeper(later.Indent)
	}
	return !later.Tok.First || later.Indent.SurelyDeeper(p.Indent)
}

func atEntailment(l *lex.Lexer) bool {
	isSign := l.Tok.Kind == lex.Implies || l.Tok.Kind == lex.Arrow
	return isSign || l.Tok.Kind != lex.EOF && (l.At("|=") || l.At("⊨") || l.At("⊢"))
}

// claims reads { b }, or { b } ⊨ { c }, and reports whether what follows goes with them.
func (p *parser) claims() (goesOn bool) {
	for {
		f, isClaim := p.claimAt(&p.Lexer)
		if !isClaim {
			p.unexpected("an assertion in { }")
			return false
		}
		if f.sign == lex.EOF && f.after.Previous == lex.Name && f.start.Tok.Role == lex.Name {
			p.doubt(f.start.Tok, "a comment, which needs --brace-comments")
		}
		p.check(clause{formula: f, pos: p.Tok.Pos}, pick.If(p.atStartOfProgram(), tree.Assume, tree.Assert))
		if p.stopped {
			return false
		}
		next := f.after.Ahead()
		goesOn = p.continuesAt(next) && next.Tok.Kind != lex.Dot
		p.Lexer = *next
		if !atEntailment(next) {
			return goesOn
		}
		if p.take().Kind == lex.Or {
			p.Next() // the = of |=
		}
	}
}

// claimsAfterBody reads the assertions after a body of one statement, if else follows them.
func (p *parser) claimsAfterBody() {
	if !p.outline {
		return
	}
	rest := p.AfterSemicolons()
	for f, isClaim := p.claimAt(rest); isClaim; f, isClaim = p.claimAt(rest) {
		rest = f.after.Ahead().AfterSemicolons()
		for atEntailment(rest) || rest.Tok.Kind == lex.Equals {
			rest.Next()
		}
	}
	if rest.Tok.Role.Closes() != lex.InThen {
		return
	}
	for p.skipSemicolons(); p.atClaim() && !p.recovering; p.skipSemicolons() {
		p.claims()
	}
}

// atStartOfProgram reports whether the next statement is the first that the top level runs.
func (p *parser) atStartOfProgram() bool {
	return p.procedure == tree.NoProc && p.bodies == 0 && p.nextStmt() == p.inProcedures
}

// noteClaim is called at a block that is no body, in case that was meant as an assertion.
func (p *parser) noteClaim() {
	f, isClaim := p.claimAt(&p.Lexer)
	if !isClaim {
		return
	}
	p.onlyTruthUpTo = f.end // { x = 1 and y = 2 } is no assignment of "1 and y = 2"
	p.couldBeOutline, p.sawLogicInBraces = true, p.sawLogicInBraces || f.hasLogic
	switch {
	case f.sign != lex.Equals:
	case p.atStartOfProgram():
		p.firstClaim = p.Tok.Pos
		p.doubtEquations(f)
	case p.firstClaim != (ir.Pos{}) && f.after.Ahead().AfterSemicolons().Tok.Kind == lex.EOF:
		p.Warn(report.Borrowed, p.firstClaim, "this block is an assignment, and not a precondition").
			Note(p.Tok.Pos, "and this one is not a postcondition").Help(makeItAnOutline)
	default:
		p.doubtEquations(f)
	}
}

// doubtEquations warns of { x = a and y = b }, where the types let it assign x.
func (p *parser) doubtEquations(f formula) {
	if f.hasLogic && f.equations > 1 {
		p.Warn(report.Borrowed, p.Tok.Pos, "this block assigns a truth value, and is not an assertion").Help(makeItAnOutline)
	}
}

const makeItAnOutline = "write '==' in it, which makes every { b } in the file an assertion"
