package frontend

import (
	"strings"
	"unicode/utf8"

	"whilec/ir"
)

// input reads read x, read(x) or read x, y, as one statement for each variable.
func (p *parser) input() {
	pos := p.tok.pos
	p.next()
	opener := p.tok
	bracketed := p.accept(tOpenParen)
	for more := true; more; more = p.accept(tComma) {
		if p.tok.first && p.atAssignment() {
			p.fail(codeSyntax, p.tok.pos, "got an assignment to %s, want a variable to read", quote(p.text(p.tok)))
			break
		}
		if p.tok.kind != tName {
			p.unexpected("a variable to read")
			break
		}
		name := p.tok
		if pos == (ir.Pos{}) {
			pos = name.pos
		}
		p.addStmt(stmtNode{kind: Read, pos: pos, arg: int32(p.target(name)), expr: NoExpr})
		p.next()
		p.refuseSuffix(name)
		pos = ir.Pos{}
	}
	if bracketed {
		p.closeGroup(opener)
	}
}

// output reads an output statement. A list of values is one statement for each.
func (p *parser) output() {
	keyword := p.tok
	p.next()
	if keyword.role == tWriteln {
		p.writeIsPlain = true
		if p.noValueFollows() {
			p.addText(stmtNode{pos: keyword.pos}, "")
			return
		}
	}
	if p.tok.kind != tOpenParen {
		p.values(keyword)
		return
	}
	opener, start := p.tok, p.nextStmt()
	p.next()
	p.values(keyword)
	p.closeGroup(opener)
	if n := &p.file.stmts[start]; n.kind == Print && p.nextStmt() == start+1 {
		n.expr = p.operators(n.expr, bindsOr) // the brackets may only have been those of print (a + b) * c
	}
}

// noValueFollows reports whether a writeln stands alone, and passes its empty brackets.
func (p *parser) noValueFollows() bool {
	switch {
	case p.tok.first:
		return true
	case p.tok.kind == tOpenParen && p.peek().kind == tCloseParen:
		p.next()
		p.next()
		return true
	case p.tok.kind == tName:
		isKeyword := p.tok.role != tName && (p.tok.role < tTrue || p.tok.role > tNot) && p.symbolOf(p.tok).variable == NoVar
		after := p.peek()
		return isKeyword || after.assigns() && after.kind != tEquals
	}
	return !startsOperand(p.tok.kind)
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
		if keyword.role == tPrint || keyword.role == tOutput && p.previous == tString {
			p.fail(codeAmbiguous, p.tok.pos, "%s takes one value: it is ambiguous what would separate several", quote(p.text(keyword))).
				help("print each on its own line, or write 'writeln(a, \" \", b)' for one line")
		}
		if keyword.role >= tWrite {
			p.file.stmts[p.nextStmt()-1].flags |= sameLine
		}
		p.next()
	}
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
		if n := &p.file.stmts[i]; n.has(sameLine) {
			p.file.leavesLinesOpen = p.writeIsPlain
			if !p.writeIsPlain {
				n.flags &^= sameLine
			}
		}
	}
}
