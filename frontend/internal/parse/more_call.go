package parse

import (
	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
)

// atCallStatement reports whether the current name starts a call without the word call.
func (p *parser) atCallStatement() bool {
	after := p.Peek()
	if after.Kind == lex.OpenParen && !after.First {
		// whlie (b) do S is no call.
		_, isSlip := p.misspelt(p.Tok, lex.If, lex.While)
		if !isSlip {
			return true
		}
		next := p.AfterExpression().Tok
		return next.First || next.Role != lex.Then && next.Role != lex.Do && next.Kind != lex.OpenBrace
	}
	return after.EndsLine() && p.namesProcedure(p.Tok)
}

// namesProcedure reports whether a name is known as a procedure's. If it proves
// to be one later, the file is read again.
func (p *parser) namesProcedure(name lex.Token) bool {
	s := p.SymbolOf(name)
	s.Presumed = s.Presumed || !s.Procedure
	return s.Procedure
}

// callStatement reads call p(a, b), p(a; r) or call p.
func (p *parser) callStatement() {
	pos := p.Tok.Pos
	p.accept(lex.Call)
	if p.Tok.Kind != lex.Name {
		p.unexpected("the name of a procedure")
		return
	}
	copies := int32(len(p.File.Copies))
	p.File.Copies = append(p.File.Copies, nil)
	apply := p.apply(p.take(), copies)
	if p.Tok.Kind == lex.Comma && p.Peek().Kind == lex.Number {
		p.unsupported(&advice.ParamStatements, pos)
	}
	p.addStmt(tree.Stmt{Kind: tree.Call, Pos: pos, Expr: apply})
	p.addStmt(tree.Stmt{Kind: tree.AfterCall, Pos: pos, Aux: copies, Expr: tree.NoExpr})
}

// apply reads the arguments after a procedure's name, if there are any.
func (p *parser) apply(name lex.Token, copies int32) tree.ExprID {
	c := tree.UnboundCall{Name: p.SymbolOf(name).Name, Pos: name.Pos, Caller: p.procedure, Values: tree.NoSemicolon, Copies: copies}
	var arguments []tree.ExprID
	if p.Tok.Kind == lex.OpenParen && !p.Tok.First {
		p.descendExpr()
		opener := p.take()
		if p.Tok.Kind == lex.String && (c.Name == "printf" || c.Name == "scanf") {
			p.unsupported(&advice.Formats, name.Pos)
		}
		if p.Tok.Kind != lex.Semicolon {
			arguments = p.expressions(nil, lex.CloseParen)
		}
		if p.Tok.Kind == lex.Semicolon && copies != tree.InExpression && !p.Ahead().AtAssignment() {
			p.Next()
			c.Values = len(arguments)
			arguments = p.expressions(arguments, lex.CloseParen)
		}
		p.closeGroup(opener)
		p.exprDepth--
	}
	id := p.File.AddList(tree.Apply, arguments, name.Pos)
	c.List = p.File.Exprs[id].Arg
	p.Calls = append(p.Calls, c)
	return id
}

// expressions reads a list, which is empty if the current token is its closer.
func (p *parser) expressions(list []tree.ExprID, closer lex.Kind) []tree.ExprID {
	for more := p.Tok.Kind != closer; more; more = more && !p.recovering {
		list = append(list, p.expression())
		if p.Tok.Kind == lex.Comma && closer != lex.CloseParen && p.Peek().Kind == closer {
			p.Next() // a comma may end the elements of an array
		}
		more = p.accept(lex.Comma)
	}
	return list
}

// returnStatement reads return, and a value if one follows on its line.
func (p *parser) returnStatement() {
	indent := p.Indent
	id := p.addBare(tree.Return, p.take().Pos)
	if !p.atReturnedValue() && !p.atValueOnNextLine(indent) {
		return
	}
	value := p.expression()
	p.File.Stmts[id].Expr = value
	p.noteLikePython()
	if p.Tok.Kind == lex.Comma {
		p.unsupported(&advice.MultipleValues, p.Tok.Pos)
	}
	if p.procedure != tree.NoProc {
		p.File.Procedures[p.procedure].ReturnsValue = true
	}
}

func (p *parser) atReturnedValue() bool {
	switch {
	case p.Tok.First || p.AtBox():
		return false
	case p.Tok.Kind != lex.Name:
		return p.Tok.Kind.StartsOperand()
	case p.Tok.Role.Closes() != 0:
		return p.SymbolOf(p.Tok).Mention != tree.NoMention // return done
	}
	after := p.Peek()
	return !after.Assigns() || after.Kind == lex.Equals
}

// atValueOnNextLine reports whether the line after a return is indented deeper, and
// holds what can only be a value.
func (p *parser) atValueOnNextLine(indent lex.Indentation) bool {
	if !p.Tok.First || !p.Indent.SurelyDeeper(indent) || !p.Tok.Role.StartsOperand() || p.atLineLabel() || p.AtAssignment() {
		return false
	}
	if p.Tok.Kind == lex.Name && p.Peek().Kind == lex.OpenParen {
		p.reject(report.Ambiguous, p.Tok.Pos, "it is ambiguous whether this is the value of the 'return' before it, or a statement").
			Help("start the value on the line of its 'return', or put a ';' after that")
	}
	after := p.AfterExpression().Tok
	return after.EndsLine() && p.Tok.Kind != lex.OpenSquare
}
