package parse

// This file reads the types of declarations, and the sizes of arrays.

import (
	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// declaredType is a type as it is written.
type declaredType struct {
	tree.Type
	// size is a lexer at the size of an array, if that is given. One size may serve
	// several names, so it is read once for each.
	size *lex.Lexer
	// isLastIndex says that the size is the n of 0..n, and so one too small.
	isLastIndex bool
}

// atTypedName tells the declaration x : int from a label, given that a colon follows.
func (p *parser) atTypedName() bool {
	typ := p.Ahead().Ahead()
	if typ.Tok.Kind != lex.Name {
		return typ.Tok.Kind == lex.Equals
	}
	if word := p.SymbolOf(typ.Tok); word.Word.IsType() && !word.Rare {
		return true
	}
	if typ.Tok.First || typ.AtAssignment() || typ.Spells("fail") || p.clauseAt(typ) != noClause {
		return false
	}
	isUnknownType := typ.Tok.Role == lex.Name && typ.Peek().EndsLine() && !p.namesProcedure(typ.Tok)
	return typ.AtTypeName() || isUnknownType
}

// typeName reads int, bool, int[], int[n], array, or array [n] of int.
func (p *parser) typeName() declaredType {
	typ := declaredType{Type: tree.UnknownType}
	if p.Tok.Kind == lex.Name {
		typ.Type = typeSpeltAs(pick.If(p.Tok.Role == lex.Name, p.SymbolOf(p.Tok).Word, p.Tok.Role))
	}
	if typ.Type == tree.UnknownType {
		p.unexpected("a type: 'int', 'bool' or 'array'")
		return typ
	}
	name := p.take()
	for p.Spells("long", "int") && p.SymbolOf(name).Rare && p.Peek().Kind == lex.Name {
		p.Next() // long long int
	}
	isArray := typ.Type == tree.ArrayType
	if p.atIndex(name) || p.At("[]") {
		typ = p.dimension(pick.If(isArray, tree.NumberType, typ.Type))
	}
	if isArray && p.AtWord("of") {
		p.Next()
		pos := p.Tok.Pos
		p.wantNumbers(p.elementType(), pos)
	}
	return typ
}

func typeSpeltAs(word lex.Kind) tree.Type {
	switch {
	case word == lex.Array:
		return tree.ArrayType
	case word.IsType():
		return pick.If(word == lex.BoolType, tree.TruthType, tree.NumberType)
	}
	return tree.UnknownType
}

func (p *parser) elementType() tree.Type {
	if p.Spells("array") {
		return tree.ArrayType
	}
	return p.typeName().Type
}

func (p *parser) wantNumbers(element tree.Type, pos ir.Pos) {
	switch element {
	case tree.ArrayType:
		p.unsupported(&advice.NestedArrays, pos)
	case tree.TruthType:
		p.unsupported(&advice.TruthArrays, pos)
	case tree.NumberType, tree.UnknownType:
	}
}

// dimension reads [], [n] or [0..n], for an array of the given elements.
func (p *parser) dimension(element tree.Type) declaredType {
	typ := declaredType{Type: tree.ArrayType}
	opener := p.take()
	p.wantNumbers(element, opener.Pos)
	if p.Tok.Kind == lex.Number && p.Ahead().At("..") {
		if p.Text(p.Tok) != "0" {
			p.unsupported(&advice.LowerBounds, p.Tok.Pos)
		}
		p.Lexer = *p.Ahead().Ahead().Ahead()
		typ.isLastIndex = true
	}
	if p.Tok.Kind != lex.CloseSquare {
		size := p.Lexer
		typ.size = &size
		p.Lexer = *p.AfterExpression()
	}
	p.closeIndex(opener)
	return typ
}

// sizedArray returns the array that a declaration with a size makes. As in C, a
// list of elements may be shorter than the size.
func (p *parser) sizedArray(d declarator, hasValue bool) tree.ExprID {
	if !hasValue {
		return p.zeros(d)
	}
	if p.At("{0}") {
		p.Lexer = *p.Ahead().Ahead().Ahead()
		return p.zeros(d)
	}
	pos := p.Tok.Pos
	value := p.expression()
	size, isLiteral := d.typ.literalSize()
	const mostPadding = 10_000
	elements := p.File.Operands(value)
	if !isLiteral || p.File.Exprs[value].Kind != tree.ArrayLiteral || len(elements) > size || size > len(elements)+mostPadding {
		p.reject(report.Ambiguous, pos, "it is ambiguous whether the size or this value says how long %s is", report.Quote(p.Text(d.name))).
			Help("leave out the size, or give as many elements as it says")
		return value
	}
	p.File.Exprs = p.File.Exprs[:value]
	for len(elements) < size {
		elements = append(elements, p.addExpr(tree.Expr{Kind: tree.Number, Pos: pos}))
	}
	return p.File.AddList(tree.ArrayLiteral, elements, pos)
}

// literalSize returns the number of elements, if the size is just a number.
func (t declaredType) literalSize() (size int, isLiteral bool) {
	value, isNumber := smallNumber(t.size.Text(t.size.Tok))
	if t.isLastIndex {
		value++
	}
	return int(value), isNumber && t.size.Peek().Kind == lex.CloseSquare
}

// zeros goes back to read the size of a declared array, and returns array(size).
func (p *parser) zeros(d declarator) tree.ExprID {
	var size tree.ExprID
	p.readAgain(d.typ.size, func() {
		size = p.expression()
		if p.Tok.Kind != lex.CloseSquare {
			p.unexpected("']'")
		}
	})
	if d.typ.isLastIndex {
		p.addExpr(tree.Expr{Kind: tree.Number, Arg: 1, Pos: d.name.Pos})
		p.addExpr(tree.Expr{Kind: tree.Arithmetic, Op: ir.Add, Arg: int32(size), Pos: d.name.Pos})
	}
	return p.addExpr(tree.Expr{Kind: tree.NewArray, Pos: d.name.Pos})
}
