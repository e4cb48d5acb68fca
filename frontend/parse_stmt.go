package frontend

import (
	"strings"
	"unicode/utf8"

	"whilec/ir"
)

// statement reads one statement. It always passes a token, or corrects the role
// of a misspelt one.
func (p *parser) statement() {
	switch p.tok.role {
	case tName:
		p.assignment()
	case tIf:
		p.ifStatement()
	case tWhile:
		p.whileStatement()
	case tOpenParen, tOpenBrace, tBegin:
		p.descend()
		p.block()
		p.depth--
	case tOpenSquare:
		p.squareBlock()
	case tSkip:
		p.skip()
	case tRead, tInput:
		p.input()
	case tPrint, tOutput, tWrite, tWriteln:
		p.output()
	case tVar, tIntType, tBoolType:
		p.declaration()
	default:
		p.notAStatement()
	}
	p.recoverStatement()
}

func (p *parser) skip() {
	keyword := p.tok
	p.addStmt(stmtNode{kind: Skip, pos: keyword.pos, expr: NoExpr})
	if p.next(); p.tok.assigns() {
		p.reservedName(keyword)
	}
}

// squareBlock reads [S]. Around a simple statement the brackets are a label's, and do not nest.
func (p *parser) squareBlock() {
	if role := p.peek().role; role != tOpenSquare && !opensBlock(role) && p.enclosing&inSquare == 0 {
		p.block()
		return
	}
	p.descend()
	p.block()
	p.depth--
}

func (p *parser) notAStatement() {
	switch after := p.peek(); {
	case p.tok.kind >= tIf && isLetter(p.src[p.tok.start]) && after.assigns():
		p.reservedName(p.tok)
	case p.tok.role == tUnsupported:
		p.unsupported(constructNamed(p.text(p.tok)), p.tok.pos)
	case p.tok.role == tDo && endsStatement(after):
		p.unexpected("a statement").help("did you mean 'od'?")
	case p.tok.role == tOr && p.previous != tSemicolon:
		p.unsupported(&choices, p.tok.pos)
	case p.tok.role == tDo && p.lastFailure.Line != p.tok.pos.Line:
		p.unsupported(&doLoops, p.tok.pos)
	case p.tok.role == tProgram:
		p.fail(codeSyntax, p.tok.pos, "a 'program' header must come first, and a file holds one program")
	default:
		p.unexpected("a statement")
	}
	p.next()
}

func (p *parser) reservedName(word token) {
	p.fail(codeSyntax, word.pos, "%s is a reserved word and cannot name a variable", quote(p.text(word)))
}

func (p *parser) assignment() {
	name := p.tok
	if !p.plainAssignmentAhead() && !p.atAssignment() {
		p.notAnAssignment()
		return
	}
	p.next()
	p.assignTo(name)
}

// plainAssignmentAhead is a shortcut for atAssignment that spares most statements a look ahead.
func (p *parser) plainAssignmentAhead() bool { return hasShortPrefix(p.src[p.offset:], " :=") }

// assignTo reads an assignment from its sign on.
func (p *parser) assignTo(name token) {
	target, sign := p.target(name), p.tok
	n := stmtNode{kind: Assign, pos: name.pos, arg: int32(target), expr: NoExpr}
	p.next()
	switch {
	case sign.kind == tUpdate:
		old := p.addExpr(exprNode{kind: Variable, arg: int32(target), pos: name.pos})
		n.expr = p.combine(Arithmetic, sign, old, p.expression())
	case p.tok.role != p.tok.kind && p.inputAsValue():
		n.kind = Read
	default:
		n.expr = p.expression()
		p.wantTypeOf(target, n.expr)
	}
	p.addStmt(n)
}

// inputAsValue passes read, read() or input() if that is the whole right side of an assignment.
func (p *parser) inputAsValue() bool {
	if p.tok.role != tRead && p.tok.role != tInput {
		return false
	}
	ahead := p.lexer
	if ahead.next(); ahead.tok.kind == tOpenParen && ahead.peek().kind == tCloseParen && !ahead.tok.first {
		ahead.next()
		ahead.next()
	} else if bindingOf[ahead.tok.role] != bindsNothing || !p.takeAsWord(tRead) {
		return false
	}
	p.lexer = ahead
	return true
}

// notAnAssignment deals with a statement that starts with a name and has no assignment sign.
func (p *parser) notAnAssignment() {
	name, after := p.tok, p.peek()
	slip, isSlip := p.misspelt(name, tIf, tElse, tWhile, tSkip, tRead, tInput, tPrint, tOutput, tWrite, tWriteln, tBegin, tEnd, tFi, tOd, tVar)
	switch {
	case after.kind == tComma || after.kind == tColon:
		p.declarators(tVar, true)
	case after.kind == tOpenSquare && after.start == name.end:
		p.unsupported(&arrays, name.pos)
		p.next()
	case isSlip && p.fitsAfter(slip, after):
		p.fail(codeSyntax, name.pos, "unknown word %s; did you mean %s?", quote(p.text(name)), quote(slip.text))
		p.tok.role, p.recovering = slip.kind, false
	case after.kind == tOpenParen && !after.first:
		p.unsupported(&calls, name.pos)
		p.next()
	default:
		p.strayName()
	}
}

// fitsAfter reports whether a keyword could come before a token.
func (p *parser) fitsAfter(keyword word, after token) bool {
	switch keyword.kind {
	case tSkip, tEnd, tFi, tOd:
		return after.first || endsStatement(after)
	case tIf, tVar:
		return !p.followsOperand() && startsOperand(after.kind) && after.start > p.tok.end
	}
	return bindingOf[after.kind] == bindsNothing || after.kind == tMinus
}

func endsStatement(t token) bool {
	return t.kind == tEOF || t.kind == tSemicolon || closedBy[t.role] != 0
}

func (p *parser) strayName() {
	name := p.tok
	if after := p.peek(); p.followsOperand() || after.first || endsStatement(after) {
		p.unexpected("an operator or a statement")
		p.next()
		return
	}
	p.next()
	p.unexpected("':=' after " + quote(p.text(name)))
}

// input reads read x, read(x) or read x, y, as one statement for each variable.
func (p *parser) input() {
	pos := p.tok.pos
	p.next()
	opener := p.tok
	bracketed := p.accept(tOpenParen)
	for more := true; more; more = p.accept(tComma) {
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
		n := stmtNode{kind: Print, pos: pos, sameLine: keyword.role == tWrite}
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
		p.file.stmts[p.nextStmt()-1].sameLine = keyword.role >= tWrite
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
		if n := &p.file.stmts[i]; n.sameLine {
			n.sameLine, p.file.leavesLinesOpen = p.writeIsPlain, p.writeIsPlain
		}
	}
}
