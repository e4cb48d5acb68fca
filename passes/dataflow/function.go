package dataflow

import "fmt"

// Functions is the lattice of total functions from the keys 0 to size-1 into
// another lattice, ordered key by key: a value for each variable, say.
type Functions[V any] struct {
	values Lattice[V]
	bottom V
	whole  span
	top    *tree[V]
}

// Function is an element of one Functions lattice, and is only made by it.
// Similar functions share memory, and comparing or combining two costs about as
// much as they differ.
type Function[V any] struct {
	of   *Functions[V]
	root *tree[V]
}

// NewFunctions returns the lattice of functions from size keys into values.
func NewFunctions[V any](size int, values Lattice[V]) *Functions[V] {
	l := &Functions[V]{values: values, bottom: values.Bottom(), whole: spanOf(size)}
	l.top = l.Of(func(int) V { return values.Top() }).root
	return l
}

// Of returns the function that maps each key to value(key).
func (l *Functions[V]) Of(value func(key int) V) Function[V] {
	return Function[V]{l, l.build(l.whole, value)}
}

// Bottom returns the function that maps every key to ⊥.
func (l *Functions[V]) Bottom() Function[V] { return Function[V]{l, nil} }

// Top returns the function that maps every key to ⊤.
func (l *Functions[V]) Top() Function[V] { return Function[V]{l, l.top} }

// Equal reports whether f and g agree at every key.
func (l *Functions[V]) Equal(f, g Function[V]) bool { return l.equal(f.root, g.root) }

// Join joins f and g key by key.
func (l *Functions[V]) Join(f, g Function[V]) Function[V] {
	return f.merge(g, operation[V]{apply: l.values.Join, keepsLeft: true, keepsRight: true, keepsShared: true})
}

// Meet meets f and g key by key.
func (l *Functions[V]) Meet(f, g Function[V]) Function[V] {
	return f.merge(g, operation[V]{apply: l.values.Meet, keepsShared: true})
}

// Combine applies op key by key, where op(v, v) must be v. It lifts a widening
// or a narrowing from the values to the functions.
func (l *Functions[V]) Combine(f, g Function[V], op func(a, b V) V) Function[V] {
	return f.merge(g, operation[V]{apply: op, keepsShared: true, seesBottom: true})
}

func (f Function[V]) merge(g Function[V], op operation[V]) Function[V] {
	return Function[V]{f.of, f.of.merge(f.root, g.root, &op)}
}

// At returns the value of f at key.
func (f Function[V]) At(key int) V {
	f.check(key)
	t := f.root
	for shift := f.of.whole.shift; t != nil && shift > 0; shift -= fanoutBits {
		t = t.children[digit(key, shift)]
	}
	return f.of.valueAt(t, digit(key, 0))
}

// With returns the function that is f, except that it maps key to value.
func (f Function[V]) With(key int, value V) Function[V] {
	if f.of.values.Equal(f.At(key), value) {
		return f
	}
	return Function[V]{f.of, f.of.with(f.root, f.of.whole, key, value)}
}

func (f Function[V]) check(key int) {
	if key < 0 || key >= f.of.whole.end {
		panic(fmt.Sprintf("dataflow: key %d is not one of a function's %d", key, f.of.whole.end))
	}
}
