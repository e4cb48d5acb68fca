package frontend

import (
	"slices"

	"whilec/ir"
)

// parameterList is the brackets of a header.
type parameterList struct {
	parameters []parameter
	bracketed  bool // they are there at all
	divided    bool // a semicolon puts the result parameters apart
	annotated  bool // some parameter has a type, or a word such as val
}

// parameters reads (a, b), (val a, res r), (a; r), (int a, int b[]) or
// (a, b : integer; var c : integer).
func (p *parser) parameters(keyword token) (list parameterList) {
	opener := p.tok
	if p.tok.kind != tOpenParen || p.atLineLabel() {
		return list
	}
	p.next()
	list.bracketed = true
	if p.isOfC(keyword) && p.spells("void") && p.peek().kind == tCloseParen {
		p.next()
	}
	mode := byValue
	untyped := 0 // the first parameter that a type after a colon would be for
	for p.tok.kind != tCloseParen && !p.recovering {
		if p.accept(tSemicolon) {
			list.divided = list.divided || !list.annotated
			mode = choose(list.annotated, byValue, byResult)
			continue
		}
		mode = p.parameter(&list, mode)
		if p.accept(tColon) {
			list.annotated = true
			typ := p.typeName()
			for _, each := range list.parameters[untyped:] {
				p.giveType(each.mention, typ.Type, p.mentions[each.mention].pos)
			}
			untyped = len(list.parameters)
		}
		hasComma := p.accept(tComma)
		if !hasComma && p.tok.kind != tSemicolon && !p.atPassing() {
			break
		}
	}
	p.closeGroup(opener)
	if len(list.parameters) > ir.MaxParameters {
		p.reject(codeLimit, opener.pos, "there are more parameters than the limit of %d", ir.MaxParameters)
	}
	return list
}

// atPassing reports whether the current token is a word such as val, before a name.
func (p *parser) atPassing() bool {
	return p.spells("val", "value", "in", "res", "result", "out", "var", "ref", "inout") && p.peek().kind == tName
}

// afterOut is the mode that out leaves for the next parameter. It is none of the
// real ones, since languages disagree on how far the word reaches.
const afterOut = byReference + 1

// parameter reads one parameter. A word such as val holds for those after it
// too, so it returns the mode for the next.
func (p *parser) parameter(list *parameterList, mode passing) passing {
	own := mode
	if p.atPassing() {
		list.annotated = true
		switch {
		case p.spells("val", "value", "in"):
			mode, own = byValue, byValue
		case p.spells("res", "result"):
			mode, own = byResult, byResult
		case p.spells("out"):
			mode, own = afterOut, byResult
		case p.spells("var"):
			mode, own = byReference, byReference
		default:
			own = byReference
		}
		p.next()
	}
	if own == afterOut {
		p.reject(codeAmbiguous, p.tok.pos, "it is ambiguous whether the 'out' before it holds for this parameter too").
			help("give it its own 'in' or 'out'")
		own = byResult
	}
	typ := unknownType
	if p.atTypeBeforeName() {
		list.annotated = true
		typ = p.typeName().Type
	}
	if p.at("&") {
		own = byReference
		p.next()
	}
	if p.tok.kind != tName {
		p.unexpected("the name of a parameter")
		return mode
	}
	name := p.take()
	if p.tok.kind == tOpenSquare {
		typ = p.dimension(typ).Type
	}
	p.addParameter(list, name, own, typ)
	return mode
}

func (p *parser) atTypeBeforeName() bool {
	after := p.peek()
	return p.atTypeName() && (after.kind == tName || after.kind == tOpenSquare || after.kind == tAnd || after.kind == tProduct)
}

func (p *parser) addParameter(list *parameterList, name token, mode passing, typ Type) {
	p.symbolOf(name).defined = true
	id := p.mention(name)
	// A name may be a value parameter and a result parameter, but neither twice.
	clashes := func(other parameter) bool {
		return other.mention == id && (other.mode == mode || other.mode == byReference || mode == byReference)
	}
	m := &p.mentions[id]
	if m.origin == isParameter && slices.ContainsFunc(list.parameters, clashes) {
		p.reject(codeName, name.pos, "the parameter %s is listed twice", quote(m.name)).note(m.pos, "it is first listed here")
	}
	m.origin = isParameter
	p.giveType(id, typ, name.pos)
	list.parameters = append(list.parameters, parameter{id, mode})
}
