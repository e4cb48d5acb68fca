// Package dataflow is the monotone framework: lattices, and two solvers for
// the equations that a [Problem] sets up on any [Graph].
//
// For a forward problem and its least fixed point, the equations are
//
//	Entry[n] = ⊔ { Edge(p, n, Exit[p]) | p precedes n }  ⊔  ExtremalValue if n is extremal
//	Exit[n]  = Transfer(n, Entry[n])
//
// A backward problem exchanges Entry with Exit and predecessors with
// successors; the greatest fixed point has ⊓ for ⊔. [Solve] is the fast solver.
// [Kleene] is the one that is done by hand, and records every step.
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

	// Transfer is the effect of a node. It must be monotone.
	Transfer func(n N, value T) T
	// Edge, if set, is the effect of the graph's edge from → to, whichever way
	// facts cross it. It lets an analysis learn from the outcome of a test.
	Edge func(from, to N, value T) T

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

// Solution holds the facts at the entry and at the exit of every node,
// whichever way they flow.
type Solution[T any] struct{ Entry, Exit []T }

// ErrGaveUp is the error of a solver that reached Problem.MaxVisits.
var ErrGaveUp = errors.New("dataflow: no fixed point within the limit on visits")

// equations is a Problem on a Graph, turned so that facts always ascend, and
// flow from before a node to after it.
type equations[N Node, T any] struct {
	Problem[N, T]
	schedule         *schedule[N]
	sources, targets func(N) []N
	extremal         bitset
	narrowing        bool
}

func newEquations[N Node, T any](g Graph[N], p Problem[N, T]) *equations[N, T] {
	e := &equations[N, T]{Problem: p, schedule: newSchedule(g, p.Direction, p.Extremal), extremal: newBitset(g.Len())}
	e.sources, e.targets = flow(g, p.Direction)
	if p.FixedPoint == Greatest {
		whole, ok := p.Lattice.(Lattice[T])
		if !ok {
			panic("dataflow: a greatest fixed point needs a lattice with Top and Meet")
		}
		e.Lattice = Dual(whole)
	}
	for _, n := range p.Extremal {
		e.extremal.add(int32(n))
	}
	return e
}

// start returns the value of every node before anything is known.
func (e *equations[N, T]) start() []T {
	values, bottom := make([]T, len(e.schedule.turns)), e.Lattice.Bottom()
	for n := range values {
		values[n] = bottom
	}
	return values
}

func (e *equations[N, T]) solution(before, after []T) Solution[T] {
	if e.Direction == Backward {
		return Solution[T]{Entry: after, Exit: before}
	}
	return Solution[T]{Entry: before, Exit: after}
}

// inflow returns the next value before n, given its previous one and the values after all nodes.
func (e *equations[N, T]) inflow(n N, previous T, after []T) T {
	next := e.gather(n, after, false)
	switch {
	case e.Widen == nil || !e.schedule.heads.has(int32(n)):
		return next
	case e.narrowing:
		return e.Narrow(previous, next)
	}
	// Only what grows by going round this loop is widened. What grows on the
	// way in was widened by the loop that made it grow.
	previous = e.Lattice.Join(previous, e.gather(n, after, true))
	return e.Widen(previous, e.Lattice.Join(previous, next))
}

// gather joins what flows into n, with or without the edges that close loops.
func (e *equations[N, T]) gather(n N, after []T, skipBackEdges bool) T {
	sum, started := e.ExtremalValue, e.extremal.has(int32(n))
	for _, source := range e.sources(n) {
		if skipBackEdges && e.schedule.isBackEdge(source, n) {
			continue
		}
		value := after[source]
		if e.Edge != nil && e.Direction == Forward {
			value = e.Edge(source, n, value)
		} else if e.Edge != nil {
			value = e.Edge(n, source, value)
		}
		if started {
			value = e.Lattice.Join(sum, value)
		}
		sum, started = value, true
	}
	if !started {
		return e.Lattice.Bottom()
	}
	return sum
}
