// Package frontend reads While, in any of its common spellings, into one syntax
// tree, and turns that tree into a labelled flow graph, three-address code or
// formatted source.
//
// The tree is two flat slices. Statements lie in source order, each before
// those in its bodies; expressions lie in evaluation order, each after its
// operands. A plain loop therefore visits a whole program or expression, however
// long its chains of + or else if.
package frontend

import (
	"iter"

	"whilec/ir"
)

// File is the syntax tree of one well-typed program. Brackets and blocks only
// group, and leave no node.
type File struct {
	// Name is the file name that messages give.
	Name string
	// Variables lists the variables in order of first mention, declarations included.
	Variables []ir.Variable

	stmts  []stmtNode
	exprs  []exprNode
	texts  []string // the strings of PrintText statements
	large  []int64  // the literals that do not fit in an exprNode
	labels []int32  // by statement; nil if the source has none

	leavesLinesOpen bool // some output statement has SameLine

	// What only messages and the formatter need.
	source       string
	comments     []comment
	bodyEnds     []bodyEnd
	declarations ir.Pos // of the first declaration
}

// VarID is an index into File.Variables. In the lowered program it is ir.Var(id+1).
type VarID int32

// StmtID numbers the statements from 0 in source order. It also identifies a
// block of the flow graph, where an if or a while stands for its test.
type StmtID int32

// ExprID identifies one occurrence of an expression.
type ExprID int32

// The ids that stand for nothing.
const (
	NoVar  VarID  = -1
	NoStmt StmtID = -1
	NoExpr ExprID = -1
)

// StmtKind says what a statement is.
type StmtKind uint8

// The kinds of statement.
const (
	Skip      StmtKind = iota
	Assign             // Var := Expr
	Read               // read Var
	Print              // print Expr, a number or a truth value
	PrintText          // print Text
	If                 // if Expr then Body else Else
	While              // while Expr do Body
)

// Stmt is a statement. Var is NoVar and Expr is NoExpr where Kind has none.
type Stmt struct {
	Kind StmtKind
	// SameLine makes Print or PrintText leave the line open.
	SameLine bool
	// Pos is where the statement starts.
	Pos  ir.Pos
	Var  VarID
	Expr ExprID
	Text string
	// Body and Else may be empty.
	Body, Else Sequence
}

// Sequence is statements that run one after another. The ids from Start up to,
// but without, End are those statements and all that are nested in them.
type Sequence struct{ Start, End StmtID }

// Empty reports whether the sequence has no statement.
func (s Sequence) Empty() bool { return s.Start == s.End }

// ExprKind says what an expression is.
type ExprKind uint8

// The kinds of expression.
const (
	Number     ExprKind = iota // Value; a minus directly before a literal is part of it
	Truth                      // true (Value is 1) or false (0)
	Variable                   // Var
	Negate                     // -Left; Op is ir.Neg
	Arithmetic                 // Left Op Right, with Op from ir.Add to ir.Rem
	Comparison                 // Left Op Right; = and != may also compare two truth values
	Not                        // not Left
	And                        // Left and Right; Right runs only if Left holds
	Or                         // Left or Right; Right runs only if Left fails
)

// Expr is an expression. Var is NoVar, and Left and Right are NoExpr, where Kind has none.
type Expr struct {
	Kind ExprKind
	Op   ir.Op
	// Pos is that of the operator, literal or name.
	Pos         ir.Pos
	Left, Right ExprID
	Var         VarID
	Value       int64
}

type stmtNode struct {
	kind      StmtKind
	sameLine  bool
	labelled  bool // in the source
	pos       ir.Pos
	arg       int32 // a VarID, or an index into File.texts
	expr      ExprID
	elseStart StmtID // where the body ends
	end       StmtID // just past the statement and all in it
}

// exprNode need not name its last operand, which is the node before it.
type exprNode struct {
	kind    ExprKind
	op      ir.Op
	isLarge bool
	arg     int32 // the left operand, a VarID, a value, or an index into File.large
	pos     ir.Pos
}

// Body returns the whole program. Its End is the number of statements.
func (f *File) Body() Sequence { return Sequence{0, StmtID(len(f.stmts))} }

// Statements yields the statements of a sequence, without those nested in them.
func (f *File) Statements(s Sequence) iter.Seq[StmtID] {
	return func(yield func(StmtID) bool) {
		for id := s.Start; id < s.End; id = f.stmts[id].end {
			if !yield(id) {
				return
			}
		}
	}
}

// Stmt returns a statement.
func (f *File) Stmt(id StmtID) Stmt {
	n := &f.stmts[id]
	s := Stmt{Kind: n.kind, SameLine: n.sameLine, Pos: n.pos, Var: NoVar, Expr: n.expr}
	switch n.kind {
	case Assign, Read:
		s.Var = VarID(n.arg)
	case PrintText:
		s.Text = f.texts[n.arg]
	case If, While:
		s.Body, s.Else = Sequence{id + 1, n.elseStart}, Sequence{n.elseStart, n.end}
	}
	return s
}

// Label returns the label of a statement's block: the one in the source, or
// else 1, 2, 3… in source order. No two blocks share one.
func (f *File) Label(id StmtID) int {
	if f.labels == nil {
		return int(id) + 1
	}
	return int(f.labels[id])
}

// HasOutput reports whether the program has an output statement. One that has
// none prints its final state.
func (f *File) HasOutput() bool {
	for i := range f.stmts {
		if kind := f.stmts[i].kind; kind == Print || kind == PrintText {
			return true
		}
	}
	return false
}

// ExprLimit is greater than every ExprID: the length of a slice indexed by them.
func (f *File) ExprLimit() int { return len(f.exprs) }

// Expr returns an expression.
func (f *File) Expr(id ExprID) Expr {
	n := &f.exprs[id]
	e := Expr{Kind: n.kind, Op: n.op, Pos: n.pos, Left: NoExpr, Right: NoExpr, Var: NoVar}
	switch n.kind {
	case Number, Truth:
		e.Value = f.value(n)
	case Variable:
		e.Var = VarID(n.arg)
	case Negate, Not:
		e.Left = ExprID(n.arg)
	default:
		e.Left, e.Right = ExprID(n.arg), id-1
	}
	return e
}

func (f *File) value(n *exprNode) int64 {
	if n.isLarge {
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

func (f *File) firstLeaf(id ExprID) ExprID {
	for f.exprs[id].kind > Variable {
		id = ExprID(f.exprs[id].arg)
	}
	return id
}

// IsTruth reports whether an expression gives a truth value and not a number.
func (f *File) IsTruth(id ExprID) bool {
	n := &f.exprs[id]
	if n.kind == Variable {
		return f.Variables[n.arg].Truth
	}
	return n.kind == Truth || n.kind >= Comparison
}
