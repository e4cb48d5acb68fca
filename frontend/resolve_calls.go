package frontend

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"whilec/internal/text/suggest"
	"whilec/ir"
)

// bindCalls gives every call its procedure.
func (r *resolver) bindCalls() {
	f := r.file
	byName := make(map[string]ProcID, len(f.Procedures))
	for id, procedure := range f.Procedures {
		first, taken := byName[procedure.Name]
		if taken {
			r.refuse(codeName, procedure.Pos, "the procedure %s is defined twice", quote(procedure.Name)).
				note(f.Procedures[first].Pos, "it is first defined here")
			continue
		}
		byName[procedure.Name] = ProcID(id)
	}
	for _, c := range r.calls {
		callee, found := byName[c.name]
		if !found {
			r.unknownProcedure(c, byName)
		} else if r.argumentsFit(c, callee) {
			f.lists[c.list].callee = callee
			r.assignResults(c, callee)
			r.doubtResult(c, callee)
		}
	}
}

// foreignFunctions says what to write for the functions that people expect to find.
var foreignFunctions = map[string]string{
	"printf": `write 'print "x =", x'`, "scanf": "write 'read x'",
	"malloc": "write 'array(n)'", "alloc": "write 'array(n)'",
	"inc": "write 'x++'", "dec": "write 'x--'", "size": "write 'len(a)'", "odd": "write 'n % 2 != 0'",
	"nondet": "write 'input()'", "rand": "write 'input()'", "random": "write 'input()'",
}

func (r *resolver) unknownProcedure(c call, known map[string]ProcID) {
	d := r.refuse(codeCall, c.pos, "there is no procedure or function %s", quote(c.name))
	if d == nil {
		return
	}
	if advice, isForeign := foreignFunctions[strings.ToLower(c.name)]; isForeign {
		d.help("%s", advice)
	}
	names := append(slices.Sorted(maps.Keys(known)), "print", "read", "write", "writeln", "output", "input", "assert", "assume", "array")
	if closest, found := suggest.Closest(c.name, names); found {
		d.help("did you mean %s?", quote(closest))
	}
	d.help("the only built-in functions are len, array and input")
}

func (r *resolver) argumentsFit(c call, callee ProcID) bool {
	parameters, given := r.headers[callee].parameters, len(r.file.lists[c.list].operands)
	values := slices.IndexFunc(parameters, func(p parameter) bool { return p.mode == byResult })
	hasResults := values >= 0
	if !hasResults {
		values = len(parameters)
	}
	var d *Diagnostic
	switch {
	case hasResults && c.copies == inExpression:
		d = r.refuse(codeCall, c.pos, "%s has result parameters, so a call of it must be a statement", quote(c.name))
	case given != len(parameters):
		d = r.refuse(codeCall, c.pos, "%s takes %s, but gets %d", quote(c.name), countArguments(len(parameters)), given)
	case c.values != noSemicolon && c.values != values:
		d = r.refuse(codeCall, c.pos, "%s takes %s before the ';', but gets %d", quote(c.name), countArguments(values), c.values)
	default:
		return true
	}
	d.note(r.file.Procedures[callee].Pos, "it is defined here")
	return false
}

// doubtResult warns of using the value of a function that gives it as in Pascal, but has no type.
func (r *resolver) doubtResult(c call, callee ProcID) {
	header := &r.headers[callee]
	if c.copies != inExpression || header.unreturned == noMention {
		return
	}
	m := &r.mentions[header.unreturned]
	r.warn(codeBorrowed, m.assignedAt, "%s is only a variable here, and the function still gives 0", quote(m.name)).
		help("write 'return', or give the function a result type as in Pascal")
	header.unreturned = noMention
}

func countArguments(count int) string {
	if count == 1 {
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", count)
}

// assignResults notes that a call assigns the arguments of its result parameters.
func (r *resolver) assignResults(c call, callee ProcID) {
	for i, parameter := range r.headers[callee].parameters {
		formal := &r.mentions[parameter.mention]
		n := &r.file.exprs[r.file.lists[c.list].operands[i]]
		if parameter.mode == byResult && n.kind != Variable {
			r.needsVariable(n.pos, formal)
		}
		isArray := formal.indexed || formal.declaredType == ArrayType
		if n.kind != Variable || parameter.mode == byValue || parameter.mode == byReference && isArray {
			continue
		}
		actual := &r.mentions[n.arg]
		if actual.assignedAt == (ir.Pos{}) || comparePos(n.pos, actual.assignedAt) < 0 {
			actual.assignedAt = n.pos
		}
	}
}

func (r *resolver) needsVariable(pos ir.Pos, formal *mention) {
	r.refuse(codeCall, pos, "this argument must be a variable, since the parameter %s is copied to it", quote(formal.name)).
		note(formal.pos, "the parameter is here")
}
