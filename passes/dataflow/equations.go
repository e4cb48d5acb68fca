package dataflow

import "slices"

// equations is a Problem on a Graph, turned so that one solver serves all four
// kinds of problem. Facts always ascend: a greatest fixed point is the least
// one of the dual lattice. And they always flow from before a node to after
// it: in a backward problem, before is the node's exit.
type equations[N Node, T any] struct {
	Problem[N, T]
	// A node's facts come from its sources and go to its targets.
	sources, targets func(N) []N
	extremal         bitset
	schedule         *schedule[N]
	phase            phase
}

// phase says what happens at the head of a loop, if the problem widens.
type phase uint8

const (
	// ascending widens, which overshoots the least fixed point in few steps.
	ascending phase = iota
	// descending narrows, which wins back some of what widening gave up.
	descending
)

func newEquations[N Node, T any](g Graph[N], p Problem[N, T]) *equations[N, T] {
	e := &equations[N, T]{Problem: p, extremal: newBitset(g.Len())}
	e.schedule = newSchedule(g, p.Direction, p.Extremal)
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

// phases lists what a solver goes through, each until nothing changes.
func (e *equations[N, T]) phases() []phase {
	if e.Widen != nil && e.Narrow != nil {
		return []phase{ascending, descending}
	}
	return []phase{ascending}
}

// unknowns holds the present value before and after every node.
type unknowns[T any] struct{ before, after []T }

func (u unknowns[T]) clone() unknowns[T] {
	return unknowns[T]{before: slices.Clone(u.before), after: slices.Clone(u.after)}
}

// start returns the unknowns before anything is known: all ⊥.
func (e *equations[N, T]) start() unknowns[T] {
	size := len(e.schedule.turns)
	u := unknowns[T]{before: make([]T, size), after: make([]T, size)}
	bottom := e.Lattice.Bottom()
	for n := range size {
		u.before[n], u.after[n] = bottom, bottom
	}
	return u
}

// solution turns before and after back into entry and exit.
func (e *equations[N, T]) solution(u unknowns[T]) Solution[T] {
	if e.Direction == Backward {
		return Solution[T]{Entry: u.after, Exit: u.before}
	}
	return Solution[T]{Entry: u.before, Exit: u.after}
}

// nextBefore returns the next value before n: what flows in, widened or
// narrowed if n is the head of a loop.
func (e *equations[N, T]) nextBefore(n N, u *unknowns[T]) T {
	next := e.inflow(n, u.after, allEdges)
	if e.Widen == nil || !e.schedule.isHead(n) {
		return next
	}
	previous := u.before[n]
	if e.phase == descending {
		return e.Narrow(previous, next)
	}
	// Only what grows by going round this loop is widened. What grows on the
	// way in was widened by the loop that made it grow.
	previous = e.Lattice.Join(previous, e.inflow(n, u.after, noBackEdges))
	return e.Widen(previous, e.Lattice.Join(previous, next))
}

// edgeChoice says which of the edges into a node count.
type edgeChoice bool

const (
	allEdges    edgeChoice = true
	noBackEdges edgeChoice = false
)

// inflow joins what flows into n, given the values after all nodes.
func (e *equations[N, T]) inflow(n N, after []T, edges edgeChoice) T {
	if e.Combine != nil {
		if value, ok := e.combine(n, after, edges); ok {
			return value
		}
	}
	// Starting from the first value, and not from ⊥, saves a join at most nodes.
	var sum T
	started := e.extremal.has(int32(n))
	if started {
		sum = e.Boundary(n)
	}
	for _, source := range e.sources(n) {
		if edges == noBackEdges && e.schedule.isBackEdge(source, n) {
			continue
		}
		value := e.across(source, n, after[source])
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

// combine lets the problem work out what flows into n. An edge that does not count carries ⊥.
func (e *equations[N, T]) combine(n N, after []T, edges edgeChoice) (value T, ok bool) {
	return e.Combine(n, func(source N) T {
		if edges == noBackEdges && e.schedule.isBackEdge(source, n) {
			return e.Lattice.Bottom()
		}
		return after[source]
	})
}

// Inflow returns the right-hand side of the equations for what flows into each
// node, without widening: into its entry in a forward problem, and into its exit
// in a backward one. It is for checking values that no solver found. The slice
// after holds the value on the other side of every node.
func Inflow[N Node, T any](g Graph[N], p Problem[N, T]) func(n N, after []T) T {
	e := newEquations(g, p)
	return func(n N, after []T) T { return e.inflow(n, after, allEdges) }
}

// across returns what a value after source is worth when it gets to n.
func (e *equations[N, T]) across(source, n N, value T) T {
	switch {
	case e.Edge == nil:
		return value
	case e.Direction == Backward: // the graph's edge runs the other way
		return e.Edge(n, source, value)
	}
	return e.Edge(source, n, value)
}

// exceeds reports whether so many visits are more than the problem allows.
func (e *equations[N, T]) exceeds(visits int) bool { return e.MaxVisits > 0 && visits > e.MaxVisits }
