package parse

// This file reads the formulas of specifications, which may hold implications and
// chains of comparisons.

import (
	"slices"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
)

// claimTest is test for a formula.
func (p *parser) claimTest(id tree.StmtID) {
	p.inFormula = true
	p.lastTest(id)
	p.inFormula = false
}

func (p *parser) atImplication() bool {
	return p.Tok.Kind == lex.Implies || p.Tok.Kind == lex.Arrow || p.atLateWord("implies")
}

// implications reads the rest of a -> b -> c, as not a or not b or c.
func (p *parser) implications() tree.ExprID {
	all := p.addExpr(tree.Expr{Kind: tree.Not, Flags: tree.OnlyTruth, Pos: p.Tok.Pos})
	for p.atImplication() {
		or := tree.Expr{Kind: tree.Or, Flags: tree.OnlyTruth, Arg: int32(all), Pos: p.take().Pos}
		p.conditionalValue(p.operators(p.operand(), tree.BindsOr))
		if p.atImplication() {
			p.addExpr(tree.Expr{Kind: tree.Not, Flags: tree.OnlyTruth, Pos: p.Tok.Pos})
		}
		all = p.addExpr(or)
	}
	return all
}

// otherComparisons reads the rest of a < b < c. A formula takes it as a < b and b < c.
func (p *parser) otherComparisons(first tree.ExprID) tree.ExprID {
	all, last := first, first
	for p.findOperator(last, tree.BindsComparison) {
		middle := last
		if p.inFormula && p.canRepeat(last-1) {
			middle = p.repeat(last - 1)
		} else {
			p.fail(report.Syntax, p.Tok.Pos, "comparisons cannot be chained").Help("write 'a < b and b < c'")
		}
		n := p.operator(middle)
		p.operators(p.operand(), tree.BindsSum)
		last = p.addExpr(n)
		all = p.addExpr(tree.Expr{Kind: tree.And, Arg: int32(all), Pos: n.Pos})
	}
	return all
}

// canRepeat reports whether an operand reads no input, and holds no chain that would double again.
func (p *parser) canRepeat(root tree.ExprID) bool {
	if p.failed() {
		return false
	}
	for id := range p.File.Subexpressions(root) {
		if kind := p.File.Exprs[id].Kind; kind == tree.And || kind == tree.Input || kind == tree.Any {
			return false
		}
	}
	return true
}

// repeat adds a copy of an expression.
func (p *parser) repeat(root tree.ExprID) (copied tree.ExprID) {
	f := p.File
	for id := range f.Subexpressions(root) {
		n, shift := f.Exprs[id], tree.ExprID(len(f.Exprs))-id
		switch n.Kind.Shape() {
		case tree.Leaf, tree.Unary:
		case tree.Binary:
			n.Arg += int32(shift)
		case tree.Listed:
			list := f.Lists[n.Arg]
			list.Operands = slices.Clone(list.Operands)
			for i := range list.Operands {
				list.Operands[i] += shift
			}
			n.Arg, f.Lists = int32(len(f.Lists)), append(f.Lists, list)
		}
		copied = p.addExpr(n)
		if n.Kind == tree.Apply {
			p.addCall(copied, tree.NoSemicolon, tree.InExpression)
		}
	}
	return copied
}
