package liveset

import "whilec/ir"

// Editor derives one set from another in constant time per step. It works on
// private copies of the leaves it touches, and allocates only in Finish.
type Editor struct {
	arena   *Arena
	base    Set
	copies  []node // by leaf number; valid where loaded
	loaded  []bool
	touched []original
}

// original is a leaf of the set that editing began from.
type original struct {
	leaf int
	bits *node
}

// NewEditor returns an editor that can be used for one set after another.
func (a *Arena) NewEditor() *Editor {
	return &Editor{arena: a, copies: make([]node, a.leaves), loaded: make([]bool, a.leaves)}
}

// Start begins from s, dropping any unfinished edits.
func (e *Editor) Start(s Set) {
	for _, old := range e.touched {
		e.loaded[old.leaf] = false
	}
	e.base, e.touched = s, e.touched[:0]
}

func (e *Editor) word(v ir.Var) *uint32 {
	if !e.loaded[v>>leafBits] {
		e.load(int(v >> leafBits))
	}
	return &e.copies[v>>leafBits][wordOf(v)]
}

func (e *Editor) load(leaf int) {
	bits := e.arena.leaf(e.base, leaf)
	e.copies[leaf], e.loaded[leaf] = *bits, true
	e.touched = append(e.touched, original{leaf, bits})
}

// Has reports whether the set, as edited so far, holds v.
func (e *Editor) Has(v ir.Var) bool { return *e.word(v)&bitOf(v) != 0 }

// Add puts v in the set.
func (e *Editor) Add(v ir.Var) { *e.word(v) |= bitOf(v) }

// Remove takes v out of the set.
func (e *Editor) Remove(v ir.Var) { *e.word(v) &^= bitOf(v) }

// Finish returns the edited set: the very handle given to Start if nothing changed.
func (e *Editor) Finish() Set {
	a, result := e.arena, e.base
	firstPrivate := a.size
	for _, old := range e.touched {
		if edited := &e.copies[old.leaf]; *edited != *old.bits {
			result = a.replace(result, a.height, old.leaf, edited, firstPrivate)
		}
	}
	return result
}

// replace returns s with one leaf exchanged. Nodes from firstPrivate on belong
// to no finished set, and are changed in place.
func (a *Arena) replace(s Set, height, leaf int, bits *node, firstPrivate Set) Set {
	if height == 0 && *bits == (node{}) {
		return 0
	}
	if height == 0 {
		return a.add(bits)
	}
	slot := branch(leaf, height)
	child := a.replace(Set(a.node(s)[slot]), height-1, leaf, bits, firstPrivate)
	if s < firstPrivate {
		s = a.add(a.node(s))
	}
	parent := a.node(s)
	parent[slot] = uint32(child)
	if child == 0 && *parent == (node{}) {
		return 0
	}
	return s
}
