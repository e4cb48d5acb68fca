package frontend

import (
	"iter"

	"whilec/frontend/internal/format"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// StmtKind says what a statement is.
type StmtKind uint8

// The kinds of statement.
const (
	Skip      StmtKind = iota // in a fragment, it may evaluate an Expr that is Undefined
	Assign                    // Var := Expr, a number or a truth value
	Read                      // read Var
	Print                     // print Expr, of any type
	PrintText                 // print Text
	If                        // if Expr then Body else Else
	While                     // while Expr do Body

	// AssignArray is Var := Expr, where Expr is a NewArray, an ArrayLiteral or
	// the Variable to copy.
	AssignArray
	// Store is Var[Index] := Expr. It evaluates Index, then Expr, and then checks
	// the index. With an Op it is Var[Index] Op= Expr, which loads the element
	// between the two. In read a[i], Expr is an Input.
	Store

	// For is while Expr do (Body; Step), where continue goes to Step. The loop's
	// start is the statement before it.
	For
	DoWhile     // do Body while Expr; Body lies before it
	RepeatUntil // repeat Body until Expr; Body lies before it

	// GuardedIf is the first guard, Expr -> Body, of if … fi. Else is the next
	// Guard, or empty. If no guard holds, the run fails.
	GuardedIf
	// GuardedDo is the same for do … od, a loop that ends when no guard holds.
	GuardedDo
	// Guard is a later guard of either. File.Guards yields them all.
	Guard

	// Try is try Body catch Else end, and neither is empty. It is no block: only
	// File.Statements and a Throw's Target give its id, and it has no label.
	Try
	Throw // goes to the Else of the Try Target; the run fails if that is NoStmt

	Goto     // goto Target, a block of the same procedure
	CondGoto // if Expr goto Target, else goto ElseTarget unless that is NoStmt
	Break    // leaves the loop Target
	Continue // goes to the Step or else the test of the loop Target

	Assert // the run fails unless Expr holds
	Assume // the same, with another message

	Entry // where the procedure Proc starts; Body is its statements, without the Exit
	Exit  // where the procedure Proc ends
	// Return goes to the procedure's Exit, with the value Expr if there is one.
	// At the top level it prints that value, and ends the run.
	Return
	// Call is the first half of a call statement: Expr is the Apply of Proc,
	// whose value is dropped. The statement after it is always its AfterCall.
	Call
	// AfterCall is where a Call returns. It copies the result parameters of Proc
	// to the variables that File.Results lists, from left to right.
	AfterCall
)

// IsTest reports whether the block goes to Block.Next when its Expr holds, and
// to Block.Else when it does not. Assert and Assume are not tests.
func (k StmtKind) IsTest() bool { return tree.StmtKind(k).IsTest() }

// IsLoop reports whether break and continue can refer to the statement.
func (k StmtKind) IsLoop() bool { return tree.StmtKind(k).IsLoop() }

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
	// Target and ElseTarget belong to the jumps. In a fragment either may be
	// File.Body().End, for the end of the program or of the procedure.
	Target, ElseTarget StmtID
	Proc               ProcID
	// Implicit marks the call of the main procedure, which ends a program whose
	// top level has no statement. It has the position of that procedure.
	Implicit bool
	// Spaced makes Print or PrintText write a space after its value, as for the a
	// of print a, b. It goes with SameLine.
	Spaced bool
	// Invariants are the Assert statements just before a loop's test, which run
	// before it in every round. In DoWhile and RepeatUntil they are the end of Body.
	Invariants Sequence
}

// Sequence is statements that run one after another. The ids from Start up to,
// but without, End are those statements and all that are nested in them.
type Sequence struct{ Start, End StmtID }

func sequenceOf(s tree.Sequence) Sequence { return Sequence{StmtID(s.Start), StmtID(s.End)} }

// Empty reports whether the sequence has no statement.
func (s Sequence) Empty() bool { return s.Start == s.End }

