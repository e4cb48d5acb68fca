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
	case Input, ArrayLiteral:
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

// Operands returns the arguments of an Apply or the elements of an ArrayLiteral,
// and nothing for any other expression. The caller must not change them.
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
