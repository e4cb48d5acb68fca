package dataflow

import "slices"

// tree stores part of a Function, as a persistent radix tree: the digits of a
// key, in base fanout, are the way from the root to its value.
//
// A table with a cell for every block and key would be quadratic, but
// neighbouring blocks differ at a few keys only. So a tree never changes: an
// update copies one path and shares the rest. A tree is nil exactly when all
// its values are ⊥.
type tree[V any] struct {
	children []*tree[V] // of an inner node
	values   []V        // of a leaf
}

const (
	fanoutBits = 3
	fanout     = 1 << fanoutBits
)

// digit returns which child holds a key, in a tree whose children have 1<<shift keys each.
func digit(key, shift int) int { return (key >> shift) % fanout }

// span is the keys of one tree, from start up to end. Each child has 1<<shift of them.
type span struct{ start, end, shift int }

// spanOf returns the span of the shallowest tree that has room for size keys.
func spanOf(size int) span {
	s := span{end: size}
	for fanout<<s.shift < size {
		s.shift += fanoutBits
	}
	return s
}

// isLeaf reports whether each child is a single value.
func (s span) isLeaf() bool { return s.shift == 0 }

// width returns the number of children. The last may have fewer keys than the others.
func (s span) width() int {
	perChild := 1 << s.shift
	return (s.end - s.start + perChild - 1) >> s.shift
}

func (s span) child(i int) span {
	perChild := 1 << s.shift
	start := s.start + i*perChild
	return span{start: start, end: min(start+perChild, s.end), shift: s.shift - fanoutBits}
}

func (t *tree[V]) childAt(i int) *tree[V] {
	if t == nil {
		return nil
	}
	return t.children[i]
}

func (l *Functions[V]) valueAt(t *tree[V], i int) V {
	if t == nil {
		return l.bottom
	}
	return t.values[i]
}

// inner returns the tree with these children.
func inner[V any](children []*tree[V]) *tree[V] {
	if !slices.ContainsFunc(children, func(t *tree[V]) bool { return t != nil }) {
		return nil
	}
	return &tree[V]{children: slices.Clone(children)}
}

// leaf returns the tree with these values.
func (l *Functions[V]) leaf(values []V) *tree[V] {
	if !slices.ContainsFunc(values, func(v V) bool { return !l.values.Equal(v, l.bottom) }) {
		return nil
	}
	return &tree[V]{values: slices.Clone(values)}
}

func (l *Functions[V]) build(s span, value func(key int) V) *tree[V] {
	if s.isLeaf() {
		var values [fanout]V
		for i := range s.width() {
			values[i] = value(s.start + i)
		}
		return l.leaf(values[:s.width()])
	}
	var children [fanout]*tree[V]
	for i := range s.width() {
		children[i] = l.build(s.child(i), value)
	}
	return inner(children[:s.width()])
}

// with returns t with one value replaced. It copies only the path to that key.
func (l *Functions[V]) with(t *tree[V], s span, key int, value V) *tree[V] {
	i := digit(key, s.shift)
	if s.isLeaf() {
		var values [fanout]V
		for j := range s.width() {
			values[j] = l.valueAt(t, j)
		}
		values[i] = value
		return l.leaf(values[:s.width()])
	}
	var children [fanout]*tree[V]
	if t != nil {
		copy(children[:], t.children)
	}
	children[i] = l.with(children[i], s.child(i), key, value)
	return inner(children[:s.width()])
}

// equal stops at the subtrees that a and b share.
func (l *Functions[V]) equal(a, b *tree[V]) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return slices.EqualFunc(a.values, b.values, l.values.Equal) && slices.EqualFunc(a.children, b.children, l.equal)
}

// walk yields the keys and values of t's leaves in order, and reports whether it came to the end.
func (t *tree[V]) walk(s span, yield func(key int, value V) bool) bool {
	if t == nil {
		return true
	}
	for i, value := range t.values {
		if !yield(s.start+i, value) {
			return false
		}
	}
	for i, child := range t.children {
		if !child.walk(s.child(i), yield) {
			return false
		}
	}
	return true
}
