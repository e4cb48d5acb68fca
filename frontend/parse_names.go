package frontend

// This file records which names each body mentions. What they stand for is the
// resolver's business.

import (
	"slices"

	"whilec/ir"
)

// hidden is a mention that a procedure or a let has put out of scope.
type hidden struct {
	symbol  int32
	mention mentionID
	// let is the assignment that opens the scope, or NoStmt for a procedure's name.
	let StmtID
}

// mention returns the current body's mention of a name, making it if it is new.
func (p *parser) mention(name token) mentionID {
	id := p.symbolOf(name).mention
	if id != noMention && p.mentions[id].body == p.procedure {
		return id
	}
	if p.procedure != NoProc {
		p.hiddenByProcedure = append(p.hiddenByProcedure, hidden{name.symbol, id, NoStmt})
	}
	made := p.newMention(name, used)
	p.mentions[made].alsoAtTop = id != noMention
	return made
}

func (p *parser) newMention(name token, origin origin) mentionID {
	s := p.symbolOf(name)
	s.mention = p.addMention(s.name, p.procedure, origin, name.pos)
	p.mentions[s.mention].depth = int32(p.depth)
	if s.asWord != (ir.Pos{}) {
		p.reject(codeAmbiguous, s.asWord, "%s is ambiguous: it could be the keyword or the variable of that name", quote(s.name)).
			note(name.pos, "it is a variable here").
			help("rename the variable, or declare it at the top with 'var %s'", s.name)
	}
	return s.mention
}

func (d *draft) addMention(name string, body ProcID, origin origin, pos ir.Pos) mentionID {
	m := mention{name: name, body: body, origin: origin, pos: pos, declaredType: unknownType, lastAssignment: NoStmt}
	if len(d.mentions) == cap(d.mentions) {
		d.mentions = slices.Grow(d.mentions, len(d.mentions)) // append alone would copy a long list five times over
	}
	d.mentions = append(d.mentions, m)
	return mentionID(len(d.mentions) - 1)
}

// target is mention for a name that the next statement assigns or reads into.
func (p *parser) target(name token) mentionID {
	p.symbolOf(name).defined = true
	id := p.mention(name)
	m := &p.mentions[id]
	if m.lastAssignment == NoStmt {
		m.assignedAt = name.pos
	}
	m.lastAssignment = p.nextStmt()
	return id
}

// array is mention for a name whose elements or length are wanted.
func (p *parser) array(name token) mentionID {
	p.symbolOf(name).defined = true
	id := p.mention(name)
	p.mentions[id].indexed = true
	return id
}

// bind gives a name a new variable, which starts with a value. Its scope lasts
// until closeScopes.
func (p *parser) bind(name token, value ExprID) mentionID {
	s := p.symbolOf(name)
	s.defined = true
	p.scopes = append(p.scopes, hidden{name.symbol, s.mention, p.nextStmt()})
	id := p.newMention(name, letBound)
	p.addStmt(stmtNode{kind: Assign, flags: opensScope, pos: name.pos, arg: int32(id), expr: value})
	return id
}

// closeScopes ends the scopes that were opened since there were only so many.
func (p *parser) closeScopes(keep int) {
	for len(p.scopes) > keep {
		last := p.scopes[len(p.scopes)-1]
		p.scopes = p.scopes[:len(p.scopes)-1]
		p.names.symbols[last.symbol].mention = last.mention
		p.file.stmts[last.let].aux = int32(p.nextStmt())
	}
}

// takeAsWord reports whether the current token, in an expression, is the given
// keyword. A name such as TRUE or read is, unless it is already a variable.
func (p *parser) takeAsWord(word tokenKind) bool {
	if p.tok.kind != tName {
		return p.tok.kind == word
	}
	s := p.symbolOf(p.tok)
	if s.word != word || s.mention != noMention {
		return false
	}
	if s.asWord == (ir.Pos{}) {
		s.asWord = p.tok.pos
	}
	return true
}

// doubt is a use of a variable that was probably meant as something else. It
// stands only if the file defines that variable somewhere.
type doubt struct {
	name  token
	other string
}

func (p *parser) doubt(name token, other string) {
	if !p.symbolOf(name).defined {
		p.doubts = append(p.doubts, doubt{name, other})
	}
}

func (p *parser) settleDoubts() {
	for _, c := range p.comments {
		p.doubtComment(c)
	}
	p.doubtCounters()
	for _, d := range p.doubts {
		s := p.symbolOf(d.name)
		if s.defined {
			continue
		}
		s.defined = true
		p.reject(codeAmbiguous, d.name.pos, "%s is ambiguous: it could be a variable, which nothing assigns, or %s", quote(s.name), d.other).
			help("if it is a variable, declare it with %s", quote("var "+s.name))
	}
}
