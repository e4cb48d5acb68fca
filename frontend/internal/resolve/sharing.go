package resolve

// This file finds a global that was meant as a local. In
//
//	proc tri(n) { k := n; s := tri(n - 1); return s + k }
//
// k is global by the rule for proc, so the inner call overwrites it.

import (
	"slices"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// doubtSharing warns where a procedure in braces reads, after a call that may
// lead back to it, a global that only it assigns.
func (r *resolver) doubtSharing() {
	if !slices.ContainsFunc(r.Headers, mayMeanLocals) {
		return
	}
	suspects, cycles := r.privateGlobals(), r.cycles()
	for id, header := range r.Headers {
		if mayMeanLocals(header) {
			r.doubtSharingIn(tree.ProcID(id), suspects, cycles)
		}
	}
}

func mayMeanLocals(h tree.Header) bool { return h.Braced && h.Rule == tree.AllAreGlobal }

// privateGlobals returns the mentions that alone assign their global, which nothing declares.
func (r *resolver) privateGlobals() map[tree.MentionID]bool {
	assigners := map[tree.MentionID]int{}
	for id, m := range r.Mentions {
		if m.LastAssignment != tree.NoStmt || m.Body != tree.NoProc && m.AssignedAt != (ir.Pos{}) {
			assigners[r.standsFor[id]]++
		}
	}
	private := map[tree.MentionID]bool{}
	for id, m := range r.Mentions {
		global := r.standsFor[id]
		if r.global[global] && assigners[global] == 1 && m.AssignedAt != (ir.Pos{}) && m.Origin == tree.Used && r.Mentions[global].Origin != tree.Declared {
			private[tree.MentionID(id)] = true
		}
	}
	return private
}

// doubtSharingIn follows the order of the text, which is near enough for a warning.
func (r *resolver) doubtSharingIn(id tree.ProcID, suspects map[tree.MentionID]bool, cycles []int) {
	f := r.File
	lastCall := tree.NoExpr
	assignedAfter := map[tree.MentionID]tree.ExprID{} // the last call before each one's latest assignment
	for s := f.Procedures[id].Entry; s < f.Procedures[id].Exit; s++ {
		for e := range f.Expressions(s) {
			n := &f.Exprs[e]
			if n.Kind == tree.Apply && cycles[f.Callee(e)] == cycles[id] {
				lastCall = e
			}
			variable := tree.MentionID(n.Arg)
			call, isAssigned := assignedAfter[variable]
			if n.Kind.NamesVar() && suspects[variable] && isAssigned && call != lastCall {
				delete(suspects, variable)
				name := r.Mentions[variable].Name
				r.Warn(report.Shared, n.Pos, "%s is global, so the recursive call before this may have changed it", report.Quote(name)).
					Note(f.Exprs[lastCall].Pos, "the call is here").
					Help("declare it in the body: %s gives each call its own, and %s says that they share it", report.Quote("var "+name), report.Quote("global "+name))
			}
		}
		if n := &f.Stmts[s]; n.Kind.NamesVar() && n.Kind != tree.Store {
			assignedAfter[tree.MentionID(n.Arg)] = lastCall
		}
	}
}

// cycles gives two procedures the same number if each may call the other. These are
// the strongly connected components of the call graph, by Kosaraju's two searches.
func (r *resolver) cycles() []int {
	count := len(r.File.Procedures)
	callees, callers := make([][]tree.ProcID, count), make([][]tree.ProcID, count)
	for _, c := range r.Calls {
		if callee := r.File.Callee(c.Apply); c.Caller != tree.NoProc {
			callees[c.Caller], callers[callee] = append(callees[c.Caller], callee), append(callers[callee], c.Caller)
		}
	}
	var finished []tree.ProcID
	var search func(id tree.ProcID, edges [][]tree.ProcID, marks []int, mark int)
	search = func(id tree.ProcID, edges [][]tree.ProcID, marks []int, mark int) {
		if marks[id] != 0 {
			return
		}
		marks[id] = mark
		for _, next := range edges[id] {
			search(next, edges, marks, mark)
		}
		finished = append(finished, id)
	}
	seen, components := make([]int, count), make([]int, count)
	for id := range tree.ProcID(count) {
		search(id, callees, seen, 1)
	}
	for i, id := range slices.Backward(finished[:count]) {
		search(id, callers, components, i+1)
	}
	return components
}
