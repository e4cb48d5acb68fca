package dataflow

// Dual returns l upside down. Its least fixed points are l's greatest.
func Dual[T any](l Lattice[T]) Lattice[T] { return dual[T]{l} }

type dual[T any] struct{ of Lattice[T] }

func (d dual[T]) Bottom() T         { return d.of.Top() }
func (d dual[T]) Top() T            { return d.of.Bottom() }
func (d dual[T]) Join(a, b T) T     { return d.of.Meet(a, b) }
func (d dual[T]) Meet(a, b T) T     { return d.of.Join(a, b) }
func (d dual[T]) Equal(a, b T) bool { return d.of.Equal(a, b) }
