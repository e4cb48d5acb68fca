package resolve

import (
	"slices"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
)

// separateResults moves the arguments of result parameters from each call to its
// AfterCall, and gives each procedure its two lists of parameters.
func (r *resolver) separateResults() {
	f := r.File
	if len(f.Procedures) == 0 {
		return
	}
	for id := range f.Procedures {
		r.listParameters(&f.Procedures[id], r.Headers[id].Parameters)
	}
	for _, c := range r.Calls {
		r.separateArguments(c)
	}
	for id := range f.Stmts {
		if f.Stmts[id].Kind == tree.Call {
			callee := int32(f.Callee(f.Stmts[id].Expr))
			f.Stmts[id].Arg, f.Stmts[id+1].Arg = callee, callee
		}
	}
}

// isCopiedBack reports whether a parameter is a result. An array needs no copy
// to be passed by reference.
func (r *resolver) isCopiedBack(p tree.Parameter) bool {
	return p.Mode == tree.ByResult || p.Mode == tree.ByReference && r.typeOfMention(p.Mention) != tree.ArrayType
}

func (r *resolver) listParameters(procedure *tree.Procedure, parameters []tree.Parameter) {
	for _, p := range parameters {
		if p.Mode != tree.ByResult {
			procedure.Params = append(procedure.Params, tree.VarID(p.Mention))
		}
		if r.isCopiedBack(p) {
			procedure.Results = append(procedure.Results, tree.VarID(p.Mention))
		}
	}
}

func (r *resolver) separateArguments(c tree.UnboundCall) {
	f := r.File
	list := r.argumentsOf(c)
	values := list.Operands[:0]
	for i, p := range r.Headers[list.Callee].Parameters {
		id := list.Operands[i]
		if r.isCopiedBack(p) && c.Copies != tree.InExpression {
			f.Copies[c.Copies] = append(f.Copies[c.Copies], tree.VarID(f.Exprs[id].Arg))
		}
		if p.Mode == tree.ByResult {
			r.edit(id, tree.Dropped)
		} else {
			values = append(values, id)
		}
	}
	list.Operands = values
}

// reach says which variables of the top level each procedure may use.
type reach struct {
	global   map[tree.MentionID]bool
	mentions map[bodyAndVariable]bool
	calls    map[tree.ProcID]bool
}

type bodyAndVariable struct {
	body     tree.ProcID
	variable tree.MentionID
}

// includes takes a procedure that makes calls to reach every global.
func (r reach) includes(id tree.ProcID, variable tree.MentionID) bool {
	return r.global[variable] && (r.calls[id] || r.mentions[bodyAndVariable{id, variable}])
}

func (r *resolver) findReach() reach {
	found := reach{r.global, map[bodyAndVariable]bool{}, map[tree.ProcID]bool{}}
	for id, m := range r.Mentions {
		if r.standsFor[id] != tree.MentionID(id) {
			found.mentions[bodyAndVariable{m.Body, r.standsFor[id]}] = true
		}
	}
	for _, c := range r.Calls {
		found.calls[c.Caller] = true
	}
	return found
}

// checkReferences refuses each call in which passing a number by reference would
// differ from copying it in and out.
func (r *resolver) checkReferences() {
	if len(r.Calls) == 0 {
		return
	}
	reach := r.findReach()
	for _, c := range r.Calls {
		r.checkReferencesOf(c, reach)
	}
}

func (r *resolver) checkReferencesOf(c tree.UnboundCall, reach reach) {
	list := r.argumentsOf(c)
	var passed []tree.MentionID
	for i, p := range r.Headers[list.Callee].Parameters {
		if p.Mode != tree.ByReference || !r.isCopiedBack(p) {
			continue
		}
		n := &r.File.Exprs[list.Operands[i]]
		if !r.isVariable(n) {
			r.needsVariable(n.Pos, &r.Mentions[p.Mention])
			continue
		}
		variable := r.standsFor[n.Arg]
		if c.Copies == tree.InExpression || slices.Contains(passed, variable) || reach.includes(list.Callee, variable) {
			r.Refuse(report.Unsupported, n.Pos, "passing by reference is not supported here").
				Help("it works in a call statement, for a variable that the procedure knows by no other name")
		}
		passed = append(passed, variable)
	}
}
