package frontend

import (
	"strings"
	"unicode/utf8"

	"whilec/ir"
)

// input reads read x, read(x) or read x, a[i], as one statement for each place.
func (p *parser) input() {
	pos := p.take().pos
	opener := p.tok
	bracketed := p.accept(tOpenParen)
	p.readInto(pos)
	for !p.recovering && p.accept(tComma) {
		p.readInto(p.tok.pos)
	}
	if bracketed {
		p.closeGroup(opener)
	}
}

func (p *parser) readInto(pos ir.Pos) {
	switch {
	case p.tok.first && p.atAssignment():
		p.fail(codeSyntax, p.tok.pos, "got an assignment to %s, want a variable to read", quote(p.text(p.tok)))
		return
	case p.tok.kind != tName:
		p.unexpected("a variable to read")
		return
	}
	name := p.take()
	if !p.atIndex(name) {
		p.addStmt(stmtNode{kind: Read, pos: pos, arg: int32(p.target(name)), expr: NoExpr})
		return
	}
	n := p.element(name)
	n.pos, n.expr = pos, p.addExpr(exprNode{kind: Input, pos: pos})
	p.addStmt(n)
}

// acceptInput passes read, read() or input() if that is the whole right side of an assignment.
func (p *parser) acceptInput() bool {
	if p.tok.role != tRead && p.tok.role != tInput {
		return false
	}
	after := p.ahead()
	isCall := after.tok.kind == tOpenParen && after.peek().kind == tCloseParen && !after.tok.first
	if isCall {
		after = after.ahead().ahead()
	}
	if after.tok.role.binds() != bindsNothing || !isCall && !p.takeAsWord(tRead) {
		return false
	}
	p.lexer = *after
	return true
}

// output reads an output statement. A list of values is one statement for each.
func (p *parser) output() {
	keyword := p.take()
	p.writeIsPlain = p.writeIsPlain || keyword.role == tWriteln
	emptyBrackets := p.tok.kind == tOpenParen && !p.tok.first && p.peek().kind == tCloseParen
	if keyword.role == tWriteln && p.noValueFollows() || emptyBrackets && keyword.role != tWrite {
		if emptyBrackets {
			p.closeGroup(p.take())
		}
		p.addText(stmtNode{pos: keyword.pos}, "")
		return
	}
	if p.tok.kind != tOpenParen {
		p.values(keyword)
		return
	}
	opener, start := p.take(), p.nextStmt()
	p.values(keyword)
	p.closeGroup(opener)
	if p.file.stmts[start].kind == Print && p.nextStmt() == start+1 {
		// The brackets may only have been those of print (a + b) * c.
		p.file.stmts[start].expr = p.operators(p.file.stmts[start].expr, bindsOr)
		if p.tok.kind == tComma && keyword.role == tPrint {
			p.nextValue(keyword)
			p.values(token{class: keyword.class, pos: p.tok.pos})
		}
	}
}

// noValueFollows reports whether a writeln stands alone.
func (p *parser) noValueFollows() bool {
	if p.tok.first || p.tok.kind != tName {
		return p.tok.first || !p.tok.kind.startsOperand()
	}
	s, role := p.symbolOf(p.tok), p.tok.role
	isKeyword := !role.startsOperand() && s.mention == noMention && (s.isKeyword() || role.closes() != 0)
	after := p.peek()
	return isKeyword || after.assigns() && after.kind != tEquals
}

func (p *parser) values(keyword token) {
	for pos := keyword.pos; ; pos = p.tok.pos {
		n := stmtNode{kind: Print, pos: pos}
		if keyword.role == tWrite {
			n.flags = sameLine
		}
		if p.tok.kind == tString {
			p.writeIsPlain = p.writeIsPlain || keyword.role == tWrite
			p.addText(n, p.stringValue())
		} else {
			n.expr = p.expression()
			p.addStmt(n)
		}
		if p.tok.kind != tComma {
			return
		}
		p.nextValue(keyword)
	}
}

// nextValue passes a comma, and records what it puts after the value before it.
func (p *parser) nextValue(keyword token) {
	n := &p.file.stmts[p.nextStmt()-1]
	switch {
	case keyword.role == tPrint:
		n.flags |= spaced
	case keyword.role != tOutput:
		n.flags |= sameLine
	case p.previous == tString:
		p.fail(codeAmbiguous, p.tok.pos, "%s takes one value: it is ambiguous what would separate several", quote(p.text(keyword))).
			help("write 'print a, b' for one line with a space between")
	}
	p.next()
}

func (p *parser) addText(n stmtNode, text string) {
	n.kind, n.arg, n.expr = PrintText, int32(len(p.file.texts)), NoExpr
	p.file.texts = append(p.file.texts, text)
	p.addStmt(n)
}

// stringValue passes a string and returns what it holds.
func (p *parser) stringValue() string {
	const escapes, meanings = `nt\"'`, "\n\t\\\"'"
	var value strings.Builder
	chars := []rune(p.text(p.tok))
	for i := 1; i < len(chars)-1; i++ {
		c := chars[i]
		if c == '\\' {
			i++
			which := strings.IndexRune(escapes, chars[i])
			if which < 0 {
				pos := ir.Pos{Line: p.tok.pos.Line, Column: p.tok.pos.Column + int32(i) - 1}
				p.reject(codeSyntax, pos, "unknown escape %s", quote(string(chars[i-1:i+1]))).help(`the escapes are \n \t \\ \" \'`)
				break
			}
			c = rune(meanings[which])
		}
		value.WriteRune(c)
	}
	if !utf8.ValidString(p.text(p.tok)) {
		p.reject(codeFile, p.tok.pos, "this string is damaged: it is not valid in the file's encoding")
	}
	p.next()
	return value.String()
}

// settleWrites decides, now that the whole file is known, whether write ends the line.
func (p *parser) settleWrites() {
	for i := range p.file.stmts {
		n := &p.file.stmts[i]
		if n.has(sameLine) && p.writeIsPlain {
			p.file.leavesLinesOpen = true
		} else {
			n.flags &^= sameLine
		}
	}
}
