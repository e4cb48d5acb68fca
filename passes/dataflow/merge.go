package dataflow

// operation is a function on values, with the laws that let merge skip a
// subtree that is all ⊥, or that both sides share.
type operation[V any] struct {
	apply func(a, b V) V
	// Whether (v, ⊥), (⊥, v) and (v, v) give v. If not, they give ⊥.
	keepsLeft, keepsRight, keepsShared bool
	// seesBottom says that nothing is known about (v, ⊥) and (⊥, v).
	seesBottom bool
}

// merge applies an operation to two trees, key by key. It returns a or b itself
// wherever it can, so that trees go on sharing.
func (l *Functions[V]) merge(a, b *tree[V], op *operation[V]) *tree[V] {
	oneIsBottom := a == nil || b == nil
	switch {
	case a == b && op.keepsShared:
		return a
	case b == nil && op.keepsLeft:
		return a
	case a == nil && op.keepsRight:
		return b
	case a == b, oneIsBottom && !op.seesBottom:
		return nil
	}
	shape := a // either will do, as trees of one span have one shape
	if a == nil {
		shape = b
	}
	if shape.values != nil {
		return l.mergeLeaves(a, b, len(shape.values), op.apply)
	}
	var children [fanout]*tree[V]
	sameAsA, sameAsB := true, true
	for i := range shape.children {
		children[i] = l.merge(a.childAt(i), b.childAt(i), op)
		sameAsA = sameAsA && children[i] == a.childAt(i)
		sameAsB = sameAsB && children[i] == b.childAt(i)
	}
	switch {
	case sameAsA:
		return a
	case sameAsB:
		return b
	}
	return inner(children[:len(shape.children)])
}

func (l *Functions[V]) mergeLeaves(a, b *tree[V], width int, apply func(a, b V) V) *tree[V] {
	var values [fanout]V
	sameAsA, sameAsB := true, true
	for i := range width {
		left, right := l.valueAt(a, i), l.valueAt(b, i)
		values[i] = apply(left, right)
		sameAsA = sameAsA && l.values.Equal(values[i], left)
		sameAsB = sameAsB && l.values.Equal(values[i], right)
	}
	switch {
	case sameAsA:
		return a
	case sameAsB:
		return b
	}
	return l.leaf(values[:width])
}
