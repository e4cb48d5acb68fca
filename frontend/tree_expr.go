package frontend

import (
	"iter"

	"whilec/ir"
)

// ExprKind says what an expression is.
type ExprKind uint8

// The kinds of expression. Operands are evaluated from left to right.
const (
	Number     ExprKind = iota // Value; a minus directly before a literal is part of it
	Truth                      // true (Value is 1) or false (0)
	Variable                   // Var, of any type
	Negate                     // -Left; Op is ir.Neg
	Arithmetic                 // Left Op Right, with Op from ir.Add to ir.Rem
	Comparison                 // Left Op Right; = and != may also compare two truth values
	Not                        // not Left
	And                        // Left and Right; Right runs only if Left holds
	Or                         // Left or Right; Right runs only if Left fails

	Element // Var[Left], which fails if the index is out of range
	Length  // len(Var)
	Input   // input(), the next integer
	// Apply calls Proc with File.Operands for its value parameters. An array is
	// passed as itself: the parameter is another name for that variable.
	Apply
	// NewArray is array(Left). Like an ArrayLiteral it is the whole Expr of an
	// AssignArray or a Print, or a whole argument.
	NewArray
	ArrayLiteral // the elements are File.Operands

	exprKinds = iota
)

// shape says where a node keeps its operands.
type shape uint8

const (
	leaf   shape = iota
	unary        // the node before it
	binary       // arg, and the node before it
	listed       // File.lists[arg]
)

// exprTraits is what holds for every expression of a kind.
type exprTraits struct {
	shape shape
	binds precedence
	// gives is the type of the value, unless that is a variable's or a procedure's.
	gives    Type
	namesVar bool // in its arg
}

var traitsOfExpr = [exprKinds]exprTraits{
	Number:       {shape: leaf, binds: bindsLeaf, gives: NumberType},
	Truth:        {shape: leaf, binds: bindsLeaf, gives: TruthType},
	Variable:     {shape: leaf, binds: bindsLeaf, gives: unknownType, namesVar: true},
	Negate:       {shape: unary, binds: bindsNegation, gives: NumberType},
	Arithmetic:   {shape: binary, binds: bindsSum, gives: NumberType},
	Comparison:   {shape: binary, binds: bindsComparison, gives: TruthType},
	Not:          {shape: unary, binds: bindsNot, gives: TruthType},
	And:          {shape: binary, binds: bindsAnd, gives: TruthType},
	Or:           {shape: binary, binds: bindsOr, gives: TruthType},
	Element:      {shape: unary, binds: bindsLeaf, gives: NumberType, namesVar: true},
	Length:       {shape: leaf, binds: bindsLeaf, gives: NumberType, namesVar: true},
	Input:        {shape: leaf, binds: bindsLeaf, gives: NumberType},
	Apply:        {shape: listed, binds: bindsLeaf, gives: unknownType},
	NewArray:     {shape: unary, binds: bindsLeaf, gives: ArrayType},
	ArrayLiteral: {shape: listed, binds: bindsLeaf, gives: ArrayType},
}

// Expr is an expression. An id that its Kind does not use is NoVar, NoExpr or NoProc.
type Expr struct {
	Kind ExprKind
	Op   ir.Op
	// Pos is that of the operator, literal or name.
	Pos         ir.Pos
	Left, Right ExprID
	Var         VarID
	Value       int64
	Proc        ProcID
}

// exprNode is an Expr, packed. It need not name its last operand, which is the
// node before it.
type exprNode struct {
	kind  ExprKind
	op    ir.Op
	flags exprFlags
	// arg is the left of two operands, a VarID, a value, or an index into
	// File.large or File.lists.
	arg int32
	pos ir.Pos
}

type exprFlags uint8

const (
	isLarge exprFlags = 1 << iota

	// How it is written, which the resolver needs to know.
	parenthesised
	squared      // it stands in [ ], and so may be an array's one element
	singleEquals // its sign is = and not ==
	bitwise      // its sign is &, | or ~

	// What the resolver has decided to do with it.
	dropped
	comparedWithZero
	madeAnArray
)

func (n *exprNode) has(flag exprFlags) bool { return n.flags&flag != 0 }

// operandList is the operands of an Apply or an ArrayLiteral.
type operandList struct {
	operands []ExprID
	callee   ProcID
}

// ExprLimit is greater than every ExprID: the length of a slice indexed by them.
func (f *File) ExprLimit() int { return len(f.exprs) }

// Expr returns an expression.
func (f *File) Expr(id ExprID) Expr {
	n := &f.exprs[id]
	e := Expr{Kind: n.kind, Op: n.op, Pos: n.pos, Left: NoExpr, Right: NoExpr, Var: NoVar, Proc: NoProc}
	switch n.kind {
	case Input, ArrayLiteral:
	case Number, Truth:
		e.Value = f.value(n)
	case Variable, Length:
		e.Var = VarID(n.arg)
	case Element:
		e.Var, e.Left = VarID(n.arg), id-1
	case Negate, Not, NewArray:
		e.Left = id - 1
	case Arithmetic, Comparison, And, Or:
		e.Left, e.Right = ExprID(n.arg), id-1
	case Apply:
		e.Proc = f.lists[n.arg].callee
	}
	return e
}

// Operands returns the arguments of an Apply or the elements of an ArrayLiteral,
// and nothing for any other expression. The caller must not change them.
func (f *File) Operands(id ExprID) []ExprID {
	n := &f.exprs[id]
	if traitsOfExpr[n.kind].shape != listed {
		return nil
	}
	return f.lists[n.arg].operands
}

func (f *File) value(n *exprNode) int64 {
	if n.has(isLarge) {
		return f.large[n.arg]
	}
	return int64(n.arg)
}

// Subexpressions yields every part of an expression in evaluation order:
// operands first, left before right, and root last. The ids are consecutive.
// It yields nothing for NoExpr.
func (f *File) Subexpressions(root ExprID) iter.Seq[ExprID] {
	return func(yield func(ExprID) bool) {
		if root == NoExpr {
			return
		}
		for id := f.firstLeaf(root); id <= root; id++ {
			if !yield(id) {
				return
			}
		}
	}
}

// firstLeaf returns the part of an expression that is evaluated first.
func (f *File) firstLeaf(id ExprID) ExprID {
	for {
		n := &f.exprs[id]
		switch traitsOfExpr[n.kind].shape {
		case leaf:
			return id
		case unary:
			id--
		case binary:
			id = ExprID(n.arg)
		case listed:
			operands := f.lists[n.arg].operands
			if len(operands) == 0 {
				return id
			}
			id = operands[0]
		}
	}
}

// TypeOf returns the type of an expression's value.
func (f *File) TypeOf(id ExprID) Type {
	n := &f.exprs[id]
	if n.kind == Variable {
		return f.decls[n.arg].Type
	}
	if n.kind == Apply {
		return f.Procedures[f.lists[n.arg].callee].Type
	}
	return traitsOfExpr[n.kind].gives
}

// IsTruth reports whether an expression gives a truth value.
func (f *File) IsTruth(id ExprID) bool { return f.TypeOf(id) == TruthType }
