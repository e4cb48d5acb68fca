// Package parse builds the syntax tree by recursive descent. It checks the syntax
// alone, and leaves names and types to the resolver.
//
// This file is the core grammar, with a function for each production:
//
//	program     = sequence
//	sequence    = { statement | ";" }
//	statement   = "skip" | assignment | read | print | block | conditional | loop
//	assignment  = name ":=" expression
//	read        = "read" name { "," name }
//	print       = "print" expression { "," expression }
//	block       = "(" sequence ")" | "{" sequence "}"
//	conditional = "if" expression "then" body [ "else" body ]
//	loop        = "while" expression "do" body
//	body        = statement
//	expression  = operand { operator operand }
//	operand     = number | name | "true" | "false" | "-" operand | "not" operand | "(" expression ")"
//
// Where the text is none of these, it calls a function whose name starts with
// "other". Those stand beside it, in four families of files:
//
//	more*.go      the rest of the language: procedures, arrays, for, goto…
//	spelling*.go  other ways to write the core: fi and od, indentation, labels…
//	spec*.go      specifications: requires, ensures, invariant and { b }
//	mistake*.go   what to say about text that is no program, and where to go on
package parse

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) program() {
	p.Next()
	p.programHeader()
	if p.programEnds {
		p.bodyOfHeader()
	} else {
		p.sequence()
	}
	p.endStatements(0)
	p.endRoutine()
}

// sequence reads statements up to the end of the file, or of whatever is open.
func (p *parser) sequence() {
	var line lineOfSequence
	for {
		p.skipSeparators(line)
		switch {
		case p.atEndOfSequence():
			return
		case p.Tok.Role.Closes() != 0:
			p.strayCloser()
		default:
			p.follow(&line)
			p.nextStatement()
		}
	}
}

// statement chooses by the role of its first token. That is not always its kind:
// print is a name, and plays the keyword unless it is being assigned.
func (p *parser) statement() {
	defer p.recoverStatement()
	if statementFollows := p.prefixes(); !statementFollows {
		return
	}
	switch role := p.Tok.Role; {
	case role == lex.Name && p.startsAssignment():
		p.assignment()
	case role == lex.Skip:
		p.skip()
	case role == lex.Read:
		p.read()
	case role == lex.Print:
		p.print(p.take())
	case role == lex.If:
		p.conditional()
	case role == lex.While:
		p.loop()
	case role.OpensBlock() && !p.atBracketedOperand():
		p.noteClaim()
		p.descend()
		p.block()
		p.depth--
	default:
		p.otherStatement()
	}
}

func (p *parser) skip() {
	keyword := p.take()
	p.addBare(tree.Skip, keyword.Pos)
	if p.Tok.Assigns() {
		p.reservedName(keyword)
	}
}

func (p *parser) assignment() {
	name := p.take()
	if p.accept(lex.Assign) {
		p.assignedValue(name)
	} else {
		p.otherAssignment(name)
	}
}

// assignedValue reads what follows the := after a name. x := read is read x.
func (p *parser) assignedValue(name lex.Token) tree.StmtID {
	n := tree.Stmt{Kind: tree.Read, Pos: name.Pos, Arg: int32(p.target(name)), Expr: tree.NoExpr}
	if !p.acceptInput() {
		n.Kind, n.Expr = tree.Assign, p.expression()
	}
	return p.addStmt(n)
}

// read adds a statement for each name. The list may be in brackets.
func (p *parser) read() {
	pos := p.take().Pos
	opener := p.Tok
	bracketed := p.accept(lex.OpenParen)
	p.readInto(pos)
	for p.nextItem() {
		p.readInto(p.Tok.Pos)
	}
	if bracketed {
		p.closeGroup(opener)
	}
}

// print adds a statement for each value.
func (p *parser) print(keyword lex.Token) {
	if p.Tok.Kind == lex.OpenParen {
		p.otherPrint(keyword)
	} else {
		p.values(keyword)
	}
}

// block returns where its statements end. Brackets only group, and leave no node.
func (p *parser) block() (end ir.Pos) {
	indent := p.Indent
	opener := p.take()
	p.enclosed(opener.Role.Opens())
	end = p.Tok.Pos
	p.close(opener, indent)
	return end
}

// conditional takes a chain of else if as a loop and not by recursion, so that
// it may be of any length. An else goes to the nearest if.
func (p *parser) conditional() {
	outer := p.startChain()
	chain := make([]link, 0, 2)
	for elseIf := true; elseIf; {
		chain = append(chain, p.nextLink(chain))
		elseIf = p.link(&chain[len(chain)-1])
	}
	p.endChain(chain, outer)
}

