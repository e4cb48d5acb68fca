package frontend

import "whilec/ir"

// programHeader passes `program name`, and what Pascal and others put after it.
func (p *parser) programHeader() {
	if p.tok.role != tProgram {
		return
	}
	p.title = p.take()
	if p.tok.kind != tName || p.tok.role == tBegin || p.atAssignment() {
		return
	}
	after := p.peek()
	standsAlone := !p.tok.first && (after.first || after.kind == tSemicolon || after.role == tBegin)
	if p.tok.role != tName && !p.symbolOf(p.tok).rare && !standsAlone {
		return
	}
	p.programName = p.text(p.take())
	switch {
	case p.at("::"):
		p.accept(tColon)
		p.next()
	case p.tok.kind == tColon, p.atWord("is"):
		p.next()
	}
	if p.tok.kind == tOpenParen && !p.tok.first && p.peek().role == tInput {
		opener := p.take()
		for p.tok.kind == tName || p.tok.kind == tComma {
			p.next()
		}
		p.closeGroup(opener)
		p.recoverStatement()
	}
}

// bodyOfHeader reads the S end of program p S end, which is all the rest of the file.
func (p *parser) bodyOfHeader() {
	p.enclosed(inBegin)
	if !p.closed && p.deepest > 0 && !p.tok.first {
		p.unexpected("a statement") // this end may have been meant for an if or a loop
	}
	p.close(p.title, noIndentation)
	p.skipSemicolons()
	p.accept(tDot)
	if p.tok.kind != tEOF {
		p.unexpected("the end of the file")
	}
}

// declaration reads var x, y : int, or int x, y, where a name may have a size or
// a first value. A let and a function of C start in the same way.
func (p *parser) declaration() {
	h := p.startHead(p.lead)
	keyword := p.tok.role
	typ := declaredType{Type: unknownType}
	startsWithType := keyword != tVar && keyword != tLet
	if !startsWithType {
		p.next()
	}
	if startsWithType || keyword == tLet && p.atTypeBeforeName() { // const int n
		typ = p.typeName()
	}
	switch {
	case keyword.isType() && p.atTypedDefinition():
		if typ.Type == ArrayType {
			p.unsupported(&returnedArrays, h.keyword.pos)
		}
		p.definition(h, tFun, typ.Type)
	case !startsWithType && p.atLet():
		p.let(h)
	default:
		if p.file.declarations == (ir.Pos{}) && p.procedure == NoProc {
			p.file.declarations = h.keyword.pos
		}
		p.declarators(keyword, typ, false)
	}
}

func (p *parser) atTypedDefinition() bool {
	after := p.peek()
	return p.tok.kind == tName && after.kind == tOpenParen && !after.first
}

// atLet reports whether the current token starts x := a, y := b in.
func (p *parser) atLet() bool {
	for rest := &p.lexer; rest.tok.kind == tName && rest.peek().assigns(); rest = rest.ahead() {
		rest = rest.ahead().ahead().afterExpression()
		if rest.tok.kind != tComma {
			return rest.atWord("in")
		}
	}
	return false
}

// let reads x := a in S end.
func (p *parser) let(h head) {
	scopes := len(p.scopes)
	for more := true; more && p.tok.kind == tName; more = p.accept(tComma) {
		p.binding()
	}
	if !p.acceptWord("in") {
		p.unexpected("'in'")
	}
	p.recoverStatement()
	p.delimited(bodyID{stmt: p.nextStmt() - 1}, h.keyword, h.lineIndent)
	p.closeScopes(scopes)
}

// binding reads the x := a of a new scope. In a, x is still the outer one.
func (p *parser) binding() {
	name := p.take()
	p.plainSign(name)
	p.bind(name, p.firstValue())
}

// plainSign passes the := that gives a variable its first value.
func (p *parser) plainSign(name token) {
	sign := p.assignmentSign()
	if sign.op != ir.Invalid {
		p.fail(codeSyntax, name.pos, "%s needs a first value, as in 'x := 0'", quote(p.text(name)))
	}
}

func (p *parser) firstValue() ExprID {
	pos := p.tok.pos
	if p.acceptInput() {
		p.readsInput = true
		return p.addExpr(exprNode{kind: Input, pos: pos})
	}
	return p.expression()
}

// declarator is one name of a declaration.
type declarator struct {
	name token
	typ  declaredType
}

// declarators reads the names of a declaration. Without a keyword, as on the
// later lines of a Pascal var, they need a type.
func (p *parser) declarators(keyword tokenKind, typ declaredType, needsType bool) {
	for more := true; more && !p.recovering; more = p.accept(tComma) {
		names := p.nameList(typ)
		if len(names) == 0 {
			return
		}
		switch {
		case p.tok.kind == tColon && typ.Type == unknownType:
			p.typeAfterNames(names)
		case needsType && p.tok.assigns():
			p.unsupported(&multipleTargets, names[0].name.pos)
		case needsType:
			p.unexpected("':' and a type")
		}
		last := names[len(names)-1]
		for _, d := range names[:len(names)-1] {
			p.declareOne(d, keyword, false)
		}
		hasValue := p.tok.kind == tAssign || p.tok.kind == tEquals
		if hasValue && len(names) > 1 && typ.Type == unknownType {
			p.fail(codeAmbiguous, p.tok.pos, "it is ambiguous whether this value is for all these variables or for the last").
				help("declare the variables first, then assign each")
		}
		p.declareOne(last, keyword, hasValue)
	}
}

