package resolve

// This file records what each use demands of a type.

import (
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// classOf returns the type of an expression if its form shows that, and else its class.
func (c *checker) classOf(id tree.ExprID) (classID, tree.Type) {
	n := &c.File.Exprs[id]
	if n.Kind == tree.Variable {
		return c.classOfMention(n.Arg), tree.UnknownType
	}
	if n.Kind == tree.Apply && c.File.Lists[n.Arg].Callee != tree.NoProc {
		return c.classOfResult(c.File.Lists[n.Arg].Callee), tree.UnknownType
	}
	if n.Kind != tree.Apply && n.Kind.Gives() == tree.UnknownType {
		return c.classOfList(n.Arg), tree.UnknownType
	}
	return noClass, n.Kind.Gives()
}

// isNumber is a quick test that an expression is already known to be a number, as
// most are. It may miss one.
func (c *checker) isNumber(id tree.ExprID) bool {
	n := &c.File.Exprs[id]
	if n.Kind == tree.Variable {
		return c.types[c.standsFor[n.Arg]].typ == tree.NumberType
	}
	return n.Kind.Gives() == tree.NumberType
}

// want requires an expression to have a type.
func (c *checker) want(id tree.ExprID, wanted tree.Type, at place) {
	n := &c.File.Exprs[id]
	if n.Kind.Gives() == wanted || n.Has(tree.ComparedWithZero) || wanted == tree.UnknownType {
		return
	}
	class, typ := c.classOf(id)
	if class == noClass {
		if typ != tree.UnknownType { // as it is for the call of an unknown procedure
			c.mismatch(id, wanted, noClass, at)
		}
		return
	}
	if !c.types.decide(class, wanted, n.Pos) {
		c.mismatch(id, wanted, noClass, at)
	}
}

func (c *checker) wantArray(mention int32, pos ir.Pos) {
	class := c.classOfMention(mention)
	if !c.types.decide(class, tree.ArrayType, pos) {
		c.notAnArray(class, c.Mentions[mention].Name, pos)
	}
}

// wantScalar requires an expression to be a number or a truth value.
func (c *checker) wantScalar(id tree.ExprID, at place) {
	class, typ := c.classOf(id)
	if class != noClass {
		c.wantNoArray(class, c.File.Exprs[id].Pos, at)
	} else if typ == tree.ArrayType {
		c.unwantedArray(notArray{noClass, c.File.Exprs[id].Pos, at})
	}
}

func (c *checker) wantNoArray(class classID, pos ir.Pos, at place) {
	switch use := (notArray{class, pos, at}); c.types.root(class).typ {
	case tree.NumberType, tree.TruthType:
	case tree.ArrayType:
		c.unwantedArray(use)
	case tree.UnknownType:
		c.notArrays = append(c.notArrays, use)
	}
}

// transfer is unify, except that it puts off a value that is an array only if its target is.
func (c *checker) transfer(t transfer) {
	if c.File.Exprs[t.value].Has(tree.Squared) || c.isRepeatedZero(t.value) {
		c.squared = append(c.squared, t)
		return
	}
	if c.File.Exprs[t.value].Has(tree.MayBeRange) && t.place.kind == valueOf {
		c.pairs = append(c.pairs, t)
		return
	}
	c.unify(t)
}

// isRepeatedZero recognises Python's [0] * n.
func (c *checker) isRepeatedZero(id tree.ExprID) bool {
	n := &c.File.Exprs[id]
	if n.Kind != tree.Arithmetic || n.Op != ir.Mul || n.Has(tree.Squared) {
		return false
	}
	left := &c.File.Exprs[n.Arg]
	return left.Kind == tree.Number && left.Has(tree.Squared) && !left.Has(tree.IsLarge) && left.Arg == 0
}

// unify requires a value to have the type of where it goes.
func (c *checker) unify(t transfer) {
	class, typ := c.classOf(t.value)
	agree := true
	if class != noClass {
		agree = c.types.merge(t.to, class)
	} else if typ != tree.UnknownType {
		agree = c.types.decide(t.to, typ, c.File.Exprs[t.value].Pos)
	}
	if !agree {
		c.mismatch(t.value, c.types.root(t.to).typ, t.to, t.place)
	}
}

// expectNumbers notes that C's test, and the operands of its not, and and or, are likely to be numbers.
func (c *checker) expectNumbers(root tree.ExprID) {
	for pending := []tree.ExprID{root}; len(pending) > 0; {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch n := &c.File.Exprs[id]; {
		case n.Has(tree.OnlyTruth):
		case n.Kind == tree.Not:
			pending = append(pending, id-1)
		case n.Kind == tree.And || n.Kind == tree.Or:
			pending = append(pending, id-1, n.Left())
		default:
			c.wantTest(id, tree.NumberType, place{kind: testOf, stmt: tree.If})
		}
	}
}

// wantTest requires an expression to be a truth value or a number.
func (c *checker) wantTest(id tree.ExprID, likely tree.Type, at place) {
	n := &c.File.Exprs[id]
	switch {
	case n.Kind.Gives() == tree.TruthType, n.Has(tree.ComparedWithZero):
	case n.Kind == tree.Undefined, n.Kind == tree.Any && len(c.File.Operands(id)) == 0:
		c.types.decide(c.classOfList(n.Arg), tree.TruthType, n.Pos)
	default:
		n.Flags |= tree.ComparedWithZero
		c.tests = append(c.tests, test{id, likely, at})
	}
}
