package dataflow

import "slices"

// Chain is the record of an iteration.
type Chain[T any] struct {
	// Steps[0] is the starting vector, and the last is a fixed point. Each solver
	// says what one step is.
	Steps []Solution[T]
	// Widened counts the steps that came before narrowing changed anything.
	Widened int
}

// Solution returns the last step.
func (c Chain[T]) Solution() Solution[T] { return c.Steps[len(c.Steps)-1] }

// Kleene finds the problem's fixed point by applying all the equations at once
// to the step before, until nothing changes. Each step counts as a visit to
// every node. The only error is ErrGaveUp.
//
// It agrees with Solve, except that what widening gives up depends on the order
// of visits: both results are then safe, but one may be more precise.
func Kleene[N Node, T any](g Graph[N], p Problem[N, T]) (Chain[T], error) {
	k := kleene[N, T]{equations: newEquations(g, p)}
	return k.iterate(k.applyAtOnce)
}

// kleene remembers what the last step changed. An equation that reads none of
// that would give what it gave then, and need not be worked out again.
type kleene[N Node, T any] struct {
	*equations[N, T]
	moved *unknowns[bool] // nil at the start of a phase, when every equation is new
}

// iterate repeats a step until it changes nothing, and records those that did.
// A step returns new unknowns, and leaves the old ones as they are.
func (e *equations[N, T]) iterate(step func(unknowns[T]) (next unknowns[T], changed bool)) (Chain[T], error) {
	u := e.start()
	chain := Chain[T]{Steps: []Solution[T]{e.solution(u)}}
	for _, phase := range e.phases() {
		e.phase = phase
		for {
			if e.exceeds(len(chain.Steps) * len(u.before)) {
				return Chain[T]{}, ErrGaveUp
			}
			next, changed := step(u)
			if !changed {
				break
			}
			u = next
			chain.Steps = append(chain.Steps, e.solution(u))
		}
		if phase == ascending {
			chain.Widened = len(chain.Steps)
		}
	}
	return chain, nil
}

// applyAtOnce works out every right-hand side from the old unknowns alone.
func (k *kleene[N, T]) applyAtOnce(old unknowns[T]) (next unknowns[T], changed bool) {
	next = old.clone()
	size := len(old.before)
	moved := &unknowns[bool]{before: make([]bool, size), after: make([]bool, size)}
	for n := range N(size) {
		if !k.isStale(n) {
			continue
		}
		moved.before[n] = k.update(&next.before[n], k.nextBefore(n, &old))
		moved.after[n] = k.update(&next.after[n], k.Transfer(n, old.before[n]))
		changed = changed || moved.before[n] || moved.after[n]
	}
	k.moved = moved
	if !changed {
		k.moved = nil
	}
	return next, changed
}

// isStale reports whether the last step changed anything that the equations of n read.
func (k *kleene[N, T]) isStale(n N) bool {
	movedAfter := func(source N) bool { return k.moved.after[source] }
	return k.moved == nil || k.moved.before[n] || slices.ContainsFunc(k.sources(n), movedAfter)
}

// update gives an unknown a value, and reports whether that is a change. A
// value that stays is kept, so that the steps of a chain share their memory.
func (e *equations[N, T]) update(unknown *T, value T) (changed bool) {
	if e.Lattice.Equal(*unknown, value) {
		return false
	}
	*unknown = value
	return true
}
