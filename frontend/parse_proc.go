package frontend

// This file reads the definitions of procedures and functions.

import (
	"slices"
	"strings"

	"whilec/ir"
)

// atBareDefinition reports whether the current name starts f(a, b) { S }.
func (p *parser) atBareDefinition() bool {
	if p.peek().first {
		return false
	}
	after, plausible := p.ahead().afterParameters()
	if !plausible || p.bodies > 0 {
		return false
	}
	// On a later line, a block may just as well follow a call.
	if after.tok.first {
		return (after.tok.kind == tOpenBrace || after.tok.role == tBegin) && !p.symbolOf(p.tok).procedure
	}
	return after.tok.role.opensBlock()
}

// definition reads a procedure from its name on. The style is tFun or tProc.
func (p *parser) definition(h head, style tokenKind, resultType Type) {
	if p.tok.kind != tName {
		p.unexpected("the name of a procedure")
		return
	}
	if p.skipPrototype(h.keyword) {
		return
	}
	if p.bodies > 0 || len(p.scopes) > 0 {
		p.unsupported(&nestedProcedures, p.tok.pos)
		return
	}
	p.symbolOf(p.tok).procedure = true
	name := p.take()
	p.procedure = ProcID(len(p.file.Procedures))
	entry := p.addStmt(stmtNode{kind: Entry, pos: h.keyword.pos, arg: int32(p.procedure), expr: NoExpr})
	p.file.Procedures = append(p.file.Procedures, Procedure{Name: p.symbolOf(name).name, Pos: name.pos, Entry: entry})
	p.descend()
	p.procedureDepth = p.depth

	list := p.parameters(h.keyword)
	header := header{parameters: list.parameters, resultType: p.resultType(resultType)}
	header.rule = p.scopeRule(style, h.keyword, list)
	p.headers = append(p.headers, header)
	h.keyword.role = style
	end := p.procedureBody(entry, &h, name)
	if header.resultType != unknownType {
		p.returnOwnName(entry, end)
	}
	p.headers[p.procedure].unreturned = p.ownName()
	p.depth--
	p.endProcedure(entry, end)
}

// isOfC reports whether a header starts with its result type.
func (p *parser) isOfC(keyword token) bool {
	return keyword.role.isType() || strings.EqualFold(p.text(keyword), "void")
}

// skipPrototype passes C's int f(int a); which says nothing that the definition will not.
func (p *parser) skipPrototype(keyword token) bool {
	after, plausible := p.ahead().afterParameters()
	if !plausible || !p.isOfC(keyword) || after.tok.kind != tSemicolon {
		return false
	}
	p.lexer = *after
	return true
}

func (p *parser) endProcedure(entry StmtID, end ir.Pos) {
	exit := p.addStmt(stmtNode{kind: Exit, pos: end, arg: int32(p.procedure), expr: NoExpr})
	if p.atRaisedLabel() {
		p.labelBlock(exit)
	}
	n := &p.file.stmts[entry]
	n.bodyEnd, n.end = exit, exit+1
	procedure := &p.file.Procedures[p.procedure]
	procedure.Exit, procedure.Body = exit, Sequence{entry + 1, exit}
	for _, h := range slices.Backward(p.hiddenByProcedure) {
		p.names.symbols[h.symbol].mention = h.mention
	}
	p.procedure, p.hiddenByProcedure = NoProc, p.hiddenByProcedure[:0]
}

// resultType reads the : int, -> int or returns int after the parameters, if it is there.
func (p *parser) resultType(given Type) Type {
	if p.tok.kind != tColon && p.tok.kind != tArrow && !p.atWord("returns") || p.peek().first {
		return given
	}
	typeName := p.ahead()
	if typeName.spells("void", "none") {
		p.lexer = *typeName.ahead()
		return unknownType
	}
	if p.tok.kind == tColon && !typeName.atTypeName() {
		return given // the colon of a body
	}
	p.next()
	pos := p.tok.pos
	typ := p.typeName()
	if typ.Type == ArrayType {
		p.unsupported(&returnedArrays, pos)
	}
	return typ.Type
}

// scopeRule tells from a header, and the token after it, which course it follows.
func (p *parser) scopeRule(style tokenKind, keyword token, list parameterList) scopeRule {
	isProcedure := strings.EqualFold(p.text(keyword), "procedure")
	switch {
	case style == tFun:
		return assignedAreLocal
	case list.annotated || p.atWord("is"):
		return allAreGlobal
	case list.divided && isProcedure:
		return allAreLocal
	case list.divided, isProcedure && list.bracketed && p.tok.role == tBegin:
		return probablyLocal
	}
	return allAreGlobal
}

