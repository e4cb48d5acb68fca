package resolve

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/internal/text/suggest"
	"whilec/ir"
)

// bindCalls gives every call its procedure.
func (r *resolver) bindCalls() {
	f := r.File
	byName := make(map[string]tree.ProcID, len(f.Procedures))
	for id, procedure := range f.Procedures {
		first, taken := byName[procedure.Name]
		if taken {
			r.Refuse(report.Name, procedure.Pos, "the procedure %s is defined twice", report.Quote(procedure.Name)).
				Note(f.Procedures[first].Pos, "it is first defined here")
			continue
		}
		byName[procedure.Name] = tree.ProcID(id)
	}
	for _, c := range r.Calls {
		callee, found := byName[c.Name]
		if !found {
			r.unknownProcedure(c, byName)
		} else if r.argumentsFit(c, callee) {
			f.Lists[c.List].Callee = callee
			r.assignResults(c, callee)
			r.doubtResult(c, callee)
		}
	}
}

func (r *resolver) unknownProcedure(c tree.UnboundCall, known map[string]tree.ProcID) {
	d := r.Refuse(report.Call, c.Pos, "there is no procedure or function %s", report.Quote(c.Name))
	if d == nil {
		return
	}
	if advice, isForeign := advice.ForeignFunctions[strings.ToLower(c.Name)]; isForeign {
		d.Help("%s", advice)
	}
	names := append(slices.Sorted(maps.Keys(known)), "print", "read", "write", "writeln", "output", "input", "assert", "assume", "array")
	if closest, found := suggest.Closest(c.Name, names); found {
		d.Help("did you mean %s?", report.Quote(closest))
	}
	d.Help("the only built-in functions are len, array and input")
}

func (r *resolver) argumentsFit(c tree.UnboundCall, callee tree.ProcID) bool {
	parameters, given := r.Headers[callee].Parameters, len(r.File.Lists[c.List].Operands)
	values := slices.IndexFunc(parameters, func(p tree.Parameter) bool { return p.Mode == tree.ByResult })
	hasResults := values >= 0
	if !hasResults {
		values = len(parameters)
	}
	var d *report.Message
	switch {
	case hasResults && c.Copies == tree.InExpression:
		d = r.Refuse(report.Call, c.Pos, "%s has result parameters, so a call of it must be a statement", report.Quote(c.Name))
	case given != len(parameters):
		d = r.Refuse(report.Call, c.Pos, "%s takes %s, but gets %d", report.Quote(c.Name), countArguments(len(parameters)), given)
	case c.Values != tree.NoSemicolon && c.Values != values:
		d = r.Refuse(report.Call, c.Pos, "%s takes %s before the ';', but gets %d", report.Quote(c.Name), countArguments(values), c.Values)
	default:
		return true
	}
	d.Note(r.File.Procedures[callee].Pos, "it is defined here")
	return false
}

// doubtResult warns of using the value of a function that gives it as in Pascal, but has no type.
func (r *resolver) doubtResult(c tree.UnboundCall, callee tree.ProcID) {
	header := &r.Headers[callee]
	if c.Copies != tree.InExpression || header.Unreturned == tree.NoMention {
		return
	}
	m := &r.Mentions[header.Unreturned]
	r.Warn(report.Borrowed, m.AssignedAt, "%s is only a variable here, and the function still gives 0", report.Quote(m.Name)).
		Help("write 'return', or give the function a result type as in Pascal")
	header.Unreturned = tree.NoMention
}

func countArguments(count int) string {
	if count == 1 {
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", count)
}

// assignResults notes that a call assigns the arguments of its result parameters.
func (r *resolver) assignResults(c tree.UnboundCall, callee tree.ProcID) {
	for i, parameter := range r.Headers[callee].Parameters {
		formal := &r.Mentions[parameter.Mention]
		n := &r.File.Exprs[r.File.Lists[c.List].Operands[i]]
		if parameter.Mode == tree.ByResult && n.Kind != tree.Variable {
			r.needsVariable(n.Pos, formal)
		}
		isArray := formal.Indexed || formal.DeclaredType == tree.ArrayType
		if n.Kind != tree.Variable || parameter.Mode == tree.ByValue || parameter.Mode == tree.ByReference && isArray {
			continue
		}
		actual := &r.Mentions[n.Arg]
		if actual.AssignedAt == (ir.Pos{}) || tree.ComparePos(n.Pos, actual.AssignedAt) < 0 {
			actual.AssignedAt = n.Pos
		}
	}
}

func (r *resolver) needsVariable(pos ir.Pos, formal *tree.Mention) {
	r.Refuse(report.Call, pos, "this argument must be a variable, since the parameter %s is copied to it", report.Quote(formal.Name)).
		Note(formal.Pos, "the parameter is here")
}
