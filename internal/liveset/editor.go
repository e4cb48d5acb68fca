package liveset

import "whilec/ir"

// Editor derives one set from another in constant time per step. It works on
// private copies of the leaves it touches, and allocates only in Finish.
type Editor struct {
	arena   *Arena
	base    Set
	copies  []node // by leaf number; valid where loaded
	loaded  []bool
	touched []int
}

// NewEditor returns an editor that can be used for one set after another.
func (a *Arena) NewEditor() *Editor {
	return &Editor{arena: a, copies: make([]node, a.leaves), loaded: make([]bool, a.leaves)}
}

// Start begins from s, dropping any unfinished edits.
func (e *Editor) Start(s Set) {
	for _, leaf := range e.touched {
		e.loaded[leaf] = false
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
	e.copies[leaf], e.loaded[leaf] = *e.arena.leaf(e.base, leaf), true
	e.touched = append(e.touched, leaf)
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
	for _, leaf := range e.touched {
		if e.copies[leaf] != *a.leaf(e.base, leaf) {
			result = a.replace(result, a.height, leaf, &e.copies[leaf], firstPrivate)
		}
	}
	return result
}

// replace returns s with one leaf exchanged. Nodes from firstPrivate on belong
// to no finished set, and are changed in place.
func (a *Arena) replace(s Set, height, leaf int, bits *node, firstPrivate Set) Set {
	replacement := *bits
	if height > 0 {
		replacement = *a.node(s)
		child := &replacement[branch(leaf, height)]
		*child = uint32(a.replace(Set(*child), height-1, leaf, bits, firstPrivate))
	}
	switch {
	case replacement == node{}:
		return 0
	case s >= firstPrivate:
		*a.node(s) = replacement
		return s
	}
	return a.add(&replacement)
}