// procedureBody reads all that follows a header, and returns where it ends.
func (p *parser) procedureBody(entry StmtID, h *head, name token) (end ir.Pos) {
	if p.recovering {
		p.skipRest(ofTest)
		p.recovering = false
	}
	p.bodies++
	defer func() { p.bodies-- }()
	switch {
	case p.tok.kind == tColon && !p.closed:
		p.endHead(h, true)
		p.next()
		p.openBody(bodyID{stmt: entry}, h)
		p.endStatements(0)
		return p.previousEnd
	case (p.tok.kind == tEquals || p.tok.kind == tAssign) && p.atFormula():
		p.formula()
		return p.previousEnd
	}
	hasIs := p.acceptWord("is")
	if hasIs && p.atRaisedLabel() {
		p.labelBlock(entry)
	}
	opensWithDo := p.tok.role == tDo && !hasIs && !p.tok.first && p.ahead().afterExpression().tok.kind != tArrow
	if opensWithDo || p.tok.kind == tColon || p.tok.kind == tEquals || p.tok.kind == tAssign {
		p.next()
	}
	isBlock := p.tok.kind == tOpenParen && !hasIs && !p.atLineLabel()
	p.leadingDeclarations()
	p.couldShareEnd = p.couldShareEnd || hasIs
	switch {
	case isBlock, p.tok.kind == tOpenBrace, p.tok.role == tBegin && !hasIs, hasIs && p.atSharedEnd():
		takesEnd := p.tok.role != tBegin && (!hasIs || !p.sharedEnd)
		end = p.block()
		if takesEnd || p.tok.role == tEndProc {
			p.optionalEnd(h.keyword)
		}
	case hasIs && p.sharedEnd:
		end = p.oneStatementBody(h)
	default:
		p.enclosed(inProcedure | choose(opensWithDo, inLoop, 0))
		end = p.tok.pos
		if !opensWithDo || !p.accept(tOd) {
			p.close(h.keyword, h.lineIndent)
		}
	}
	p.closeScopes(0)
	if p.tok.kind == tName && p.tok.symbol == name.symbol && !p.tok.first && p.peek().endsLine() {
		p.next() // end fib
	}
	return end
}

// oneStatementBody reads the S of proc p is S, as Nielson and Nielson's Semantics
// with Applications writes it. The layout must show that no end was forgotten.
func (p *parser) oneStatementBody(h *head) (end ir.Pos) {
	isSetApart := !p.tok.first || p.indent.surelyDeeper(h.lineIndent)
	p.lead = p.column()
	p.statement()
	p.endStatements(0)
	end = p.previousEnd
	p.skipSemicolons()
	isOver := p.tok.role == tProc || p.tok.first && !p.indent.surelyDeeper(h.lineIndent)
	if !isSetApart || !isOver {
		p.unclosed(h.keyword)
	}
	return end
}

// atFormula reports whether one expression, and not a block, follows the = of a header.
func (p *parser) atFormula() bool {
	first := p.ahead()
	after := first.afterExpression()
	startsStatement := first.tok.role != first.tok.kind && traitsOfToken[first.tok.role].statement
	return !startsStatement && !first.atAssignment() && after.tok.start > first.tok.start && after.tok.endsLine()
}

// formula reads the = a of fun f(x) = a, as return a.
func (p *parser) formula() {
	pos := p.take().pos
	p.addStmt(stmtNode{kind: Return, pos: pos, expr: p.expression()})
	p.file.Procedures[p.procedure].ReturnsValue = true
}

// leadingDeclarations reads the var and const lines that Pascal puts between a header and its begin.
func (p *parser) leadingDeclarations() {
	for {
		p.skipSemicolons()
		continuesVar := p.tok.role == tName && (p.peek().kind == tComma || p.peek().kind == tColon && p.atTypedName())
		if p.tok.role != tVar && !continuesVar && !p.atWord("const") {
			return
		}
		p.nextStatement()
	}
}

// optionalEnd passes an end after a body that is a block, unless it is the last
// word of a program in begin and end.
func (p *parser) optionalEnd(keyword token) {
	if p.tok.role.closes()&inProcedure == 0 {
		return
	}
	after := p.peek()
	endsProgram := p.tok.role == tEnd && p.enclosing&inBegin != 0 && (after.kind == tEOF || after.kind == tDot)
	if !endsProgram {
		p.passCloser(keyword)
	}
}

// ownName returns the variable in which a function may give its result, as in
// Pascal: it has no return with a value, and assigns its own name or result.
func (p *parser) ownName() mentionID {
	procedure := &p.file.Procedures[p.procedure]
	result := noMention
	for _, h := range p.hiddenByProcedure {
		id := p.names.symbols[h.symbol].mention
		m := &p.mentions[id]
		isResult := strings.EqualFold(m.name, procedure.Name) || strings.EqualFold(m.name, "result") && result == noMention
		if isResult && m.origin == used && m.lastAssignment != NoStmt {
			result = id
		}
	}
	return choose(procedure.ReturnsValue, noMention, result)
}

// returnOwnName makes a function with a result type return its ownName.
func (p *parser) returnOwnName(entry StmtID, end ir.Pos) {
	result := p.ownName()
	if result == noMention {
		return
	}
	p.file.Procedures[p.procedure].ReturnsValue = true
	p.mentions[result].origin = declared
	p.addBare(Return, end)
	for id := entry; id < p.nextStmt(); id++ {
		if n := &p.file.stmts[id]; n.kind == Return {
			n.expr = p.addExpr(exprNode{kind: Variable, arg: int32(result), pos: n.pos})
		}
	}
}
