package parse

// This file finds text that has a meaning here, and another in C or in Python.
// What a released whilec accepted keeps its meaning, and so gets only a warning.

import (
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// doubtComment reports a comment that other languages would run.
func (p *parser) doubtComment(c *tree.Comment) {
	switch c.Opener {
	case "//":
		p.doubtDivision(c)
	case "--":
		p.doubtDecrement(c)
	case "#":
		p.doubtDefine(c)
		c.MayBeOperand = c.AfterOperand && p.isDivisor(c.Text)
	}
}

// doubtDivision looks for Python's y = x // 2.
func (p *parser) doubtDivision(c *tree.Comment) {
	const advice = "write '/' for a division, or '#' for a comment"
	switch {
	case !c.AfterOperand:
	case p.sawColonBody:
		p.reject(report.Ambiguous, c.Pos, "this '//' is ambiguous: it could be a comment or Python's division").Help(advice)
	case p.likePython[c.Pos.Line] && p.isDivisor(c.Text):
		p.Warn(report.Borrowed, c.Pos, "this '//' starts a comment, and is not Python's division").Help(advice)
	}
}

// noteLikePython records a line whose statement ends at a // comment, where in
// Python its expression would go on.
func (p *parser) noteLikePython() {
	last := len(p.Comments) - 1
	if last >= 0 && p.Comments[last].Pos.Line == p.PreviousEnd.Line {
		p.likePython[p.PreviousEnd.Line] = true
	}
}

// isDivisor reports whether a comment reads as an expression over the program's variables.
func (p *parser) isDivisor(text string) bool {
	text, _, _ = strings.Cut(text, ";")
	l := p.Reading(text)
	if l.Tok.Kind == lex.EOF || l.AfterExpression().Tok.Kind != lex.EOF {
		return false
	}
	for ; l.Tok.Kind != lex.EOF; l.Next() {
		if l.Tok.Role.Binds() == tree.BindsComparison || l.Tok.Kind == lex.Name && !p.isVariable(l.Text(l.Tok)) {
			return false
		}
	}
	return true
}

// doubtDecrement looks for C's --x on a line of its own.
func (p *parser) doubtDecrement(c *tree.Comment) {
	const advice = "write 'x := x - 1' for a decrement, or put a space after '--' for a comment"
	name, hasSemicolon := strings.CutSuffix(strings.TrimRightFunc(c.Text, lex.IsSpace), ";")
	switch {
	case !p.isVariable(name):
	case hasSemicolon:
		p.reject(report.Ambiguous, c.Pos, "this line is ambiguous: it could be a comment or a decrement of %s", report.Quote(name)).Help(advice)
	default:
		p.Warn(report.Borrowed, c.Pos, "this line is a comment, and not a decrement of %s", report.Quote(name)).Help(advice)
	}
}

// doubtDefine looks for C's #define N 5.
func (p *parser) doubtDefine(c *tree.Comment) {
	rest, isDefine := strings.CutPrefix(c.Text, "define ")
	name, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	if isDefine && p.isVariable(name) {
		p.Warn(report.Borrowed, c.Pos, "this line is a comment, and gives %s no value", report.Quote(name)).
			Help("write %s", report.Quote("const "+name+" = …"))
	}
}

func (p *parser) isVariable(name string) bool {
	id, known := p.Names.ByName[name]
	return known && (p.Names.Symbols[id].Defined || p.Names.Symbols[id].Mention != tree.NoMention)
}

// doubtDoubleMinus looks for C's y = --x at the first minus of an operand.
func (p *parser) doubtDoubleMinus() {
	if p.At("--") && lex.IsLetter(p.ByteAt(p.Offset+1)) {
		p.Warn(report.Borrowed, p.Tok.Pos, "this '--' negates twice, and is not a decrement").
			Help("make a decrement a statement of its own, or write '-(-x)'")
	}
}

// doubtDashes looks, after the minus of an operand, for a comment written --like this.
func (p *parser) doubtDashes() {
	if p.Tok.Kind == lex.Name && strings.HasSuffix(p.Src[:p.Tok.Start], " --") {
		p.doubt(p.Tok, "a comment, which needs a space after '--'")
	}
}

// doubtRedeclaration looks for a declaration in a block that C or Algol would
// give a variable of its own.
func (p *parser) doubtRedeclaration(name lex.Token) {
	if !p.isKnownOutside(name) {
		return
	}
	outer := &p.Mentions[p.SymbolOf(name).Mention]
	if outer.Origin != tree.Used || outer.LastAssignment != tree.NoStmt {
		p.Warn(report.Borrowed, name.Pos, "this makes no new %s: it is the variable from outside the block", report.Quote(outer.Name)).
			Note(outer.Pos, "that is first named here").
			Help("write 'let x := a in S end' for a local, or leave out this declaration")
	}
}

// endedRange is the variable of a loop over a range, and the statement after that loop.
type endedRange struct {
	variable tree.MentionID
	after    tree.StmtID
}

// doubtCounters reports a use of the i of for i in range(n) after its loop.
// Python leaves n - 1 in it, and a counting loop leaves n.
func (p *parser) doubtCounters() {
	ranges, spent := p.endedRanges, map[tree.MentionID]bool{}
	if len(ranges) == 0 {
		return
	}
	for id := ranges[0].after; id < p.nextStmt(); id++ {
		for ; len(ranges) > 0 && ranges[0].after == id; ranges = ranges[1:] {
			spent[ranges[0].variable] = true
		}
		n := &p.File.Stmts[id]
		first, last := p.File.ExprRange(n)
		for e := first; e <= last; e++ {
			if use := &p.File.Exprs[e]; use.Kind == tree.Variable && spent[tree.MentionID(use.Arg)] {
				p.spentCounter(tree.MentionID(use.Arg), use.Pos)
				delete(spent, tree.MentionID(use.Arg))
			}
		}
		if n.Kind == tree.Assign || n.Kind == tree.Read {
			delete(spent, tree.MentionID(n.Arg))
		}
	}
}

func (p *parser) spentCounter(variable tree.MentionID, pos ir.Pos) {
	p.reject(report.Ambiguous, pos, "after its loop, it is ambiguous whether %s is the last number of the range or the one past it", report.Quote(p.Mentions[variable].Name)).
		Help("copy it to another variable inside the loop")
}