// link reads one if of a chain, and reports whether another follows its else.
func (p *parser) link(l *link) (elseIf bool) {
	l.id = p.addBare(tree.If, p.take().Pos)
	p.headTest(l.id, lex.Then, &l.head)
	if p.otherIf(l) {
		return false
	}
	p.expectWord(lex.Then, &l.head)
	p.thenBranch(l.id, &l.head)
	if !p.takesElse(&l.head) {
		return false
	}
	elseIf = p.passElse(l)
	if !elseIf {
		p.body(tree.BodyID{Stmt: l.id, IsElse: true}, &l.elseHead, lex.InIf)
	}
	return elseIf
}

func (p *parser) loop() {
	head := p.startHead(p.lead)
	id := p.addBare(tree.While, p.take().Pos)
	p.headTest(id, lex.Do, &head)
	p.loopBody(p.loopClauses(id), &head)
}

// loopBody reads a loop from its do on. The statements of the body are added
// right after the loop's own, which then records where they end.
func (p *parser) loopBody(id tree.StmtID, h *head) {
	p.expectWord(lex.Do, h)
	loop := p.startLoop()
	p.body(tree.BodyID{Stmt: id}, h, lex.InLoop)
	p.endLoop(loop, id)
	if p.closed && !p.closedByBlock {
		p.close(h.keyword, h.lineIndent)
	}
	n := &p.File.Stmts[id]
	n.BodyEnd, n.End = p.nextStmt(), p.nextStmt()
}

// body is one statement, except in a file whose bodies are closed by fi and od.
func (p *parser) body(id tree.BodyID, h *head, in lex.Enclosure) {
	if p.closed {
		p.closedBody(id, in)
		return
	}
	scopes := len(p.scopes)
	p.descend()
	p.bodies++
	p.openBody(id, h)
	p.endStatements(scopes)
	p.bodies--
	p.depth--
}

// expression serves numbers and truth values alike, since a bracket does not say
// which of them it opens.
func (p *parser) expression() tree.ExprID {
	return p.otherOperators(p.operators(p.operand(), tree.BindsOr))
}

// operators extends left with the binary operators that bind at least as tightly
// as least. This is precedence climbing: in a + b * c, the * binds tighter than the
// + before it, so a deeper call takes b * c before the sum is made.
func (p *parser) operators(left tree.ExprID, least tree.Precedence) tree.ExprID {
	for p.findOperator(left, least) {
		level := p.Tok.Role.Binds()
		n := p.operator(left)
		right := p.operand()
		if p.Tok.Role.Binds() > level {
			p.operators(right, level+1)
		}
		left = p.addExpr(n) // its right operand is the node before it
		if level == tree.BindsComparison && p.Tok.Role.Binds() == level {
			left = p.otherComparisons(left)
		}
	}
	return left
}

func (p *parser) operand() tree.ExprID {
	switch kind := p.Tok.Kind; {
	case kind == lex.Name && p.SymbolOf(p.Tok).Word == lex.Name:
		return p.variable()
	case kind == lex.Number:
		return p.number(p.Tok.Pos, false)
	case kind == lex.True, kind == lex.False:
		return p.truth(kind)
	case kind == lex.Minus:
		return p.negation()
	case kind == lex.Not:
		return p.not()
	case kind == lex.OpenParen:
		return p.nestedGroup()
	}
	return p.otherOperand()
}

func (p *parser) variable() tree.ExprID {
	name := p.take()
	if id, isLonger := p.otherOperandAfter(name); isLonger {
		return id
	}
	return p.use(p.mention(name), name.Pos)
}

// negation makes a minus before a literal part of it, or the least integer could not be written.
func (p *parser) negation() tree.ExprID {
	p.doubtDoubleMinus()
	sign := p.take()
	if p.Tok.Kind == lex.Number {
		return p.number(sign.Pos, true)
	}
	p.doubtDashes()
	p.prefixed(tree.BindsNegation)
	return p.addExpr(tree.Expr{Kind: tree.Negate, Op: ir.Neg, Pos: sign.Pos})
}

func (p *parser) not() tree.ExprID {
	sign := p.take()
	operand := p.prefixed(tree.BindsNot)
	return p.addExpr(tree.Expr{Kind: tree.Not, Flags: p.strictness(sign, operand), Pos: sign.Pos})
}

// group reads an expression in brackets.
func (p *parser) group() tree.ExprID {
	opener := p.take()
	if opener.Kind != lex.OpenParen {
		return p.otherGroup(opener)
	}
	id := p.expression()
	p.File.Exprs[id].Flags |= tree.Parenthesised
	p.closeGroup(opener)
	return id
}
