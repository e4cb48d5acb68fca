package frontend

import "slices"

// separateResults moves the arguments of result parameters from each call to its
// AfterCall, and gives each procedure its two lists of parameters.
func (r *resolver) separateResults() {
	f := r.file
	if len(f.Procedures) == 0 {
		return
	}
	for id := range f.Procedures {
		r.listParameters(&f.Procedures[id], r.headers[id].parameters)
	}
	for _, c := range r.calls {
		r.separateArguments(c)
	}
	for id := range f.stmts {
		if f.stmts[id].kind == Call {
			callee := int32(f.Expr(f.stmts[id].expr).Proc)
			f.stmts[id].arg, f.stmts[id+1].arg = callee, callee
		}
	}
}

// isCopiedBack reports whether a parameter is a result. An array needs no copy
// to be passed by reference.
func (r *resolver) isCopiedBack(p parameter) bool {
	return p.mode == byResult || p.mode == byReference && r.typeOfMention(p.mention) != ArrayType
}

func (r *resolver) listParameters(procedure *Procedure, parameters []parameter) {
	for _, p := range parameters {
		if p.mode != byResult {
			procedure.Params = append(procedure.Params, VarID(p.mention))
		}
		if r.isCopiedBack(p) {
			procedure.Results = append(procedure.Results, VarID(p.mention))
		}
	}
}

func (r *resolver) separateArguments(c call) {
	f := r.file
	list := &f.lists[c.list]
	values := list.operands[:0]
	for i, p := range r.headers[list.callee].parameters {
		id := list.operands[i]
		if r.isCopiedBack(p) && c.copies != inExpression {
			f.copies[c.copies] = append(f.copies[c.copies], VarID(f.exprs[id].arg))
		}
		if p.mode == byResult {
			r.edit(id, dropped)
		} else {
			values = append(values, id)
		}
	}
	list.operands = values
}

// reach says which variables of the top level each procedure may use.
type reach struct {
	global   map[mentionID]bool
	mentions map[bodyAndVariable]bool
	calls    map[ProcID]bool
}

type bodyAndVariable struct {
	body     ProcID
	variable mentionID
}

// includes takes a procedure that makes calls to reach every global.
func (r reach) includes(id ProcID, variable mentionID) bool {
	return r.global[variable] && (r.calls[id] || r.mentions[bodyAndVariable{id, variable}])
}

func (r *resolver) findReach() reach {
	found := reach{r.global, map[bodyAndVariable]bool{}, map[ProcID]bool{}}
	for id, m := range r.mentions {
		if r.standsFor[id] != mentionID(id) {
			found.mentions[bodyAndVariable{m.body, r.standsFor[id]}] = true
		}
	}
	for _, c := range r.calls {
		found.calls[c.caller] = true
	}
	return found
}

// checkReferences refuses each call in which passing a number by reference would
// differ from copying it in and out.
func (r *resolver) checkReferences() {
	if len(r.calls) == 0 {
		return
	}
	reach := r.findReach()
	for _, c := range r.calls {
		r.checkReferencesOf(c, reach)
	}
}

func (r *resolver) checkReferencesOf(c call, reach reach) {
	list := r.file.lists[c.list]
	var passed []mentionID
	for i, p := range r.headers[list.callee].parameters {
		if p.mode != byReference || !r.isCopiedBack(p) {
			continue
		}
		n := &r.file.exprs[list.operands[i]]
		if n.kind != Variable {
			r.needsVariable(n.pos, &r.mentions[p.mention])
			continue
		}
		variable := r.standsFor[n.arg]
		if c.copies == inExpression || slices.Contains(passed, variable) || reach.includes(list.callee, variable) {
			r.refuse(codeUnsupported, n.pos, "passing by reference is not supported here").
				help("it works in a call statement, for a variable that the procedure knows by no other name")
		}
		passed = append(passed, variable)
	}
}
