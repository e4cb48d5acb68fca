package resolve

import (
	"slices"

	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// typeClasses groups the variables and the functions' results that must have one
// type, as a union-find forest. The first use that needs a type decides its class.
type typeClasses []typeClass

// classID is an index into typeClasses: a mention, after those a procedure, and after
// those the list of an expression such as b ? x : y.
type classID int32

// noClass is that of an expression whose form shows its type.
const noClass classID = -1

type typeClass struct {
	parent    classID // itself, at a root; a root's other fields speak for all
	typ       tree.Type
	decidedAt ir.Pos // the use that gave the type
	conflicts bool   // an error has been reported, and more would be no news
}

func newTypeClasses(count int) typeClasses {
	classes := make(typeClasses, count)
	for id := range classes {
		classes[id] = typeClass{parent: classID(id), typ: tree.UnknownType}
	}
	return classes
}

// root returns the class that id has been merged into, and halves the path to it.
func (t typeClasses) root(id classID) *typeClass {
	for t[id].parent != id {
		t[id].parent = t[t[id].parent].parent
		id = t[id].parent
	}
	return &t[id]
}

// decide gives a class a type, and reports whether that agrees with what is known.
func (t typeClasses) decide(id classID, typ tree.Type, pos ir.Pos) bool {
	class := t.root(id)
	if class.typ == tree.UnknownType {
		class.typ, class.decidedAt = typ, pos
	}
	return class.typ == typ
}

// merge makes two classes one, unless they have different types.
func (t typeClasses) merge(a, b classID) bool {
	first, second := t.root(a), t.root(b)
	switch {
	case first.typ == tree.UnknownType:
		first.parent, first.typ = second.parent, second.typ
	case second.typ == tree.UnknownType || second.typ == first.typ:
		second.parent, second.typ = first.parent, first.typ
	default:
		return false
	}
	return true
}

// final returns the type of a class once all uses are seen. What none decides is a number.
func (t typeClasses) final(id classID) tree.Type {
	typ := t.root(id).typ
	if typ == tree.UnknownType {
		return tree.NumberType
	}
	return typ
}

// includes reports whether some class has a type.
func (t typeClasses) includes(typ tree.Type) bool {
	return slices.ContainsFunc(t, func(class typeClass) bool { return class.typ == typ })
}
