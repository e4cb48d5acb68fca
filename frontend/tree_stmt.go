package frontend

import (
	"iter"
	"sort"

	"whilec/ir"
)

// Stmt is a statement. An id that its Kind does not use is NoVar, NoExpr,
// NoStmt or NoProc.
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

	// Step ends each round of a For, and may be empty.
	Step Sequence
	// Index and Op belong to Store. Op is ir.Invalid in a plain one.
	Index ExprID
	Op    ir.Op
	// Target and ElseTarget belong to the jumps.
	Target, ElseTarget StmtID
	Proc               ProcID
	// Implicit marks the call of the main procedure, which ends a program whose
	// top level has no statement. It has the position of that procedure.
	Implicit bool
	// Spaced makes Print or PrintText write a space after its value, as for the a
	// of print a, b. It goes with SameLine.
	Spaced bool
}

// Sequence is statements that run one after another. The ids from Start up to,
// but without, End are those statements and all that are nested in them.
type Sequence struct{ Start, End StmtID }

// Empty reports whether the sequence has no statement.
func (s Sequence) Empty() bool { return s.Start == s.End }

// stmtNode is a Stmt, packed.
type stmtNode struct {
	kind  StmtKind
	op    ir.Op
	flags stmtFlags
	pos   ir.Pos
	// arg is Var, Proc, Target, an index into File.texts, or the start of a Body
	// that does not follow the node.
	arg int32
	// aux is Index, ElseTarget, or an index into File.copies. In an assignment
	// that opens a scope, it is the statement just past that scope.
	aux     int32
	expr    ExprID
	bodyEnd StmtID // where Else or Step starts
	end     StmtID // just past the statement and all in it
}

type stmtFlags uint16

const (
	sameLine     stmtFlags = 1 << iota
	labelled               // in the source
	startsOthers           // it is a key of File.around
	implicit
	opensScope  // it is the x := a of a let
	startsFor   // it is written in the head of the For after it
	numericTest // the test is in C's form or before goto, so it may be a number
	initialises // it gives a declaration's first value
	spaced
	inStep       // it is written in the head of the For that it ends
	numberedLine // its label is written before it
	jumpedTo     // by a goto
)

func (n *stmtNode) has(flag stmtFlags) bool { return n.flags&flag != 0 }

// firstTry is the id of File.tries[0]. No file has that many blocks.
const firstTry StmtID = 1 << 30

func (f *File) node(id StmtID) *stmtNode {
	if id >= firstTry {
		return &f.tries[id-firstTry]
	}
	return &f.stmts[id]
}

// Stmt returns a statement.
func (f *File) Stmt(id StmtID) Stmt {
	n := f.node(id)
	s := Stmt{
		Kind: n.kind, SameLine: n.has(sameLine | spaced), Spaced: n.has(spaced), Implicit: n.has(implicit), Pos: n.pos, Expr: n.expr,
		Var: NoVar, Index: NoExpr, Target: NoStmt, ElseTarget: NoStmt, Proc: NoProc,
	}
	switch n.kind {
	case Skip, Print, Assert, Assume, Return:
	case Assign, AssignArray, Read:
		s.Var = VarID(n.arg)
	case Store:
		s.Var, s.Index, s.Op = VarID(n.arg), ExprID(n.aux), n.op
	case PrintText:
		s.Text = f.texts[n.arg]
	case If, While, GuardedIf, GuardedDo, Guard:
		s.Body, s.Else = Sequence{id + 1, n.bodyEnd}, Sequence{n.bodyEnd, n.end}
	case For:
		s.Body, s.Step = Sequence{id + 1, n.bodyEnd}, Sequence{n.bodyEnd, n.end}
	case DoWhile, RepeatUntil:
		s.Body = Sequence{StmtID(n.arg), id}
	case Try:
		s.Body, s.Else = Sequence{StmtID(n.arg), n.bodyEnd}, Sequence{n.bodyEnd, n.end}
	case Goto, Break, Continue, Throw:
		s.Target = StmtID(n.arg)
	case CondGoto:
		s.Target, s.ElseTarget = StmtID(n.arg), StmtID(n.aux)
	case Entry:
		s.Proc, s.Body = ProcID(n.arg), Sequence{id + 1, n.bodyEnd}
	case Exit, Call, AfterCall:
		s.Proc = ProcID(n.arg)
	}
	return s
}

// Statements yields the statements of a sequence, without those nested in them.
// It passes over the procedures that are defined among those of the top level.
func (f *File) Statements(s Sequence) iter.Seq[StmtID] {
	return func(yield func(StmtID) bool) {
		for s.Start < s.End {
			id := f.first(s)
			n := f.node(id)
			if n.kind != Entry && !yield(id) {
				return
			}
			s.Start = n.end
		}
	}
}

// first returns the outermost statement that a sequence starts with.
func (f *File) first(s Sequence) StmtID {
	if !f.stmts[s.Start].has(startsOthers) {
		return s.Start
	}
	around := f.around[s.Start]
	inside := sort.Search(len(around), func(i int) bool { return f.node(around[i]).end > s.End })
	if inside == 0 {
		return s.Start
	}
	return around[inside-1]
}

// Guards yields a GuardedIf or a GuardedDo, and then each Guard after it.
func (f *File) Guards(first StmtID) iter.Seq[StmtID] {
	return func(yield func(StmtID) bool) {
		for id := first; id < f.stmts[first].end; id = f.stmts[id].bodyEnd {
			if !yield(id) {
				return
			}
		}
	}
}

// Results returns the variables that an AfterCall assigns, one for each result
// parameter, and nothing for any other statement. The caller must not change them.
func (f *File) Results(id StmtID) []VarID {
	n := f.node(id)
	if n.kind != AfterCall {
		return nil
	}
	return f.copies[n.aux]
}

// Expressions yields every part of every expression of a block in evaluation
// order: those of Index, and then those of Expr.
func (f *File) Expressions(id StmtID) iter.Seq[ExprID] {
	return func(yield func(ExprID) bool) {
		first, last := f.exprRange(f.node(id))
		for e := first; e <= last; e++ {
			if !yield(e) {
				return
			}
		}
	}
}

// exprRange returns the first and the last expression of a block, which are
// consecutive. If it has none, first is greater than last.
func (f *File) exprRange(n *stmtNode) (first, last ExprID) {
	switch {
	case n.expr == NoExpr:
		return 0, NoExpr
	case n.kind == Store:
		return f.firstLeaf(ExprID(n.aux)), n.expr
	}
	return f.firstLeaf(n.expr), n.expr
}

// elseIf returns the if that makes up the whole else branch of s, or NoStmt.
func (f *File) elseIf(s Stmt) StmtID {
	if s.Else.Empty() || f.stmts[s.Else.Start].kind != If || f.stmts[s.Else.Start].end != s.Else.End {
		return NoStmt
	}
	return s.Else.Start
}
