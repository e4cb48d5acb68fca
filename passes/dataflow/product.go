package dataflow

// Pair is an element of a Product.
type Pair[A, B any] struct {
	First  A
	Second B
}

// Product returns the lattice of pairs, ordered component by component.
func Product[A, B any](first Lattice[A], second Lattice[B]) Lattice[Pair[A, B]] {
	return product[A, B]{first, second}
}

type product[A, B any] struct {
	first  Lattice[A]
	second Lattice[B]
}

func (l product[A, B]) Bottom() Pair[A, B] { return Pair[A, B]{l.first.Bottom(), l.second.Bottom()} }
func (l product[A, B]) Top() Pair[A, B]    { return Pair[A, B]{l.first.Top(), l.second.Top()} }

func (l product[A, B]) Join(a, b Pair[A, B]) Pair[A, B] {
	return Pair[A, B]{l.first.Join(a.First, b.First), l.second.Join(a.Second, b.Second)}
}

func (l product[A, B]) Meet(a, b Pair[A, B]) Pair[A, B] {
	return Pair[A, B]{l.first.Meet(a.First, b.First), l.second.Meet(a.Second, b.Second)}
}

func (l product[A, B]) Equal(a, b Pair[A, B]) bool {
	return l.first.Equal(a.First, b.First) && l.second.Equal(a.Second, b.Second)
}
