package frontend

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

	// unknownType is what no use has decided yet. No finished File has it.
	unknownType
)

// String returns "a number", "a truth value" or "an array".
func (t Type) String() string {
	return [...]string{NumberType: "a number", TruthType: "a truth value", ArrayType: "an array", unknownType: "a value"}[t]
}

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

// Decl describes a variable.
func (f *File) Decl(v VarID) Decl { return f.decls[v] }

// QualifiedName returns a name that no other variable has: "f.x" for the x that
// belongs to f, and the plain name at the top level.
func (f *File) QualifiedName(v VarID) string {
	owner := f.decls[v].Owner
	if owner == NoProc {
		return f.Variables[v].Name
	}
	return f.Procedures[owner].Name + "." + f.Variables[v].Name
}

// ProcedureOf returns the procedure that a statement is in, or NoProc.
func (f *File) ProcedureOf(id StmtID) ProcID {
	if id >= firstTry {
		id = StmtID(f.node(id).arg)
	}
	i := sort.Search(len(f.Procedures), func(i int) bool { return f.Procedures[i].Exit >= id })
	if i == len(f.Procedures) || f.Procedures[i].Entry > id {
		return NoProc
	}
	return ProcID(i)
}
