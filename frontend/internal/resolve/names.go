package resolve

// This file decides which variable each mention of a name stands for.

import (
	"slices"
	"strings"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

func (r *resolver) topLevelMention(name string, origin tree.Origin, pos ir.Pos) tree.MentionID {
	id, known := r.topLevel[name]
	if !known {
		id = r.AddMention(name, tree.NoProc, origin, pos)
		r.topLevel[name] = id
	}
	return id
}

// bindVariables fills in standsFor.
func (r *resolver) bindVariables() {
	r.settleRules()
	inSource := tree.MentionID(len(r.Mentions))
	r.standsFor = make([]tree.MentionID, 0, inSource)
	for id := range inSource {
		r.standsFor = append(r.standsFor, id)
	}
	// Whether input is a variable depends on what the other names turn out to be.
	var inputs []tree.MentionID
	for id := range inSource {
		m := &r.Mentions[id]
		switch {
		case m.Body == tree.NoProc || r.isLocal(m):
		case m.MayBeInput() && r.Headers[m.Body].Rule == tree.AssignedAreLocal:
			inputs = append(inputs, id)
		default:
			r.makeGlobal(id)
		}
	}
	r.bindInputs(inputs)
	for id := inSource; int(id) < len(r.Mentions); id++ {
		r.standsFor = append(r.standsFor, id)
	}
	r.findHidden(inSource)
	r.doubtUnassigned()
	r.doubtLetterCase()
}

// isLocal applies the rule of a procedure's header to a name in its body.
func (r *resolver) isLocal(m *tree.Mention) bool {
	if m.Origin != tree.Used {
		return m.Origin != tree.DeclaredGlobal
	}
	switch r.Headers[m.Body].Rule {
	case tree.AssignedAreLocal:
		return m.AssignedAt != (ir.Pos{}) && !r.isDeclaredAtTop(m.Name)
	case tree.ProbablyLocal:
		return !r.isDeclaredAtTop(m.Name)
	case tree.AllAreLocal:
		return true
	case tree.AllAreGlobal:
	}
	return false
}

func (r *resolver) isDeclaredAtTop(name string) bool {
	outer, known := r.topLevel[name]
	return known && r.Mentions[outer].Origin == tree.Declared
}

// settleRules lets one header that shows its course speak for those that do not.
func (r *resolver) settleRules() {
	if !slices.ContainsFunc(r.Headers, func(h tree.Header) bool { return h.Rule == tree.AllAreLocal }) {
		return
	}
	for i := range r.Headers {
		if r.Headers[i].Rule == tree.ProbablyLocal {
			r.Headers[i].Rule = tree.AllAreLocal
		}
	}
}

func (r *resolver) makeGlobal(id tree.MentionID) {
	m := r.Mentions[id]
	outer := r.topLevelMention(m.Name, tree.Used, m.Pos)
	r.standsFor[id], r.global[outer] = outer, true
	if m.AssignedAt != (ir.Pos{}) && r.Mentions[outer].AssignedAt == (ir.Pos{}) {
		r.Mentions[outer].AssignedAt = m.AssignedAt
	}
}

// bindInputs makes a bare input in a function read, if no variable has that name.
func (r *resolver) bindInputs(inputs []tree.MentionID) {
	for _, id := range inputs {
		_, isVariable := r.topLevel[r.Mentions[id].Name]
		if isVariable {
			r.makeGlobal(id)
		} else {
			r.standsFor[id], r.ReadsInput = tree.NoMention, true
		}
	}
	if len(inputs) == 0 {
		return
	}
	for i := range r.File.Exprs {
		n := &r.File.Exprs[i]
		if n.Kind == tree.Variable && r.standsFor[n.Arg] == tree.NoMention {
			n.Kind, n.Arg = tree.Input, 0
		}
	}
}

// doubtUnassigned looks at each variable of the top level that is neither declared
// nor assigned, and whose name suggests something else.
func (r *resolver) doubtUnassigned() {
	procedures := map[string]bool{}
	for _, procedure := range r.File.Procedures {
		procedures[procedure.Name] = true
	}
	for id := range r.Mentions {
		m := &r.Mentions[id]
		if m.Body != tree.NoProc || m.Origin != tree.Used || m.AssignedAt != (ir.Pos{}) || m.Indexed {
			continue
		}
		name, declaration := report.Quote(m.Name), report.Quote("var "+m.Name)
		switch {
		case m.MayBeInput(), m.Name == "havoc":
			r.Warn(report.Input, m.Pos, "%s is a variable here, which nothing assigns, and reads no input", name).
				Help("write 'input()' to read a number, or declare the variable with %s", declaration)
		case (m.Name == "random" || m.Name == "brandom" || m.Name == "nondet") && !procedures[m.Name]:
			r.Warn(report.Input, m.Pos, "%s is a variable here, which nothing assigns, and reads no input", name).
				Help("write %s or '?' for any value, or declare the variable with %s", report.Quote(m.Name+"()"), declaration)
		case procedures[m.Name]:
			r.Warn(report.Uncalled, m.Pos, "%s is a variable here, which nothing assigns, and not the function of that name", name).
				Help("write %s to call it, or declare the variable with %s", report.Quote(m.Name+"()"), declaration)
		case r.global[tree.MentionID(id)] && (m.Name == "null" || m.Name == "NULL" || m.Name == "nil"):
			r.Refuse(report.Unsupported, m.Pos, "pointers are not supported").Help("if %s is a variable, declare it with %s", name, declaration)
		}
	}
}

// doubtLetterCase warns of sum in a file that declares Sum, and every other name
// too. In Pascal they would be one variable.
func (r *resolver) doubtLetterCase() {
	if r.File.Declarations == (ir.Pos{}) {
		return
	}
	exact, folded := map[string]bool{}, map[string]*tree.Mention{}
	for id := range r.Mentions {
		if m := &r.Mentions[id]; m.Origin != tree.Used {
			exact[m.Name], folded[strings.ToLower(m.Name)] = true, m
		}
	}
	var variants []*tree.Mention
	for id := range r.Mentions {
		m := &r.Mentions[id]
		if exact[m.Name] {
			continue
		}
		if folded[strings.ToLower(m.Name)] == nil {
			return
		}
		exact[m.Name], variants = true, append(variants, m)
	}
	for _, m := range variants {
		other := folded[strings.ToLower(m.Name)]
		r.Warn(report.Borrowed, m.Pos, "%s is not the declared %s, since letter case matters", report.Quote(m.Name), report.Quote(other.Name)).
			Note(other.Pos, "that is declared here").
			Help("spell them alike, or declare both")
	}
}

// findHidden looks at each undeclared local that has the name of a variable of
// the top level.
func (r *resolver) findHidden(inSource tree.MentionID) {
	if r.topLevel == nil {
		return
	}
	for id := range inSource {
		m := &r.Mentions[id]
		if m.Body == tree.NoProc || m.Origin != tree.Used || r.standsFor[id] != id {
			continue
		}
		outer, known := r.topLevel[m.Name]
		known = known && (r.Mentions[outer].Origin != tree.Argument || r.global[outer])
		switch r.Headers[m.Body].Rule {
		case tree.AssignedAreLocal:
			if known {
				r.hides[id] = outer
			}
		case tree.ProbablyLocal:
			if known || m.AssignedAt == (ir.Pos{}) {
				r.Refuse(report.Ambiguous, m.Pos, "it is ambiguous whether %s is local or global: courses read this header both ways", report.Quote(m.Name)).
					Note(r.File.Procedures[m.Body].Pos, "the header is here").
					Help("declare it in the body with 'var' or 'global', or put 'is' after the header to make undeclared names global")
			}
		case tree.AllAreLocal, tree.AllAreGlobal:
		}
	}
}
