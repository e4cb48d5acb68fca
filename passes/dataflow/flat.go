package dataflow

// Flat is the lattice with every value of T side by side, above ⊥ and below ⊤.
type Flat[T comparable] struct{}

// FlatValue is an element of Flat[T]. The zero FlatValue is ⊥.
type FlatValue[T comparable] struct {
	level flatLevel
	value T
}

type flatLevel uint8

const (
	flatBottom flatLevel = iota
	flatMiddle
	flatTop
)

// Value returns the value that v stands for, unless v is ⊥ or ⊤.
func (v FlatValue[T]) Value() (value T, ok bool) { return v.value, v.level == flatMiddle }

// Of returns the element that stands for value.
func (Flat[T]) Of(value T) FlatValue[T] { return FlatValue[T]{flatMiddle, value} }

// Bottom returns ⊥: no value.
func (Flat[T]) Bottom() FlatValue[T] { return FlatValue[T]{} }

// Top returns ⊤: any value.
func (Flat[T]) Top() FlatValue[T] { return FlatValue[T]{level: flatTop} }

// Equal reports whether a and b are one element.
func (Flat[T]) Equal(a, b FlatValue[T]) bool { return a == b }

// Join returns the higher of a and b, or ⊤ for two different values.
func (l Flat[T]) Join(a, b FlatValue[T]) FlatValue[T] {
	switch {
	case a == b || a.level > b.level:
		return a
	case a.level < b.level:
		return b
	}
	return l.Top()
}

// Meet returns the lower of a and b, or ⊥ for two different values.
func (l Flat[T]) Meet(a, b FlatValue[T]) FlatValue[T] {
	switch {
	case a == b || a.level < b.level:
		return a
	case a.level > b.level:
		return b
	}
	return l.Bottom()
}
