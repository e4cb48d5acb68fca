package parse

// This file lists the statements beyond the core.

import (
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/tree"
)

// statements gives the function that reads each, by the role of its first token.
var statements [lex.Kinds]func(*parser)

// The functions lead back to the table, which Go allows only in this way.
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

// claim reads assert b or assume b.
func (p *parser) claim(kind tree.StmtKind) {
	p.lastTest(p.addBare(kind, p.take().Pos))
}

// abort reads Dijkstra's abort as assert false.
func (p *parser) abort() {
	pos := p.take().Pos
	p.addStmt(tree.Stmt{Kind: tree.Assert, Pos: pos, Expr: p.addExpr(tree.Expr{Kind: tree.Truth, Pos: pos})})
}
