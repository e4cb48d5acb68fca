package frontend

import (
	"iter"
	"slices"

	"whilec/frontend/internal/tree"
	"whilec/ir"
)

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

	tree tree.File
}

func newFile(name string, t *tree.File) *File {
	f := &File{Name: name, Variables: t.Variables, tree: *t}
	for _, p := range t.Procedures {
		f.Procedures = append(f.Procedures, Procedure{
			p.Name, p.Pos, allIDs[VarID](p.Params), allIDs[VarID](p.Results), allIDs[VarID](p.Locals),
			StmtID(p.Entry), StmtID(p.Exit), sequenceOf(p.Body), p.ReturnsValue, Type(p.Type),
		})
	}
	return f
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

// allIDs turns the tree's ids into this package's, which have the same values.
func allIDs[To, From ~int32](ids []From) (converted []To) {
	converted = slices.Grow(converted, len(ids))
	for _, id := range ids {
		converted = append(converted, To(id))
	}
	return converted
}

// eachID is allIDs for an iterator.
func eachID[To, From ~int32](ids iter.Seq[From]) iter.Seq[To] {
	return func(yield func(To) bool) {
		ids(func(id From) bool { return yield(To(id)) })
	}
}

// Type says what a variable or an expression holds.
type Type uint8

// The types. The elements of an array are numbers.
const (
	NumberType Type = iota
	TruthType
	ArrayType
)

// String returns "a number", "a truth value" or "an array".
func (t Type) String() string { return tree.Type(t).String() }

// Decl is what is known of a variable apart from its name.
type Decl struct {
	Type Type
	// Owner is the procedure that has a new copy of the variable in each call, or NoProc.
	Owner ProcID
	// Local marks a parameter, a procedure's local and the variable of a let,
	// which starts at 0 or empty and which the run cannot give a value. Any other
	// variable is the top level's.
	Local bool
	// Global marks a variable of the top level that some procedure mentions.
	Global bool
	// Final marks the variables of the final state: those of the top level, but
	// for the arguments of an Implicit call.
	Final bool
	// Hides is the top level's variable of the same name, if this one is a
	// function's local only because the body assigns it; else NoVar.
	Hides VarID
	// Pos is where it is first mentioned or, if it Hides another, first assigned.
	Pos ir.Pos
}

// Procedure is a procedure or a function; they differ only in how they are written.
type Procedure struct {
	Name string
	// Pos is that of the name in the header.
	Pos ir.Pos
	// Params are the value parameters and Results the result parameters. A
	// variable may be in both. Either may be an array: a result is then copied.
	Params, Results []VarID
	// Locals lists every variable that it owns, the parameters first.
	Locals []VarID
	// Its blocks are the ids from Entry to Exit, and Body is those in between.
	Entry, Exit StmtID
	Body        Sequence
	// ReturnsValue says that some return has a value, and Type is that value's.
	// Any other way out gives 0, or false.
	ReturnsValue bool
	Type         Type
}

// Source returns the text that positions refer to: the file as UTF-8, with LF
// line ends and no byte-order mark.
func (f *File) Source() string { return f.tree.Source }

// Body returns the whole program. Its End is the number of blocks, those of
// the procedures included.
func (f *File) Body() Sequence { return sequenceOf(f.tree.Body()) }

// HasOutput reports whether the program has an output statement, or a return
// with a value at the top level. One that has none prints its final state.
func (f *File) HasOutput() bool { return f.tree.HasOutput() }

// IsFragment reports whether the program calls a procedure that it does not define,
// jumps to an exit that it does not have, or holds a literal such as 0.5. Only
// Options.Fragments lets it. What Lower makes of it is well formed, but means nothing.
func (f *File) IsFragment() bool { return f.tree.IsFragment }

// Decl describes a variable.
func (f *File) Decl(v VarID) Decl {
	d := &f.tree.Decls[v]
	return Decl{Type(d.Type), ProcID(d.Owner), d.Local, d.Global, d.Final, VarID(d.Hides), d.Pos}
}

// QualifiedName returns a name that no other variable has: "f.x" for the x that
// belongs to f, and the plain name at the top level.
func (f *File) QualifiedName(v VarID) string { return f.tree.QualifiedName(tree.VarID(v)) }
