package resolve

// This file infers types by unification. It visits the statements in source
// order, so that a conflict is reported at the later of its two uses.

import (
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// checker holds the questions that must wait until every use has been seen.
type checker struct {
	*resolver
	procedure tree.ProcID
	mistyped  bool // the current statement has an error

	squared   []transfer    // x := [e], which is an array only if x is
	tests     []tree.ExprID // that may be numbers, as in if (n)
	notArrays []notArray
}

// transfer is a value that goes to a variable, a parameter or a function's result.
type transfer struct {
	to    classID
	value tree.ExprID
	place place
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
func (r *resolver) typeOfMention(id tree.MentionID) tree.Type {
	return r.types.final(r.classOfMention(int32(id)))
}

func (r *resolver) inferTypes() {
	f := r.File
	r.types = newTypeClasses(len(r.Mentions) + len(f.Procedures))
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
	c.settleBrackets()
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
		c.allowNumbers(n.Expr)
	}
	first, last := c.File.ExprRange(n)
	for id := first; id <= last; id++ {
		c.operands(id)
	}
	switch n.Kind {
	case tree.Skip, tree.Print, tree.PrintText, tree.Goto, tree.Break, tree.Continue, tree.Throw, tree.Try, tree.Call, tree.AfterCall:
	case tree.Assign, tree.AssignArray:
		c.transfer(transfer{c.classOfMention(n.Arg), n.Expr, place{kind: valueOf, mention: n.Arg}})
	case tree.Read:
		c.wantNoArray(c.classOfMention(n.Arg), n.Pos, place{kind: readInto})
	case tree.Store:
		c.wantArray(n.Arg, n.Pos)
		c.want(n.Index(), tree.NumberType, place{kind: anIndex})
		c.want(n.Expr, tree.NumberType, place{kind: anElement})
	case tree.If, tree.While, tree.For, tree.DoWhile, tree.RepeatUntil, tree.GuardedIf, tree.GuardedDo, tree.Guard, tree.CondGoto, tree.Assert, tree.Assume:
		c.want(n.Expr, tree.TruthType, place{kind: testOf, stmt: n.Kind})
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
	case tree.Number, tree.Truth, tree.Variable, tree.Input:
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
		c.want(id-1, tree.TruthType, at)
	case tree.And, tree.Or:
		c.want(n.Left(), tree.TruthType, at)
		c.want(id-1, tree.TruthType, at)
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
