// Package tree is the syntax tree, which the parser builds and the resolver completes.
//
// It is two flat slices. Statements lie in source order, each before those in its
// bodies, except that a test which is written after its body also lies after it.
// Expressions lie in evaluation order, each after its operands. Package frontend
// shows the same tree unpacked, and documents in full what each part means.
package tree

import (
	"cmp"

	"whilec/ir"
)

// File is the syntax tree of one well-typed program. Brackets and blocks only
// group, and leave no node.
type File struct {
	Variables  []ir.Variable
	Procedures []Procedure

	Stmts  []Stmt
	Exprs  []Expr
	Decls  []Decl        // by variable
	Texts  []string      // the strings of PrintText statements
	Large  []int64       // the literals that do not fit in an Expr
	Lists  []OperandList // the operands of each Listed expression
	Copies [][]VarID     // the variables of each AfterCall
	Labels []int32       // by statement; nil if the source has none

	// Tries holds the Try statements, which are not blocks.
	Tries []Stmt
	// Around lists, from the inside out, the statements that start with a block
	// which is not their own: each Try, DoWhile and RepeatUntil.
	Around map[StmtID][]StmtID

	LeavesLinesOpen bool // some output statement has SameLine
	IsFragment      bool // it can be analysed, but not run

	// What only messages and the formatter need.
	Source       string
	Comments     []Comment
	BodyEnds     []BodyEnd
	Openers      map[StmtID]ir.Pos   // where a loop starts, if that is not at its block
	Written      []WrittenVariable   // by variable
	Headers      []Header            // by procedure
	Names        map[StmtID][]string // that stand before each block
	Declarations ir.Pos              // of the first declaration
}

// VarID indexes File.Variables and File.Decls.
type VarID int32

// ProcID indexes File.Procedures.
type ProcID int32

// StmtID indexes File.Stmts or, from FirstTry on, File.Tries.
type StmtID int32

// ExprID indexes File.Exprs.
type ExprID int32

// The ids that stand for nothing. NoProc is also the top level.
const (
	NoVar  VarID  = -1
	NoProc ProcID = -1
	NoStmt StmtID = -1
	NoExpr ExprID = -1
)

// Body returns the whole program. Its End is the number of blocks, those of
// the procedures included.
func (f *File) Body() Sequence { return Sequence{0, StmtID(len(f.Stmts))} }

// Label returns the label of a statement's block: the one in the source, or
// else 1, 2, 3… in source order. No two blocks share one.
func (f *File) Label(id StmtID) int {
	if f.Labels == nil {
		return int(id) + 1
	}
	return int(f.Labels[id])
}

// HasOutput reports whether the program has an output statement, or a return
// with a value at the top level. One that has none prints its final state.
func (f *File) HasOutput() bool {
	for id := range f.Body().End {
		n := &f.Stmts[id]
		if n.Kind == Print || n.Kind == PrintText {
			return true
		}
		if n.Kind == Return && n.Expr != NoExpr && f.ProcedureOf(id) == NoProc {
			return true
		}
	}
	return false
}

// GrowLabels makes room for a label on every statement.
func (f *File) GrowLabels() {
	f.Labels = append(f.Labels, make([]int32, len(f.Stmts)-len(f.Labels))...)
}

// ComparePos orders two places in the source.
func ComparePos(a, b ir.Pos) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}
