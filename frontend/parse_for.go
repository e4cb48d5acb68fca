package frontend

// This file reads the for loops of Pascal, C and Python. Each becomes a start,
// and a For with a test, a body and a step.

import (
	"slices"

	"whilec/ir"
)

// step is the statements that end each round. They are read before the body,
// and wait here to be placed after it.
type step struct {
	stmts  []stmtNode
	labels []int32
}

func (p *parser) forStatement() {
	head, scopes := p.startHead(p.lead), len(p.scopes)
	p.next()
	opener := p.tok
	head.bracketed = p.accept(tOpenParen)
	var id StmtID
	var fixed []mentionID // the variables that the body must leave alone
	switch {
	case p.tok.kind == tName && p.ahead().atWord("in") && !p.atCountingHead():
		id, fixed = p.rangeHead(head.keyword.pos)
	case p.separatorOfHead() == tComma:
		id = p.headOfC(head.keyword.pos, tComma)
	case p.separatorOfHead() == tSemicolon, head.bracketed && !p.atCountingHead():
		id = p.headOfC(head.keyword.pos, tSemicolon)
	default:
		id = p.countingHead(head.keyword.pos)
	}
	if head.bracketed {
		p.closeGroup(opener)
	}
	step := p.takeStep(id + 1)
	p.loopBody(id, &head)
	p.checkFixed(fixed, id)
	p.placeStep(step)
	p.file.stmts[id].end = p.nextStmt()
	if fixed != nil {
		p.endedRanges = append(p.endedRanges, endedRange{fixed[0], p.nextStmt()})
	}
	p.closeScopes(scopes)
}

// takeStep removes the statements from start on.
func (p *parser) takeStep(start StmtID) step {
	f := p.file
	s := step{stmts: slices.Clone(f.stmts[start:])}
	if len(f.labels) > int(start) {
		s.labels = slices.Clone(f.labels[start:])
		f.labels = f.labels[:start]
	}
	f.stmts = f.stmts[:start]
	return s
}

func (p *parser) placeStep(s step) {
	if s.labels != nil {
		p.file.growLabels()
		p.file.labels = append(p.file.labels, s.labels...)
	}
	for _, n := range s.stmts {
		n.flags |= inStep
		p.addStmt(n)
	}
}

var directions = []string{"to", "upto", "downto", "down"}

// atCountingHead reports whether a head is i := a to b or i in a to b.
func (p *parser) atCountingHead() bool {
	hasSign := p.atAssignment() || p.ahead().atWord("in")
	return hasSign && p.ahead().ahead().afterExpression().atWord(directions...)
}

// separatorOfHead returns the semicolon of i := a; test; step, or the comma of
// i := a, test, step. For any other head it returns tEOF.
func (p *parser) separatorOfHead() tokenKind {
	if !p.atAssignment() {
		return tEOF
	}
	afterStart := p.ahead().ahead().afterExpression()
	if afterStart.tok.kind == tSemicolon {
		return tSemicolon
	}
	test := afterStart.ahead()
	if afterStart.tok.kind != tComma || test.atAssignment() {
		return tEOF
	}
	afterTest := test.afterExpression()
	return choose(afterTest.tok.kind == tComma && afterTest.ahead().atAssignment(), tComma, tEOF)
}

// countingHead reads i := a to b step k, or Lua's i = a, b, k.
func (p *parser) countingHead(pos ir.Pos) StmtID {
	if (p.tok.role == tVar || p.tok.role == tIntType) && p.peek().kind == tName {
		p.next()
		if p.procedure != NoProc {
			p.declare(p.tok, unknownType)
		}
	}
	if p.tok.kind != tName {
		p.unexpected("the variable of 'for'")
		return p.addBare(For, pos)
	}
	name := p.take()
	variable := p.target(name)
	if !p.acceptWord("from", "in") {
		p.plainSign(name)
	}
	p.addStmt(stmtNode{kind: Assign, flags: startsFor, pos: pos, arg: int32(variable), expr: p.expression()})

	direction := p.tok
	down := p.spells("downto", "down")
	p.acceptWord("down") // down to
	hasCommas := p.accept(tComma)
	if !hasCommas && !p.acceptWord(directions...) {
		p.unexpected("'to' or 'downto'")
	}
	id := p.addStmt(stmtNode{kind: For, pos: direction.pos, expr: p.bound(variable, direction.pos)})
	hasSize := p.acceptWord("step", "by") || hasCommas && p.accept(tComma)
	down = p.countingStep(variable, direction.pos, down, hasSize)
	p.file.exprs[p.file.stmts[id].expr].op = choose(down, ir.Ge, ir.Le)
	return id
}

// bound reads the expression that a variable is compared with. The caller chooses the comparison.
func (p *parser) bound(variable mentionID, pos ir.Pos) ExprID {
	left := p.addExpr(exprNode{kind: Variable, arg: int32(variable), pos: pos})
	p.expression()
	return p.addExpr(exprNode{kind: Comparison, op: ir.Lt, arg: int32(left), pos: pos})
}

// countingStep adds i := i + k or i := i - k, reading k if it is written. A
// negative literal can only mean counting down. It reports whether the loop does.
func (p *parser) countingStep(variable mentionID, pos ir.Pos, down, hasSize bool) bool {
	left := p.addExpr(exprNode{kind: Variable, arg: int32(variable), pos: pos})
	if hasSize {
		id := p.expression()
		size := &p.file.exprs[id]
		if size.kind == Number && !size.has(isLarge) && size.arg < 0 && -size.arg > 0 {
			size.arg, down = -size.arg, true
		}
	} else {
		p.addExpr(exprNode{kind: Number, arg: 1, pos: pos})
	}
	value := p.addExpr(exprNode{kind: Arithmetic, op: choose(down, ir.Sub, ir.Add), arg: int32(left), pos: pos})
	p.addStmt(stmtNode{kind: Assign, pos: pos, arg: int32(variable), expr: value})
	return down
}

