package frontend

// This file makes the variables of the finished tree, once their types are known.

import (
	"slices"
	"strconv"

	"whilec/ir"
)

// writtenVariable is what the formatter needs to know of a variable.
type writtenVariable struct {
	name         string // as in the source, where a let may hide another of that name
	declaredType Type
	origin       origin
	isDoubtful   bool // it is an input that only its declaration shows to be a variable
}

// numberVariables makes the variables, and puts their ids in place of the mentions.
func (r *resolver) numberVariables() {
	f := r.file
	ids := make([]VarID, len(r.mentions))
	f.Variables = slices.Grow(f.Variables, len(ids))
	f.decls = make([]Decl, 0, len(ids))
	f.written = make([]writtenVariable, 0, len(ids))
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
	f.written = append(f.written, writtenVariable{m.name, m.declaredType, m.origin, m.origin == declared && m.looksLikeInput()})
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
