package parse

// This file reads the for loops of Pascal, C and Python. Each becomes a start,
// and a For with a test, a body and a step.

import (
	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) forStatement() {
	head, scopes := p.startHead(p.lead), len(p.scopes)
	p.Next()
	opener := p.Tok
	head.bracketed = p.accept(lex.OpenParen)
	var id tree.StmtID
	var fixed []tree.MentionID // the variables that the body must leave alone
	switch {
	case p.Tok.Kind == lex.Name && p.Ahead().AtWord("in") && !p.atCountingHead():
		id, fixed = p.rangeHead(head.keyword.Pos)
	case p.separatorOfHead() == lex.Comma:
		id = p.headOfC(head.keyword.Pos, lex.Comma)
	case p.separatorOfHead() == lex.Semicolon, head.bracketed && !p.atCountingHead():
		id = p.headOfC(head.keyword.Pos, lex.Semicolon)
	default:
		id = p.countingHead(head.keyword.Pos)
	}
	if head.bracketed {
		p.closeGroup(opener)
	}
	step := p.takeStmts(id + 1)
	id = p.loopClauses(id)
	p.loopBody(id, &head)
	p.checkFixed(fixed, id)
	p.placeStmts(step, tree.InStep)
	p.File.Stmts[id].End = p.nextStmt()
	if fixed != nil {
		p.endedRanges = append(p.endedRanges, endedRange{fixed[0], p.nextStmt()})
	}
	p.closeScopes(scopes)
}

var directions = []string{"to", "upto", "downto", "down"}

// atCountingHead reports whether a head is i := a to b or i in a to b.
func (p *parser) atCountingHead() bool {
	hasSign := p.AtAssignment() || p.Ahead().AtWord("in")
	return hasSign && p.Ahead().Ahead().AfterExpression().AtWord(directions...)
}

// separatorOfHead returns the semicolon of i := a; test; step, or the comma of
// i := a, test, step. For any other head it returns EOF.
func (p *parser) separatorOfHead() lex.Kind {
	if !p.AtAssignment() {
		return lex.EOF
	}
	afterStart := p.Ahead().Ahead().AfterExpression()
	if afterStart.Tok.Kind == lex.Semicolon {
		return lex.Semicolon
	}
	test := afterStart.Ahead()
	if afterStart.Tok.Kind != lex.Comma || test.AtAssignment() {
		return lex.EOF
	}
	afterTest := test.AfterExpression()
	return pick.If(afterTest.Tok.Kind == lex.Comma && afterTest.Ahead().AtAssignment(), lex.Comma, lex.EOF)
}

// countingHead reads i := a to b step k, or Lua's i = a, b, k.
func (p *parser) countingHead(pos ir.Pos) tree.StmtID {
	if (p.Tok.Role == lex.Var || p.Tok.Role == lex.IntType) && p.Peek().Kind == lex.Name {
		p.Next()
		if p.procedure != tree.NoProc {
			p.declare(p.Tok, tree.UnknownType)
		}
	}
	if p.Tok.Kind != lex.Name {
		p.unexpected("the variable of 'for'")
		return p.addBare(tree.For, pos)
	}
	name := p.take()
	variable := p.target(name)
	if !p.acceptWord("from", "in") {
		p.plainSign(name)
	}
	p.addStmt(tree.Stmt{Kind: tree.Assign, Flags: tree.StartsFor, Pos: pos, Arg: int32(variable), Expr: p.expression()})

	direction := p.Tok
	down := p.Spells("downto", "down")
	p.acceptWord("down") // down to
	hasCommas := p.Tok.Kind == lex.Comma
	if hasCommas || p.AtWord(directions...) {
		p.Next()
	} else {
		p.unexpected("'to' or 'downto'")
	}
	id := p.addStmt(tree.Stmt{Kind: tree.For, Pos: direction.Pos, Expr: p.bound(variable, direction.Pos)})
	hasSize := p.AtWord("step", "by") || hasCommas && p.Tok.Kind == lex.Comma
	if hasSize {
		p.Next()
	}
	down = p.countingStep(variable, direction.Pos, down, hasSize)
	p.File.Exprs[p.File.Stmts[id].Expr].Op = pick.If(down, ir.Ge, ir.Le)
	return id
}

