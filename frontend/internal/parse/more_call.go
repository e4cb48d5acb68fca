package parse

// This file reads calls.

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

// callStatement reads call p(a, b), p(a; r), call p or call p, 2.
func (p *parser) callStatement() {
	pos := p.Tok.Pos
	p.accept(lex.Call)
	switch {
	case p.Tok.Kind != lex.Name:
		p.unexpected("the name of a procedure")
	case p.Peek().Kind == lex.Assign: // call x := f(a)
		p.assignment()
	case p.Fragments && p.definedAt != nil && !p.SymbolOf(p.Tok).Procedure:
		p.addStmt(tree.Stmt{Kind: tree.Skip, Pos: pos, Expr: p.apply(p.take(), tree.NoCopies)})
	default:
		copies := int32(len(p.File.Copies))
		p.File.Copies = append(p.File.Copies, nil)
		p.addStmt(tree.Stmt{Kind: tree.Call, Pos: pos, Expr: p.apply(p.take(), copies)})
		p.addStmt(tree.Stmt{Kind: tree.AfterCall, Pos: pos, Aux: copies, Expr: tree.NoExpr})
	}
}

// apply reads the arguments after a procedure's name, if there are any.
func (p *parser) apply(name lex.Token, copies int32) tree.ExprID {
	var arguments []tree.ExprID
	values := tree.NoSemicolon
	switch {
	case p.Tok.Kind == lex.OpenParen && !p.Tok.First:
		p.descendExpr()
		opener := p.take()
		if text := p.Text(name); p.Tok.Kind == lex.String && (text == "printf" || text == "scanf") {
			p.unsupported(&advice.Formats, name.Pos)
		}
		if p.Tok.Kind != lex.Semicolon {
			arguments = p.expressions(nil, lex.CloseParen)
		}
		if p.Tok.Kind == lex.Semicolon && copies != tree.InExpression && !p.Ahead().AtAssignment() {
			p.Next()
			values = len(arguments)
			arguments = p.expressions(arguments, lex.CloseParen)
		}
		p.closeGroup(opener)
		p.exprDepth--
	case p.Tok.Kind == lex.Comma && p.Peek().Kind == lex.Number:
		arguments = p.passedArguments()
	}
	id := p.addNamed(tree.Apply, p.SymbolOf(name).Name, arguments, name.Pos)
	p.addCall(id, values, copies)
	return id
}

// addCall leaves an Apply for the resolver to bind.
func (p *parser) addCall(id tree.ExprID, values int, copies int32) {
	n := &p.File.Exprs[id]
	p.Calls = append(p.Calls, tree.UnboundCall{
		Name: p.File.Lists[n.Arg].Text, Pos: n.Pos, Apply: id, Caller: p.procedure, Values: values, Copies: copies,
	})
}

// param reads the param x of three-address code. It copies x, which may change before the call.
func (p *parser) param() {
	pos := p.take().Pos
	copied := p.AddMention("param", p.procedure, tree.Passed, pos)
	p.addStmt(tree.Stmt{Kind: tree.Assign, Pos: pos, Arg: int32(copied), Expr: p.expression()})
	p.params = append(p.params, copied)
}

// passedArguments reads the ", n" of a call, which takes the last n of the params before it.
func (p *parser) passedArguments() (arguments []tree.ExprID) {
	p.Next()
	number := p.take()
	count, isSmall := smallNumber(p.Text(number))
	if !isSmall || int(count) > len(p.params) {
		p.reject(report.Call, number.Pos, "this call takes %s of 'param', but has %d before it", report.Quote(p.Text(number)), len(p.params))
		count = int32(len(p.params))
	}
	rest := len(p.params) - int(count)
	for _, copied := range p.params[rest:] {
		arguments = append(arguments, p.use(copied, p.Mentions[copied].Pos))
	}
	p.params = p.params[:rest]
	return arguments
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
