package frontend

// This file decides which variable each mention of a name stands for.

import (
	"slices"
	"strings"

	"whilec/ir"
)

func (r *resolver) topLevelMention(name string, origin origin, pos ir.Pos) mentionID {
	id, known := r.topLevel[name]
	if !known {
		id = r.addMention(name, NoProc, origin, pos)
		r.topLevel[name] = id
	}
	return id
}

// bindVariables fills in standsFor.
func (r *resolver) bindVariables() {
	r.settleRules()
	inSource := mentionID(len(r.mentions))
	r.standsFor = make([]mentionID, 0, inSource)
	for id := range inSource {
		r.standsFor = append(r.standsFor, id)
	}
	// Whether input is a variable depends on what the other names turn out to be.
	var inputs []mentionID
	for id := range inSource {
		m := &r.mentions[id]
		switch {
		case m.body == NoProc || r.isLocal(m):
		case m.mayBeInput() && r.headers[m.body].rule == assignedAreLocal:
			inputs = append(inputs, id)
		default:
			r.makeGlobal(id)
		}
	}
	r.bindInputs(inputs)
	for id := inSource; int(id) < len(r.mentions); id++ {
		r.standsFor = append(r.standsFor, id)
	}
	r.findHidden(inSource)
	r.doubtUnassigned()
	r.doubtLetterCase()
}

// isLocal applies the rule of a procedure's header to a name in its body.
func (r *resolver) isLocal(m *mention) bool {
	if m.origin != used {
		return m.origin != declaredGlobal
	}
	switch r.headers[m.body].rule {
	case assignedAreLocal:
		return m.assignedAt != (ir.Pos{}) && !r.isDeclaredAtTop(m.name)
	case probablyLocal:
		return !r.isDeclaredAtTop(m.name)
	case allAreLocal:
		return true
	case allAreGlobal:
	}
	return false
}

func (r *resolver) isDeclaredAtTop(name string) bool {
	outer, known := r.topLevel[name]
	return known && r.mentions[outer].origin == declared
}

// settleRules lets one header that shows its course speak for those that do not.
func (r *resolver) settleRules() {
	if !slices.ContainsFunc(r.headers, func(h header) bool { return h.rule == allAreLocal }) {
		return
	}
	for i := range r.headers {
		if r.headers[i].rule == probablyLocal {
			r.headers[i].rule = allAreLocal
		}
	}
}

func (r *resolver) makeGlobal(id mentionID) {
	m := r.mentions[id]
	outer := r.topLevelMention(m.name, used, m.pos)
	r.standsFor[id], r.global[outer] = outer, true
	if m.assignedAt != (ir.Pos{}) && r.mentions[outer].assignedAt == (ir.Pos{}) {
		r.mentions[outer].assignedAt = m.assignedAt
	}
}

func (m *mention) looksLikeInput() bool {
	return m.assignedAt == (ir.Pos{}) && !m.indexed && strings.EqualFold(m.name, "input")
}

func (m *mention) mayBeInput() bool { return m.origin == used && m.looksLikeInput() }

// bindInputs makes a bare input in a function read, if no variable has that name.
func (r *resolver) bindInputs(inputs []mentionID) {
	for _, id := range inputs {
		_, isVariable := r.topLevel[r.mentions[id].name]
		if isVariable {
			r.makeGlobal(id)
		} else {
			r.standsFor[id], r.readsInput = noMention, true
		}
	}
	if len(inputs) == 0 {
		return
	}
	for i := range r.file.exprs {
		n := &r.file.exprs[i]
		if n.kind == Variable && r.standsFor[n.arg] == noMention {
			n.kind, n.arg = Input, 0
		}
	}
}

// doubtUnassigned looks at each variable of the top level that is neither declared
// nor assigned, and whose name suggests something else.
func (r *resolver) doubtUnassigned() {
	procedures := map[string]bool{}
	for _, procedure := range r.file.Procedures {
		procedures[procedure.Name] = true
	}
	for id := range r.mentions {
		m := &r.mentions[id]
		if m.body != NoProc || m.origin != used || m.assignedAt != (ir.Pos{}) || m.indexed {
			continue
		}
		name, declaration := quote(m.name), quote("var "+m.name)
		switch {
		case m.mayBeInput(), m.name == "havoc":
			r.warn(codeInput, m.pos, "%s is a variable here, which nothing assigns, and reads no input", name).
				help("write 'input()' to read a number, or declare the variable with %s", declaration)
		case procedures[m.name]:
			r.warn(codeUncalled, m.pos, "%s is a variable here, which nothing assigns, and not the function of that name", name).
				help("write %s to call it, or declare the variable with %s", quote(m.name+"()"), declaration)
		case r.global[mentionID(id)] && (m.name == "null" || m.name == "NULL" || m.name == "nil"):
			r.refuse(codeUnsupported, m.pos, "pointers are not supported").help("if %s is a variable, declare it with %s", name, declaration)
		}
	}
}

// doubtLetterCase warns of sum in a file that declares Sum, and every other name
// too. In Pascal they would be one variable.
func (r *resolver) doubtLetterCase() {
	if r.file.declarations == (ir.Pos{}) {
		return
	}
	exact, folded := map[string]bool{}, map[string]*mention{}
	for id := range r.mentions {
		if m := &r.mentions[id]; m.origin != used {
			exact[m.name], folded[strings.ToLower(m.name)] = true, m
		}
	}
	var variants []*mention
	for id := range r.mentions {
		m := &r.mentions[id]
		if exact[m.name] {
			continue
		}
		if folded[strings.ToLower(m.name)] == nil {
			return
		}
		exact[m.name], variants = true, append(variants, m)
	}
	for _, m := range variants {
		other := folded[strings.ToLower(m.name)]
		r.warn(codeBorrowed, m.pos, "%s is not the declared %s, since letter case matters", quote(m.name), quote(other.name)).
			note(other.pos, "that is declared here").
			help("spell them alike, or declare both")
	}
}

// findHidden looks at each undeclared local that has the name of a variable of
// the top level.
func (r *resolver) findHidden(inSource mentionID) {
	if r.topLevel == nil {
		return
	}
	for id := range inSource {
		m := &r.mentions[id]
		if m.body == NoProc || m.origin != used || r.standsFor[id] != id {
			continue
		}
		outer, known := r.topLevel[m.name]
		known = known && (r.mentions[outer].origin != argument || r.global[outer])
		switch r.headers[m.body].rule {
		case assignedAreLocal:
			if known {
				r.hides[id] = outer
			}
		case probablyLocal:
			if known || m.assignedAt == (ir.Pos{}) {
				r.refuse(codeAmbiguous, m.pos, "it is ambiguous whether %s is local or global: courses read this header both ways", quote(m.name)).
					note(r.file.Procedures[m.body].Pos, "the header is here").
					help("declare it in the body with 'var' or 'global', or put 'is' after the header to make undeclared names global")
			}
		case allAreLocal, allAreGlobal:
		}
	}
}
