package resolve

import (
	"slices"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
)

// callMain ends a top level that has no statement with a call of main, or else
// of the last procedure. The arguments are variables named as the parameters.
func (r *resolver) callMain() {
	f := r.File
	if len(f.Procedures) == 0 {
		return
	}
	r.topLevel = map[string]tree.MentionID{}
	for id, m := range r.Mentions {
		if m.Body == tree.NoProc && !m.IsLet() {
			r.topLevel[m.Name] = tree.MentionID(id)
		}
	}
	main := slices.IndexFunc(f.Procedures, func(p tree.Procedure) bool { return p.Name == "main" })
	hasStatements, called := r.surveyTopLevel()
	switch {
	case main >= 0 && hasStatements && !slices.ContainsFunc(r.Calls, func(c tree.UnboundCall) bool { return c.Name == "main" }):
		r.Warn(report.Uncalled, f.Procedures[main].Pos, "'main' never runs, because the top level has statements of its own").
			Help("call it, or move those statements into it")
	case hasStatements, called["main"]:
	case main >= 0:
		r.addImplicitCall(tree.ProcID(main))
	case len(called) == 0:
		r.addImplicitCall(tree.ProcID(len(f.Procedures) - 1))
	}
}

// surveyTopLevel reports whether the top level has more than declarations, and
// which procedures their first values call.
func (r *resolver) surveyTopLevel() (hasStatements bool, called map[string]bool) {
	f := r.File
	applied := map[tree.ExprID]bool{}
	for id := range f.Statements(f.Body()) {
		if !f.Node(id).Has(tree.Initialises) {
			return true, nil
		}
		for e := range f.Expressions(id) {
			if f.Exprs[e].Kind == tree.Apply {
				applied[e] = true
			}
		}
	}
	called = map[string]bool{}
	for _, c := range r.Calls {
		if applied[c.Apply] {
			called[c.Name] = true
		}
	}
	return false, called
}

func (r *resolver) addImplicitCall(id tree.ProcID) {
	f := r.File
	procedure, hasResults := &f.Procedures[id], false
	var arguments []tree.ExprID
	for _, parameter := range r.Headers[id].Parameters {
		variable := r.topLevelMention(r.Mentions[parameter.Mention].Name, tree.Argument, procedure.Pos)
		if parameter.Mode != tree.ByValue && r.Mentions[variable].Origin == tree.Argument {
			r.Mentions[variable].Origin = tree.Used
		}
		hasResults = hasResults || parameter.Mode == tree.ByResult
		arguments = append(arguments, f.AddExpr(tree.Expr{Kind: tree.Variable, Arg: int32(variable), Pos: procedure.Pos}))
	}
	apply := f.AddList(tree.Apply, arguments, procedure.Pos)
	c := tree.UnboundCall{Name: procedure.Name, Pos: procedure.Pos, Caller: tree.NoProc, Apply: apply, Values: tree.NoSemicolon, Copies: tree.InExpression}
	r.argumentsOf(c).Text = procedure.Name
	if procedure.ReturnsValue && !hasResults {
		f.AddStmt(tree.Stmt{Kind: tree.Return, Flags: tree.Implicit, Pos: procedure.Pos, Expr: apply})
	} else {
		c.Copies = int32(len(f.Copies))
		f.Copies = append(f.Copies, nil)
		f.AddStmt(tree.Stmt{Kind: tree.Call, Flags: tree.Implicit, Pos: procedure.Pos, Expr: apply})
		f.AddStmt(tree.Stmt{Kind: tree.AfterCall, Flags: tree.Implicit, Pos: procedure.Pos, Aux: c.Copies, Expr: tree.NoExpr})
	}
	if procedure.ReturnsValue && hasResults {
		r.Refuse(report.Ambiguous, procedure.Pos, "it is ambiguous whether the run shows the value of %s or its result parameters", report.Quote(procedure.Name)).
			Help("call it from the top level")
	}
	r.Calls = append(r.Calls, c)
}