// bound reads the expression that a variable is compared with. The caller chooses the comparison.
func (p *parser) bound(variable tree.MentionID, pos ir.Pos) tree.ExprID {
	left := p.use(variable, pos)
	p.expression()
	return p.addExpr(tree.Expr{Kind: tree.Comparison, Op: ir.Lt, Arg: int32(left), Pos: pos})
}

// countingStep adds i := i + k or i := i - k, reading k if it is written. A
// negative literal can only mean counting down. It reports whether the loop does.
func (p *parser) countingStep(variable tree.MentionID, pos ir.Pos, down, hasSize bool) bool {
	left := p.use(variable, pos)
	if hasSize {
		id := p.expression()
		size := &p.File.Exprs[id]
		if size.Kind == tree.Number && !size.Has(tree.IsLarge) && size.Arg < 0 && -size.Arg > 0 {
			size.Arg, down = -size.Arg, true
		}
	} else {
		p.addExpr(tree.Expr{Kind: tree.Number, Arg: 1, Pos: pos})
	}
	value := p.addExpr(tree.Expr{Kind: tree.Arithmetic, Op: pick.If(down, ir.Sub, ir.Add), Arg: int32(left), Pos: pos})
	p.addStmt(tree.Stmt{Kind: tree.Assign, Pos: pos, Arg: int32(variable), Expr: value})
	return down
}

// headOfC reads start; test; step, with the given separator.
func (p *parser) headOfC(pos ir.Pos, separator lex.Kind) tree.StmtID {
	start := p.nextStmt()
	switch {
	case separator == lex.Comma:
		p.assignment()
	case p.Tok.Role == lex.Var:
		p.declaration()
	case p.Tok.Role == lex.Let || p.Tok.Role.IsType():
		p.loopVariables()
	default:
		p.headStatements(lex.Semicolon)
	}
	if p.nextStmt() == start+1 {
		p.File.Stmts[start].Flags |= tree.StartsFor
		p.File.Stmts[start].Flags &^= tree.Initialises
	}
	p.expect(separator)
	id := p.addStmt(tree.Stmt{Kind: tree.For, Flags: tree.NumericTest, Pos: p.Tok.Pos})
	p.File.Openers[id] = pos
	if p.Tok.Kind == lex.Semicolon {
		p.File.Stmts[id].Expr = p.addExpr(tree.Expr{Kind: tree.Truth, Arg: 1, Pos: p.Tok.Pos})
	} else {
		p.test(id, lex.Semicolon)
	}
	p.expect(separator)
	p.headStatements(lex.CloseParen)
	return id
}

// loopVariables reads int i = 0, j = n, which are the loop's own. At the top level
// that matters only if another variable has the name, and otherwise they are
// ordinary variables, which the final state shows.
func (p *parser) loopVariables() {
	keyword := p.take()
	for more := true; more && !p.recovering; more = p.accept(lex.Comma) {
		if !p.AtAssignment() {
			p.unexpected("a variable and its first value")
			return
		}
		other := p.SymbolOf(p.Tok).Mention
		isFree := other == tree.NoMention || p.Mentions[other].OfLoop && int(p.Mentions[other].Depth) >= p.depth
		if keyword.Role == lex.Let || p.procedure != tree.NoProc || !isFree {
			p.binding()
			continue
		}
		name := p.take()
		id := p.mention(name)
		p.Mentions[id].OfLoop = true
		p.assignTo(name, p.assignmentSign())
	}
}

