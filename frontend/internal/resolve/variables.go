package resolve

// This file makes the variables of the finished tree, once their types are known.

import (
	"slices"
	"strconv"

	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// numberVariables makes the variables, and puts their ids in place of the mentions.
func (r *resolver) numberVariables() {
	f := r.File
	ids := make([]tree.VarID, len(r.Mentions))
	f.Variables = slices.Grow(f.Variables, len(ids))
	f.Decls = make([]tree.Decl, 0, len(ids))
	f.Written = make([]tree.WrittenVariable, 0, len(ids))
	// The top level's numbers and truth values come first.
	for _, first := range [...]bool{true, false} {
		for id := range r.Mentions {
			if r.standsFor[id] == tree.MentionID(id) && r.comesFirst(tree.MentionID(id)) == first {
				ids[id] = r.addVariable(tree.MentionID(id))
			}
		}
	}
	unchanged := true
	for id, owner := range r.standsFor {
		if owner != tree.NoMention {
			ids[id] = ids[owner]
		}
		unchanged = unchanged && ids[id] == tree.VarID(id)
	}
	for local, outer := range r.hides {
		f.Decls[ids[local]].Hides, f.Decls[ids[local]].Pos = ids[outer], r.Mentions[local].AssignedAt
	}
	if !unchanged {
		renumber(f, ids)
	}
	r.nameLetVariables(ids)
}

func (r *resolver) comesFirst(id tree.MentionID) bool {
	m := &r.Mentions[id]
	return m.Body == tree.NoProc && !m.IsLet() && r.typeOfMention(id) != tree.ArrayType
}

func (r *resolver) addVariable(id tree.MentionID) tree.VarID {
	f, m := r.File, &r.Mentions[id]
	v := tree.VarID(len(f.Variables))
	decl := tree.Decl{Type: r.typeOfMention(id), Owner: m.Body, Global: r.global[id], Hides: tree.NoVar, Pos: m.Pos}
	decl.Local = m.Body != tree.NoProc || m.IsLet()
	decl.Final = !decl.Local && (m.Origin != tree.Argument || decl.Global)
	f.Variables = append(f.Variables, ir.Variable{Name: m.Name, Truth: decl.Type == tree.TruthType})
	f.Decls = append(f.Decls, decl)
	f.Written = append(f.Written, tree.WrittenVariable{
		Name: m.Name, DeclaredType: m.DeclaredType, Origin: m.Origin, IsDoubtful: m.Origin == tree.Declared && m.LooksLikeInput(),
	})
	if m.Body != tree.NoProc {
		f.Procedures[m.Body].Locals = append(f.Procedures[m.Body].Locals, v)
	}
	return v
}

// renumber replaces every mention in the tree by its variable.
func renumber(f *tree.File, ids []tree.VarID) {
	for i := range f.Stmts {
		if n := &f.Stmts[i]; n.Kind.NamesVar() {
			n.Arg = int32(ids[n.Arg])
		}
	}
	for i := range f.Exprs {
		if n := &f.Exprs[i]; n.Kind.NamesVar() {
			n.Arg = int32(ids[n.Arg])
		}
	}
	replace := func(list []tree.VarID) {
		for i, mention := range list {
			list[i] = ids[mention]
		}
	}
	for _, results := range f.Copies {
		replace(results)
	}
	for _, procedure := range f.Procedures {
		replace(procedure.Params)
		replace(procedure.Results)
	}
}

// nameLetVariables tells apart the variables of one body that have the same
// name: a second x is x_2.
func (r *resolver) nameLetVariables(ids []tree.VarID) {
	var lets []tree.MentionID
	for id := range r.Mentions {
		if r.Mentions[id].IsLet() {
			lets = append(lets, tree.MentionID(id))
		}
	}
	if len(lets) == 0 {
		return
	}
	// copies counts the variables that each name has been wanted for in a body.
	copies, inSource := map[scopedName]int{}, map[string]bool{}
	for _, m := range r.Mentions {
		inSource[m.Name] = inSource[m.Name] || !m.Origin.IsMadeUp()
		if !m.IsLet() {
			copies[scopedName{m.Body, m.Name}] = 1
		}
	}
	for _, id := range lets {
		m := &r.Mentions[id]
		key := scopedName{m.Body, m.Name}
		name := ""
		// Only its own name may be one that the source has, and one that is made up has none.
		for name == "" || inSource[name] && (name != m.Name || m.Origin.IsMadeUp()) {
			copies[key]++
			name = numbered(m.Name, copies[key])
		}
		r.File.Variables[ids[id]].Name = name
		if m.Origin.IsMadeUp() {
			r.File.Written[ids[id]].Name = name
		}
	}
}

func numbered(name string, number int) string {
	if number == 1 {
		return name
	}
	return name + "_" + strconv.Itoa(number)
}
