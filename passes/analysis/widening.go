package analysis

import (
	"slices"
	"sort"

	"whilec/ir"
)

// widenWith applies a widening and a narrowing to each variable.
func (a *Values[V]) widenWith(widener Widener[V]) {
	functions := a.states.functions
	a.Problem.Widen = func(previous, next State[V]) State[V] {
		if !previous.reachable {
			return next
		}
		return State[V]{true, functions.Combine(previous.values, next.values, widener.Widen)}
	}
	a.Problem.Narrow = func(previous, next State[V]) State[V] {
		if !previous.reachable || !next.reachable {
			return State[V]{}
		}
		possible := true
		values := functions.Combine(previous.values, next.values, func(previous, next V) V {
			if a.isBottom(previous) { // it belongs to another procedure
				return previous
			}
			possible = possible && !a.isBottom(next)
			return widener.Narrow(previous, next)
		})
		return State[V]{possible, values}
	}
	a.Problem.Edge = func(from, to Node, exit State[V]) State[V] { return a.carry(from, to, a.edge(from, to, exit)) }
}

// WithoutWidening returns the analysis as its equations have it. A solver may
// never finish on it, but it tells whether given states are a solution.
func (a *Values[V]) WithoutWidening() *Values[V] {
	plain := *a
	plain.loops = nil
	plain.setUpProblem()
	return &plain
}

// WidenToConstants makes a bound that moves stop at each constant of the program
// before it goes all the way. This is widening with thresholds. It needs a Domain
// that is a Widener and a Learner, and leaves any other as it is.
func (a *Values[V]) WidenToConstants() {
	widener, widens := a.domain.(Widener[V])
	if !widens || a.learner == nil {
		return
	}
	var constants []int64
	for _, t := range a.program.terms {
		if t.kind == constantTerm {
			constants = append(constants, t.value)
		}
	}
	slices.Sort(constants)
	ascending := slices.Compact(constants)
	descending := slices.Clone(ascending)
	slices.Reverse(descending)
	a.widenWith(thresholds[V]{widener, a, ascending, descending})
}

type thresholds[V any] struct {
	Widener[V]
	values                *Values[V]
	ascending, descending []int64
}

func (t thresholds[V]) Widen(previous, next V) V {
	widened := t.Widener.Widen(previous, next)
	if t.values.isBottom(widened) {
		return widened
	}
	widened = t.limit(widened, next, ir.Le, t.ascending)
	return t.limit(widened, next, ir.Ge, t.descending)
}

// limit cuts widened back to the first constant c with which all of next compares.
func (t thresholds[V]) limit(widened, next V, comparison ir.Op, constants []int64) V {
	a := t.values
	first := sort.Search(len(constants), func(i int) bool {
		return !a.mayHold(comparison.Negated(), next, a.domain.Abstract(constants[i]))
	})
	if first < len(constants) {
		widened, _ = a.learner.Assume(comparison, widened, a.domain.Abstract(constants[first]))
	}
	return widened
}
