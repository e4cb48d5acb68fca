package frontend

// This file reads the types of declarations, and the sizes of arrays.

import "whilec/ir"

// declaredType is a type as it is written.
type declaredType struct {
	Type
	// size is a lexer at the size of an array, if that is given. One size may serve
	// several names, so it is read once for each.
	size *lexer
	// isLastIndex says that the size is the n of 0..n, and so one too small.
	isLastIndex bool
}

// atTypeName reports whether the current token spells a type, supported or not.
func (l *lexer) atTypeName() bool {
	if l.tok.kind != tName {
		return false
	}
	s := l.symbolOf(l.tok)
	return s.word.isType() || s.word == tArray || s.word == tUnsupported && constructNamed(s.name) == &otherTypes
}

// atTypedName tells the declaration x : int from a label, given that a colon follows.
func (p *parser) atTypedName() bool {
	typ := p.ahead().ahead()
	if typ.tok.kind != tName {
		return typ.tok.kind == tEquals
	}
	if word := p.symbolOf(typ.tok); word.word.isType() && !word.rare {
		return true
	}
	if typ.tok.first || typ.atAssignment() {
		return false
	}
	isUnknownType := typ.tok.role == tName && typ.peek().endsLine() && !p.namesProcedure(typ.tok)
	return typ.atTypeName() || isUnknownType
}

// typeName reads int, bool, int[], int[n], array, or array [n] of int.
func (p *parser) typeName() declaredType {
	typ := declaredType{Type: unknownType}
	if p.tok.kind == tName {
		typ.Type = typeSpeltAs(choose(p.tok.role == tName, p.symbolOf(p.tok).word, p.tok.role))
	}
	if typ.Type == unknownType {
		p.unexpected("a type: 'int', 'bool' or 'array'")
		return typ
	}
	name := p.take()
	for p.spells("long", "int") && p.symbolOf(name).rare && p.peek().kind == tName {
		p.next() // long long int
	}
	isArray := typ.Type == ArrayType
	if p.atIndex(name) || p.at("[]") {
		typ = p.dimension(choose(isArray, NumberType, typ.Type))
	}
	if isArray && p.acceptWord("of") {
		pos := p.tok.pos
		p.wantNumbers(p.elementType(), pos)
	}
	return typ
}

func typeSpeltAs(word tokenKind) Type {
	switch {
	case word == tArray:
		return ArrayType
	case word.isType():
		return choose(word == tBoolType, TruthType, NumberType)
	}
	return unknownType
}

func (p *parser) elementType() Type {
	if p.spells("array") {
		return ArrayType
	}
	return p.typeName().Type
}

func (p *parser) wantNumbers(element Type, pos ir.Pos) {
	switch element {
	case ArrayType:
		p.unsupported(&nestedArrays, pos)
	case TruthType:
		p.unsupported(&truthArrays, pos)
	case NumberType, unknownType:
	}
}

// dimension reads [], [n] or [0..n], for an array of the given elements.
func (p *parser) dimension(element Type) declaredType {
	typ := declaredType{Type: ArrayType}
	opener := p.take()
	p.wantNumbers(element, opener.pos)
	if p.tok.kind == tNumber && p.ahead().at("..") {
		if p.text(p.tok) != "0" {
			p.unsupported(&lowerBounds, p.tok.pos)
		}
		p.lexer = *p.ahead().ahead().ahead()
		typ.isLastIndex = true
	}
	if p.tok.kind != tCloseSquare {
		size := p.lexer
		typ.size = &size
		p.lexer = *p.afterExpression()
	}
	p.closeIndex(opener)
	return typ
}

// sizedArray returns the array that a declaration with a size makes. As in C, a
// list of elements may be shorter than the size.
func (p *parser) sizedArray(d declarator, hasValue bool) ExprID {
	if !hasValue {
		return p.zeros(d)
	}
	if p.at("{0}") {
		p.lexer = *p.ahead().ahead().ahead()
		return p.zeros(d)
	}
	pos := p.tok.pos
	value := p.expression()
	size, isLiteral := d.typ.literalSize()
	const mostPadding = 10_000
	elements := p.file.Operands(value)
	if !isLiteral || p.file.exprs[value].kind != ArrayLiteral || len(elements) > size || size > len(elements)+mostPadding {
		p.reject(codeAmbiguous, pos, "it is ambiguous whether the size or this value says how long %s is", quote(p.text(d.name))).
			help("leave out the size, or give as many elements as it says")
		return value
	}
	p.file.exprs = p.file.exprs[:value]
	for len(elements) < size {
		elements = append(elements, p.addExpr(exprNode{kind: Number, pos: pos}))
	}
	return p.file.addList(ArrayLiteral, elements, pos)
}

// literalSize returns the number of elements, if the size is just a number.
func (t declaredType) literalSize() (size int, isLiteral bool) {
	value, isNumber := smallNumber(t.size.text(t.size.tok))
	if t.isLastIndex {
		value++
	}
	return int(value), isNumber && t.size.peek().kind == tCloseSquare
}

// zeros goes back to read the size of a declared array, and returns array(size).
func (p *parser) zeros(d declarator) ExprID {
	here := p.lexer
	p.lexer = *d.typ.size
	p.comments = nil // they have been kept already
	size := p.expression()
	if p.tok.kind != tCloseSquare {
		p.unexpected("']'")
	}
	if !p.stopped {
		p.lexer = here
	}
	if d.typ.isLastIndex {
		p.addExpr(exprNode{kind: Number, arg: 1, pos: d.name.pos})
		p.addExpr(exprNode{kind: Arithmetic, op: ir.Add, arg: int32(size), pos: d.name.pos})
	}
	return p.addExpr(exprNode{kind: NewArray, pos: d.name.pos})
}
