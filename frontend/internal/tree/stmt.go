package tree

import (
	"iter"
	"sort"

	"whilec/frontend/internal/pick"
	"whilec/ir"
)

// Sequence is statements that run one after another. The ids from Start up to,
// but without, End are those statements and all that are nested in them.
type Sequence struct{ Start, End StmtID }

// Empty reports whether the sequence has no statement.
func (s Sequence) Empty() bool { return s.Start == s.End }

// Stmt is a statement, packed. Its methods say what Arg and Aux hold.
type Stmt struct {
	Kind  StmtKind
	Op    ir.Op
	Flags StmtFlags
	Pos   ir.Pos
	// Arg is Var, Proc, Target, an index into File.Texts, or the start of a Body
	// that does not follow the node.
	Arg int32
	// Aux is Index, ElseTarget, or an index into File.Copies. In an assignment
	// that opens a scope, it is the statement just past that scope.
	Aux     int32
	Expr    ExprID
	BodyEnd StmtID // where Else or Step starts
	End     StmtID // just past the statement and all in it
}

// StmtFlags says how a statement was written.
type StmtFlags uint16

// The flags.
const (
	SameLine     StmtFlags = 1 << iota
	Labelled               // in the source
	StartsOthers           // it is a key of File.Around
	Implicit
	OpensScope  // it is the x := a of a let
	StartsFor   // it is written in the head of the For after it
	NumericTest // the test is in C's form or before goto, so a name that nothing else decides is a number
	Initialises // it gives a declaration's first value
	Spaced
	InStep       // it is written in the head of the For that it ends
	NumberedLine // its label is written before it
	JumpedTo     // by a goto
	Invariant    // it is an Assert of the loop whose test comes next
)

// Has reports whether any of some flags is set.
func (n *Stmt) Has(flag StmtFlags) bool { return n.Flags&flag != 0 }

// Var returns the variable that is assigned, read or stored into.
func (n *Stmt) Var() VarID { return VarID(n.Arg) }

// Index returns the index of a Store.
func (n *Stmt) Index() ExprID { return ExprID(n.Aux) }

// Proc returns the procedure of an Entry, an Exit or a call.
func (n *Stmt) Proc() ProcID { return ProcID(n.Arg) }

// Target returns the block that a goto names, the loop of a break or the Try of a throw.
func (n *Stmt) Target() StmtID { return StmtID(n.Arg) }

// ElseTarget returns the second block that a CondGoto names, or NoStmt.
func (n *Stmt) ElseTarget() StmtID { return StmtID(n.Aux) }

// Else returns the else branch, the later guards, or the catch.
func (n *Stmt) Else() Sequence { return Sequence{n.BodyEnd, n.End} }

// Step returns what ends each round of a For. A While has an empty one.
func (n *Stmt) Step() Sequence { return n.Else() }

// BodyOf returns the first body of a statement, which is empty in a simple one.
func (f *File) BodyOf(id StmtID) Sequence {
	n := f.Node(id)
	if n.Kind == DoWhile || n.Kind == RepeatUntil {
		return Sequence{StmtID(n.Arg), id}
	}
	return Sequence{pick.If(n.Kind == Try, StmtID(n.Arg), id+1), n.BodyEnd}
}

// FirstTry is the id of File.Tries[0]. No file has that many blocks.
const FirstTry StmtID = 1 << 30

// Node returns a statement, which the next AddStmt may move.
func (f *File) Node(id StmtID) *Stmt {
	if id >= FirstTry {
		return &f.Tries[id-FirstTry]
	}
	return &f.Stmts[id]
}

// Statements yields the statements of a sequence, without those nested in them.
// It passes over the procedures that are defined among those of the top level.
func (f *File) Statements(s Sequence) iter.Seq[StmtID] {
	return func(yield func(StmtID) bool) {
		for s.Start < s.End {
			id := f.First(s)
			n := f.Node(id)
			if n.Kind != Entry && !yield(id) {
				return
			}
			s.Start = n.End
		}
	}
}

// First returns the outermost statement that a sequence starts with.
func (f *File) First(s Sequence) StmtID {
	if !f.Stmts[s.Start].Has(StartsOthers) {
		return s.Start
	}
	around := f.Around[s.Start]
	inside := sort.Search(len(around), func(i int) bool { return f.Node(around[i]).End > s.End })
	if inside == 0 {
		return s.Start
	}
	return around[inside-1]
}

// Guards yields a GuardedIf or a GuardedDo, and then each Guard after it.
func (f *File) Guards(first StmtID) iter.Seq[StmtID] {
	return func(yield func(StmtID) bool) {
		for id := first; id < f.Stmts[first].End; id = f.Stmts[id].BodyEnd {
			if !yield(id) {
				return
			}
		}
	}
}

// Results returns the variables that an AfterCall assigns, one for each result
// parameter, and nothing for any other statement. The caller must not change them.
func (f *File) Results(id StmtID) []VarID {
	n := f.Node(id)
	if n.Kind != AfterCall {
		return nil
	}
	return f.Copies[n.Aux]
}

// Expressions yields every part of every expression of a block in evaluation
// order: those of Index, and then those of Expr.
func (f *File) Expressions(id StmtID) iter.Seq[ExprID] {
	return func(yield func(ExprID) bool) {
		first, last := f.ExprRange(f.Node(id))
		for e := first; e <= last; e++ {
			if !yield(e) {
				return
			}
		}
	}
}

// ExprRange returns the first and the last expression of a block, which are
// consecutive. If it has none, first is greater than last.
func (f *File) ExprRange(n *Stmt) (first, last ExprID) {
	switch {
	case n.Expr == NoExpr:
		return 0, NoExpr
	case n.Kind == Store:
		return f.firstLeaf(n.Index()), n.Expr
	}
	return f.firstLeaf(n.Expr), n.Expr
}

// Head returns the first of a loop's invariants, or id itself if there is none.
func (f *File) Head(id StmtID) StmtID {
	if !f.Node(id).Kind.IsLoop() {
		return id
	}
	for id > 0 && f.Stmts[id-1].Has(Invariant) {
		id--
	}
	return id
}

// ElseIf returns the if that makes up the whole else branch of another, or NoStmt.
func (f *File) ElseIf(id StmtID) StmtID {
	branch := f.Stmts[id].Else()
	if branch.Empty() || f.Stmts[branch.Start].Kind != If || f.Stmts[branch.Start].End != branch.End {
		return NoStmt
	}
	return branch.Start
}

// AddStmt adds a statement, with empty bodies so far.
func (f *File) AddStmt(n Stmt) StmtID {
	id := StmtID(len(f.Stmts))
	n.BodyEnd, n.End = id+1, id+1
	f.Stmts = append(f.Stmts, n)
	return id
}