// headStatements reads assignments and calls, with commas between them, up to a token.
func (p *parser) headStatements(end lex.Kind) {
	for more := p.Tok.Kind != end; more && !p.recovering; more = p.accept(lex.Comma) {
		start, opener := p.nextStmt(), p.Tok
		isLabelled := p.accept(lex.OpenSquare)
		switch {
		case p.Tok.Role == lex.Skip:
			p.skip()
		case p.Tok.Role == lex.Call || p.Tok.Role == lex.Name && p.Peek().Kind == lex.OpenParen:
			p.callStatement()
		case p.Tok.Kind == lex.Increment || p.At("--"):
			p.prefixUpdate()
		case p.Tok.Kind == lex.Name:
			p.assignment()
		default:
			p.unexpected("an assignment")
		}
		if !isLabelled {
			continue
		}
		closed := p.closeGroup(opener)
		if closed && p.atLabel() {
			p.labelStatement(start)
		}
	}
}

// rangeHead reads i in range(a, b, k), which stops short of b. It also returns
// the variables that the body must leave alone: i, and those that Python reads only once.
func (p *parser) rangeHead(pos ir.Pos) (id tree.StmtID, fixed []tree.MentionID) {
	variable := p.target(p.take())
	in := p.take()
	if p.AfterExpression().At("..") || p.Ahead().At("..") {
		p.fail(report.Ambiguous, p.Tok.Pos, "it is ambiguous whether a range with '..' includes its end").
			Help("write 'for i := a to b', which does")
		p.lost = true
		return p.addBare(tree.For, pos), nil
	}
	if !p.Spells("range") || p.Peek().Kind != lex.OpenParen {
		p.unsupported(&advice.Iterators, in.Pos)
		return p.addBare(tree.For, pos), nil
	}
	p.Next()
	opener := p.take()
	start := tree.Stmt{Kind: tree.Assign, Flags: tree.StartsFor, Pos: pos, Arg: int32(variable)}
	if p.AfterExpression().Tok.Kind == lex.Comma {
		start.Expr = p.expression()
		p.expect(lex.Comma)
	} else {
		start.Expr = p.addExpr(tree.Expr{Kind: tree.Number, Pos: in.Pos})
	}
	p.addStmt(start)
	test := p.bound(variable, in.Pos)
	id = p.addStmt(tree.Stmt{Kind: tree.For, Pos: in.Pos, Expr: test})
	hasSize := p.accept(lex.Comma)
	if hasSize && !p.atLastLiteral() {
		p.fail(report.Ambiguous, p.Tok.Pos, "the step of 'range' must be a number, whose sign says which way the loop counts")
	}
	down := p.countingStep(variable, in.Pos, false, hasSize)
	p.File.Exprs[test].Op = pick.If(down, ir.Gt, ir.Lt)
	p.closeGroup(opener)
	return id, p.operandsOfRange(test)
}

// atLastLiteral reports whether just a number, perhaps negative, is left before a ).
func (p *parser) atLastLiteral() bool {
	rest := &p.Lexer
	if rest.Tok.Kind == lex.Minus {
		rest = rest.Ahead()
	}
	_, isSmall := smallNumber(rest.Text(rest.Tok))
	return isSmall && rest.Peek().Kind == lex.CloseParen
}

func (p *parser) operandsOfRange(test tree.ExprID) (variables []tree.MentionID) {
	if p.failed() {
		return nil
	}
	for id := range p.File.Subexpressions(test) {
		n := &p.File.Exprs[id]
		if n.Kind.NamesVar() {
			variables = append(variables, tree.MentionID(n.Arg))
		}
		if n.Kind == tree.Apply || n.Kind == tree.Input || n.Kind == tree.Element {
			p.reject(report.Ambiguous, n.Pos, "it is ambiguous whether this end of the range is evaluated once or in every round").
				Help("assign it to a variable before the loop")
		}
	}
	return variables
}

// checkFixed reports a range whose loop assigns what its test reads.
func (p *parser) checkFixed(variables []tree.MentionID, loop tree.StmtID) {
	for _, id := range variables {
		m := &p.Mentions[id]
		if m.LastAssignment > loop {
			p.reject(report.Ambiguous, p.File.Stmts[loop].Pos, "the loop assigns %s, and it is ambiguous whether that changes the range", report.Quote(m.Name)).
				Help("write it as a 'while' loop")
			return
		}
	}
}
