package parse

// This file reads the statements that go somewhere else.

import (
	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) gotoStatement() {
	p.destination(p.addBare(tree.Goto, p.take().Pos), false)
}

// destination reads the label after goto, for a statement that has been added.
func (p *parser) destination(id tree.StmtID, isElse bool) {
	to := p.labelName()
	to.Block = id
	p.Jumps = append(p.Jumps, tree.Jump{To: to, IsElse: isElse})
	p.numberUsed[to.Number] = true
}

// ifFalse reads ifFalse b goto L as if not b goto L.
func (p *parser) ifFalse() {
	keyword := p.take()
	id := p.addBare(tree.CondGoto, keyword.Pos)
	p.test(id, lex.Semicolon)
	p.File.Stmts[id].Expr = p.addExpr(tree.Expr{Kind: tree.Not, Pos: keyword.Pos})
	p.conditionalJump(id, keyword)
}

// atWholeJump reports whether the rest of an if is then goto L, perhaps with else
// goto M, and nothing else.
func (p *parser) atWholeJump() bool {
	if p.Tok.Role != lex.Then || p.Peek().Role != lex.Goto {
		return false
	}
	after := p.Ahead().AfterGoto()
	if after.Tok.Role == lex.Else && after.Peek().Role == lex.Goto {
		after = after.Ahead().AfterGoto()
	}
	if p.closed {
		return after.Tok.Role.Closes()&lex.InIf != 0
	}
	return after.Tok.Role.Closes() != lex.InThen
}

// atTwoLabels reports whether the rest of an if is then L else M, with no goto.
func (p *parser) atTwoLabels() bool {
	if p.Tok.Role != lex.Then || p.Peek().First {
		return false
	}
	first := p.Ahead()
	if first.Peek().Role != lex.Else || !first.AtLoneLabel() {
		return false
	}
	second := first.Ahead().Ahead()
	isCall := func(l *lex.Lexer) bool { return l.Tok.Kind == lex.Name && p.namesProcedure(l.Tok) }
	return second.AtLoneLabel() && !isCall(first) && !isCall(second)
}

// twoLabels reads then L else M.
func (p *parser) twoLabels(id tree.StmtID) {
	n := &p.File.Stmts[id]
	n.Kind = tree.CondGoto
	n.Flags |= tree.NumericTest
	p.Next()
	p.destination(id, false)
	p.Next()
	p.destination(id, true)
}

// conditionalJump reads what follows the test of if b goto L else goto M.
func (p *parser) conditionalJump(id tree.StmtID, keyword lex.Token) {
	n := &p.File.Stmts[id]
	n.Kind, n.Aux = tree.CondGoto, int32(tree.NoStmt)
	n.Flags |= tree.NumericTest
	hasThen := p.accept(lex.Then)
	after := p.AfterGoto()
	hasElse := after.Tok.Role == lex.Else && (after.Peek().Role == lex.Goto || !hasThen && after.Ahead().AtLoneLabel())
	p.expect(lex.Goto)
	p.destination(id, false)
	if hasElse {
		p.skipSemicolons()
		p.Next()
		p.accept(lex.Goto)
		p.destination(id, true)
	}
	if hasThen && p.closed && keyword.Role == lex.If {
		p.skipSemicolons()
		p.close(keyword, lex.NoIndentation)
	}
}

// loopJump reads break or continue.
func (p *parser) loopJump(kind tree.StmtKind) {
	keyword := p.take()
	if p.loops == 0 {
		p.reject(report.Jump, keyword.Pos, "this %s is not inside a loop", report.Quote(p.Text(keyword)))
	}
	p.loopJumps = append(p.loopJumps, p.addBare(kind, keyword.Pos))
}

// halt reads halt, which is the top level's return.
func (p *parser) halt() {
	inLoop := p.Spells("exit") && p.loops > 0
	keyword := p.take()
	switch {
	case p.procedure != tree.NoProc:
		p.unsupported(&advice.HaltsInProcedures, keyword.Pos)
	case inLoop:
		p.reject(report.Ambiguous, keyword.Pos, "it is ambiguous whether 'exit' leaves the loop or the program").Help("write 'break' or 'halt'")
	}
	p.addReturn(keyword.Pos, tree.NoExpr)
}

func (p *parser) throw() {
	keyword := p.take()
	if !p.Tok.EndsLine() && p.Tok.Kind.StartsOperand() && !p.AtAssignment() && !p.AtBox() && p.Tok.Role == p.Tok.Kind {
		p.unsupported(&advice.ThrownValues, p.Tok.Pos)
	}
	p.throws = append(p.throws, p.addBare(tree.Throw, keyword.Pos))
}

// try reads try S catch S end. Neither part is left empty, since the statement
// has no block of its own to be found by.
func (p *parser) try() {
	keyword, indent, earlierThrows := p.Tok, p.Indent, len(p.throws)
	p.Next()
	n := tree.Stmt{Kind: tree.Try, Pos: keyword.Pos, Arg: int32(p.nextStmt()), Expr: tree.NoExpr}
	end := p.nested(lex.InTry)
	p.ensureBlock(tree.StmtID(n.Arg), keyword.Pos)
	n.BodyEnd = p.nextStmt()

	id := tree.FirstTry + tree.StmtID(len(p.File.Tries))
	p.File.Tries = append(p.File.Tries, n)
	p.endBody(tree.BodyID{Stmt: id}, end)
	for _, throw := range p.throws[earlierThrows:] {
		p.File.Stmts[throw].Arg = int32(id)
	}
	p.throws = p.throws[:earlierThrows]

	catch := p.Tok
	if p.accept(lex.Catch) {
		p.refuseCaughtValue()
		p.delimited(tree.BodyID{Stmt: id, IsElse: true}, keyword, indent)
	} else {
		p.unexpected("'catch'").Note(keyword.Pos, "this 'try' has none")
	}
	p.ensureBlock(n.BodyEnd, catch.Pos)
	p.File.Node(id).End = p.nextStmt()
	p.startsAt(tree.StmtID(n.Arg), id)
}

func (p *parser) refuseCaughtValue() {
	after, inBrackets := p.AfterParameters()
	if inBrackets && after.Tok.Kind == lex.OpenBrace || p.Tok.Role == lex.Name && !p.Tok.First && p.atStrayName() {
		p.unsupported(&advice.ThrownValues, p.Tok.Pos)
	}
}

// ensureBlock adds a skip if no block has been added from start on.
func (p *parser) ensureBlock(start tree.StmtID, pos ir.Pos) {
	if p.nextStmt() == start {
		p.addBare(tree.Skip, pos)
	}
}
