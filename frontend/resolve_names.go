package frontend

// This file decides which variable each mention of a name stands for.

import (
	"strconv"

	"whilec/ir"
)

// writtenVariable is what the formatter needs to know of a variable.
type writtenVariable struct {
	name         string // as in the source, where a let may hide another of that name
	declaredType Type
	origin       origin
}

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
	inSource := mentionID(len(r.mentions))
	for id := range inSource {
		r.standsFor = append(r.standsFor, id)
	}
	// Whether input is a variable depends on what the other names turn out to be.
	var inputs []mentionID
	for id := range inSource {
		m := &r.mentions[id]
		switch {
		case m.body == NoProc || r.isLocal(m):
		case r.mayBeInput(m) && r.headers[m.body].rule == assignedAreLocal:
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
	r.warnOfUnreadInput()
}

// isLocal applies the rule of a procedure's header to a name in its body.
func (r *resolver) isLocal(m *mention) bool {
	if m.origin != used {
		return m.origin != declaredGlobal
	}
	switch r.headers[m.body].rule {
	case assignedAreLocal:
		outer, known := r.topLevel[m.name]
		isDeclared := known && r.mentions[outer].origin == declared
		return m.assignedAt != (ir.Pos{}) && !isDeclared
	case allAreLocal, probablyLocal:
		return true
	case allAreGlobal:
	}
	return false
}

func (r *resolver) makeGlobal(id mentionID) {
	m := r.mentions[id]
	outer := r.topLevelMention(m.name, used, m.pos)
	r.standsFor[id], r.global[outer] = outer, true
	if m.assignedAt != (ir.Pos{}) && r.mentions[outer].assignedAt == (ir.Pos{}) {
		r.mentions[outer].assignedAt = m.assignedAt
	}
}

func (r *resolver) mayBeInput(m *mention) bool {
	return m.origin == used && m.assignedAt == (ir.Pos{}) && !m.indexed && lookupWord(m.name) == keyword{kind: tInput}
}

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

func (r *resolver) warnOfUnreadInput() {
	for id := range r.mentions {
		m := &r.mentions[id]
		if m.body == NoProc && r.mayBeInput(m) {
			r.warn(codeInput, m.pos, "%s is a variable here, which nothing assigns, and reads no input", quote(m.name)).
				help("write 'input()' to read a number, or declare the variable with %s", quote("var "+m.name))
		}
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

// numberVariables makes the variables, and puts their ids in place of the mentions.
func (r *resolver) numberVariables() {
	f := r.file
	ids := make([]VarID, len(r.mentions))
	// The top level's numbers and truth values come first.
	for _, first := range [...]bool{true, false} {
		for id := range r.mentions {
			if r.standsFor[id] == mentionID(id) && r.comesFirst(mentionID(id)) == first {
				ids[id] = r.addVariable(mentionID(id))
			}
		}
	}
	unchanged := true
	for id, owner := range r.standsFor {
		if owner != noMention {
			ids[id] = ids[owner]
		}
		unchanged = unchanged && ids[id] == VarID(id)
	}
	for local, outer := range r.hides {
		f.decls[ids[local]].Hides, f.decls[ids[local]].Pos = ids[outer], r.mentions[local].assignedAt
	}
	if !unchanged {
		f.renumber(ids)
	}
	r.nameLetVariables(ids)
}

func (m *mention) isLet() bool { return m.origin == letBound || m.origin == counter }

func (r *resolver) comesFirst(id mentionID) bool {
	m := &r.mentions[id]
	return m.body == NoProc && !m.isLet() && r.typeOfMention(id) != ArrayType
}

func (r *resolver) addVariable(id mentionID) VarID {
	f, m := r.file, &r.mentions[id]
	v := VarID(len(f.Variables))
	decl := Decl{Type: r.typeOfMention(id), Owner: m.body, Global: r.global[id], Hides: NoVar, Pos: m.pos}
	decl.Local = m.body != NoProc || m.isLet()
	decl.Final = !decl.Local && (m.origin != argument || decl.Global)
	f.Variables = append(f.Variables, ir.Variable{Name: m.name, Truth: decl.Type == TruthType})
	f.decls = append(f.decls, decl)
	f.written = append(f.written, writtenVariable{m.name, m.declaredType, m.origin})
	if m.body != NoProc {
		f.Procedures[m.body].Locals = append(f.Procedures[m.body].Locals, v)
	}
	return v
}

// renumber replaces every mention in the tree by its variable.
func (f *File) renumber(ids []VarID) {
	for i := range f.stmts {
		if n := &f.stmts[i]; traitsOfStmt[n.kind].namesVar {
			n.arg = int32(ids[n.arg])
		}
	}
	for i := range f.exprs {
		if n := &f.exprs[i]; traitsOfExpr[n.kind].namesVar {
			n.arg = int32(ids[n.arg])
		}
	}
	replace := func(list []VarID) {
		for i, mention := range list {
			list[i] = ids[mention]
		}
	}
	for _, results := range f.copies {
		replace(results)
	}
	for _, procedure := range f.Procedures {
		replace(procedure.Params)
		replace(procedure.Results)
	}
}

// nameLetVariables tells apart the variables of one body that have the same
// name: a second x is x_2.
func (r *resolver) nameLetVariables(ids []VarID) {
	var lets []mentionID
	for id := range r.mentions {
		if r.mentions[id].isLet() {
			lets = append(lets, mentionID(id))
		}
	}
	if len(lets) == 0 {
		return
	}
	// copies counts the variables that each name has been wanted for in a body.
	copies, inSource := map[scopedName]int{}, map[string]bool{}
	for _, m := range r.mentions {
		inSource[m.name] = inSource[m.name] || m.origin != counter
		if !m.isLet() {
			copies[scopedName{m.body, m.name}] = 1
		}
	}
	for _, id := range lets {
		m := &r.mentions[id]
		key := scopedName{m.body, m.name}
		name := ""
		// Only its own name may be one that the source has, and a counter has none.
		for name == "" || inSource[name] && (name != m.name || m.origin == counter) {
			copies[key]++
			name = numbered(m.name, copies[key])
		}
		r.file.Variables[ids[id]].Name = name
		if m.origin == counter {
			r.file.written[ids[id]].name = name
		}
	}
}

func numbered(name string, number int) string {
	if number == 1 {
		return name
	}
	return name + "_" + strconv.Itoa(number)
}
