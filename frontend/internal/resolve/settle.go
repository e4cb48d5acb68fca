package resolve

// This file settles the types that had to wait until every use was seen.

import (
	"slices"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// settlePairs makes x := [a, b] any number from a to b, if x is used as a number or a test.
func (c *checker) settlePairs() {
	tested := map[*typeClass]bool{}
	for _, t := range c.tests {
		if class, _ := c.classOf(t.value); class != noClass && len(c.pairs) > 0 {
			tested[c.types.root(class)] = true
		}
	}
	for _, t := range c.pairs {
		c.mistyped = false
		target, n := c.types.root(t.to), &c.File.Exprs[t.value]
		if target.typ == tree.NumberType || target.typ == tree.UnknownType && tested[target] {
			n.Kind = tree.Any
			c.types.decide(t.to, tree.NumberType, n.Pos)
		} else {
			c.unify(t)
		}
	}
}

func (c *checker) settleBrackets() {
	for _, t := range c.squared {
		c.mistyped = false
		switch {
		case c.types.root(t.to).typ != tree.ArrayType:
			c.wantScalar(t.value, place{kind: anElement})
			c.unify(t)
		case c.isRepeatedZero(t.value):
			n := &c.File.Exprs[t.value]
			c.edit(n.Left(), tree.Dropped)
			*n = tree.Expr{Kind: tree.NewArray, Pos: n.Pos}
		default:
			c.want(t.value, tree.NumberType, place{kind: anElement})
			c.edit(t.value, tree.MadeAnArray)
		}
	}
}

// settleAnyValues makes ? a number, unless it is a test or goes to a truth variable.
func (c *checker) settleAnyValues() {
	for _, id := range c.anyValues {
		n := &c.File.Exprs[id]
		c.types.decide(c.classOfList(n.Arg), tree.NumberType, n.Pos)
	}
}

// settleTests makes each test that is a number n into n != 0.
func (c *checker) settleTests() {
	for _, t := range c.tests {
		if class, _ := c.classOf(t.value); class != noClass && t.likely == tree.TruthType {
			c.types.decide(class, tree.TruthType, c.File.Exprs[t.value].Pos)
		}
	}
	for _, t := range c.tests {
		c.mistyped = false
		c.wantScalar(t.value, t.place)
		class, _ := c.classOf(t.value)
		if class != noClass && c.types.final(class) == tree.TruthType {
			c.File.Exprs[t.value].Flags &^= tree.ComparedWithZero
			continue
		}
		c.edit(t.value, tree.ComparedWithZero)
		if t.likely == tree.TruthType {
			c.doubtHash(t.value)
		}
	}
}

// doubtHash refuses while a # b when the # is a comment, which would leave while a.
func (c *checker) doubtHash(number tree.ExprID) {
	pos := c.File.Exprs[number].Pos
	next, _ := slices.BinarySearchFunc(c.File.Comments, pos, func(comment tree.Comment, pos ir.Pos) int {
		return tree.ComparePos(comment.Pos, pos)
	})
	if next < len(c.File.Comments) && c.File.Comments[next].MayBeOperand && c.File.Comments[next].Pos.Line == pos.Line {
		c.Refuse(report.Ambiguous, c.File.Comments[next].Pos, "it is ambiguous whether this '#' starts a comment or means 'not equal'").
			Help("'#' starts a comment unless 'then' or 'do' follows on its line; 'not equal' is '!='")
	}
}

func (c *checker) settleNotArrays() {
	if !c.types.includes(tree.ArrayType) {
		return
	}
	for id := range tree.ExprID(len(c.File.Exprs)) {
		if n := &c.File.Exprs[id]; n.Kind == tree.Any || n.Kind == tree.Undefined {
			c.notArrays = append(c.notArrays, notArray{c.classOfList(n.Arg), n.Pos, place{kind: unknownValue}})
		}
	}
	for _, use := range c.notArrays {
		if c.types.final(use.class) == tree.ArrayType {
			c.mistyped = false
			c.unwantedArray(use)
		}
	}
}
