package parse

// This file reads requires, ensures and invariant. A clause is first only passed
// over. Where it is to be checked, the parser goes back and reads it as an assume
// or an assert, with the names that are in scope there.

import (
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

type clauseKind uint8

const (
	noClause clauseKind = iota
	precondition
	postcondition
	invariant
	variant // which is not checked
	frame   // nor is this
)

// clauseWords are names, except before a formula.
var clauseWords = map[string]clauseKind{
	"requires": precondition, "pre": precondition, "precondition": precondition,
	"ensures": postcondition, "post": postcondition, "postcondition": postcondition,
	"invariant": invariant, "inv": invariant,
	"decreases": variant, "variant": variant,
	"modifies": frame,
}

type clause struct {
	formula
	kind clauseKind
	word string // as it is written; empty for { b }
	pos  ir.Pos
}

// clauseAt returns the kind of clause that starts at a token.
func (p *parser) clauseAt(l *lex.Lexer) clauseKind {
	if l.Tok.Kind != lex.OpenBrace {
		return p.bareClauseAt(l)
	}
	// An outline may have { inv b }.
	word := l.Ahead()
	kind := p.bareClauseAt(word)
	if kind == noClause || word.Tok.Kind != lex.Name || p.survey(*word.Ahead()).after.Tok.Kind != lex.CloseBrace {
		return noClause
	}
	return kind
}

func (p *parser) bareClauseAt(l *lex.Lexer) clauseKind {
	if l.Tok.Kind == lex.Bad && l.At("@") {
		l = l.Ahead()
	}
	if l.Tok.Kind != lex.Name {
		return noClause
	}
	kind := clauseWords[strings.ToLower(l.Text(l.Tok))]
	if kind == noClause || l.AtAssignment() || p.namesProcedure(l.Tok) {
		return noClause
	}
	first := l.Ahead()
	if first.Tok.Kind.Binds() == tree.BindsSum && l.SymbolOf(l.Tok).Defined {
		return noClause // as in { inv + 1 > 0 }
	}
	isOperand := first.Tok.Kind.StartsOperand() && first.Tok.Kind != lex.OpenSquare && !first.At("--")
	isSign := first.Tok.Kind == lex.OpenBrace || first.Tok.Kind == lex.Bad || first.AtStar() || first.At("|") // as in ∀k or |a|
	return pick.If(isOperand || isSign, kind, noClause)
}

func (p *parser) atClause() bool { return p.clauseAt(&p.Lexer) != noClause }

// gatherClauses passes any clauses, which then wait in p.clauses.
func (p *parser) gatherClauses() {
	for !p.recovering && p.clauseAt(p.AfterSemicolons()) != noClause {
		p.skipSemicolons()
		c := clause{kind: p.clauseAt(&p.Lexer), pos: p.Tok.Pos}
		opener := p.Tok
		braced := p.accept(lex.OpenBrace)
		p.accept(lex.Bad) // the @ of @ pre
		c.word = p.Text(p.take())
		if p.Tok.Kind == lex.OpenBrace {
			p.gatherList(c)
		} else {
			p.gather(c)
		}
		if braced {
			p.closeGroup(opener)
		}
	}
}

// gatherList passes the { b; c } of pre { b; c }, as a clause for each formula.
func (p *parser) gatherList(c clause) {
	opener := p.take()
	for {
		start := p.Tok.Start
		p.gather(c)
		p.skipSemicolons()
		if p.Tok.Kind == lex.CloseBrace || p.Tok.Start == start || p.recovering {
			break
		}
		c.pos = p.Tok.Pos
	}
	if !p.closeGroup(opener) {
		p.lost = true // there is no telling where the list ends
	}
}

// gather passes the formula of a clause.
func (p *parser) gather(c clause) {
	c.formula = p.survey(p.Lexer)
	p.Lexer = c.after
	p.checkDepth(c.brackets, "expressions")
	if !c.complete && (c.unchecked != "" || c.kind >= variant) {
		p.unexpected("the rest of the clause").Note(c.pos, "it starts here")
		return
	}
	if c.start.Tok.Start >= p.gatheredUpTo {
		p.clauses = append(p.clauses, c)
	}
}

// check adds the statements that check a clause, one for each item of a list.
func (p *parser) check(c clause, kind tree.StmtKind) {
	if c.unchecked != "" || c.kind >= variant {
		p.leaveUnchecked(c)
		return
	}
	recovering := p.recovering
	p.readAgain(&c.start, func() {
		for pos, more := c.pos, true; more; pos = p.Tok.Pos {
			id := p.addBare(kind, pos)
			p.claimTest(id)
			n := &p.File.Stmts[id]
			n.Flags |= pick.If(c.kind == invariant, tree.Invariant, 0)
			if n.Has(tree.Labelled) && c.kind == invariant {
				p.misplacedLabel(pos)
			}
			more = p.nextItem()
		}
		if p.Tok.Start != c.after.Tok.Start {
			p.unexpected("an operator or the end of the clause")
		}
	})
	p.recovering = recovering
}

// leaveUnchecked warns of a clause, and keeps it as a comment for the formatter.
func (p *parser) leaveUnchecked(c clause) {
	what := pick.If(c.kind >= variant, report.Quote(c.word), c.unchecked)
	p.Warn(report.Unchecked, c.pos, "a clause with %s is not checked", what)
	text := strings.Join(strings.Fields(c.word+" "+p.Src[c.start.Tok.Start:c.end]), " ")
	p.asComments = append(p.asComments, tree.Comment{Pos: c.pos, Opener: "#", Text: " " + text, OwnLine: true})
}

// clausesBeforeStatement reads the clauses that stand where a statement may. Those of a
// loop or of a definition that follows are left to it.
func (p *parser) clausesBeforeStatement() {
	p.gatherClauses()
	p.acceptWord("is")
	p.skipSemicolons()
	if !p.atSpecifiedDefinition() {
		p.placeContract()
	}
}

// placeContract assumes the preconditions that wait, and keeps the postconditions for the exit.
func (p *parser) placeContract() {
	waiting := p.clauses
	p.clauses = nil
	for _, c := range waiting {
		switch {
		case c.kind == invariant:
			p.clauses = append(p.clauses, c)
		case c.kind != postcondition || c.unchecked != "":
			p.check(c, tree.Assume)
		case p.bodies > p.outermostBodies():
			p.misplacedClause(c, "it belongs before a body, or at the end of the program; here, write 'assert'")
		default:
			p.addPostcondition(c)
		}
	}
}

// atSpecifiedDefinition reports whether the clauses that wait are those of a procedure that
// is defined next, and not the program's: it is main, or they name its result or a parameter.
func (p *parser) atSpecifiedDefinition() bool {
	startsHeader := p.Tok.Role == lex.Fun || p.Tok.Role == lex.Proc || p.atLateWord("method")
	if !startsHeader && !p.atBareDefinition() && (!p.Tok.Role.IsType() || p.Ahead().Peek().Kind != lex.OpenParen) {
		return false
	}
	names := map[string]bool{"result": true}
	for l := p.Ahead(); l.Tok.Kind != lex.CloseParen && !l.Tok.First && l.Tok.Kind != lex.EOF; l.Next() {
		names[l.Text(l.Tok)] = l.Tok.Role == lex.Name
	}
	for _, c := range p.clauses {
		for l := c.start; l.Tok.Start < c.end; l.Next() {
			if names[l.Text(l.Tok)] {
				return true
			}
		}
	}
	return names["main"] || p.Spells("main")
}

func (p *parser) misplacedClause(c clause, help string) {
	p.reject(report.Syntax, c.pos, "this %s is out of place", report.Quote(c.word)).Help("%s", help)
}
