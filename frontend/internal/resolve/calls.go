package resolve

import (
	"fmt"
	"slices"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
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
		if callee := byName[c.Name]; r.argumentsFit(c, callee) {
			r.argumentsOf(c).Callee = callee
			r.assignResults(c, callee)
			r.doubtResult(c, callee)
		}
	}
}

func (r *resolver) argumentsFit(c tree.UnboundCall, callee tree.ProcID) bool {
	parameters, given := r.Headers[callee].Parameters, len(r.argumentsOf(c).Operands)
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
		n := &r.File.Exprs[r.argumentsOf(c).Operands[i]]
		if parameter.Mode == tree.ByResult && !r.isVariable(n) {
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

// isVariable reports whether an argument is a variable of the source, and not what param has copied.
func (r *resolver) isVariable(argument *tree.Expr) bool {
	return argument.Kind == tree.Variable && r.Mentions[argument.Arg].Origin != tree.Passed
}

// argumentsOf returns the list of a call.
func (r *resolver) argumentsOf(c tree.UnboundCall) *tree.OperandList {
	return &r.File.Lists[r.File.Exprs[c.Apply].Arg]
}

func (r *resolver) needsVariable(pos ir.Pos, formal *tree.Mention) {
	r.Refuse(report.Call, pos, "this argument must be a variable, since the parameter %s is copied to it", report.Quote(formal.Name)).
		Note(formal.Pos, "the parameter is here")
}
