package parse

// This file gives each loop its invariants.

import (
	"slices"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/tree"
)

// loopClauses reads the clauses after the test of a loop, and puts its invariants before
// that test, which has been added. It returns where the test has moved.
func (p *parser) loopClauses(id tree.StmtID) tree.StmtID {
	if p.atClause() {
		p.gatherClauses()
		p.skipSemicolons()
	}
	if f, isClaim := p.claimAt(&p.Lexer); isClaim && p.outline && f.after.Peek().Role == lex.Do {
		p.clauses = append(p.clauses, clause{formula: f, kind: invariant, pos: p.Tok.Pos})
		p.Lexer = *f.after.Ahead()
	}
	p.gatherFromBody()
	if len(p.clauses) == 0 {
		return id
	}
	test := p.takeStmts(id)
	p.placeInvariants()
	moved := p.nextStmt()
	p.placeStmts(test, 0)
	if pos, opensEarlier := p.File.Openers[id]; opensEarlier {
		delete(p.File.Openers, id)
		p.File.Openers[moved] = pos
	}
	return moved
}

// gatherFromBody looks ahead for invariants that open a loop's body, as in while b do invariant c.
// On a line of their own before an inner loop, they are that loop's.
func (p *parser) gatherFromBody() {
	body := p.Lexer
	if body.Tok.Role == lex.Do || body.Tok.Role == lex.Loop || body.Tok.Kind == lex.Colon {
		body.Next()
	}
	if body.Tok.Role.OpensBlock() && p.clauseAt(&body) == noClause {
		body.Next()
	}
	if p.clauseAt(&body) < invariant {
		return
	}
	earlier := len(p.clauses)
	p.readAgain(&body, func() {
		p.gatherClauses()
		p.skipSemicolons()
		if body.Tok.First && p.atLoop() {
			p.clauses = p.clauses[:earlier]
		} else {
			p.gatheredUpTo = p.Tok.Start
		}
	})
}

func (p *parser) placeInvariants() {
	waiting := p.clauses
	p.clauses = nil
	for _, c := range waiting {
		if c.kind < invariant {
			p.misplacedClause(c, "a loop has 'invariant' and 'decreases'")
		} else {
			p.check(c, tree.Assert)
		}
	}
}

func (p *parser) atLoop() bool { return p.Tok.Role.Opens() == lex.InLoop }

// refuseStrayInvariants is called where no loop can take those that wait.
func (p *parser) refuseStrayInvariants() {
	p.clauses = slices.DeleteFunc(p.clauses, func(c clause) bool {
		if c.kind == invariant {
			p.misplacedClause(c, "it belongs between a loop's test and its body, or just before the loop; here, write 'assert'")
		}
		return c.kind == invariant
	})
}