// Stmt returns a statement.
func (f *File) Stmt(id StmtID) Stmt {
	n, body := f.tree.Node(tree.StmtID(id)), sequenceOf(f.tree.BodyOf(tree.StmtID(id)))
	s := Stmt{
		Kind: StmtKind(n.Kind), Pos: n.Pos, Expr: ExprID(n.Expr),
		SameLine: n.Has(tree.SameLine | tree.Spaced), Spaced: n.Has(tree.Spaced), Implicit: n.Has(tree.Implicit),
		Var: NoVar, Index: NoExpr, Target: NoStmt, ElseTarget: NoStmt, Proc: NoProc,
	}
	if head := StmtID(f.tree.Head(tree.StmtID(id))); head != id {
		s.Invariants = Sequence{head, id}
	}
	switch s.Kind {
	case Skip, Print, Assert, Assume, Return:
	case Assign, AssignArray, Read:
		s.Var = VarID(n.Var())
	case Store:
		s.Var, s.Index, s.Op = VarID(n.Var()), ExprID(n.Index()), n.Op
	case PrintText:
		s.Text = f.tree.Texts[n.Arg]
	case If, While, GuardedIf, GuardedDo, Guard, Try:
		s.Body, s.Else = body, sequenceOf(n.Else())
	case For:
		s.Body, s.Step = body, sequenceOf(n.Step())
	case DoWhile, RepeatUntil:
		s.Body = body
	case Goto, Break, Continue, Throw:
		s.Target = StmtID(n.Target())
	case CondGoto:
		s.Target, s.ElseTarget = StmtID(n.Target()), StmtID(n.ElseTarget())
	case Entry:
		s.Proc, s.Body = ProcID(n.Proc()), body
	case Exit, Call, AfterCall:
		s.Proc = ProcID(n.Proc())
	}
	return s
}

// Statements yields the statements of a sequence, without those nested in them.
// It passes over the procedures that are defined among those of the top level.
func (f *File) Statements(s Sequence) iter.Seq[StmtID] {
	return eachID[StmtID](f.tree.Statements(tree.Sequence{Start: tree.StmtID(s.Start), End: tree.StmtID(s.End)}))
}

// Guards yields a GuardedIf or a GuardedDo, and then each Guard after it.
func (f *File) Guards(first StmtID) iter.Seq[StmtID] {
	return eachID[StmtID](f.tree.Guards(tree.StmtID(first)))
}

// Results returns the variables that an AfterCall assigns, one for each result
// parameter, and nothing for any other statement. The caller must not change them.
func (f *File) Results(id StmtID) []VarID { return allIDs[VarID](f.tree.Results(tree.StmtID(id))) }

// Expressions yields every part of every expression of a block in evaluation
// order: those of Index, and then those of Expr.
func (f *File) Expressions(id StmtID) iter.Seq[ExprID] {
	return eachID[ExprID](f.tree.Expressions(tree.StmtID(id)))
}

// ProcedureOf returns the procedure that a statement is in, or NoProc.
func (f *File) ProcedureOf(id StmtID) ProcID { return ProcID(f.tree.ProcedureOf(tree.StmtID(id))) }

// Label returns the label of a statement's block: the one in the source, or
// else 1, 2, 3… in source order. No two blocks share one.
func (f *File) Label(id StmtID) int { return f.tree.Label(tree.StmtID(id)) }

// Names returns the names that the source puts before a block, in order: B1 and d1
// for "B1: d1: x := 0". A number is no name. The caller must not change them.
func (f *File) Names(id StmtID) []string { return f.tree.Names[tree.StmtID(id)] }

// BlockText returns a block of the flow graph in the core spelling: a simple
// statement, or the test of a conditional or a loop. The blocks that the source
// does not spell out are "entry of p", "exit of p" and "after call p(a)".
func (f *File) BlockText(id StmtID) string { return format.Block(&f.tree, tree.StmtID(id)) }
