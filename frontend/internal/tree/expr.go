package tree

import (
	"iter"

	"whilec/ir"
)

// ExprKind says what an expression is.
type ExprKind uint8

// The kinds of expression. The last operand of each is the node before it.
const (
	Number ExprKind = iota
	Truth           // true or false
	Variable
	Negate     // -a
	Arithmetic // Left Op a
	Comparison // Left Op a
	Not
	And
	Or
	Element      // Var[a]
	Length       // len(Var)
	Input        // input()
	Apply        // a call of Callee with Operands
	NewArray     // array(a)
	ArrayLiteral // [Operands]
	Conditional  // b ? x : y, with those as Operands
	BuiltIn      // abs, min or max, by Op, of Operands
	Any          // any value, or any number from the first of its Operands to the second
	Undefined    // in a fragment, a call of an undefined function with Operands
	Real         // in a fragment, a literal such as 0.5

	exprKinds = iota
)

// Shape says where a node keeps its operands.
type Shape uint8

// The shapes.
const (
	Leaf   Shape = iota
	Unary        // the node before it
	Binary       // arg, and the node before it
	Listed       // File.Lists[arg]
)

// exprTraits is what holds for every expression of a kind.
type exprTraits struct {
	shape Shape
	binds Precedence
	// gives is the type of the value, if its form says.
	gives    Type
	namesVar bool // in its arg
}

var traitsOfExpr = [exprKinds]exprTraits{
	Number:       {shape: Leaf, binds: BindsLeaf, gives: NumberType},
	Truth:        {shape: Leaf, binds: BindsLeaf, gives: TruthType},
	Variable:     {shape: Leaf, binds: BindsLeaf, gives: UnknownType, namesVar: true},
	Negate:       {shape: Unary, binds: BindsNegation, gives: NumberType},
	Arithmetic:   {shape: Binary, binds: BindsSum, gives: NumberType},
	Comparison:   {shape: Binary, binds: BindsComparison, gives: TruthType},
	Not:          {shape: Unary, binds: BindsNot, gives: TruthType},
	And:          {shape: Binary, binds: BindsAnd, gives: TruthType},
	Or:           {shape: Binary, binds: BindsOr, gives: TruthType},
	Element:      {shape: Unary, binds: BindsLeaf, gives: NumberType, namesVar: true},
	Length:       {shape: Leaf, binds: BindsLeaf, gives: NumberType, namesVar: true},
	Input:        {shape: Leaf, binds: BindsLeaf, gives: NumberType},
	Apply:        {shape: Listed, binds: BindsLeaf, gives: UnknownType},
	NewArray:     {shape: Unary, binds: BindsLeaf, gives: ArrayType},
	ArrayLiteral: {shape: Listed, binds: BindsLeaf, gives: ArrayType},
	Conditional:  {shape: Listed, binds: BindsConditional, gives: UnknownType},
	BuiltIn:      {shape: Listed, binds: BindsLeaf, gives: NumberType},
	Any:          {shape: Listed, binds: BindsLeaf, gives: UnknownType},
	Undefined:    {shape: Listed, binds: BindsLeaf, gives: UnknownType},
	Real:         {shape: Listed, binds: BindsLeaf, gives: NumberType},
}

// Shape says where the operands are.
func (k ExprKind) Shape() Shape { return traitsOfExpr[k].shape }

// Gives returns the type of the value, or UnknownType if its form does not say.
func (k ExprKind) Gives() Type { return traitsOfExpr[k].gives }

// NamesVar reports whether the expression has a Var.
func (k ExprKind) NamesVar() bool { return traitsOfExpr[k].namesVar }

// Expr is an expression, packed. It need not name its last operand, which is the
// node before it.
type Expr struct {
	Kind  ExprKind
	Op    ir.Op
	Flags ExprFlags
	// Arg is the left of two operands, a VarID, a value, or an index into
	// File.Large or File.Lists.
	Arg int32
	Pos ir.Pos
}

// ExprFlags says more about an expression.
type ExprFlags uint16