// headOfC reads start; test; step, with the given separator.
func (p *parser) headOfC(pos ir.Pos, separator tokenKind) StmtID {
	start := p.nextStmt()
	switch {
	case separator == tComma:
		p.assignment()
	case p.tok.role == tVar:
		p.declaration()
	case p.tok.role == tLet || p.tok.role.isType():
		p.loopVariables()
	default:
		p.headStatements(tSemicolon)
	}
	if p.nextStmt() == start+1 {
		p.file.stmts[start].flags |= startsFor
		p.file.stmts[start].flags &^= initialises
	}
	p.expect(separator)
	id := p.addStmt(stmtNode{kind: For, flags: numericTest, pos: p.tok.pos})
	p.file.openers[id] = pos
	if p.tok.kind == tSemicolon {
		p.file.stmts[id].expr = p.addExpr(exprNode{kind: Truth, arg: 1, pos: p.tok.pos})
	} else {
		p.test(id, tSemicolon)
	}
	p.expect(separator)
	p.headStatements(tCloseParen)
	return id
}

// loopVariables reads int i = 0, j = n, which are the loop's own. At the top level
// that matters only if another variable has the name, and otherwise they are
// ordinary variables, which the final state shows.
func (p *parser) loopVariables() {
	keyword := p.take()
	for more := true; more && !p.recovering; more = p.accept(tComma) {
		if !p.atAssignment() {
			p.unexpected("a variable and its first value")
			return
		}
		other := p.symbolOf(p.tok).mention
		isFree := other == noMention || p.mentions[other].ofLoop && int(p.mentions[other].depth) >= p.depth
		if keyword.role == tLet || p.procedure != NoProc || !isFree {
			p.binding()
			continue
		}
		name := p.take()
		id := p.mention(name)
		p.mentions[id].ofLoop = true
		p.assignTo(name, p.assignmentSign())
	}
}

// headStatements reads assignments and calls, with commas between them, up to a token.
func (p *parser) headStatements(end tokenKind) {
	for more := p.tok.kind != end; more && !p.recovering; more = p.accept(tComma) {
		start, opener := p.nextStmt(), p.tok
		isLabelled := p.accept(tOpenSquare)
		switch {
		case p.tok.role == tSkip:
			p.skip()
		case p.tok.role == tCall || p.tok.role == tName && p.peek().kind == tOpenParen:
			p.callStatement()
		case p.tok.kind == tIncrement || p.at("--"):
			p.prefixUpdate()
		case p.tok.kind == tName:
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
func (p *parser) rangeHead(pos ir.Pos) (id StmtID, fixed []mentionID) {
	variable := p.target(p.take())
	in := p.take()
	if p.afterExpression().at("..") || p.ahead().at("..") {
		p.fail(codeAmbiguous, p.tok.pos, "it is ambiguous whether a range with '..' includes its end").
			help("write 'for i := a to b', which does")
		p.lost = true
		return p.addBare(For, pos), nil
	}
	if !p.spells("range") || p.peek().kind != tOpenParen {
		p.unsupported(&iterators, in.pos)
		return p.addBare(For, pos), nil
	}
	p.next()
	opener := p.take()
	start := stmtNode{kind: Assign, flags: startsFor, pos: pos, arg: int32(variable)}
	if p.afterExpression().tok.kind == tComma {
		start.expr = p.expression()
		p.expect(tComma)
	} else {
		start.expr = p.addExpr(exprNode{kind: Number, pos: in.pos})
	}
	p.addStmt(start)
	test := p.bound(variable, in.pos)
	id = p.addStmt(stmtNode{kind: For, pos: in.pos, expr: test})
	hasSize := p.accept(tComma)
	if hasSize && !p.atLastLiteral() {
		p.fail(codeAmbiguous, p.tok.pos, "the step of 'range' must be a number, whose sign says which way the loop counts")
	}
	down := p.countingStep(variable, in.pos, false, hasSize)
	p.file.exprs[test].op = choose(down, ir.Gt, ir.Lt)
	p.closeGroup(opener)
	return id, p.operandsOfRange(test)
}

// atLastLiteral reports whether just a number, perhaps negative, is left before a ).
func (p *parser) atLastLiteral() bool {
	rest := &p.lexer
	if rest.tok.kind == tMinus {
		rest = rest.ahead()
	}
	_, isSmall := smallNumber(rest.text(rest.tok))
	return isSmall && rest.peek().kind == tCloseParen
}

func (p *parser) operandsOfRange(test ExprID) (variables []mentionID) {
	if p.failed() {
		return nil
	}
	for id := range p.file.Subexpressions(test) {
		n := &p.file.exprs[id]
		if traitsOfExpr[n.kind].namesVar {
			variables = append(variables, mentionID(n.arg))
		}
		if n.kind == Apply || n.kind == Input || n.kind == Element {
			p.reject(codeAmbiguous, n.pos, "it is ambiguous whether this end of the range is evaluated once or in every round").
				help("assign it to a variable before the loop")
		}
	}
	return variables
}

// checkFixed reports a range whose loop assigns what its test reads.
func (p *parser) checkFixed(variables []mentionID, loop StmtID) {
	for _, id := range variables {
		m := &p.mentions[id]
		if m.lastAssignment > loop {
			p.reject(codeAmbiguous, p.file.stmts[loop].pos, "the loop assigns %s, and it is ambiguous whether that changes the range", quote(m.name)).
				help("write it as a 'while' loop")
			return
		}
	}
}
