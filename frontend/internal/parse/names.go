package parse

// This file records which names each body mentions. What they stand for is the
// resolver's business.

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// hidden is a mention that a procedure or a let has put out of scope.
type hidden struct {
	symbol  int32
	mention tree.MentionID
	// let is the assignment that opens the scope, or NoStmt for a procedure's name.
	let tree.StmtID
}

// mention returns the current body's mention of a name, making it if it is new.
func (p *parser) mention(name lex.Token) tree.MentionID {
	id := p.SymbolOf(name).Mention
	if id != tree.NoMention && p.Mentions[id].Body == p.procedure {
		return id
	}
	if p.procedure != tree.NoProc {
		p.hiddenByProcedure = append(p.hiddenByProcedure, hidden{name.Symbol, id, tree.NoStmt})
	}
	made := p.newMention(name, tree.Used)
	p.Mentions[made].AlsoAtTop = id != tree.NoMention
	return made
}

func (p *parser) newMention(name lex.Token, origin tree.Origin) tree.MentionID {
	s := p.SymbolOf(name)
	s.Mention = p.AddMention(s.Name, p.procedure, origin, name.Pos)
	p.Mentions[s.Mention].Depth = int32(p.depth)
	if s.AsWord != (ir.Pos{}) {
		p.reject(report.Ambiguous, s.AsWord, "%s is ambiguous: it could be the keyword or the variable of that name", report.Quote(s.Name)).
			Note(name.Pos, "it is a variable here").
			Help("rename the variable, or declare it at the top with 'var %s'", s.Name)
	}
	return s.Mention
}

// target is mention for a name that the next statement assigns or reads into.
func (p *parser) target(name lex.Token) tree.MentionID {
	p.SymbolOf(name).Defined = true
	id := p.mention(name)
	m := &p.Mentions[id]
	if m.LastAssignment == tree.NoStmt {
		m.AssignedAt = name.Pos
	}
	m.LastAssignment = p.nextStmt()
	return id
}

// array is mention for a name whose elements or length are wanted.
func (p *parser) array(name lex.Token) tree.MentionID {
	p.SymbolOf(name).Defined = true
	id := p.mention(name)
	p.Mentions[id].Indexed = true
	return id
}

// bind gives a name a new variable, which starts with a value. Its scope lasts
// until closeScopes.
func (p *parser) bind(name lex.Token, value tree.ExprID) tree.MentionID {
	s := p.SymbolOf(name)
	s.Defined = true
	p.scopes = append(p.scopes, hidden{name.Symbol, s.Mention, p.nextStmt()})
	id := p.newMention(name, tree.LetBound)
	p.addStmt(tree.Stmt{Kind: tree.Assign, Flags: tree.OpensScope, Pos: name.Pos, Arg: int32(id), Expr: value})
	return id
}

// closeScopes ends the scopes that were opened since there were only so many.
func (p *parser) closeScopes(keep int) {
	for len(p.scopes) > keep {
		last := p.scopes[len(p.scopes)-1]
		p.scopes = p.scopes[:len(p.scopes)-1]
		p.Names.Symbols[last.symbol].Mention = last.mention
		p.File.Stmts[last.let].Aux = int32(p.nextStmt())
	}
}

// countsAsWord reports whether the current token, in an expression, is the given
// keyword. A name such as TRUE or read is, unless it is already a variable.
func (p *parser) countsAsWord(word lex.Kind) bool {
	if p.Tok.Kind != lex.Name {
		return p.Tok.Kind == word
	}
	s := p.SymbolOf(p.Tok)
	if s.Word != word || s.Mention != tree.NoMention {
		return false
	}
	if s.AsWord == (ir.Pos{}) {
		s.AsWord = p.Tok.Pos
	}
	return true
}

// doubt is a use of a variable that was probably meant as something else. It
// stands only if the file defines that variable somewhere.
type doubt struct {
	name  lex.Token
	other string
}

func (p *parser) doubt(name lex.Token, other string) {
	if !p.SymbolOf(name).Defined {
		p.doubts = append(p.doubts, doubt{name, other})
	}
}

func (p *parser) settleDoubts() {
	for i := range p.Comments {
		p.doubtComment(&p.Comments[i])
	}
	p.doubtCounters()
	for _, d := range p.doubts {
		s := p.SymbolOf(d.name)
		if s.Defined {
			continue
		}
		s.Defined = true
		p.reject(report.Ambiguous, d.name.Pos, "%s is ambiguous: it could be a variable, which nothing assigns, or %s", report.Quote(s.Name), d.other).
			Help("if it is a variable, declare it with %s", report.Quote("var "+s.Name))
	}
}

// use adds an expression that reads a variable.
func (p *parser) use(variable tree.MentionID, pos ir.Pos) tree.ExprID {
	return p.addExpr(tree.Expr{Kind: tree.Variable, Arg: int32(variable), Pos: pos})
}
