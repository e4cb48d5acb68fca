package analysis

import (
	"whilec/ir"
	"whilec/passes/dataflow"
)

// Domain is a lattice whose elements stand for sets of numbers; Bottom stands
// for none. Truth values are the numbers 0 and 1.
type Domain[V any] interface {
	dataflow.Lattice[V]
	// Abstract returns the least element that covers a number.
	Abstract(number int64) V
	// Apply covers every result of [ir.Eval] on numbers that its operands cover,
	// and is monotone. No operand is Bottom; those beyond op's arity cover just 0.
	Apply(op ir.Op, a, b, c V) V
}

// Learner is a Domain that learns from tests.
type Learner[V any] interface {
	// Assume narrows a and b to what can satisfy the comparison: Bottom if nothing can.
	Assume(comparison ir.Op, a, b V) (V, V)
}

// Widener is a Domain with chains too long to climb. Its methods are those of a [dataflow.Problem].
type Widener[V any] interface {
	Widen(previous, next V) V
	Narrow(previous, next V) V
}

// State is what is known at one point of the program. The zero State is ⊥: no run gets there.
type State[V any] struct {
	reachable bool
	values    dataflow.Function[V]
}

// Reachable reports whether a run may get to the point.
func (s State[V]) Reachable() bool { return s.reachable }

// Value returns what a variable may hold in a Reachable state, given its index in Program.Variables.
func (s State[V]) Value(variable int) V { return s.values.At(variable) }

func (s State[V]) with(variable int, value V) State[V] {
	return State[V]{true, s.values.With(variable, value)}
}

// states is the lattice of State: the total functions, with a new ⊥ below them.
type states[V any] struct{ functions *dataflow.Functions[V] }

func (states[V]) Bottom() State[V] { return State[V]{} }

func (l states[V]) Equal(a, b State[V]) bool {
	return a.reachable == b.reachable && (!a.reachable || l.functions.Equal(a.values, b.values))
}

func (l states[V]) Join(a, b State[V]) State[V] {
	switch {
	case !a.reachable:
		return b
	case !b.reachable:
		return a
	}
	return State[V]{true, l.functions.Join(a.values, b.values)}
}

// Values is a forward analysis of one Program that finds what each variable may
// hold. Nothing is known about an initial value or an input.
type Values[V any] struct {
	// Problem can be given to either solver, with the Program as the graph.
	Problem dataflow.Problem[Node, State[V]]

	program *Program
	domain  Domain[V]
	learner Learner[V] // nil if tests are ignored
	states  states[V]
}

// NewValues returns the analysis of p over a domain, which may also be a Learner and a Widener.
func NewValues[V any](p *Program, domain Domain[V]) *Values[V] {
	a := &Values[V]{program: p, domain: domain, states: states[V]{dataflow.NewFunctions(len(p.Variables), domain)}}
	a.learner, _ = domain.(Learner[V])
	initial := a.states.functions.Of(func(v int) V {
		if p.Variables[v].Temporary {
			return domain.Abstract(0)
		}
		return a.unknown(v)
	})
	a.Problem = dataflow.Problem[Node, State[V]]{
		Lattice: a.states, Extremal: p.extremal(dataflow.Forward), ExtremalValue: State[V]{true, initial},
		Transfer: a.transfer, Edge: a.edge,
	}
	if widener, ok := domain.(Widener[V]); ok {
		a.widenWith(widener)
	}
	return a
}

// Solve returns the state at every block.
func (a *Values[V]) Solve() dataflow.Solution[State[V]] { return solve(a.program, a.Problem) }

// Learns reports whether the edges out of a test carry what it found.
func (a *Values[V]) Learns() bool { return a.learner != nil }

// AtEnd returns the state in which the program ends. No block shows it if the last is a test.
func (a *Values[V]) AtEnd(solution dataflow.Solution[State[V]]) State[V] {
	if a.program.Len() == 0 {
		return a.Problem.ExtremalValue
	}
	var end State[V]
	for _, n := range a.program.Final {
		end = a.states.Join(end, a.edge(n, End, solution.Exit[n]))
	}
	return end
}

func (a *Values[V]) unknown(variable int) V {
	if a.program.Variables[variable].Truth {
		return a.domain.Join(a.domain.Abstract(0), a.domain.Abstract(1))
	}
	return a.domain.Top()
}

func (a *Values[V]) transfer(n Node, entry State[V]) State[V] {
	b := &a.program.Blocks[n]
	var value V
	switch {
	case !entry.reachable, b.start == b.end && b.Assigns == NoVariable:
		return entry
	case b.start == b.end:
		value = a.unknown(b.Assigns)
	default:
		value = a.evaluate(b.end-1, entry)
	}
	switch {
	case a.isBottom(value): // it divides by zero
		return State[V]{}
	case b.Assigns == NoVariable:
		return entry
	}
	return entry.with(b.Assigns, value)
}

// edge keeps what is consistent with a test going the way from → to.
func (a *Values[V]) edge(from, to Node, exit State[V]) State[V] {
	b := &a.program.Blocks[from]
	if a.learner == nil || b.Next == b.Else {
		return exit
	}
	holds, fails := a.branch(b.end-1, exit)
	if to == b.Next {
		return holds
	}
	return fails
}

func (a *Values[V]) isBottom(value V) bool { return a.domain.Equal(value, a.domain.Bottom()) }
