package frontend

// This file infers types by unification. It visits the statements in source
// order, so that a conflict is reported at the later of its two uses.

import "whilec/ir"

// checker holds the questions that must wait until every use has been seen.
type checker struct {
	*resolver
	procedure ProcID
	mistyped  bool // the current statement has an error

	squared   []transfer // x := [e], which is an array only if x is
	tests     []ExprID   // that may be numbers, as in if (n)
	notArrays []notArray
}

// transfer is a value that goes to a variable, a parameter or a function's result.
type transfer struct {
	to    classID
	value ExprID
	place place
}

// notArray is a use that takes a number or a truth value alike.
type notArray struct {
	class classID
	pos   ir.Pos
	place place
}

func (r *resolver) classOfMention(id int32) classID { return classID(r.standsFor[id]) }
func (r *resolver) classOfResult(id ProcID) classID { return classID(len(r.mentions)) + classID(id) }
func (r *resolver) typeOfMention(id mentionID) Type {
	return r.types.final(r.classOfMention(int32(id)))
}

func (r *resolver) inferTypes() {
	f := r.file
	r.types = newTypeClasses(len(r.mentions) + len(f.Procedures))
	for id, m := range r.mentions {
		if m.declaredType != unknownType {
			r.types.decide(classID(id), m.declaredType, m.typedAt)
		}
	}
	for id, header := range r.headers {
		r.types.decide(r.classOfResult(ProcID(id)), header.resultType, f.Procedures[id].Pos)
	}
	c := checker{resolver: r, procedure: NoProc}
	for id := range f.stmts {
		c.mistyped = false
		c.statement(&f.stmts[id])
	}
	c.settleBrackets()
	c.settleTests()
	c.settleNotArrays()
	c.doubtTruthValues()
	r.recordTypes()
}

// recordTypes writes into the tree what the types decide.
func (r *resolver) recordTypes() {
	f := r.file
	for id := range f.Procedures {
		f.Procedures[id].Type = r.types.final(r.classOfResult(ProcID(id)))
	}
	if !r.types.includes(ArrayType) {
		return
	}
	for i := range f.stmts {
		n := &f.stmts[i]
		if n.kind == Assign && r.typeOfMention(mentionID(n.arg)) == ArrayType {
			n.kind = AssignArray
		}
	}
}

func (c *checker) statement(n *stmtNode) {
	if n.has(numericTest) {
		c.allowNumbers(n.expr)
	}
	first, last := c.file.exprRange(n)
	for id := first; id <= last; id++ {
		c.operands(id)
	}
	switch n.kind {
	case Skip, Print, PrintText, Goto, Break, Continue, Throw, Try, Call, AfterCall:
	case Assign, AssignArray:
		c.transfer(transfer{c.classOfMention(n.arg), n.expr, place{kind: valueOf, mention: n.arg}})
	case Read:
		c.wantNoArray(c.classOfMention(n.arg), n.pos, place{kind: readInto})
	case Store:
		c.wantArray(n.arg, n.pos)
		c.want(ExprID(n.aux), NumberType, place{kind: anIndex})
		c.want(n.expr, NumberType, place{kind: anElement})
	case If, While, For, DoWhile, RepeatUntil, GuardedIf, GuardedDo, Guard, CondGoto, Assert, Assume:
		c.want(n.expr, TruthType, place{kind: testOf, stmt: n.kind})
	case Entry:
		c.procedure = ProcID(n.arg)
	case Exit:
		c.procedure = NoProc
	case Return:
		c.returned(n)
	}
}

func (c *checker) returned(n *stmtNode) {
	if n.expr == NoExpr {
		return
	}
	c.wantScalar(n.expr, place{kind: returnedValue})
	if c.procedure != NoProc {
		c.unify(transfer{c.classOfResult(c.procedure), n.expr, place{kind: returnedValue}})
	}
}

// operands checks the operands of one expression.
func (c *checker) operands(id ExprID) {
	n := &c.file.exprs[id]
	at := place{kind: operandOf, operator: id}
	switch n.kind {
	case Number, Truth, Variable, Input:
	case Negate:
		c.want(id-1, NumberType, at)
	case Arithmetic:
		if !c.isNumber(ExprID(n.arg)) || !c.isNumber(id-1) {
			c.want(ExprID(n.arg), NumberType, at)
			c.want(id-1, NumberType, at)
		}
	case Comparison:
		c.comparison(n, ExprID(n.arg), id-1, at)
	case Not:
		c.want(id-1, TruthType, at)
	case And, Or:
		c.want(ExprID(n.arg), TruthType, at)
		c.want(id-1, TruthType, at)
	case Element:
		c.wantArray(n.arg, n.pos)
		c.want(id-1, NumberType, place{kind: anIndex})
	case Length:
		c.wantArray(n.arg, n.pos)
	case NewArray:
		c.want(id-1, NumberType, place{kind: aSize})
	case ArrayLiteral:
		for _, element := range c.file.Operands(id) {
			c.want(element, NumberType, place{kind: anElement})
		}
	case Apply:
		c.arguments(c.file.lists[n.arg])
	}
}

func (c *checker) comparison(n *exprNode, left, right ExprID, at place) {
	if c.isNumber(left) && c.isNumber(right) {
		return
	}
	if n.op != ir.Eq && n.op != ir.Ne {
		c.want(left, NumberType, at)
		c.want(right, NumberType, at)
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

func (c *checker) arguments(list operandList) {
	if list.callee == NoProc {
		return
	}
	for i, parameter := range c.headers[list.callee].parameters {
		formal := int32(parameter.mention)
		t := transfer{c.classOfMention(formal), list.operands[i], place{kind: argumentFor, mention: formal}}
		if parameter.mode == byResult {
			c.unify(t)
		} else {
			c.transfer(t)
		}
	}
}
