// Package dataflow is the monotone framework: lattices, and solvers for
// the equations that a [Problem] sets up on any [Graph].
//
// For a forward problem and its least fixed point, the equations are
//
//	Entry[n] = ⊔ { Edge(p, n, Exit[p]) | p precedes n }  ⊔  ExtremalValue if n is extremal
//	Exit[n]  = Transfer(n, Entry[n])
//
// A backward problem exchanges Entry with Exit and predecessors with
// successors; the greatest fixed point has ⊓ for ⊔. [Solve] is the fast solver.
// [Kleene], [RoundRobin] and [Worklist] are those that are done by hand, and
// record every step.
//
// Read problem.go, equations.go and kleene.go first: they are the whole method.
// The other solvers' files only choose a better order in which to apply the
// same equations. The framework is that of Kam and Ullman, "Monotone Data Flow
// Analysis Frameworks" (1977).
//
// Lattice values are immutable: no function given to this package may change
// an argument, and results may share memory with each other.
package dataflow

import "errors"

// Semilattice is as much of a lattice as a least fixed point needs.
type Semilattice[T any] interface {
	Bottom() T
	Join(a, b T) T
	Equal(a, b T) bool
}

// Lattice is a set of values in which any two have a least upper bound, Join,
// and a greatest lower bound, Meet.
type Lattice[T any] interface {
	Semilattice[T]
	Top() T
	Meet(a, b T) T
}

// Leq reports whether a ⊑ b.
func Leq[T any](l Semilattice[T], a, b T) bool { return l.Equal(l.Join(a, b), b) }

// FixedPoint chooses among the solutions of the equations.
type FixedPoint uint8

// The Least fixed point is reached by ascending from Bottom and combining
// paths with Join; the Greatest, by descending from Top with Meet.
const (
	Least FixedPoint = iota
	Greatest
)

// Problem is an instance of the framework, with facts of type T.
type Problem[N Node, T any] struct {
	// Lattice must be a whole Lattice if FixedPoint is Greatest.
	Lattice    Semilattice[T]
	Direction  Direction
	FixedPoint FixedPoint

	// ExtremalValue is combined with whatever else flows into the Extremal
	// nodes: the initial node of a forward problem, the final ones of a backward.
	Extremal      []N
	ExtremalValue T
	// ExtremalValueAt, if set, gives each extremal node a value of its own in
	// place of ExtremalValue.
	ExtremalValueAt func(n N) T

	// Transfer is the effect of a node. It must be monotone.
	Transfer func(n N, value T) T
	// Edge, if set, is the effect of the graph's edge from → to, whichever way
	// facts cross it. It lets an analysis learn from the outcome of a test.
	Edge func(from, to N, value T) T

	// Combine, if set, may give a node an equation other than the join of what
	// flows in. A return from a call needs one: it takes some variables from the
	// caller and some from the callee. It may ask for the value after any node
	// that facts flow to n from, and must be monotone. If the result is not ok,
	// the node has the usual equation.
	Combine func(n N, after func(source N) T) (value T, ok bool)

	// Widen, if set, is applied at the heads of loops, for a lattice with long
	// chains. It returns a value at or beyond next, which is at or beyond
	// previous, and may only do so in finitely many ways in a row.
	Widen func(previous, next T) T
	// Narrow, if set, wins back precision once widening has settled. It returns
	// a value between previous and next, with the same duty to settle.
	Narrow func(previous, next T) T

	// MaxVisits, if positive, makes a solver give up with ErrGaveUp rather than
	// visit nodes more often than this in all.
	MaxVisits int
}

// Boundary returns the extremal value at one of the Extremal nodes.
func (p *Problem[N, T]) Boundary(n N) T {
	if p.ExtremalValueAt != nil {
		return p.ExtremalValueAt(n)
	}
	return p.ExtremalValue
}

// Solution holds the facts at the entry and at the exit of every node,
// whichever way they flow.
type Solution[T any] struct{ Entry, Exit []T }

// ErrGaveUp is the error of a solver that reached Problem.MaxVisits.
var ErrGaveUp = errors.New("dataflow: no fixed point within the limit on visits")