// The flags.
const (
	IsLarge ExprFlags = 1 << iota

	// How it is written, which the resolver needs to know.
	Parenthesised
	Squared      // it stands in [ ], and so may be an array's one element
	SingleEquals // its sign is = and not ==
	OnlyTruth    // no number may be its operand, as for &, | and ~, which C applies to bits
	MayBeRange   // it is an ArrayLiteral written [a, b]

	// What the resolver has decided to do with it.
	Dropped
	ComparedWithZero
	MadeAnArray
)

// Has reports whether any of some flags is set.
func (n *Expr) Has(flag ExprFlags) bool { return n.Flags&flag != 0 }

// Var returns the variable of a Variable, an Element or a Length.
func (n *Expr) Var() VarID { return VarID(n.Arg) }

// Left returns the first of two operands.
func (n *Expr) Left() ExprID { return ExprID(n.Arg) }

// Callee returns the procedure of an Apply.
func (f *File) Callee(id ExprID) ProcID { return f.Lists[f.Exprs[id].Arg].Callee }

// OperandList is the operands of a Listed expression, and what else it has no room for.
type OperandList struct {
	Operands []ExprID
	Callee   ProcID // of an Apply
	Type     Type   // of its value, if its kind gives UnknownType
	Text     string // the name of the function, or the digits of a Real
}

// Operands returns those of a Listed expression, and nothing for any other.
func (f *File) Operands(id ExprID) []ExprID {
	n := &f.Exprs[id]
	if n.Kind.Shape() != Listed {
		return nil
	}
	return f.Lists[n.Arg].Operands
}

// Value returns that of a Number, or 1 or 0 for a Truth.
func (f *File) Value(n *Expr) int64 {
	if n.Has(IsLarge) {
		return f.Large[n.Arg]
	}
	return int64(n.Arg)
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
		n := &f.Exprs[id]
		switch n.Kind.Shape() {
		case Leaf:
			return id
		case Unary:
			id--
		case Binary:
			id = ExprID(n.Arg)
		case Listed:
			operands := f.Lists[n.Arg].Operands
			if len(operands) == 0 {
				return id
			}
			id = operands[0]
		}
	}
}

// TypeOf returns the type of an expression's value.
func (f *File) TypeOf(id ExprID) Type {
	n := &f.Exprs[id]
	if n.Kind == Variable {
		return f.Decls[n.Arg].Type
	}
	if n.Kind == Apply {
		return f.Procedures[f.Lists[n.Arg].Callee].Type
	}
	if n.Kind.Gives() == UnknownType {
		return f.Lists[n.Arg].Type
	}
	return n.Kind.Gives()
}

// AddExpr adds an expression, whose operands have been added.
func (f *File) AddExpr(n Expr) ExprID {
	f.Exprs = append(f.Exprs, n)
	return ExprID(len(f.Exprs) - 1)
}

// AddList is AddExpr for a kind that has a list of operands.
func (f *File) AddList(kind ExprKind, operands []ExprID, pos ir.Pos) ExprID {
	f.Lists = append(f.Lists, OperandList{Operands: operands, Callee: NoProc})
	return f.AddExpr(Expr{Kind: kind, Arg: int32(len(f.Lists) - 1), Pos: pos})
}

// Precedence says how tightly an operator binds.
type Precedence uint8

// The levels, from the loosest.
const (
	BindsNothing Precedence = iota
	BindsConditional
	BindsOr
	BindsAnd
	BindsNot
	BindsComparison
	BindsSum
	BindsProduct
	BindsNegation
	BindsLeaf
)

// Precedence says how tightly the expression holds together.
func (n *Expr) Precedence() Precedence {
	if n.Kind == Arithmetic && n.Op != ir.Add && n.Op != ir.Sub {
		return BindsProduct
	}
	return traitsOfExpr[n.Kind].binds
}

// Symbol returns the core spelling of a binary operator.
func (n *Expr) Symbol() string {
	if n.Kind == And {
		return "and"
	}
	if n.Kind == Or {
		return "or"
	}
	return n.Op.Symbol()
}
