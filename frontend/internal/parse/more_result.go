package parse

// This file reads what a header says of a function's value.

import (
	"strings"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
)

// resultType reads the : int, -> int or returns int after the parameters, if it is there.
func (p *parser) resultType(given tree.Type) tree.Type {
	if p.Tok.Kind != lex.Colon && p.Tok.Kind != lex.Arrow && !p.AtWord("returns") || p.Peek().First {
		return given
	}
	typeName := p.Ahead()
	if typeName.Spells("void", "none") {
		p.Lexer = *typeName.Ahead()
		return tree.UnknownType
	}
	if p.atResultName(typeName) {
		return p.namedResult()
	}
	if p.Tok.Kind == lex.Colon && !typeName.AtTypeName() {
		return given // the colon of a body
	}
	p.Next()
	pos := p.Tok.Pos
	typ := p.typeName()
	if typ.Type == tree.ArrayType {
		p.unsupported(&advice.ReturnedArrays, pos)
	}
	return typ.Type
}

// atResultName reports whether the token after : or returns names a variable for the value.
func (p *parser) atResultName(name *lex.Lexer) bool {
	if name.Tok.Kind == lex.OpenParen {
		return p.Tok.Kind == lex.Name
	}
	after := name.Ahead()
	startsBody := after.Tok.Kind == lex.OpenBrace || after.Tok.Role == lex.Begin || after.AtWord("is") ||
		after.Tok.Kind == lex.OpenParen && after.Tok.Start > name.Tok.End && holdsStatement(after)
	isLast := startsBody || after.Tok.First || p.clauseAt(after) != noClause
	isName := name.Tok.Role == lex.Name && !name.AtTypeName() && !name.AtAssignment() && p.clauseAt(name) == noClause
	return isLast && isName && !name.Spells("fail") && !p.namesProcedure(name.Tok)
}

// namedResult reads : r, or returns (r : int) with either or both of its parts, and returns the type.
func (p *parser) namedResult() tree.Type {
	p.Next()
	opener := p.Tok
	if !p.accept(lex.OpenParen) {
		p.resultName = p.Tok
		p.nameResult(p.take(), tree.UnknownType)
		return tree.UnknownType
	}
	typ := tree.UnknownType
	if p.AtTypeName() && p.Peek().Kind != lex.Colon {
		typ = p.typeName().Type
	}
	if p.Tok.Kind == lex.Name {
		name := p.take()
		if p.accept(lex.Colon) {
			typ = p.typeName().Type
		}
		p.nameResult(name, typ)
	}
	if typ == tree.ArrayType {
		p.unsupported(&advice.ReturnedArrays, opener.Pos)
	}
	if p.Tok.Kind == lex.Comma {
		p.unsupported(&advice.MultipleValues, p.Tok.Pos)
	}
	p.closeGroup(opener)
	return typ
}

func (p *parser) nameResult(name lex.Token, typ tree.Type) {
	p.declare(name, typ)
	p.result = p.mention(name)
}

// doubtResultName refuses the r of fun f(a) : r if the body gives no value, since r was then meant as a type.
func (p *parser) doubtResultName() {
	if p.resultName.Kind == lex.Name && p.Mentions[p.result].LastAssignment == tree.NoStmt && !p.File.Procedures[p.procedure].ReturnsValue {
		p.reject(report.Ambiguous, p.resultName.Pos, "%s is no type, and as the name of the result it is never assigned", report.Quote(p.Text(p.resultName))).
			Help("the types are 'int' and 'bool'")
	}
}

// ownName returns the variable in which a function may give its result, as in
// Pascal: it has no return with a value, and assigns its own name or result.
func (p *parser) ownName() tree.MentionID {
	procedure := &p.File.Procedures[p.procedure]
	result := tree.NoMention
	for _, h := range p.hiddenByProcedure {
		id := p.Names.Symbols[h.symbol].Mention
		m := &p.Mentions[id]
		isResult := strings.EqualFold(m.Name, procedure.Name) || strings.EqualFold(m.Name, "result") && result == tree.NoMention
		if isResult && m.Origin == tree.Used && m.LastAssignment != tree.NoStmt {
			result = id
		}
	}
	return pick.If(procedure.ReturnsValue, tree.NoMention, result)
}
