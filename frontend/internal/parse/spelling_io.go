package parse

// This file reads what follows read and print, in all their spellings.

import (
	"strings"
	"unicode/utf8"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (p *parser) readInto(pos ir.Pos) {
	switch {
	case p.Tok.First && p.AtAssignment():
		p.fail(report.Syntax, p.Tok.Pos, "got an assignment to %s, want a variable to read", report.Quote(p.Text(p.Tok)))
		return
	case p.Tok.Kind != lex.Name:
		p.unexpected("a variable to read")
		return
	}
	name := p.take()
	if !p.atIndex(name) {
		p.addStmt(tree.Stmt{Kind: tree.Read, Pos: pos, Arg: int32(p.target(name)), Expr: tree.NoExpr})
		return
	}
	n := p.element(name)
	n.Pos, n.Expr = pos, p.addExpr(tree.Expr{Kind: tree.Input, Pos: pos})
	p.addStmt(n)
}

// acceptInput passes read, read() or input() if that is the whole right side of an assignment.
func (p *parser) acceptInput() bool {
	if p.Tok.Role != lex.Read && p.Tok.Role != lex.Input {
		return false
	}
	after := p.Ahead()
	isCall := after.Tok.Kind == lex.OpenParen && after.Peek().Kind == lex.CloseParen && !after.Tok.First
	if isCall {
		after = after.Ahead().Ahead()
	}
	if after.Tok.Role.Binds() != tree.BindsNothing || after.Tok.Kind == lex.Question || !isCall && !p.countsAsWord(lex.Read) {
		return false
	}
	p.Lexer = *after
	return true
}

// write reads output, write or writeln, of which the last may stand alone.
func (p *parser) write() {
	keyword := p.take()
	p.writeIsPlain = p.writeIsPlain || keyword.Role == lex.Writeln
	if keyword.Role == lex.Writeln && p.noValueFollows() {
		p.addText(tree.Stmt{Pos: keyword.Pos}, "")
	} else {
		p.print(keyword)
	}
}

// otherPrint reads values in brackets.
func (p *parser) otherPrint(keyword lex.Token) {
	opener, start := p.take(), p.nextStmt()
	if p.Tok.Kind == lex.CloseParen && !opener.First && keyword.Role != lex.Write {
		p.Next()
		p.addText(tree.Stmt{Pos: keyword.Pos}, "")
		return
	}
	p.values(keyword)
	p.closeGroup(opener)
	if p.File.Stmts[start].Kind == tree.Print && p.nextStmt() == start+1 {
		// The brackets may only have been those of print (a + b) * c.
		p.File.Stmts[start].Expr = p.otherOperators(p.operators(p.File.Stmts[start].Expr, tree.BindsOr))
		if p.Tok.Kind == lex.Comma && keyword.Role == lex.Print {
			p.nextValue(keyword)
			keyword.Pos = p.Tok.Pos
			p.values(keyword)
		}
	}
}

// noValueFollows reports whether a writeln stands alone.
func (p *parser) noValueFollows() bool {
	if p.Tok.First || p.Tok.Kind != lex.Name {
		return p.Tok.First || !p.Tok.Kind.StartsOperand()
	}
	s, role := p.SymbolOf(p.Tok), p.Tok.Role
	isKeyword := !role.StartsOperand() && s.Mention == tree.NoMention && (s.IsKeyword() || role.Closes() != 0)
	after := p.Peek()
	return isKeyword || after.Assigns() && after.Kind != lex.Equals
}

func (p *parser) values(keyword lex.Token) {
	for pos := keyword.Pos; ; pos = p.Tok.Pos {
		n := tree.Stmt{Kind: tree.Print, Pos: pos}
		if keyword.Role == lex.Write {
			n.Flags = tree.SameLine
		}
		if p.Tok.Kind == lex.String {
			p.writeIsPlain = p.writeIsPlain || keyword.Role == lex.Write
			p.addText(n, p.stringValue())
		} else {
			n.Expr = p.expression()
			p.addStmt(n)
		}
		if p.Tok.Kind != lex.Comma {
			return
		}
		p.nextValue(keyword)
	}
}

// nextValue passes a comma, and records what it puts after the value before it.
func (p *parser) nextValue(keyword lex.Token) {
	n := &p.File.Stmts[p.nextStmt()-1]
	switch {
	case keyword.Role == lex.Print:
		n.Flags |= tree.Spaced
	case keyword.Role != lex.Output:
		n.Flags |= tree.SameLine
	case p.Previous == lex.String:
		p.fail(report.Ambiguous, p.Tok.Pos, "%s takes one value: it is ambiguous what would separate several", report.Quote(p.Text(keyword))).
			Help("write 'print a, b' for one line with a space between")
	}
	p.Next()
}

func (p *parser) addText(n tree.Stmt, text string) {
	n.Kind, n.Arg, n.Expr = tree.PrintText, int32(len(p.File.Texts)), tree.NoExpr
	p.File.Texts = append(p.File.Texts, text)
	p.addStmt(n)
}

// stringValue passes a string and returns what it holds.
func (p *parser) stringValue() string {
	const escapes, meanings = `nt\"'`, "\n\t\\\"'"
	var value strings.Builder
	chars := []rune(p.Text(p.Tok))
	for i := 1; i < len(chars)-1; i++ {
		c := chars[i]
		if c == '\\' {
			i++
			which := strings.IndexRune(escapes, chars[i])
			if which < 0 {
				pos := ir.Pos{Line: p.Tok.Pos.Line, Column: p.Tok.Pos.Column + int32(i) - 1}
				p.reject(report.Syntax, pos, "unknown escape %s", report.Quote(string(chars[i-1:i+1]))).Help(`the escapes are \n \t \\ \" \'`)
				break
			}
			c = rune(meanings[which])
		}
		value.WriteRune(c)
	}
	if !utf8.ValidString(p.Text(p.Tok)) {
		p.reject(report.File, p.Tok.Pos, "this string is damaged: it is not valid in the file's encoding")
	}
	p.Next()
	return value.String()
}

// settleWrites decides, now that the whole file is known, whether write ends the line.
func (p *parser) settleWrites() {
	for i := range p.File.Stmts {
		n := &p.File.Stmts[i]
		if n.Has(tree.SameLine) && p.writeIsPlain {
			p.File.LeavesLinesOpen = true
		} else {
			n.Flags &^= tree.SameLine
		}
	}
}
