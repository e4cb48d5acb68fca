package parse

// This file reads the parameters in a procedure's header.

import (
	"slices"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// parameterList is the brackets of a header.
type parameterList struct {
	parameters []tree.Parameter
	bracketed  bool // they are there at all
	divided    bool // a semicolon puts the result parameters apart
	annotated  bool // some parameter has a type, or a word such as val
}

// parameters reads (a, b), (val a, res r), (a; r), (int a, int b[]) or
// (a, b : integer; var c : integer).
func (p *parser) parameters(keyword lex.Token) (list parameterList) {
	opener := p.Tok
	if p.Tok.Kind != lex.OpenParen || p.atLineLabel() {
		return list
	}
	p.Next()
	list.bracketed = true
	if p.isOfC(keyword) && p.Spells("void") && p.Peek().Kind == lex.CloseParen {
		p.Next()
	}
	mode := tree.ByValue
	untyped := 0 // the first parameter that a type after a colon would be for
	for p.Tok.Kind != lex.CloseParen && !p.recovering {
		if p.accept(lex.Semicolon) {
			list.divided = list.divided || !list.annotated
			mode = pick.If(list.annotated, tree.ByValue, tree.ByResult)
			continue
		}
		mode = p.parameter(&list, mode)
		if p.accept(lex.Colon) {
			list.annotated = true
			typ := p.typeName()
			for _, each := range list.parameters[untyped:] {
				p.giveType(each.Mention, typ.Type, p.Mentions[each.Mention].Pos)
			}
			untyped = len(list.parameters)
		}
		hasComma := p.accept(lex.Comma)
		if !hasComma && p.Tok.Kind != lex.Semicolon && !p.atPassing() {
			break
		}
	}
	p.closeGroup(opener)
	if len(list.parameters) > ir.MaxParameters {
		p.reject(report.Limit, opener.Pos, "there are more parameters than the limit of %d", ir.MaxParameters)
	}
	return list
}

// atPassing reports whether the current token is a word such as val, before a name.
func (p *parser) atPassing() bool {
	return p.Spells("val", "value", "in", "res", "result", "out", "var", "ref", "inout") && p.Peek().Kind == lex.Name
}

// afterOut is the mode that out leaves for the next parameter. It is none of the
// real ones, since languages disagree on how far the word reaches.
const afterOut = tree.ByReference + 1

// parameter reads one parameter. A word such as val holds for those after it
// too, so it returns the mode for the next.
func (p *parser) parameter(list *parameterList, mode tree.Passing) tree.Passing {
	own := mode
	if p.atPassing() {
		list.annotated = true
		switch {
		case p.Spells("val", "value", "in"):
			mode, own = tree.ByValue, tree.ByValue
		case p.Spells("res", "result"):
			mode, own = tree.ByResult, tree.ByResult
		case p.Spells("out"):
			mode, own = afterOut, tree.ByResult
		case p.Spells("var"):
			mode, own = tree.ByReference, tree.ByReference
		default:
			own = tree.ByReference
		}
		p.Next()
	}
	if own == afterOut {
		p.reject(report.Ambiguous, p.Tok.Pos, "it is ambiguous whether the 'out' before it holds for this parameter too").
			Help("give it its own 'in' or 'out'")
		own = tree.ByResult
	}
	typ := tree.UnknownType
	if p.atTypeBeforeName() {
		list.annotated = true
		typ = p.typeName().Type
	}
	if p.At("&") {
		own = tree.ByReference
		p.Next()
	}
	if p.Tok.Kind != lex.Name {
		p.unexpected("the name of a parameter")
		return mode
	}
	name := p.take()
	if p.Tok.Kind == lex.OpenSquare {
		typ = p.dimension(typ).Type
	}
	p.addParameter(list, name, own, typ)
	return mode
}

func (p *parser) atTypeBeforeName() bool {
	after := p.Peek()
	return p.AtTypeName() && (after.Kind == lex.Name || after.Kind == lex.OpenSquare || after.Kind == lex.And || after.Kind == lex.Product)
}

func (p *parser) addParameter(list *parameterList, name lex.Token, mode tree.Passing, typ tree.Type) {
	p.SymbolOf(name).Defined = true
	id := p.mention(name)
	// A name may be a value parameter and a result parameter, but neither twice.
	clashes := func(other tree.Parameter) bool {
		return other.Mention == id && (other.Mode == mode || other.Mode == tree.ByReference || mode == tree.ByReference)
	}
	m := &p.Mentions[id]
	if m.Origin == tree.IsParameter && slices.ContainsFunc(list.parameters, clashes) {
		p.reject(report.Name, name.Pos, "the parameter %s is listed twice", report.Quote(m.Name)).Note(m.Pos, "it is first listed here")
	}
	m.Origin = tree.IsParameter
	p.giveType(id, typ, name.Pos)
	list.parameters = append(list.parameters, tree.Parameter{Mention: id, Mode: mode})
}
