package frontend

import "slices"

// callMain ends a top level that has no statement with a call of main, or else
// of the last procedure. The arguments are variables named as the parameters.
func (r *resolver) callMain() {
	f := r.file
	if len(f.Procedures) == 0 {
		return
	}
	r.topLevel = map[string]mentionID{}
	for id, m := range r.mentions {
		if m.body == NoProc && m.origin != letBound && m.origin != counter {
			r.topLevel[m.name] = mentionID(id)
		}
	}
	main := slices.IndexFunc(f.Procedures, func(p Procedure) bool { return p.Name == "main" })
	hasStatements, called := r.surveyTopLevel()
	switch {
	case main >= 0 && hasStatements && !slices.ContainsFunc(r.calls, func(c call) bool { return c.name == "main" }):
		r.warn(codeUncalled, f.Procedures[main].Pos, "'main' never runs, because the top level has statements of its own").
			help("call it, or move those statements into it")
	case hasStatements, called["main"]:
	case main >= 0:
		r.addImplicitCall(ProcID(main))
	case len(called) == 0:
		r.addImplicitCall(ProcID(len(f.Procedures) - 1))
	}
}

// surveyTopLevel reports whether the top level has more than declarations, and
// which procedures their first values call.
func (r *resolver) surveyTopLevel() (hasStatements bool, called map[string]bool) {
	f := r.file
	lists := map[int32]bool{}
	for id := range f.Statements(f.Body()) {
		if !f.node(id).has(initialises) {
			return true, nil
		}
		for e := range f.Expressions(id) {
			if f.exprs[e].kind == Apply {
				lists[f.exprs[e].arg] = true
			}
		}
	}
	called = map[string]bool{}
	for _, c := range r.calls {
		if lists[c.list] {
			called[c.name] = true
		}
	}
	return false, called
}

func (r *resolver) addImplicitCall(id ProcID) {
	f := r.file
	procedure, hasResults := &f.Procedures[id], false
	var arguments []ExprID
	for _, parameter := range r.headers[id].parameters {
		variable := r.topLevelMention(r.mentions[parameter.mention].name, argument, procedure.Pos)
		if parameter.mode != byValue && r.mentions[variable].origin == argument {
			r.mentions[variable].origin = used
		}
		hasResults = hasResults || parameter.mode == byResult
		arguments = append(arguments, f.addExpr(exprNode{kind: Variable, arg: int32(variable), pos: procedure.Pos}))
	}
	apply := f.addList(Apply, arguments, procedure.Pos)
	c := call{name: procedure.Name, pos: procedure.Pos, caller: NoProc, list: f.exprs[apply].arg, values: noSemicolon, copies: inExpression}
	if procedure.ReturnsValue && !hasResults {
		f.addStmt(stmtNode{kind: Return, flags: implicit, pos: procedure.Pos, expr: apply})
	} else {
		c.copies = int32(len(f.copies))
		f.copies = append(f.copies, nil)
		f.addStmt(stmtNode{kind: Call, flags: implicit, pos: procedure.Pos, expr: apply})
		f.addStmt(stmtNode{kind: AfterCall, flags: implicit, pos: procedure.Pos, aux: c.copies, expr: NoExpr})
	}
	if procedure.ReturnsValue && hasResults {
		r.refuse(codeAmbiguous, procedure.Pos, "it is ambiguous whether the run shows the value of %s or its result parameters", quote(procedure.Name)).
			help("call it from the top level")
	}
	r.calls = append(r.calls, c)
}
