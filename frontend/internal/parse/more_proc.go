package parse

// This file reads the definitions of procedures and functions.

import (
	"slices"
	"strings"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// atBareDefinition reports whether the current name starts f(a, b) { S }.
func (p *parser) atBareDefinition() bool {
	if p.Peek().First {
		return false
	}
	after, plausible := p.Ahead().AfterParameters()
	if !plausible || p.bodies > 0 {
		return false
	}
	// On a later line, a block may just as well follow a call.
	if after.Tok.First {
		name := p.SymbolOf(p.Tok)
		isDefinedElsewhere := name.Procedure && p.definedAt[name.Name] != p.Tok.Pos
		return (after.Tok.Kind == lex.OpenBrace || after.Tok.Role == lex.Begin) && !isDefinedElsewhere
	}
	return after.Tok.Role.OpensBlock()
}

func (p *parser) procedureStatement() {
	h := p.startHead(p.lead)
	p.definition(h, p.take().Role, tree.UnknownType)
}

func (p *parser) method() {
	p.Tok.Role = lex.Fun
	p.procedureStatement()
}

// definition reads a procedure from its name on. The style is Fun or Proc.
func (p *parser) definition(h head, style lex.Kind, resultType tree.Type) {
	if p.Tok.Kind != lex.Name {
		p.unexpected("the name of a procedure")
		return
	}
	if p.skipPrototype(h.keyword) {
		return
	}
	if p.bodies > 0 || len(p.scopes) > 0 {
		p.unsupported(&advice.NestedProcedures, p.Tok.Pos)
		return
	}
	p.SymbolOf(p.Tok).Procedure = true
	name := p.take()
	p.procedure = tree.ProcID(len(p.File.Procedures))
	entry := p.addStmt(tree.Stmt{Kind: tree.Entry, Pos: h.keyword.Pos, Arg: int32(p.procedure), Expr: tree.NoExpr})
	p.File.Procedures = append(p.File.Procedures, tree.Procedure{Name: p.SymbolOf(name).Name, Pos: name.Pos, Entry: entry})
	p.descend()
	p.procedureDepth = p.depth
	topLevel := p.routine
	p.routine = routine{result: tree.NoMention}

	list := p.parameters(h.keyword)
	header := tree.Header{Parameters: list.parameters, ResultType: p.resultType(resultType)}
	p.headerClauses()
	header.Rule, header.Braced = p.scopeRule(style, h.keyword, list), p.Tok.Kind == lex.OpenBrace
	p.Headers = append(p.Headers, header)
	h.keyword.Role = style
	end := p.procedureBody(entry, &h, name)
	p.doubtResultName()
	p.endProcedureBody(entry, end, header.ResultType != tree.UnknownType)
	p.Headers[p.procedure].Unreturned = p.ownName()
	p.depth--
	p.endProcedure(entry, end)
	p.routine, p.inProcedures = topLevel, p.inProcedures+p.nextStmt()-entry
}

// headerClauses reads the clauses between a header and its body.
func (p *parser) headerClauses() {
	p.gatherClauses()
	if len(p.clauses) > 0 {
		p.placeContract()
		p.skipSemicolons()
	}
}

// isOfC reports whether a header starts with its result type.
func (p *parser) isOfC(keyword lex.Token) bool {
	return keyword.Role.IsType() || strings.EqualFold(p.Text(keyword), "void")
}

// skipPrototype passes C's int f(int a); which says nothing that the definition will not.
func (p *parser) skipPrototype(keyword lex.Token) bool {
	after, plausible := p.Ahead().AfterParameters()
	if !plausible || !p.isOfC(keyword) || after.Tok.Kind != lex.Semicolon {
		return false
	}
	p.Lexer = *after
	return true
}

func (p *parser) endProcedure(entry tree.StmtID, end ir.Pos) {
	exit := p.addStmt(tree.Stmt{Kind: tree.Exit, Pos: end, Arg: int32(p.procedure), Expr: tree.NoExpr})
	if p.atRaisedLabel() {
		p.labelBlock(exit)
	}
	n := &p.File.Stmts[entry]
	n.BodyEnd, n.End = exit, exit+1
	procedure := &p.File.Procedures[p.procedure]
	procedure.Exit, procedure.Body = exit, tree.Sequence{Start: entry + 1, End: exit}
	for _, h := range slices.Backward(p.hiddenByProcedure) {
		p.Names.Symbols[h.symbol].Mention = h.mention
	}
	p.procedure, p.hiddenByProcedure = tree.NoProc, p.hiddenByProcedure[:0]
}

// scopeRule tells from a header, and the token after it, which course it follows.
func (p *parser) scopeRule(style lex.Kind, keyword lex.Token, list parameterList) tree.ScopeRule {
	isProcedure := strings.EqualFold(p.Text(keyword), "procedure")
	switch {
	case style == lex.Fun:
		return tree.AssignedAreLocal
	case list.annotated || p.AtWord("is"):
		return tree.AllAreGlobal
	case list.divided && isProcedure:
		return tree.AllAreLocal
	case list.divided, isProcedure && list.bracketed && p.Tok.Role == lex.Begin:
		return tree.ProbablyLocal
	}
	return tree.AllAreGlobal
}

// procedureBody reads all that follows a header, and returns where it ends.
func (p *parser) procedureBody(entry tree.StmtID, h *head, name lex.Token) (end ir.Pos) {
	if p.recovering {
		p.skipRest(ofTest)
		p.recovering = false
	}
	p.bodies++
	defer func() { p.bodies-- }()
	switch {
	case p.Tok.Kind == lex.Colon && !p.closed:
		p.endHead(h, true)
		p.Next()
		p.openBody(tree.BodyID{Stmt: entry}, h)
		p.endStatements(0)
		return p.PreviousEnd
	case (p.Tok.Kind == lex.Equals || p.Tok.Kind == lex.Assign) && p.atFormula():
		p.returnFormula()
		return p.PreviousEnd
	}
	hasIs := p.acceptWord("is")
	if hasIs && p.atRaisedLabel() {
		p.labelBlock(entry)
	}
	opensWithDo := p.Tok.Role == lex.Do && !hasIs && !p.Tok.First && p.Ahead().AfterExpression().Tok.Kind != lex.Arrow
	if opensWithDo || p.Tok.Kind == lex.Colon || p.Tok.Kind == lex.Equals || p.Tok.Kind == lex.Assign {
		p.Next()
	}
	isBlock := p.Tok.Kind == lex.OpenParen && !hasIs && !p.atLineLabel()
	p.leadingDeclarations()
	p.couldShareEnd = p.couldShareEnd || hasIs
	switch {
	case isBlock, p.Tok.Kind == lex.OpenBrace && (!hasIs || p.atBlock()), p.Tok.Role == lex.Begin && !hasIs, hasIs && p.atSharedEnd():
		takesEnd := p.Tok.Role != lex.Begin && (!hasIs || !p.sharedEnd)
		end = p.block()
		if takesEnd || p.Tok.Role == lex.EndProc {
			p.optionalEnd(h.keyword)
		}
	case hasIs && p.sharedEnd:
		end = p.oneStatementBody(h)
	default:
		p.enclosed(lex.InProcedure | pick.If(opensWithDo, lex.InLoop, 0))
		end = p.Tok.Pos
		if opensWithDo && p.Tok.Role == lex.Od {
			p.Next()
		} else {
			p.close(h.keyword, h.lineIndent)
		}
	}
	p.closeScopes(0)
	if p.Tok.Kind == lex.Name && p.Tok.Symbol == name.Symbol && !p.Tok.First && p.Peek().EndsLine() {
		p.Next() // end fib
	}
	return end
}

// oneStatementBody reads the S of proc p is S, as Nielson and Nielson's Semantics
// with Applications writes it. The layout must show that no end was forgotten.
func (p *parser) oneStatementBody(h *head) (end ir.Pos) {
	isSetApart := !p.Tok.First || p.Indent.SurelyDeeper(h.lineIndent)
	p.lead = p.column()
	p.statement()
	p.endStatements(0)
	end = p.PreviousEnd
	p.skipSemicolons()
	isOver := p.Tok.Role == lex.Proc || p.Tok.First && !p.Indent.SurelyDeeper(h.lineIndent)
	if !isSetApart || !isOver {
		p.unclosed(h.keyword)
	}
	return end
}

// atFormula reports whether one expression, and not a block, follows the = of a header.
func (p *parser) atFormula() bool {
	first := p.Ahead()
	after := first.AfterExpression()
	startsStatement := first.Tok.Role != first.Tok.Kind && first.Tok.Role.StartsStatement()
	isExpression := after.Tok.Start > first.Tok.Start && after.Tok.Kind != lex.Assign
	isPlain := !startsStatement && !first.AtAssignment() && after.Tok.EndsLine()
	p.couldBeFormula = p.couldBeFormula || isExpression && !isPlain
	return isExpression && (isPlain || p.formulas)
}

// returnFormula reads the = a of fun f(x) = a, as return a.
func (p *parser) returnFormula() {
	pos := p.take().Pos
	p.addReturn(pos, p.expression())
}

// leadingDeclarations reads the var and const lines that Pascal puts between a header and its begin.
func (p *parser) leadingDeclarations() {
	for {
		p.headerClauses()
		p.skipSemicolons()
		continuesVar := p.Tok.Role == lex.Name && (p.Peek().Kind == lex.Comma || p.Peek().Kind == lex.Colon && p.atTypedName())
		if p.Tok.Role != lex.Var && !continuesVar && !p.AtWord("const") {
			return
		}
		p.nextStatement()
	}
}

// optionalEnd passes an end after a body that is a block, unless it is the last
// word of a program in begin and end.
func (p *parser) optionalEnd(keyword lex.Token) {
	if p.Tok.Role.Closes()&lex.InProcedure == 0 {
		return
	}
	after := p.Peek()
	endsProgram := p.Tok.Role == lex.End && p.enclosing&lex.InBegin != 0 && (after.Kind == lex.EOF || after.Kind == lex.Dot)
	if !endsProgram {
		p.passCloser(keyword)
	}
}
