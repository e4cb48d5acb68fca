package parse

// This file reads Dijkstra's guarded commands.

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
)

func (p *parser) guardedDo() {
	keyword, indent := p.Tok, p.Indent
	p.placeInvariants()
	id := p.addBare(tree.GuardedDo, keyword.Pos)
	p.Next()
	p.test(id, lex.Semicolon)
	loop := p.startLoop()
	p.guards(id, tree.GuardedDo, keyword, indent)
	p.endLoop(loop, id)
}

// guards reads a guarded command from the arrow after its first guard.
func (p *parser) guards(first tree.StmtID, kind tree.StmtKind, keyword lex.Token, indent lex.Indentation) {
	p.File.Stmts[first].Kind = kind
	all := []tree.StmtID{first}
	for id := first; ; {
		p.guardedBody(id, keyword.Role.Opens())
		if !p.AtBox() {
			break
		}
		id = p.addBare(tree.Guard, p.Tok.Pos)
		all = append(all, id)
		p.accept(lex.OpenSquare) // of []
		p.Next()
		p.test(id, lex.Semicolon)
	}
	p.close(keyword, indent)
	for _, id := range all {
		p.File.Stmts[id].End = p.nextStmt()
	}
}

func (p *parser) guardedBody(guard tree.StmtID, in lex.Enclosure) {
	arrow := p.Tok
	p.expect(lex.Arrow)
	p.recoverStatement()
	p.endBody(tree.BodyID{Stmt: guard}, p.nested(in|lex.InGuard))
	p.ensureBlock(guard+1, arrow.Pos) // or the edge of a guard that holds could look like the failure
	p.File.Stmts[guard].BodyEnd = p.nextStmt()
}

// warnOfChoice warns of a [] between two statements, outside a guarded command.
func (p *parser) warnOfChoice() {
	if !p.AtBox() {
		return
	}
	after := p.Ahead().Ahead()
	if after.Tok.Role.StartsStatement() {
		p.Warn(report.Choice, p.Tok.Pos, "this '[]' is an empty block and not a choice, so both sides run").
			Help("a choice needs guards, as in 'if b -> S [] c -> S fi'")
	}
}
