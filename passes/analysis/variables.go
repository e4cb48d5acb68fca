package analysis

import (
	"cmp"
	"slices"
	"strings"

	"whilec/ir"
)

// Variable is a variable of the source, or a temporary of the compiler. A whole
// array is one variable.
type Variable struct {
	ir.Variable
	// Temporary marks a variable of the compiler's, which starts at 0 in every run.
	Temporary bool
	Array     bool
	// Procedure is the index of the procedure that has a new one in each call, or Main.
	Procedure int
	// Shared marks a variable of the top level that procedures can reach by name.
	Shared bool

	// given says that the run or the caller chooses its first value. Any other starts at 0, or empty.
	given     bool
	parameter bool
}

// globalPrefix tells a shared variable from a local one of the same name.
const globalPrefix = "global "

// Lookup finds a source variable of the top level by name, and returns its index in Variables.
func (p *Program) Lookup(name string) (int, bool) {
	return slices.BinarySearchFunc(p.Variables[:p.named], name, func(v Variable, name string) int {
		return strings.Compare(v.Name, name)
	})
}

// NameIn returns what a variable is called in the facts of a procedure. A shared
// x that a local x hides is "global x".
func (p *Program) NameIn(procedure, variable int) string {
	v := &p.Variables[variable]
	if v.Shared && p.Procedures[procedure].names[v.Name] {
		return globalPrefix + v.Name
	}
	return v.Name
}

// Scope returns the variables that matter in a procedure: its own and the shared
// ones. They are sorted by name, with the temporaries last.
func (p *Program) Scope(procedure int) []int {
	own := p.Procedures[procedure].own
	if procedure == Main {
		return slices.Clone(own)
	}
	scope := slices.Concat(p.shared, own)
	slices.SortFunc(scope, p.CompareVariables)
	return scope
}

// CompareVariables orders variables as Scope does.
func (p *Program) CompareVariables(a, b int) int {
	x, y := &p.Variables[a], &p.Variables[b]
	switch {
	case x.Temporary && y.Temporary:
		return cmp.Compare(a, b)
	case x.Temporary:
		return 1
	case y.Temporary:
		return -1
	}
	return cmp.Or(strings.Compare(x.Name, y.Name), cmp.Compare(a, b))
}

// declare adds variables to a procedure in order of name, and returns where each of them went.
func (p *Program) declare(procedure int, variables []Variable) []int {
	order := make([]int, len(variables))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return strings.Compare(variables[a].Name, variables[b].Name) })
	index := make([]int, len(variables))
	for _, i := range order {
		index[i] = p.addVariable(procedure, variables[i])
	}
	return index
}

// addVariable gives a procedure one more variable, and returns its index.
func (p *Program) addVariable(procedure int, v Variable) int {
	index := len(p.Variables)
	v.Procedure = procedure
	p.Variables = append(p.Variables, v)
	owner := &p.Procedures[procedure]
	owner.own = append(owner.own, index)
	if v.Shared {
		p.shared = append(p.shared, index)
	}
	if procedure != Main && !v.Temporary {
		if owner.names == nil {
			owner.names = map[string]bool{}
		}
		owner.names[v.Name] = true
	}
	return index
}

// addParameter makes one of a procedure's variables its next value parameter.
func (p *Program) addParameter(procedure, variable int) {
	p.Procedures[procedure].Parameters = append(p.Procedures[procedure].Parameters, variable)
	p.Variables[variable].given = true
	p.Variables[variable].parameter = true
}

// outlives reports whether a variable is still there when a procedure that sees it returns.
func (p *Program) outlives(variable int) bool {
	v := &p.Variables[variable]
	return v.Shared || v.Array && v.parameter
}
