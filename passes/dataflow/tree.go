package dataflow

import "slices"

// tree stores part of a Function. A table with a cell for every block and key
// would be quadratic, but neighbouring blocks differ at a few keys only. So a
// tree never changes: an update copies one path and shares the rest. A tree is
// nil exactly when all its values are ⊥.
type tree[V any] struct {
	children []*tree[V] // of an inner node
	values   []V        // of a leaf
}

const (
	fanoutBits = 3
	fanout     = 1 << fanoutBits
)

// span is the keys of one tree, from start up to end. Each child has 1<<shift of them.
type span struct{ start, end, shift int }

func spanOf(size int) span {
	s := span{end: size}
	for fanout<<s.shift < size {
		s.shift += fanoutBits
	}
	return s
}

func (s span) width() int { return (s.end - s.start + 1<<s.shift - 1) >> s.shift }

func (s span) child(i int) span {
	start := s.start + i<<s.shift
	return span{start, min(start+1<<s.shift, s.end), s.shift - fanoutBits}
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

func inner[V any](children []*tree[V]) *tree[V] {
	if !slices.ContainsFunc(children, func(t *tree[V]) bool { return t != nil }) {
		return nil
	}
	return &tree[V]{children: slices.Clone(children)}
}

func (l *Functions[V]) leaf(values []V) *tree[V] {
	if !slices.ContainsFunc(values, func(v V) bool { return !l.values.Equal(v, l.bottom) }) {
		return nil
	}
	return &tree[V]{values: slices.Clone(values)}
}

func (l *Functions[V]) build(s span, value func(key int) V) *tree[V] {
	if s.shift == 0 {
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

func (l *Functions[V]) with(t *tree[V], s span, key int, value V) *tree[V] {
	i := key >> s.shift % fanout
	if s.shift == 0 {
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

func (l *Functions[V]) equal(a, b *tree[V]) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return slices.EqualFunc(a.values, b.values, l.values.Equal) && slices.EqualFunc(a.children, b.children, l.equal)
}

// operation is a function on values, with the laws that let merge skip a subtree.
type operation[V any] struct {
	apply func(a, b V) V
	// Whether (v, ⊥), (⊥, v) and (v, v) give v. If not, they give ⊥.
	keepsLeft, keepsRight, keepsShared bool
	// seesBottom says that nothing is known about (v, ⊥) and (⊥, v).
	seesBottom bool
}

// merge returns a or b itself wherever it can, so that trees go on sharing.
func (l *Functions[V]) merge(a, b *tree[V], op *operation[V]) *tree[V] {
	switch {
	case a == b && op.keepsShared, b == nil && op.keepsLeft:
		return a
	case a == nil && op.keepsRight:
		return b
	case a == b, (a == nil || b == nil) && !op.seesBottom:
		return nil
	}
	shape := a
	if a == nil {
		shape = b
	}
	if shape.values != nil {
		return l.mergeLeaves(a, b, len(shape.values), op.apply)
	}
	var children [fanout]*tree[V]
	isA, isB := true, true
	for i := range shape.children {
		children[i] = l.merge(a.childAt(i), b.childAt(i), op)
		isA, isB = isA && children[i] == a.childAt(i), isB && children[i] == b.childAt(i)
	}
	switch {
	case isA:
		return a
	case isB:
		return b
	}
	return inner(children[:len(shape.children)])
}

func (l *Functions[V]) mergeLeaves(a, b *tree[V], width int, apply func(a, b V) V) *tree[V] {
	var values [fanout]V
	isA, isB := true, true
	for i := range width {
		left, right := l.valueAt(a, i), l.valueAt(b, i)
		values[i] = apply(left, right)
		isA, isB = isA && l.values.Equal(values[i], left), isB && l.values.Equal(values[i], right)
	}
	switch {
	case isA:
		return a
	case isB:
		return b
	}
	return l.leaf(values[:width])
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
