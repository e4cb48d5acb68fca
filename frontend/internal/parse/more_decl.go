package parse

// This file reads declarations, and let.

import (
	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// declaration reads var x, y : int, or int x, y, where a name may have a size or
// a first value. A let and a function of C start in the same way.
func (p *parser) declaration() {
	h := p.startHead(p.lead)
	keyword := p.Tok.Role
	typ := declaredType{Type: tree.UnknownType}
	startsWithType := keyword != lex.Var && keyword != lex.Let
	if !startsWithType {
		p.Next()
	}
	if startsWithType || keyword == lex.Let && p.atTypeBeforeName() { // const int n
		typ = p.typeName()
	}
	switch {
	case keyword.IsType() && p.atTypedDefinition():
		if typ.Type == tree.ArrayType {
			p.unsupported(&advice.ReturnedArrays, h.keyword.Pos)
		}
		p.definition(h, lex.Fun, typ.Type)
	case !startsWithType && p.atLet():
		p.let(h)
	default:
		if p.File.Declarations == (ir.Pos{}) && p.procedure == tree.NoProc {
			p.File.Declarations = h.keyword.Pos
		}
		p.declarators(keyword, typ, false)
	}
}

func (p *parser) atTypedDefinition() bool {
	after := p.Peek()
	return p.Tok.Kind == lex.Name && after.Kind == lex.OpenParen && !after.First
}

// atLet reports whether the current token starts x := a, y := b in.
func (p *parser) atLet() bool {
	for rest := &p.Lexer; rest.Tok.Kind == lex.Name && rest.Peek().Assigns(); rest = rest.Ahead() {
		rest = rest.Ahead().Ahead().AfterExpression()
		if rest.Tok.Kind != lex.Comma {
			return rest.AtWord("in")
		}
	}
	return false
}

// let reads x := a in S end.
func (p *parser) let(h head) {
	scopes := len(p.scopes)
	for more := true; more && p.Tok.Kind == lex.Name; more = p.accept(lex.Comma) {
		p.binding()
	}
	if !p.acceptWord("in") {
		p.unexpected("'in'")
	}
	p.recoverStatement()
	p.delimited(tree.BodyID{Stmt: p.nextStmt() - 1}, h.keyword, h.lineIndent)
	p.closeScopes(scopes)
}

// binding reads the x := a of a new scope. In a, x is still the outer one.
func (p *parser) binding() {
	name := p.take()
	p.plainSign(name)
	p.bind(name, p.firstValue())
}

// plainSign passes the := that gives a variable its first value.
func (p *parser) plainSign(name lex.Token) {
	sign := p.assignmentSign()
	if sign.Op != ir.Invalid {
		p.fail(report.Syntax, name.Pos, "%s needs a first value, as in 'x := 0'", report.Quote(p.Text(name)))
	}
}

func (p *parser) firstValue() tree.ExprID {
	pos := p.Tok.Pos
	if p.acceptInput() {
		p.ReadsInput = true
		return p.addExpr(tree.Expr{Kind: tree.Input, Pos: pos})
	}
	return p.expression()
}

// declarator is one name of a declaration.
type declarator struct {
	name lex.Token
	typ  declaredType
}

// declarators reads the names of a declaration. Without a keyword, as on the
// later lines of a Pascal var, they need a type.
func (p *parser) declarators(keyword lex.Kind, typ declaredType, needsType bool) {
	for more := true; more && !p.recovering; more = p.accept(lex.Comma) {
		names := p.nameList(typ)
		if len(names) == 0 {
			return
		}
		switch {
		case p.Tok.Kind == lex.Colon && typ.Type == tree.UnknownType:
			p.typeAfterNames(names)
		case needsType && p.Tok.Assigns():
			p.unsupported(&advice.MultipleTargets, names[0].name.Pos)
		case needsType:
			p.unexpected("':' and a type")
		}
		last := names[len(names)-1]
		for _, d := range names[:len(names)-1] {
			p.declareOne(d, keyword, false)
		}
		hasValue := p.Tok.Kind == lex.Assign || p.Tok.Kind == lex.Equals
		if hasValue && len(names) > 1 && typ.Type == tree.UnknownType {
			p.fail(report.Ambiguous, p.Tok.Pos, "it is ambiguous whether this value is for all these variables or for the last").
				Help("declare the variables first, then assign each")
		}
		p.declareOne(last, keyword, hasValue)
	}
}

func (p *parser) nameList(typ declaredType) (names []declarator) {
	for more := true; more; more = p.accept(lex.Comma) {
		if p.Tok.Kind != lex.Name {
			p.unexpected("the name of a variable")
			return nil
		}
		d := declarator{p.take(), typ}
		if p.atIndex(d.name) || p.At("[]") && p.Tok.Start == d.name.End && p.afterBoxEndsDeclarator() {
			d.typ = p.dimension(pick.If(typ.size == nil && typ.Type == tree.ArrayType, tree.NumberType, typ.Type))
		}
		names = append(names, d)
	}
	return names
}

// afterBoxEndsDeclarator tells int a[] from a declaration before the next guard.
func (p *parser) afterBoxEndsDeclarator() bool {
	after := p.Ahead().Ahead().Tok
	return after.EndsLine() || after.Assigns() || after.Kind == lex.Comma
}

// typeAfterNames reads a colon and a type.
func (p *parser) typeAfterNames(names []declarator) {
	if p.Peek().Kind == lex.Equals {
		p.unexpected("':='")
		return
	}
	p.Next()
	typ := p.typeName()
	for i := range names {
		if names[i].typ.Type != tree.ArrayType {
			names[i].typ = typ
		}
	}
}

// declareOne declares a name, and adds the statement for its size or first value.
func (p *parser) declareOne(d declarator, keyword lex.Kind, hasValue bool) {
	start := p.nextStmt()
	if p.wouldShadow(d, hasValue) || keyword != lex.Var && p.hidesGlobalInPart(d.name) {
		// Some languages give a var the whole function, but none of those has begin.
		if keyword != lex.Var || p.innermost == lex.InBegin && hasValue {
			p.giveType(p.bind(d.name, p.startingValue(d, hasValue)), d.typ.Type, d.name.Pos)
			return
		}
		if hasValue || d.typ.size != nil {
			p.reject(report.Ambiguous, d.name.Pos, "it is ambiguous whether this makes a local %s or assigns the outer one", report.Quote(p.Text(d.name))).
				Help("write 'let x := a in S end' for a local, or assign it without declaring it")
		}
	}
	p.doubtRedeclaration(d.name)
	p.declare(d.name, d.typ.Type)
	switch {
	case d.typ.size != nil:
		target := p.target(d.name)
		p.addStmt(tree.Stmt{Kind: tree.Assign, Pos: d.name.Pos, Arg: int32(target), Expr: p.startingValue(d, hasValue)})
	case hasValue:
		p.assignTo(d.name, p.assignmentSign())
	default:
		return
	}
	p.File.Stmts[start].Flags |= tree.Initialises
}

// wouldShadow reports whether a declaration stands in a block, and its name is
// already known outside. At the top level one without a value changes nothing.
func (p *parser) wouldShadow(d declarator, hasValue bool) bool {
	if !p.isKnownOutside(d.name) {
		return false
	}
	outer := &p.Mentions[p.SymbolOf(d.name).Mention]
	return hasValue || d.typ.size != nil || p.procedure != tree.NoProc && outer.Origin != tree.Used
}

// hidesGlobalInPart reports whether a declaration of a global's name holds for only
// part of a procedure: it stands in an inner block, or after a use of the global.
func (p *parser) hidesGlobalInPart(name lex.Token) bool {
	id := p.SymbolOf(name).Mention
	if id == tree.NoMention || p.procedure == tree.NoProc {
		return false
	}
	m := &p.Mentions[id]
	if m.Body == tree.NoProc {
		return p.depth > p.procedureDepth
	}
	return m.AlsoAtTop && m.Origin == tree.Used
}

// isKnownOutside reports whether this body has named a variable at a shallower depth.
func (p *parser) isKnownOutside(name lex.Token) bool {
	id := p.SymbolOf(name).Mention
	return id != tree.NoMention && p.Mentions[id].Body == p.procedure && int(p.Mentions[id].Depth) < p.depth
}

// startingValue returns what a declared variable starts with, reading it if it is written.
func (p *parser) startingValue(d declarator, hasValue bool) tree.ExprID {
	if hasValue {
		p.Next()
	}
	switch {
	case d.typ.size != nil:
		return p.sizedArray(d, hasValue)
	case hasValue:
		return p.firstValue()
	case d.typ.Type == tree.ArrayType:
		return p.File.AddList(tree.ArrayLiteral, nil, d.name.Pos)
	}
	return p.addExpr(tree.Expr{Kind: pick.If(d.typ.Type == tree.TruthType, tree.Truth, tree.Number), Pos: d.name.Pos})
}

func (p *parser) declare(name lex.Token, typ tree.Type) {
	p.SymbolOf(name).Defined = true
	id := p.mention(name)
	if m := &p.Mentions[id]; m.Origin == tree.Used {
		m.Origin = tree.Declared
	}
	p.giveType(id, typ, name.Pos)
}

func (p *parser) giveType(id tree.MentionID, typ tree.Type, pos ir.Pos) {
	m := &p.Mentions[id]
	switch {
	case typ == tree.UnknownType:
	case m.DeclaredType == tree.UnknownType:
		m.DeclaredType, m.TypedAt = typ, pos
	case m.DeclaredType != typ && m.DeclaredType != tree.ArrayType:
		p.reject(report.Type, pos, "%s is declared to hold %s, but it already holds %s", report.Quote(m.Name), typ, m.DeclaredType).
			Note(m.TypedAt, "it is first declared here")
	}
}

// globalDeclaration reads global x, y: in a procedure, these are the top level's.
func (p *parser) globalDeclaration() {
	if p.procedure == tree.NoProc {
		p.Tok.Role = lex.Var
		p.declaration()
		return
	}
	p.Next()
	for _, d := range p.nameList(declaredType{Type: tree.UnknownType}) {
		p.SymbolOf(d.name).Defined = true
		id := p.mention(d.name)
		m := &p.Mentions[id]
		if m.Origin != tree.Used && m.Origin != tree.DeclaredGlobal {
			p.reject(report.Name, d.name.Pos, "%s is already a local", report.Quote(m.Name)).Note(m.Pos, "it is first named here")
			continue
		}
		m.Origin = tree.DeclaredGlobal
	}
}
