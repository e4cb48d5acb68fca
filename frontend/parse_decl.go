package frontend

import "whilec/ir"

// header passes `program name`, and the parameters that Pascal may give it.
func (p *parser) header() {
	if !p.accept(tProgram) || p.tok.kind != tName || p.tok.role == tBegin || p.atAssignment() {
		return
	}
	after := p.peek()
	standsAlone := !p.tok.first && (after.first || after.kind == tSemicolon || after.role == tBegin)
	if p.tok.role != tName && !standsAlone {
		return
	}
	p.next()
	if p.tok.kind == tOpenParen && !p.tok.first && p.peek().role == tInput {
		opener := p.tok
		for p.next(); p.tok.kind == tName || p.tok.kind == tComma; {
			p.next()
		}
		p.closeGroup(opener)
		p.recoverStatement()
	}
}

// declaration reads var x, y : int, or int x, y. A name may have a first value.
func (p *parser) declaration() {
	keyword := p.tok.role
	if p.file.declarations == (ir.Pos{}) {
		p.file.declarations = p.tok.pos
	}
	if p.next(); p.tok.kind == tOpenSquare {
		p.unsupported(&arrays, p.tok.pos)
		return
	}
	p.declarators(keyword, false)
}

// declarators reads the names of a declaration. Without a keyword, as on the
// later lines of a Pascal var, they need a type.
func (p *parser) declarators(keyword tokenKind, needsType bool) {
	for more := true; more && !p.recovering; more = p.accept(tComma) {
		names := p.nameList()
		if len(names) == 0 {
			return
		}
		typ, last := keyword, names[len(names)-1]
		switch {
		case p.tok.kind == tColon && keyword == tVar:
			typ = p.typeName()
		case needsType && p.tok.assigns():
			p.unsupported(&multipleTargets, names[0].pos)
		case needsType:
			p.unexpected("':' and a type")
		}
		for _, name := range names {
			p.declare(name, typ)
		}
		if p.tok.kind == tAssign || p.tok.kind == tEquals {
			p.firstValue(last, len(names) > 1 && keyword == tVar)
		}
	}
}

func (p *parser) nameList() (names []token) {
	for more := true; more; more = p.accept(tComma) {
		name := p.tok
		if name.kind != tName {
			p.unexpected("the name of a variable")
			return nil
		}
		if p.next(); p.tok.kind == tOpenParen && !p.tok.first {
			p.unsupported(&procedures, name.pos)
		}
		p.refuseSuffix(name)
		names = append(names, name)
	}
	return names
}

// typeName reads a colon and a type.
func (p *parser) typeName() tokenKind {
	if p.peek().kind == tEquals {
		p.unexpected("':='")
		return tVar
	}
	p.next()
	if p.tok.kind == tName {
		switch s := p.symbolOf(p.tok); {
		case s.word == tIntType || s.word == tBoolType:
			typ, name := s.word, p.tok
			p.next()
			p.refuseSuffix(name)
			return typ
		case constructNamed(s.name) == &arrays:
			p.unsupported(&arrays, p.tok.pos)
		}
	}
	p.unexpected("a type: 'int', 'nat' or 'bool'")
	return tVar
}

func (p *parser) declare(name token, typ tokenKind) {
	isNew := p.symbolOf(name).variable == NoVar
	id := p.target(name)
	variable := &p.file.Variables[id]
	switch truth := typ == tBoolType; {
	case isNew:
		variable.Truth = truth
		if truth {
			p.file.decls[id].Type = TruthType
		}
	case typ != tVar && truth != variable.Truth:
		p.reject(codeType, name.pos, "%s is declared to hold %s, but it already holds %s", quote(variable.Name), typeText(truth), typeText(!truth)).
			help("declare a variable once, before its first use")
	}
}

func (p *parser) firstValue(name token, shared bool) {
	switch {
	case shared:
		p.fail(codeAmbiguous, p.tok.pos, "it is ambiguous whether this value is for all these variables or for the last").
			help("declare the variables first, then assign each")
	case int(p.symbolOf(name).depth) < p.depth:
		p.reject(codeAmbiguous, name.pos, "it is ambiguous whether this makes a local %s or assigns the outer one", quote(p.text(name))).
			help("all variables are global: rename this one, or assign it without declaring it")
	}
	p.assignTo(name)
}
