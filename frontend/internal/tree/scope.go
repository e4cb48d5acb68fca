package tree

import (
	"sort"

	"whilec/ir"
)

// Type says what a variable or an expression holds.
type Type uint8

// The types. The elements of an array are numbers.
const (
	NumberType Type = iota
	TruthType
	ArrayType

	// UnknownType is what no use has decided yet. No finished File has it.
	UnknownType
)

// String returns "a number", "a truth value" or "an array".
func (t Type) String() string {
	return [...]string{NumberType: "a number", TruthType: "a truth value", ArrayType: "an array", UnknownType: "a value"}[t]
}

// Decl is what is known of a variable apart from its name.
type Decl struct {
	Type   Type
	Owner  ProcID // whose calls each have a copy of it, or NoProc
	Local  bool   // a parameter, a local or the variable of a let
	Global bool   // it is the top level's, and some procedure mentions it
	Final  bool   // the final state shows it
	Hides  VarID  // the top level's variable, if only an assignment made this one local
	Pos    ir.Pos
}

// Procedure is a procedure or a function.
type Procedure struct {
	Name            string
	Pos             ir.Pos
	Params, Results []VarID // passed by value, and copied back
	Locals          []VarID // all that it owns, the parameters first
	Entry, Exit     StmtID
	Body            Sequence
	ReturnsValue    bool
	Type            Type // of that value
}

// QualifiedName returns a name that no other variable has: "f.x" for the x that
// belongs to f, and the plain name at the top level.
func (f *File) QualifiedName(v VarID) string {
	owner := f.Decls[v].Owner
	if owner == NoProc {
		return f.Variables[v].Name
	}
	return f.Procedures[owner].Name + "." + f.Variables[v].Name
}

// ProcedureOf returns the procedure that a statement is in, or NoProc.
func (f *File) ProcedureOf(id StmtID) ProcID {
	if id >= FirstTry {
		id = StmtID(f.Node(id).Arg)
	}
	i := sort.Search(len(f.Procedures), func(i int) bool { return f.Procedures[i].Exit >= id })
	if i == len(f.Procedures) || f.Procedures[i].Entry > id {
		return NoProc
	}
	return ProcID(i)
}
