package ir

import (
	"fmt"
	"math"
)

// mainHeader reads from the start of the text up to the first label.
func (r *parser) mainHeader() {
	r.scope = newScope(r.root)
	r.mainArrays = r.arrays
	r.version()
	for r.nextLine() {
		switch {
		case !r.hasSource && r.acceptWord("source"):
			r.root.Source, r.hasSource = r.quoted(), true
		case r.acceptWord("globals"):
			r.list(r.declareGlobal)
		case r.acceptWord("optimised"):
			r.root.Optimised = true
		case !r.declarations():
			return
		}
		r.expectEnd()
	}
}

func (r *parser) version() {
	r.nextLine()
	if !r.acceptWord("wir") {
		r.fail(`IR text starts with the line "wir 1" or "wir 2"`)
	}
	pos := r.pos()
	version := r.positive()
	if version > newestVersion {
		r.failAt(pos, fmt.Sprintf("this is IR version %d, and this whilec reads up to version %d", version, newestVersion))
	}
	r.format = version
	r.expectEnd()
}

func (r *parser) positive() int32 { return int32(r.integer(1, math.MaxInt32)) }

// declarations reads a line of variables or of arrays, if one comes next.
func (r *parser) declarations() bool {
	switch {
	case r.acceptWord("vars"):
		r.list(r.declareVariable)
	case r.acceptWord("arrays"):
		r.list(r.declareArray)
	default:
		return false
	}
	return true
}

// newName reads a name that must be well formed and not yet taken.
func (r *parser) newName(what string, wellFormed func(string) bool, taken bool) string {
	name := r.peekWord()
	if !wellFormed(name) {
		r.want(what + "'s name")
	} else if taken {
		r.fail(quoteShort(name) + " is listed twice")
	}
	r.accept(name)
	return name
}

// truth reads the ": bool" that may follow a name.
func (r *parser) truth() bool {
	found := r.accept(":")
	if found {
		r.expectWord("bool")
	}
	return found
}

func (r *parser) declareVariable() {
	word := r.peekWord()
	taken := has(r.variables, word) || r.program == r.root && has(r.arrays, word)
	name := r.newName("a variable", isName, taken)
	r.addVariable(Variable{name, r.truth()})
}

func (r *parser) addVariable(variable Variable) {
	r.program.Variables = append(r.program.Variables, variable)
	r.variables[variable.Name] = Var(len(r.program.Variables))
}

func (r *parser) declareGlobal() {
	name := r.newName("a global", isDottedName, has(r.globals, r.peekWord()))
	r.globals[name] = GlobalID(len(r.root.Globals))
	r.root.Globals = append(r.root.Globals, Variable{name, r.truth()})
}

// declareArray reads "a", or in a procedure "a: global" or "b: global a".
func (r *parser) declareArray() {
	word := r.peekWord()
	taken := has(r.arrays, word) || r.program == r.root && has(r.variables, word)
	array := Array{Name: r.newName("an array", isDottedName, taken)}
	if r.program != r.root && r.accept(":") {
		array.Kind, array.Global = GlobalArray, r.globalArray(array.Name)
	}
	r.addArray(array)
}

func (r *parser) globalArray(localName string) ArrayID {
	pos := r.pos()
	r.expectWord("global")
	name := r.peekWord()
	r.accept(name)
	if name == "" {
		name = localName
	}
	global, found := r.mainArrays[name]
	r.program.indexArrays()
	if !found {
		r.failAt(pos, "the main program has no array "+quoteShort(name))
	} else if has(r.program.arrays.imports, global) {
		r.failAt(pos, "the global array "+quoteShort(name)+" is listed twice")
	}
	return global
}

func (r *parser) addArray(array Array) {
	r.arrays[array.Name] = ArrayID(len(r.program.Arrays))
	r.program.Arrays = append(r.program.Arrays, array)
}

// formal is a parameter as the line "proc" names it.
type formal struct {
	name    string
	isArray bool
}

// procedureHeader reads from "proc" up to the first label.
func (r *parser) procedureHeader() {
	start := r.pos()
	r.expectWord("proc")
	name := r.newName("a procedure", isDottedName, has(r.procedures, r.peekWord()))
	id := r.root.NewProcedure(name)
	r.procedures[name] = id
	procedure := &r.root.Procedures[id]
	r.scope = newScope(procedure.Body)

	var formals []formal
	r.expect("(")
	r.list(func() { formals = append(formals, r.formal()) })
	r.expect(")")
	procedure.Pos = r.position(start)
	for r.nextLine() && r.declarations() {
		r.expectEnd()
	}
	for _, f := range formals {
		procedure.Parameters = append(procedure.Parameters, r.parameter(f))
	}
	r.check(start, procedure.verifyParameters())
}

func (r *parser) formal() formal {
	if !r.afterWord("[") {
		return formal{name: r.newName("a parameter", isName, false)}
	}
	name := r.newName("a parameter", isDottedName, false)
	r.expect("[")
	r.expect("]")
	return formal{name, true}
}

// parameter finds a formal among the declared names, or else declares it.
func (r *parser) parameter(f formal) Parameter {
	if !f.isArray {
		if !has(r.variables, f.name) {
			r.addVariable(Variable{Name: f.name})
		}
		return Parameter{Var: r.variables[f.name]}
	}
	if !has(r.arrays, f.name) {
		r.addArray(Array{Name: f.name})
	}
	id := r.arrays[f.name]
	if array := &r.program.Arrays[id]; array.Kind == OwnArray {
		array.Kind = ParameterArray
	}
	return Parameter{Array: id}
}

func has[K comparable, V any](m map[K]V, key K) bool {
	_, found := m[key]
	return found
}
