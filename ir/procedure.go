package ir

import "iter"

// MaxParameters is the most parameters that a procedure may have.
const MaxParameters = 1000

// ProcID is an index into the root's Procedures.
type ProcID int32

// Procedure is a body with a name and parameters. Every procedure returns a number.
type Procedure struct {
	Name       string
	Parameters []Parameter
	// Body has variables, arrays, texts and large constants of its own: an
	// Operand or a Ref of one body means nothing in another.
	Body *Program
	// Pos is where the source defines it.
	Pos Pos
}

// Parameter is a source variable of the body or, if Var is NoVar, a ParameterArray.
type Parameter struct {
	Var   Var
	Array ArrayID
}

// IsArray reports whether the parameter takes an ArgArray, and not an Arg.
func (p Parameter) IsArray() bool { return p.Var == NoVar }

// Callee returns Ref, for Call.
func (in *Instr) Callee() ProcID { return ProcID(in.Ref) }

// NewProcedure appends to the root a procedure with no parameters and no blocks.
// It invalidates pointers into Procedures, but not those to bodies.
func (p *Program) NewProcedure(name string) ProcID {
	p.Procedures = append(p.Procedures, Procedure{Name: name, Body: &Program{Source: p.Source, root: p}})
	return ProcID(len(p.Procedures) - 1)
}

// Root returns the main program that a body belongs to, which may be p itself.
func (p *Program) Root() *Program {
	if p.root == nil {
		return p
	}
	return p.root
}

// Bodies yields p, and then the body of each of its procedures.
func (p *Program) Bodies() iter.Seq[*Program] {
	return func(yield func(*Program) bool) {
		if !yield(p) {
			return
		}
		for i := range p.Procedures {
			if !yield(p.Procedures[i].Body) {
				return
			}
		}
	}
}

// Replace makes the root p into the root other, which must not be used again.
// A plain assignment would leave the procedures with the wrong Root.
func (p *Program) Replace(other *Program) {
	*p = *other
	for i := range p.Procedures {
		p.Procedures[i].Body.root = p
	}
}
