package parse

// This file reads the loops other than while and for.

import (
	"slices"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// startLoop returns what endLoop needs.
func (p *parser) startLoop() (earlierJumps int) {
	p.loops++
	return len(p.loopJumps)
}

// endLoop gives the break and continue statements of a loop their target.
func (p *parser) endLoop(earlierJumps int, loop tree.StmtID) {
	p.loops--
	p.refuseStrayInvariants()
	for _, id := range p.loopJumps[earlierJumps:] {
		p.File.Stmts[id].Arg = int32(loop)
	}
	p.loopJumps = p.loopJumps[:earlierJumps]
}

// doStatement reads do S while b, or guarded commands.
func (p *parser) doStatement() {
	after := p.Ahead()
	switch {
	case after.Tok.EndsStatement(), after.Tok.Assigns(), p.lastFailure.Line == p.Tok.Pos.Line:
		p.notAStatement()
	case after.AfterExpression().Tok.Kind == lex.Arrow:
		p.guardedDo()
	default:
		p.testAfterBody(lex.InRepeat | lex.InDo)
	}
}

// repeatStatement reads repeat S until b, or repeat n times S end.
func (p *parser) repeatStatement() {
	first := p.Ahead()
	after := first.AfterExpression()
	isCount := after.Tok.Start > first.Tok.Start
	startsBody := (after.Tok.Role == lex.Do || after.Tok.Kind == lex.OpenBrace) && !after.Tok.First && first.Tok.Role != lex.Repeat
	if isCount && (after.AtWord("times") || startsBody) {
		p.countedLoop()
		return
	}
	p.testAfterBody(lex.InRepeat)
}

// testAfterBody reads a loop whose test comes last.
func (p *parser) testAfterBody(in lex.Enclosure) {
	keyword, start := p.take(), p.nextStmt()
	loop := p.startLoop()
	invariants := p.clauses
	p.clauses = nil
	end := p.nested(in)
	p.clauses = slices.Concat(invariants, p.clauses)
	p.placeInvariants()
	kind := tree.RepeatUntil
	if p.Tok.Role == lex.While {
		kind = tree.DoWhile
	}
	id := p.addStmt(tree.Stmt{Kind: kind, Pos: p.Tok.Pos, Arg: int32(start), Expr: tree.NoExpr})
	p.endLoop(loop, id)
	p.endBody(tree.BodyID{Stmt: id}, end)
	p.File.Openers[id] = keyword.Pos
	p.startsAt(start, id)
	if p.Tok.Role == lex.While || p.Tok.Role == lex.Until {
		p.Next()
		p.lastTest(id)
		return
	}
	want := "'until' and a test"
	if in&lex.InDo != 0 {
		want = "'while' and a test"
	}
	p.unexpected(want).Note(keyword.Pos, "this %s is not closed", report.Quote(p.Text(keyword)))
	p.excused |= lex.InRepeat
}

// startsAt records that a statement starts with a block that is not its own.
func (p *parser) startsAt(block, id tree.StmtID) {
	if block != id {
		p.File.Stmts[block].Flags |= tree.StartsOthers
		p.File.Around[block] = append(p.File.Around[block], id)
	}
}

// atLastWhile reports whether the current token is the while that ends a do, and
// not the start of a loop in its body.
func (p *parser) atLastWhile() bool {
	if p.Tok.Role != lex.While {
		return false
	}
	after := p.Ahead().AfterExpression()
	hasBody := after.Tok.Kind == lex.OpenBrace || after.Tok.Role == lex.Do && !after.Tok.First || p.clauseAt(after) >= invariant
	return !hasBody && (after.Tok.EndsLine() || after.Tok.Role == lex.While || after.Tok.Kind == lex.Box || p.Previous == lex.CloseBrace)
}

// loopStatement reads loop n do S end, or the endless loop S end.
func (p *parser) loopStatement() {
	first := p.Ahead()
	after := first.AfterExpression()
	startsBody := after.Tok.Role == lex.Do || after.Tok.Kind == lex.OpenBrace || after.AtWord("times")
	startsBody = startsBody || !first.Tok.First && (after.Tok.Kind == lex.Colon || first.AtLoneLabel())
	if startsBody && after.Tok.Start > first.Tok.Start && (!first.Tok.First || first.Tok.Kind == lex.Number) {
		p.countedLoop()
		return
	}
	keyword, indent := p.Tok, p.Indent
	p.Next()
	always := p.addExpr(tree.Expr{Kind: tree.Truth, Arg: 1, Pos: keyword.Pos})
	id := p.addStmt(tree.Stmt{Kind: tree.While, Pos: keyword.Pos, Expr: always})
	p.delimitedLoop(p.loopClauses(id), keyword, indent)
}

func (p *parser) delimitedLoop(id tree.StmtID, keyword lex.Token, indent lex.Indentation) {
	loop := p.startLoop()
	p.delimited(tree.BodyID{Stmt: id}, keyword, indent)
	p.endLoop(loop, id)
	n := &p.File.Stmts[id]
	n.BodyEnd, n.End = p.nextStmt(), p.nextStmt()
}

// countedLoop reads repeat n times S end, as this with a new name for count:
//
//	for (let count := n; count > 0; count := count - 1) S
func (p *parser) countedLoop() {
	keyword, indent := p.Tok, p.Indent
	p.Next()
	count, pos := p.AddMention("count", p.procedure, tree.Counter, keyword.Pos), keyword.Pos
	p.Mentions[count].DeclaredType, p.Mentions[count].TypedAt = tree.NumberType, pos
	start := p.addStmt(tree.Stmt{Kind: tree.Assign, Flags: tree.OpensScope | tree.StartsFor, Pos: pos, Arg: int32(count), Expr: p.expression()})
	p.acceptWord("times")
	p.accept(lex.Do)
	p.accept(lex.Colon)
	id := p.addStmt(tree.Stmt{Kind: tree.For, Pos: pos, Expr: p.withLiteral(tree.Comparison, count, ir.Gt, 0, pos)})
	step := p.withLiteral(tree.Arithmetic, count, ir.Sub, 1, pos)
	id = p.loopClauses(id)
	p.delimitedLoop(id, keyword, indent)
	p.addStmt(tree.Stmt{Kind: tree.Assign, Flags: tree.InStep, Pos: pos, Arg: int32(count), Expr: step})
	p.File.Stmts[id].End = p.nextStmt()
	p.File.Stmts[start].Aux = int32(p.nextStmt())
}

// withLiteral adds the expression "variable op value".
func (p *parser) withLiteral(kind tree.ExprKind, variable tree.MentionID, op ir.Op, value int32, pos ir.Pos) tree.ExprID {
	left := p.use(variable, pos)
	p.addExpr(tree.Expr{Kind: tree.Number, Arg: value, Pos: pos})
	return p.addExpr(tree.Expr{Kind: kind, Op: op, Arg: int32(left), Pos: pos})
}

// heldStmts is simple statements that were read before their place, as a step is before the body.
type heldStmts struct {
	stmts  []tree.Stmt
	labels []int32
}

// takeStmts removes the statements from start on.
func (p *parser) takeStmts(start tree.StmtID) heldStmts {
	f := p.File
	s := heldStmts{stmts: slices.Clone(f.Stmts[start:])}
	if len(f.Labels) > int(start) {
		s.labels = slices.Clone(f.Labels[start:])
		f.Labels = f.Labels[:start]
	}
	f.Stmts = f.Stmts[:start]
	return s
}

// placeStmts adds them again, with some more flags.
func (p *parser) placeStmts(s heldStmts, flags tree.StmtFlags) {
	if s.labels != nil {
		p.File.GrowLabels()
		p.File.Labels = append(p.File.Labels, s.labels...)
	}
	for _, n := range s.stmts {
		n.Flags |= flags
		p.addStmt(n)
	}
}
