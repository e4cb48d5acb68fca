package frontend

// This file records what each use demands of a type, and settles what had to wait.

import "whilec/ir"

// classOf returns the class of a variable or a call, and else the type of the expression.
func (c *checker) classOf(id ExprID) (classID, Type) {
	n := &c.file.exprs[id]
	if n.kind == Variable {
		return c.classOfMention(n.arg), unknownType
	}
	if n.kind == Apply && c.file.lists[n.arg].callee != NoProc {
		return c.classOfResult(c.file.lists[n.arg].callee), unknownType
	}
	return noClass, traitsOfExpr[n.kind].gives
}

// isNumber is a quick test that an expression is already known to be a number, as
// most are. It may miss one.
func (c *checker) isNumber(id ExprID) bool {
	n := &c.file.exprs[id]
	if n.kind == Variable {
		return c.types[c.standsFor[n.arg]].typ == NumberType
	}
	return traitsOfExpr[n.kind].gives == NumberType
}

// want requires an expression to have a type.
func (c *checker) want(id ExprID, wanted Type, at place) {
	n := &c.file.exprs[id]
	if traitsOfExpr[n.kind].gives == wanted || n.has(comparedWithZero) || wanted == unknownType {
		return
	}
	class, typ := c.classOf(id)
	if class == noClass {
		if typ != unknownType { // as it is for the call of an unknown procedure
			c.mismatch(id, wanted, noClass, at)
		}
		return
	}
	if root := c.types.root(class); root.typ == unknownType {
		root.byTest = wanted == TruthType
	}
	if !c.types.decide(class, wanted, n.pos) {
		c.mismatch(id, wanted, noClass, at)
	}
}

func (c *checker) wantArray(mention int32, pos ir.Pos) {
	class := c.classOfMention(mention)
	if !c.types.decide(class, ArrayType, pos) {
		c.notAnArray(class, c.mentions[mention].name, pos)
	}
}

// wantScalar requires an expression to be a number or a truth value.
func (c *checker) wantScalar(id ExprID, at place) {
	class, typ := c.classOf(id)
	if class != noClass {
		c.wantNoArray(class, c.file.exprs[id].pos, at)
	} else if typ == ArrayType {
		c.unwantedArray(notArray{noClass, c.file.exprs[id].pos, at})
	}
}

func (c *checker) wantNoArray(class classID, pos ir.Pos, at place) {
	switch use := (notArray{class, pos, at}); c.types.root(class).typ {
	case NumberType, TruthType:
	case ArrayType:
		c.unwantedArray(use)
	case unknownType:
		c.notArrays = append(c.notArrays, use)
	}
}

// transfer is unify, except that it puts off a value that is an array only if its target is.
func (c *checker) transfer(t transfer) {
	if c.file.exprs[t.value].has(squared) || c.isRepeatedZero(t.value) {
		c.squared = append(c.squared, t)
		return
	}
	c.unify(t)
}

// isRepeatedZero recognises Python's [0] * n.
func (c *checker) isRepeatedZero(id ExprID) bool {
	n := &c.file.exprs[id]
	if n.kind != Arithmetic || n.op != ir.Mul || n.has(squared) {
		return false
	}
	left := &c.file.exprs[n.arg]
	return left.kind == Number && left.has(squared) && !left.has(isLarge) && left.arg == 0
}

// unify requires a value to have the type of where it goes.
func (c *checker) unify(t transfer) {
	class, typ := c.classOf(t.value)
	agree := true
	if class != noClass {
		agree = c.types.merge(t.to, class)
	} else if typ != unknownType {
		agree = c.types.decide(t.to, typ, c.file.exprs[t.value].pos)
	}
	if !agree {
		c.mismatch(t.value, c.types.root(t.to).typ, t.to, t.place)
	}
}

// allowNumbers lets a test, and the operands of its not, and and or, be numbers.
func (c *checker) allowNumbers(test ExprID) {
	for pending := []ExprID{test}; len(pending) > 0; {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch n := &c.file.exprs[id]; {
		case n.has(bitwise):
		case n.kind == Not:
			pending = append(pending, id-1)
		case n.kind == And || n.kind == Or:
			pending = append(pending, id-1, ExprID(n.arg))
		case traitsOfExpr[n.kind].gives != TruthType:
			n.flags |= comparedWithZero
			c.tests = append(c.tests, id)
		}
	}
}

func (c *checker) settleBrackets() {
	for _, t := range c.squared {
		c.mistyped = false
		switch {
		case c.types.root(t.to).typ != ArrayType:
			c.wantScalar(t.value, place{kind: anElement})
			c.unify(t)
		case c.isRepeatedZero(t.value):
			n := &c.file.exprs[t.value]
			c.edit(ExprID(n.arg), dropped)
			*n = exprNode{kind: NewArray, pos: n.pos}
		default:
			c.want(t.value, NumberType, place{kind: anElement})
			c.edit(t.value, madeAnArray)
		}
	}
}

func (c *checker) settleTests() {
	for _, id := range c.tests {
		c.mistyped = false
		c.wantScalar(id, place{kind: testOf, stmt: If})
		class, _ := c.classOf(id)
		if class != noClass && c.types.final(class) == TruthType {
			c.file.exprs[id].flags &^= comparedWithZero
		} else {
			c.edit(id, comparedWithZero)
		}
	}
}

func (c *checker) settleNotArrays() {
	for _, use := range c.notArrays {
		if c.types.final(use.class) == ArrayType {
			c.mistyped = false
			c.unwantedArray(use)
		}
	}
}
