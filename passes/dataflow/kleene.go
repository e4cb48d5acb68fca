package dataflow

// Chain is the record of a Kleene iteration.
type Chain[T any] struct {
	// Steps[0] is the starting vector, each later step applies every equation at
	// once to the one before, and the last is the first fixed point.
	Steps []Solution[T]
	// Widened counts the steps that came before narrowing changed anything.
	Widened int
}

// Solution returns the last step.
func (c Chain[T]) Solution() Solution[T] { return c.Steps[len(c.Steps)-1] }

// Kleene finds the problem's fixed point by applying all the equations at once
// until nothing changes. Each step counts as a visit to every node. The only
// error is ErrGaveUp.
//
// It agrees with Solve, except that what widening gives up depends on the order
// of visits: both results are then safe, but one may be more precise.
func Kleene[N Node, T any](g Graph[N], p Problem[N, T]) (Chain[T], error) {
	e := newEquations(g, p)
	before, after := e.start(), e.start()
	chain := Chain[T]{Steps: []Solution[T]{e.solution(before, after)}}
	for _, e.narrowing = range e.phases() {
		for {
			if p.MaxVisits > 0 && len(chain.Steps)*g.Len() > p.MaxVisits {
				return Chain[T]{}, ErrGaveUp
			}
			var changed bool
			if before, after, changed = e.step(before, after); !changed {
				break
			}
			chain.Steps = append(chain.Steps, e.solution(before, after))
		}
		if !e.narrowing {
			chain.Widened = len(chain.Steps)
		}
	}
	return chain, nil
}

func (e *equations[N, T]) step(before, after []T) (nextBefore, nextAfter []T, changed bool) {
	// A value that stays is kept, so that the steps share their memory.
	update := func(previous, next T) T {
		if e.Lattice.Equal(previous, next) {
			return previous
		}
		changed = true
		return next
	}
	nextBefore, nextAfter = make([]T, len(before)), make([]T, len(after))
	for n := range before {
		nextBefore[n] = update(before[n], e.inflow(N(n), before[n], after))
		nextAfter[n] = update(after[n], e.Transfer(N(n), before[n]))
	}
	return nextBefore, nextAfter, changed
}
