package resolve

// This file infers types by unification. It visits the statements in source
// order, so that a conflict is reported at the later of its two uses.

import (
	"strings"

	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// checker holds the questions that must wait until every use has been seen.
type checker struct {
	*resolver
	procedure tree.ProcID
	mistyped  bool // the current statement has an error

	squared   []transfer // x := [e], which is an array only if x is
	pairs     []transfer // x := [a, b], which is a range if x is a number
	tests     []test
	anyValues []tree.ExprID
	notArrays []notArray
}

// transfer is a value that goes to a variable, a parameter or a function's result.
type transfer struct {
	to    classID
	value tree.ExprID
	place place
}

// test is an operand that may be a truth value, or a number that holds unless it is 0.
type test struct {
	value tree.ExprID
	// likely is its type if no other use decides: a number in C's if (n), and else a truth value.
	likely tree.Type
	place  place
}

// notArray is a use that takes a number or a truth value alike.
type notArray struct {
	class classID
	pos   ir.Pos
	place place
}

func (r *resolver) classOfMention(id int32) classID { return classID(r.standsFor[id]) }
func (r *resolver) classOfResult(id tree.ProcID) classID {
	return classID(len(r.Mentions)) + classID(id)
}
func (r *resolver) classOfList(index int32) classID {
	return classID(len(r.Mentions)+len(r.File.Procedures)) + classID(index)
}
func (r *resolver) typeOfMention(id tree.MentionID) tree.Type {
	return r.types.final(r.classOfMention(int32(id)))
}

func (r *resolver) inferTypes() {
	f := r.File
	r.types = newTypeClasses(len(r.Mentions) + len(f.Procedures) + len(f.Lists))
	for id, m := range r.Mentions {
		if m.DeclaredType != tree.UnknownType {
			r.types.decide(classID(id), m.DeclaredType, m.TypedAt)
		}
	}
	for id, header := range r.Headers {
		r.types.decide(r.classOfResult(tree.ProcID(id)), header.ResultType, f.Procedures[id].Pos)
	}
	c := checker{resolver: r, procedure: tree.NoProc}
	for id := range f.Stmts {
		c.mistyped = false
		c.statement(&f.Stmts[id])
	}
	c.settlePairs()
	c.settleBrackets()
	c.settleAnyValues()
	c.settleTests()
	c.settleNotArrays()
	c.doubtTruthValues()
	r.recordTypes()
}

// recordTypes writes into the tree what the types decide.
func (r *resolver) recordTypes() {
	f := r.File
	for id := range f.Procedures {
		f.Procedures[id].Type = r.types.final(r.classOfResult(tree.ProcID(id)))
	}
	for i := range f.Lists {
		f.Lists[i].Type = r.types.final(r.classOfList(int32(i)))
	}
	if !r.types.includes(tree.ArrayType) {
		return
	}
	for i := range f.Stmts {
		n := &f.Stmts[i]
		if n.Kind == tree.Assign && r.typeOfMention(tree.MentionID(n.Arg)) == tree.ArrayType {
			n.Kind = tree.AssignArray
		}
	}
}

func (c *checker) statement(n *tree.Stmt) {
	if n.Has(tree.NumericTest) {
		c.expectNumbers(n.Expr)
	}
	first, last := c.File.ExprRange(n)
	for id := first; id <= last; id++ {
		c.operands(id)
	}
	switch n.Kind {
	case tree.Skip, tree.Print, tree.PrintText, tree.Goto, tree.Break, tree.Continue, tree.Throw, tree.Try, tree.Call, tree.AfterCall:
	case tree.Assign, tree.AssignArray:
		c.transfer(transfer{c.classOfMention(n.Arg), n.Expr, place{kind: valueOf, mention: n.Arg}})
		if c.Mentions[n.Arg].Origin == tree.Passed {
			c.wantNoArray(c.classOfMention(n.Arg), n.Pos, place{kind: valueOf, mention: n.Arg})
		}
	case tree.Read:
		c.wantNoArray(c.classOfMention(n.Arg), n.Pos, place{kind: readInto})
	case tree.Store:
		c.wantArray(n.Arg, n.Pos)
		c.want(n.Index(), tree.NumberType, place{kind: anIndex})
		c.want(n.Expr, tree.NumberType, place{kind: anElement})
	case tree.If, tree.While, tree.For, tree.DoWhile, tree.RepeatUntil, tree.GuardedIf, tree.GuardedDo, tree.Guard, tree.CondGoto, tree.Assert, tree.Assume:
		c.wantTest(n.Expr, tree.TruthType, place{kind: testOf, stmt: n.Kind})
	case tree.Entry:
		c.procedure = tree.ProcID(n.Arg)
	case tree.Exit:
		c.procedure = tree.NoProc
	case tree.Return:
		c.returned(n)
	}
}

func (c *checker) returned(n *tree.Stmt) {
	if n.Expr == tree.NoExpr {
		return
	}
	c.wantScalar(n.Expr, place{kind: returnedValue})
	if c.procedure != tree.NoProc {
		c.unify(transfer{c.classOfResult(c.procedure), n.Expr, place{kind: returnedValue}})
	}
}

// operands checks the operands of one expression.
func (c *checker) operands(id tree.ExprID) {
	n := &c.File.Exprs[id]
	at := place{kind: operandOf, operator: id}
	switch n.Kind {
	case tree.Number, tree.Truth, tree.Variable, tree.Input, tree.Undefined, tree.Real:
	case tree.Negate:
		c.want(id-1, tree.NumberType, at)
	case tree.Arithmetic:
		if !c.isNumber(n.Left()) || !c.isNumber(id-1) {
			c.want(n.Left(), tree.NumberType, at)
			c.want(id-1, tree.NumberType, at)
		}
	case tree.Comparison:
		c.comparison(n, n.Left(), id-1, at)
	case tree.Not:
		c.logicalOperand(id-1, at)
	case tree.And, tree.Or:
		c.logicalOperand(n.Left(), at)
		c.logicalOperand(id-1, at)
	case tree.Element:
		c.wantArray(n.Arg, n.Pos)
		c.want(id-1, tree.NumberType, place{kind: anIndex})
	case tree.Length:
		c.wantArray(n.Arg, n.Pos)
	case tree.NewArray:
		c.want(id-1, tree.NumberType, place{kind: aSize})
	case tree.ArrayLiteral:
		for _, element := range c.File.Operands(id) {
			c.want(element, tree.NumberType, place{kind: anElement})
		}
	case tree.Apply:
		c.arguments(c.File.Lists[n.Arg])
	case tree.Conditional:
		operands := c.File.Operands(id)
		c.wantTest(operands[0], tree.TruthType, at)
		for _, side := range operands[1:] {
			c.wantScalar(side, at)
			c.unify(transfer{c.classOfList(n.Arg), side, at})
		}
	case tree.BuiltIn, tree.Any:
		c.function(id, at)
	}
}

func (c *checker) logicalOperand(id tree.ExprID, at place) {
	if c.File.Exprs[at.operator].Has(tree.OnlyTruth) {
		c.want(id, tree.TruthType, at)
	} else {
		c.wantTest(id, tree.TruthType, at)
	}
}

// function checks a built-in function, which makes a number of any operands that it has.
func (c *checker) function(id tree.ExprID, at place) {
	list := c.File.Lists[c.File.Exprs[id].Arg]
	for _, operand := range list.Operands {
		c.want(operand, tree.NumberType, at)
	}
	class, pos := c.classOfList(c.File.Exprs[id].Arg), c.File.Exprs[id].Pos
	switch {
	case len(list.Operands) > 0:
		c.types.decide(class, tree.NumberType, pos)
	case strings.EqualFold(list.Text, "brandom"):
		c.types.decide(class, tree.TruthType, pos)
	default:
		c.anyValues = append(c.anyValues, id)
	}
}

func (c *checker) comparison(n *tree.Expr, left, right tree.ExprID, at place) {
	if c.isNumber(left) && c.isNumber(right) {
		return
	}
	if n.Op != ir.Eq && n.Op != ir.Ne {
		c.want(left, tree.NumberType, at)
		c.want(right, tree.NumberType, at)
		return
	}
	c.wantScalar(left, at)
	c.wantScalar(right, at)
	class, typ := c.classOf(left)
	if class == noClass {
		c.want(right, typ, at)
	} else {
		c.unify(transfer{class, right, at})
	}
}

func (c *checker) arguments(list tree.OperandList) {
	if list.Callee == tree.NoProc {
		return
	}
	for i, parameter := range c.Headers[list.Callee].Parameters {
		formal := int32(parameter.Mention)
		t := transfer{c.classOfMention(formal), list.Operands[i], place{kind: argumentFor, mention: formal}}
		if parameter.Mode == tree.ByResult {
			c.unify(t)
		} else {
			c.transfer(t)
		}
	}
}
