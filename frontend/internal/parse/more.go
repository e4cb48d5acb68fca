package parse

// This file lists the statements beyond the core.

import (
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/tree"
)

// statements gives the function that reads each, by the role of its first token.
var statements [lex.Kinds]func(*parser)

// lateWords start a statement only where nothing else fits, so that a program
// which has them as names keeps its meaning.
var lateWords map[string]func(*parser)

// The functions lead back to the tables, which Go allows only in this way.
func init() {
	statements = [lex.Kinds]func(*parser){
		lex.Name:       (*parser).statementOfName,
		lex.Increment:  (*parser).prefixUpdate,
		lex.Minus:      (*parser).prefixUpdate,
		lex.OpenSquare: (*parser).squareBlock,
		lex.Input:      (*parser).read,
		lex.Output:     (*parser).write,
		lex.Write:      (*parser).write,
		lex.Writeln:    (*parser).write,

		lex.Assert: func(p *parser) { p.claim(tree.Assert) },
		lex.Assume: func(p *parser) { p.claim(tree.Assume) },
		lex.Abort:  (*parser).abort,

		lex.For:    (*parser).forStatement,
		lex.Do:     (*parser).doStatement,
		lex.Repeat: (*parser).repeatStatement,
		lex.Loop:   (*parser).loopStatement,

		lex.Goto:     (*parser).gotoStatement,
		lex.IfFalse:  (*parser).ifFalse,
		lex.Break:    func(p *parser) { p.loopJump(tree.Break) },
		lex.Continue: func(p *parser) { p.loopJump(tree.Continue) },
		lex.Try:      (*parser).try,
		lex.Throw:    (*parser).throw,
		lex.Halt:     (*parser).halt,

		lex.Var:      (*parser).declaration,
		lex.Let:      (*parser).declaration,
		lex.IntType:  (*parser).declaration,
		lex.BoolType: (*parser).declaration,
		lex.Array:    (*parser).declaration,
		lex.Global:   (*parser).globalDeclaration,

		lex.Fun:    (*parser).procedureStatement,
		lex.Proc:   (*parser).procedureStatement,
		lex.Call:   (*parser).callStatement,
		lex.Return: (*parser).returnStatement,
	}
	lateWords = map[string]func(*parser){
		"fail":   (*parser).abort,
		"param":  (*parser).param,
		"puts":   func(p *parser) { p.print(p.takeAs(lex.Print)) },
		"method": (*parser).method,
	}
}

func (p *parser) otherStatement() {
	if read := statements[p.Tok.Role]; read != nil {
		read(p)
	} else {
		p.notAStatement()
	}
}

// statementOfName reads a statement that starts with a name, and is no assignment.
func (p *parser) statementOfName() {
	after := p.Peek()
	switch {
	case after.Kind == lex.Comma || after.Kind == lex.Colon:
		p.declarators(lex.Var, declaredType{Type: tree.UnknownType}, true)
	case p.atBareDefinition():
		p.definition(p.startHead(p.lead), lex.Fun, tree.UnknownType)
	case p.lateStatement() != nil:
		p.lateStatement()(p)
	case p.atCallStatement():
		p.callStatement()
	case p.Spells("go") && p.Ahead().Spells("to"):
		p.Next()
		p.Tok.Role = lex.Goto
		p.gotoStatement()
	case p.Spells("label") && after.Kind == lex.Name && !after.First:
		p.Next()
		p.lineLabel()
	default:
		p.notAnAssignment()
	}
}

// lateStatement returns the function for the current name, if that is one of lateWords here.
func (p *parser) lateStatement() func(*parser) {
	word := strings.ToLower(p.Text(p.Tok))
	if lateWords[word] == nil || !p.atLateWord(word) {
		return nil
	}
	return lateWords[word]
}

// atLateWord reports whether the current token spells a word, and is not assigned or called.
func (p *parser) atLateWord(word string) bool {
	return p.Spells(word) && !p.startsAssignment() && !p.namesProcedure(p.Tok)
}

// takeAs is take for a name that plays a keyword.
func (p *parser) takeAs(role lex.Kind) lex.Token {
	p.Tok.Role = role
	return p.take()
}

// claim reads assert b or assume b.
func (p *parser) claim(kind tree.StmtKind) {
	keyword := p.take()
	if f := p.survey(p.Lexer); f.unchecked != "" && f.complete {
		p.leaveUnchecked(clause{formula: f, word: p.Text(keyword), pos: keyword.Pos})
		p.Lexer = f.after
		return
	}
	p.claimTest(p.addBare(kind, keyword.Pos))
}

// abort reads Dijkstra's abort as assert false.
func (p *parser) abort() {
	pos := p.take().Pos
	p.addStmt(tree.Stmt{Kind: tree.Assert, Pos: pos, Expr: p.addExpr(tree.Expr{Kind: tree.Truth, Pos: pos})})
}
