package frontend

// This file finds text that has a meaning here, and another in C or in Python.
// What a released whilec accepted keeps its meaning, and so gets only a warning.

import (
	"strings"

	"whilec/ir"
)

// doubtComment reports a comment that other languages would run.
func (p *parser) doubtComment(c comment) {
	switch c.opener {
	case "//":
		p.doubtDivision(c)
	case "--":
		p.doubtDecrement(c)
	case "#":
		p.doubtDefine(c)
	}
}

// doubtDivision looks for Python's y = x // 2.
func (p *parser) doubtDivision(c comment) {
	const advice = "write '/' for a division, or '#' for a comment"
	switch {
	case !c.afterOperand:
	case p.sawColonBody:
		p.reject(codeAmbiguous, c.pos, "this '//' is ambiguous: it could be a comment or Python's division").help(advice)
	case p.likePython[c.pos.Line] && p.isDivisor(c.text):
		p.warn(codeBorrowed, c.pos, "this '//' starts a comment, and is not Python's division").help(advice)
	}
}

// noteLikePython records a line whose statement ends at a // comment, where in
// Python its expression would go on.
func (p *parser) noteLikePython() {
	last := len(p.comments) - 1
	if last >= 0 && p.comments[last].pos.Line == p.previousEnd.Line {
		p.likePython[p.previousEnd.Line] = true
	}
}

// isDivisor reports whether a comment reads as an expression over the program's variables.
func (p *parser) isDivisor(text string) bool {
	text, _, _ = strings.Cut(text, ";")
	l := lexer{src: text, names: p.names}
	l.next()
	if l.tok.kind == tEOF || l.afterExpression().tok.kind != tEOF {
		return false
	}
	for ; l.tok.kind != tEOF; l.next() {
		if l.tok.role.binds() == bindsComparison || l.tok.kind == tName && !p.isVariable(l.text(l.tok)) {
			return false
		}
	}
	return true
}

// doubtDecrement looks for C's --x on a line of its own.
func (p *parser) doubtDecrement(c comment) {
	const advice = "write 'x := x - 1' for a decrement, or put a space after '--' for a comment"
	name, hasSemicolon := strings.CutSuffix(strings.TrimRightFunc(c.text, isSpace), ";")
	switch {
	case !p.isVariable(name):
	case hasSemicolon:
		p.reject(codeAmbiguous, c.pos, "this line is ambiguous: it could be a comment or a decrement of %s", quote(name)).help(advice)
	default:
		p.warn(codeBorrowed, c.pos, "this line is a comment, and not a decrement of %s", quote(name)).help(advice)
	}
}

// doubtDefine looks for C's #define N 5.
func (p *parser) doubtDefine(c comment) {
	rest, isDefine := strings.CutPrefix(c.text, "define ")
	name, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	if isDefine && p.isVariable(name) {
		p.warn(codeBorrowed, c.pos, "this line is a comment, and gives %s no value", quote(name)).
			help("write %s", quote("const "+name+" = …"))
	}
}

func (p *parser) isVariable(name string) bool {
	id, known := p.names.byName[name]
	return known && (p.names.symbols[id].defined || p.names.symbols[id].mention != noMention)
}

// doubtDoubleMinus looks for C's y = --x at the first minus of an operand.
func (p *parser) doubtDoubleMinus() {
	if p.at("--") && isLetter(p.byteAt(p.offset+1)) {
		p.warn(codeBorrowed, p.tok.pos, "this '--' negates twice, and is not a decrement").
			help("make a decrement a statement of its own, or write '-(-x)'")
	}
}

// doubtRedeclaration looks for a declaration in a block that C or Algol would
// give a variable of its own.
func (p *parser) doubtRedeclaration(name token) {
	if !p.isKnownOutside(name) {
		return
	}
	outer := &p.mentions[p.symbolOf(name).mention]
	if outer.origin != used || outer.lastAssignment != NoStmt {
		p.warn(codeBorrowed, name.pos, "this makes no new %s: it is the variable from outside the block", quote(outer.name)).
			note(outer.pos, "that is first named here").
			help("write 'let x := a in S end' for a local, or leave out this declaration")
	}
}

// endedRange is the variable of a loop over a range, and the statement after that loop.
type endedRange struct {
	variable mentionID
	after    StmtID
}

// doubtCounters reports a use of the i of for i in range(n) after its loop.
// Python leaves n - 1 in it, and a counting loop leaves n.
func (p *parser) doubtCounters() {
	ranges, spent := p.endedRanges, map[mentionID]bool{}
	if len(ranges) == 0 {
		return
	}
	for id := ranges[0].after; id < p.nextStmt(); id++ {
		for ; len(ranges) > 0 && ranges[0].after == id; ranges = ranges[1:] {
			spent[ranges[0].variable] = true
		}
		n := &p.file.stmts[id]
		first, last := p.file.exprRange(n)
		for e := first; e <= last; e++ {
			if use := &p.file.exprs[e]; use.kind == Variable && spent[mentionID(use.arg)] {
				p.spentCounter(mentionID(use.arg), use.pos)
				delete(spent, mentionID(use.arg))
			}
		}
		if n.kind == Assign || n.kind == Read {
			delete(spent, mentionID(n.arg))
		}
	}
}

func (p *parser) spentCounter(variable mentionID, pos ir.Pos) {
	p.reject(codeAmbiguous, pos, "after its loop, it is ambiguous whether %s is the last number of the range or the one past it", quote(p.mentions[variable].name)).
		help("copy it to another variable inside the loop")
}
