package frontend

import (
	"iter"

	"whilec/frontend/internal/format"
	"whilec/frontend/internal/tree"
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

	// Conditional is b ? x : y. File.Operands has the three, of which x and y are
	// numbers or truth values, and only one runs.
	Conditional
	BuiltIn // Op, which is ir.Abs, ir.Min or ir.Max, of File.Operands
	// Any is any number or truth value, which a run reads from the input. If it has
	// File.Operands, it assumes that the number is from the first to the second.
	Any
	// Undefined, only in a fragment, is the call of a function that is not defined. It
	// uses File.Operands, gives any value, and changes nothing.
	Undefined
	Real // a literal such as 0.5, only in a fragment: some constant
)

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

// Expr returns an expression.
func (f *File) Expr(id ExprID) Expr {
	n := &f.tree.Exprs[id]
	e := Expr{Kind: ExprKind(n.Kind), Op: n.Op, Pos: n.Pos, Left: NoExpr, Right: NoExpr, Var: NoVar, Proc: NoProc}
	switch e.Kind {
	case Input, ArrayLiteral, Conditional, BuiltIn, Any, Undefined, Real:
	case Number, Truth:
		e.Value = f.tree.Value(n)
	case Variable, Length:
		e.Var = VarID(n.Var())
	case Element:
		e.Var, e.Left = VarID(n.Var()), id-1
	case Negate, Not, NewArray:
		e.Left = id - 1
	case Arithmetic, Comparison, And, Or:
		e.Left, e.Right = ExprID(n.Left()), id-1
	case Apply:
		e.Proc = ProcID(f.tree.Callee(tree.ExprID(id)))
	}
	return e
}

// ExprLimit is greater than every ExprID: the length of a slice indexed by them.
func (f *File) ExprLimit() int { return len(f.tree.Exprs) }

// Operands returns the arguments of an Apply, the elements of an ArrayLiteral and
// the like, and nothing for an expression whose operands are Left and Right.
// The caller must not change them.
func (f *File) Operands(id ExprID) []ExprID { return allIDs[ExprID](f.tree.Operands(tree.ExprID(id))) }

// Subexpressions yields every part of an expression in evaluation order:
// operands first, left before right, and root last. The ids are consecutive.
// It yields nothing for NoExpr.
func (f *File) Subexpressions(root ExprID) iter.Seq[ExprID] {
	return eachID[ExprID](f.tree.Subexpressions(tree.ExprID(root)))
}

// TypeOf returns the type of an expression's value.
func (f *File) TypeOf(id ExprID) Type { return Type(f.tree.TypeOf(tree.ExprID(id))) }

// IsTruth reports whether an expression gives a truth value.
func (f *File) IsTruth(id ExprID) bool { return f.TypeOf(id) == TruthType }

// ExprText returns an expression in the core spelling, with single spaces and
// the fewest parentheses that keep its tree.
func (f *File) ExprText(id ExprID) string { return format.Expr(&f.tree, tree.ExprID(id)) }
