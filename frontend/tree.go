// Package frontend reads While, in any of its common spellings, into one syntax
// tree, and turns that tree into a labelled flow graph, three-address code or
// formatted source.
//
// The work is done in separate steps, each in the files of its name:
//
//	lexer    cuts the text into tokens
//	parse    builds the tree, with every spelling reduced to the core
//	resolve  binds names to variables, procedures and labels, and infers types
//	lower    translates the tree to three-address code
//
// The tree is two flat slices. Statements lie in source order, each before
// those in its bodies, except that a test which is written after its body also
// lies after it. Expressions lie in evaluation order, each after its operands.
// A plain loop therefore visits a whole program or expression, however long its
// chains of + or else if.
package frontend

import "whilec/ir"

// File is the syntax tree of one well-typed program. Brackets and blocks only
// group, and leave no node.
type File struct {
	// Name is the file name that messages give.
	Name string
	// Variables lists every variable. The top level's numbers and truth values
	// come first, in order of first mention, declarations included; arrays and
	// locals follow. Decl says which is which. Variables of different procedures
	// may have the same name.
	Variables []ir.Variable
	// Procedures lists the procedures and functions in source order.
	Procedures []Procedure

	stmts  []stmtNode
	exprs  []exprNode
	decls  []Decl        // by variable
	texts  []string      // the strings of PrintText statements
	large  []int64       // the literals that do not fit in an exprNode
	lists  []operandList // the operands of each Apply and ArrayLiteral
	copies [][]VarID     // the variables of each AfterCall
	labels []int32       // by statement; nil if the source has none

	// tries holds the Try statements, which are not blocks.
	tries []stmtNode
	// around lists, from the inside out, the statements that start with a block
	// which is not their own: each Try, DoWhile and RepeatUntil.
	around map[StmtID][]StmtID

	leavesLinesOpen bool // some output statement has SameLine

	// What only messages and the formatter need.
	source       string
	comments     []comment
	bodyEnds     []bodyEnd
	openers      map[StmtID]ir.Pos // where a loop starts, if that is not at its block
	written      []writtenVariable // by variable
	headers      []header          // by procedure
	labelNames   map[StmtID]string // of the blocks that a line's label names
	declarations ir.Pos            // of the first declaration
}

// VarID is an index into File.Variables. In the lowered program a number or a
// truth value of the top level is ir.Var(id+1).
type VarID int32

// ProcID is an index into File.Procedures.
type ProcID int32

// StmtID identifies a statement. The ids from 0 up to File.Body().End are also
// the blocks of the flow graph, in source order, where a conditional or a loop
// stands for its test. A Try alone is no block, and has an id beyond those.
type StmtID int32

// ExprID identifies one occurrence of an expression.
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
func (f *File) Body() Sequence { return Sequence{0, StmtID(len(f.stmts))} }

// Label returns the label of a statement's block: the one in the source, or
// else 1, 2, 3… in source order. No two blocks share one.
func (f *File) Label(id StmtID) int {
	if f.labels == nil {
		return int(id) + 1
	}
	return int(f.labels[id])
}

// HasOutput reports whether the program has an output statement, or a return
// with a value at the top level. One that has none prints its final state.
func (f *File) HasOutput() bool {
	for id := range f.Body().End {
		n := &f.stmts[id]
		if n.kind == Print || n.kind == PrintText {
			return true
		}
		if n.kind == Return && n.expr != NoExpr && f.ProcedureOf(id) == NoProc {
			return true
		}
	}
	return false
}

// choose returns one of two values. Both are evaluated, so neither should have an effect.
func choose[T any](condition bool, ifTrue, ifFalse T) T {
	if condition {
		return ifTrue
	}
	return ifFalse
}