func (p *parser) nameList(typ declaredType) (names []declarator) {
	for more := true; more; more = p.accept(tComma) {
		if p.tok.kind != tName {
			p.unexpected("the name of a variable")
			return nil
		}
		d := declarator{p.take(), typ}
		if p.atIndex(d.name) || p.at("[]") && p.tok.start == d.name.end && p.afterBoxEndsDeclarator() {
			d.typ = p.dimension(choose(typ.size == nil && typ.Type == ArrayType, NumberType, typ.Type))
		}
		names = append(names, d)
	}
	return names
}

// afterBoxEndsDeclarator tells int a[] from a declaration before the next guard.
func (p *parser) afterBoxEndsDeclarator() bool {
	after := p.ahead().ahead().tok
	return after.endsLine() || after.assigns() || after.kind == tComma
}

// typeAfterNames reads a colon and a type.
func (p *parser) typeAfterNames(names []declarator) {
	if p.peek().kind == tEquals {
		p.unexpected("':='")
		return
	}
	p.next()
	typ := p.typeName()
	for i := range names {
		if names[i].typ.Type != ArrayType {
			names[i].typ = typ
		}
	}
}

// declareOne declares a name, and adds the statement for its size or first value.
func (p *parser) declareOne(d declarator, keyword tokenKind, hasValue bool) {
	start := p.nextStmt()
	if p.wouldShadow(d, hasValue) || keyword != tVar && p.hidesGlobalInPart(d.name) {
		// Some languages give a var the whole function, but none of those has begin.
		if keyword != tVar || p.innermost == inBegin && hasValue {
			p.giveType(p.bind(d.name, p.startingValue(d, hasValue)), d.typ.Type, d.name.pos)
			return
		}
		if hasValue || d.typ.size != nil {
			p.reject(codeAmbiguous, d.name.pos, "it is ambiguous whether this makes a local %s or assigns the outer one", quote(p.text(d.name))).
				help("write 'let x := a in S end' for a local, or assign it without declaring it")
		}
	}
	p.doubtRedeclaration(d.name)
	p.declare(d.name, d.typ.Type)
	switch {
	case d.typ.size != nil:
		target := p.target(d.name)
		p.addStmt(stmtNode{kind: Assign, pos: d.name.pos, arg: int32(target), expr: p.startingValue(d, hasValue)})
	case hasValue:
		p.assignTo(d.name, p.assignmentSign())
	default:
		return
	}
	p.file.stmts[start].flags |= initialises
}

// wouldShadow reports whether a declaration stands in a block, and its name is
// already known outside. At the top level one without a value changes nothing.
func (p *parser) wouldShadow(d declarator, hasValue bool) bool {
	if !p.isKnownOutside(d.name) {
		return false
	}
	outer := &p.mentions[p.symbolOf(d.name).mention]
	return hasValue || d.typ.size != nil || p.procedure != NoProc && outer.origin != used
}

// hidesGlobalInPart reports whether a declaration of a global's name holds for only
// part of a procedure: it stands in an inner block, or after a use of the global.
func (p *parser) hidesGlobalInPart(name token) bool {
	id := p.symbolOf(name).mention
	if id == noMention || p.procedure == NoProc {
		return false
	}
	m := &p.mentions[id]
	if m.body == NoProc {
		return p.depth > p.procedureDepth
	}
	return m.alsoAtTop && m.origin == used
}

// isKnownOutside reports whether this body has named a variable at a shallower depth.
func (p *parser) isKnownOutside(name token) bool {
	id := p.symbolOf(name).mention
	return id != noMention && p.mentions[id].body == p.procedure && int(p.mentions[id].depth) < p.depth
}

// startingValue returns what a declared variable starts with, reading it if it is written.
func (p *parser) startingValue(d declarator, hasValue bool) ExprID {
	if hasValue {
		p.next()
	}
	switch {
	case d.typ.size != nil:
		return p.sizedArray(d, hasValue)
	case hasValue:
		return p.firstValue()
	case d.typ.Type == ArrayType:
		return p.file.addList(ArrayLiteral, nil, d.name.pos)
	}
	return p.addExpr(exprNode{kind: choose(d.typ.Type == TruthType, Truth, Number), pos: d.name.pos})
}

func (p *parser) declare(name token, typ Type) {
	p.symbolOf(name).defined = true
	id := p.mention(name)
	if m := &p.mentions[id]; m.origin == used {
		m.origin = declared
	}
	p.giveType(id, typ, name.pos)
}

func (p *parser) giveType(id mentionID, typ Type, pos ir.Pos) {
	m := &p.mentions[id]
	switch {
	case typ == unknownType:
	case m.declaredType == unknownType:
		m.declaredType, m.typedAt = typ, pos
	case m.declaredType != typ && m.declaredType != ArrayType:
		p.reject(codeType, pos, "%s is declared to hold %s, but it already holds %s", quote(m.name), typ, m.declaredType).
			note(m.typedAt, "it is first declared here")
	}
}

// globalDeclaration reads global x, y: in a procedure, these are the top level's.
func (p *parser) globalDeclaration() {
	if p.procedure == NoProc {
		p.tok.role = tVar
		p.declaration()
		return
	}
	p.next()
	for _, d := range p.nameList(declaredType{Type: unknownType}) {
		p.symbolOf(d.name).defined = true
		id := p.mention(d.name)
		m := &p.mentions[id]
		if m.origin != used && m.origin != declaredGlobal {
			p.reject(codeName, d.name.pos, "%s is already a local", quote(m.name)).note(m.pos, "it is first named here")
			continue
		}
		m.origin = declaredGlobal
	}
}
