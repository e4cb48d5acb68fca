package parse

// This file reads the ways out of a body. If it has postconditions, they are
// checked once, at its end, and return a becomes
//
//	result := a; goto post

import (
	"strconv"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// routine is what the parser knows of the current procedure, or of the top level.
type routine struct {
	// result is the variable that holds the value, or NoMention.
	result         tree.MentionID
	resultName     lex.Token // the r of fun f(a) : r
	postconditions []clause
	jumps          []tree.StmtID    // to the postconditions
	hasReturn      bool             // that does not go to them
	params         []tree.MentionID // of the param statements that await their call
}

// outermostBodies is what p.bodies is among the statements of the routine itself.
func (p *parser) outermostBodies() int { return pick.If(p.procedure == tree.NoProc, 0, 1) }

func (p *parser) addPostcondition(c clause) {
	p.postconditions = append(p.postconditions, c)
	p.ensured[p.procedure] = true
	p.missedReturn = p.missedReturn || p.hasReturn
}

// addReturn adds what leaves the routine, with a value unless that is NoExpr.
func (p *parser) addReturn(pos ir.Pos, value tree.ExprID) {
	if value != tree.NoExpr && p.procedure != tree.NoProc {
		p.File.Procedures[p.procedure].ReturnsValue = true
	}
	if !p.ensured[p.procedure] {
		p.addStmt(tree.Stmt{Kind: tree.Return, Pos: pos, Expr: value})
		p.hasReturn = true
		return
	}
	if value != tree.NoExpr {
		p.keepResult(pos, value)
	}
	if value == tree.NoExpr || !p.atEndOfRoutine() {
		p.jumps = append(p.jumps, p.addBare(tree.Goto, pos))
	}
}

// keepResult assigns a returned value. The top level also prints it, as its return would.
func (p *parser) keepResult(pos ir.Pos, value tree.ExprID) {
	if p.result == tree.NoMention {
		if p.procedure == tree.NoProc {
			p.result = p.topLevelResult(pos)
		} else {
			p.result = p.AddMention("result", p.procedure, tree.Returned, pos)
		}
	}
	p.addStmt(tree.Stmt{Kind: tree.Assign, Pos: pos, Arg: int32(p.result), Expr: value})
	if p.procedure == tree.NoProc {
		p.addStmt(tree.Stmt{Kind: tree.Print, Pos: pos, Expr: p.use(p.result, pos)})
	}
}

// topLevelResult is an ordinary variable, since a program that prints shows no final state.
func (p *parser) topLevelResult(pos ir.Pos) tree.MentionID {
	return p.target(lex.Token{Symbol: p.Names.Intern("result"), Pos: pos})
}

// atEndOfRoutine reports whether the statement just read is surely the last of a procedure or the file.
func (p *parser) atEndOfRoutine() bool {
	next := p.AfterSemicolons().Tok
	closesBody := p.procedure != tree.NoProc && p.depth == p.procedureDepth && next.Role.Closes()&^lex.InSquare != 0
	return p.bodies == p.outermostBodies() && (next.Kind == lex.EOF || closesBody)
}

// endRoutine checks the postconditions, after the last statement.
func (p *parser) endRoutine() {
	p.placeContract()
	p.refuseStrayInvariants()
	if len(p.params) > 0 {
		p.reject(report.Call, p.Mentions[p.params[0]].Pos, "no call takes this 'param'").
			Help("a call says how many it takes, as in 'call p, 2'")
	}
	if len(p.jumps) > 0 {
		p.labelPostconditions()
	}
	if len(p.postconditions) > 0 {
		p.checkPostconditions()
	}
	p.endStatements(0)
}

func (p *parser) labelPostconditions() {
	label := tree.LineLabel{Name: "post", Number: tree.NotNumbered, Pos: p.File.Stmts[p.jumps[0]].Pos, Body: p.procedure}
	for n := 2; p.Names.Has(label.Name); n++ {
		label.Name = "post_" + strconv.Itoa(n)
	}
	for _, label.Block = range p.jumps {
		p.Jumps = append(p.Jumps, tree.Jump{To: label})
	}
	label.Block = p.nextStmt()
	p.Labels = append(p.Labels, label)
}

// checkPostconditions lets result stand for the value, unless that is a parameter's name.
func (p *parser) checkPostconditions() {
	name := lex.Token{Symbol: p.Names.Intern("result")}
	outer := p.SymbolOf(name).Mention
	standsForValue := p.result != tree.NoMention && (outer == tree.NoMention || p.Mentions[outer].Origin != tree.IsParameter)
	if standsForValue {
		p.SymbolOf(name).Mention = p.result
	}
	for _, c := range p.postconditions {
		p.check(c, tree.Assert)
	}
	if standsForValue {
		p.SymbolOf(name).Mention = outer
	}
}

// endProcedureBody is endRoutine, and then makes a procedure return its result variable.
func (p *parser) endProcedureBody(entry tree.StmtID, end ir.Pos, hasType bool) {
	isNamed := p.result != tree.NoMention
	if !isNamed && hasType && p.ownName() != tree.NoMention {
		p.result = p.ownName()
		p.Mentions[p.result].Origin = tree.Declared
	}
	p.endRoutine()
	if p.result == tree.NoMention {
		return
	}
	p.File.Procedures[p.procedure].ReturnsValue = true
	if !isNamed || p.failed() || p.mayFallOut(tree.Sequence{Start: entry + 1, End: p.nextStmt()}) {
		p.addBare(tree.Return, end)
	}
	for id := entry; id < p.nextStmt(); id++ {
		if n := &p.File.Stmts[id]; n.Kind == tree.Return && n.Expr == tree.NoExpr {
			n.Expr = p.use(p.result, n.Pos)
		}
	}
}

// mayFallOut reports whether a sequence does not end in a return on each of its branches.
func (p *parser) mayFallOut(s tree.Sequence) bool {
	for {
		last := tree.NoStmt
		for id := range p.File.Statements(s) {
			last = id
		}
		if last == tree.NoStmt || p.File.Node(last).Kind != tree.If {
			return last == tree.NoStmt || p.File.Node(last).Kind != tree.Return
		}
		if p.mayFallOut(p.File.BodyOf(last)) {
			return true
		}
		s = p.File.Node(last).Else()
	}
}

// returnStatement reads return, and a value if one follows on its line.
func (p *parser) returnStatement() {
	indent := p.Indent
	pos, value := p.take().Pos, tree.NoExpr
	if p.atReturnedValue() || p.atValueOnNextLine(indent) {
		value = p.expression()
		p.noteLikePython()
		if p.Tok.Kind == lex.Comma {
			p.unsupported(&advice.MultipleValues, p.Tok.Pos)
		}
	}
	p.addReturn(pos, value)
}

func (p *parser) atReturnedValue() bool {
	switch {
	case p.Tok.First || p.AtBox():
		return false
	case p.Tok.Kind != lex.Name:
		return p.Tok.Kind.StartsOperand() || p.atLoneStar()
	case p.Tok.Role.Closes() != 0:
		return p.SymbolOf(p.Tok).Mention != tree.NoMention // return done
	}
	after := p.Peek()
	return !after.Assigns() || after.Kind == lex.Equals
}

// atValueOnNextLine reports whether the line after a return is indented deeper, and
// holds what can only be a value.
func (p *parser) atValueOnNextLine(indent lex.Indentation) bool {
	if !p.Tok.First || !p.Indent.SurelyDeeper(indent) || !p.Tok.Role.StartsOperand() || p.atLineLabel() || p.AtAssignment() {
		return false
	}
	if p.Tok.Kind == lex.Name && p.Peek().Kind == lex.OpenParen {
		p.reject(report.Ambiguous, p.Tok.Pos, "it is ambiguous whether this is the value of the 'return' before it, or a statement").
			Help("start the value on the line of its 'return', or put a ';' after that")
	}
	after := p.AfterExpression().Tok
	return after.EndsLine() && p.Tok.Kind != lex.OpenSquare
}
