package frontend

import (
	"slices"
	"strconv"

	"whilec/ir"
)

// precedence says how tightly an operator binds.
type precedence uint8

const (
	bindsNothing precedence = iota
	bindsOr
	bindsAnd
	bindsNot
	bindsComparison
	bindsSum
	bindsProduct
	bindsNegation
	bindsLeaf
)

func (n *exprNode) precedence() precedence {
	if n.kind == Arithmetic && n.op >= ir.Mul {
		return bindsProduct
	}
	return [...]precedence{
		Number: bindsLeaf, Truth: bindsLeaf, Variable: bindsLeaf, Negate: bindsNegation,
		Arithmetic: bindsSum, Comparison: bindsComparison, Not: bindsNot, And: bindsAnd, Or: bindsOr,
	}[n.kind]
}

// ExprText returns an expression in the core spelling, with single spaces and
// the fewest parentheses that keep its tree.
func (f *File) ExprText(id ExprID) string { return string(f.appendExpr(nil, id, bindsNothing)) }

// BlockText returns a block of the flow graph in the core spelling: a simple
// statement, or the test of an if or a while.
func (f *File) BlockText(id StmtID) string { return string(f.appendBlock(nil, id)) }

func (f *File) appendBlock(out []byte, id StmtID) []byte {
	s := f.Stmt(id)
	switch s.Kind {
	case Skip:
		return append(out, "skip"...)
	case Read:
		return append(append(out, "read "...), f.Variables[s.Var].Name...)
	case Assign:
		out = append(append(out, f.Variables[s.Var].Name...), " := "...)
	case Print, PrintText:
		return f.appendOutput(out, s)
	}
	return f.appendExpr(out, s.Expr, bindsNothing)
}

// appendOutput writes print, except in a program that leaves lines open: the
// core cannot say that, and write only means it beside writeln or a string.
func (f *File) appendOutput(out []byte, s Stmt) []byte {
	before, after := "print ", ""
	switch {
	case s.SameLine:
		before, after = "write(", ")"
	case f.leavesLinesOpen && s.Kind == PrintText && s.Text == "":
		return append(out, "writeln"...)
	case f.leavesLinesOpen:
		before, after = "writeln(", ")"
	}
	out = append(out, before...)
	if s.Kind == PrintText {
		return append(appendQuoted(out, s.Text), after...)
	}
	return append(f.appendExpr(out, s.Expr, bindsNothing), after...)
}

func appendQuoted(out []byte, text string) []byte {
	out = append(out, '"')
	for _, c := range []byte(text) {
		switch c {
		case '\n':
			out = append(out, `\n`...)
		case '\t':
			out = append(out, `\t`...)
		case '\\', '"':
			out = append(out, '\\', c)
		default:
			out = append(out, c)
		}
	}
	return append(out, '"')
}

// appendExpr writes an expression, in parentheses if it binds less tightly than least.
func (f *File) appendExpr(out []byte, id ExprID, least precedence) []byte {
	n := &f.exprs[id]
	if n.precedence() < least {
		return append(f.appendExpr(append(out, '('), id, bindsNothing), ')')
	}
	switch n.kind {
	case Number:
		return strconv.AppendInt(out, f.value(n), 10)
	case Truth:
		return strconv.AppendBool(out, n.arg != 0)
	case Variable:
		return append(out, f.Variables[n.arg].Name...)
	case Not:
		return f.appendExpr(append(out, "not "...), id-1, bindsNot)
	case Negate:
		return f.appendNegation(out, id-1)
	}
	return f.appendChain(out, id)
}

func (f *File) appendNegation(out []byte, operand ExprID) []byte {
	out = append(out, '-')
	switch n := &f.exprs[operand]; {
	case n.kind == Number && f.value(n) >= 0:
		return f.appendExpr(out, operand, bindsLeaf+1) // -5 would be one literal
	case n.kind == Number || n.kind == Negate:
		out = append(out, ' ') // -- could start a comment
	}
	return f.appendExpr(out, operand, bindsNegation)
}

// appendChain writes a run of operators of one precedence, such as a long sum,
// without recursion down its left side.
func (f *File) appendChain(out []byte, id ExprID) []byte {
	level := f.exprs[id].precedence()
	chain := make([]ExprID, 0, 8)
	for f.exprs[id].precedence() == level && (level != bindsComparison || len(chain) == 0) {
		chain = append(chain, id)
		id = ExprID(f.exprs[id].arg)
	}
	out = f.appendExpr(out, id, level+1)
	for _, link := range slices.Backward(chain) {
		out = append(append(append(out, ' '), f.exprs[link].symbol()...), ' ')
		out = f.appendExpr(out, link-1, level+1)
	}
	return out
}

func (n *exprNode) symbol() string {
	switch n.kind {
	case And:
		return "and"
	case Or:
		return "or"
	}
	return n.op.Symbol()
}
