package analysis

import "slices"

// widenWith applies a domain's widening and narrowing to each variable.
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
			possible = possible && !a.isBottom(next)
			return widener.Narrow(previous, next)
		})
		return State[V]{possible, values}
	}

	// A variable that a loop leaves alone comes back to the head as it set out.
	// The back edge need not carry it, and must not if narrowing is to work: a
	// bound widened before the loop would go round and support itself for ever.
	loops := a.program.simpleLoops()
	a.Problem.Edge = func(from, to Node, exit State[V]) State[V] {
		s := a.edge(from, to, exit)
		if to > from || !s.reachable {
			return s
		}
		assigned, simple := loops[to]
		if !simple {
			return s
		}
		carried := State[V]{true, functions.Bottom()}
		for _, v := range assigned {
			carried = carried.with(v, s.Value(v))
		}
		return carried
	}
}

// maxSimpleLoop bounds the blocks of a simple loop, to keep the search linear.
const maxSimpleLoop = 1000

// simpleLoops finds the loops that are a run of blocks entered only at the
// first, as every while is. It returns the variables that each assigns, by head.
func (p *Program) simpleLoops() map[Node][]int {
	loops := map[Node][]int{}
	for head := range Node(p.Len()) {
		if assigned, simple := p.simpleLoop(head); simple {
			slices.Sort(assigned)
			loops[head] = slices.Compact(assigned)
		}
	}
	return loops
}

func (p *Program) simpleLoop(head Node) (assigned []int, simple bool) {
	sources := p.Predecessors(head)
	if len(sources) == 0 || sources[len(sources)-1] < head {
		return nil, false
	}
	for n, last := head, head; n <= last; n++ {
		if sources = p.Predecessors(n); len(sources) > 0 {
			last = max(last, sources[len(sources)-1])
			if n > head && sources[0] < head || last-head >= maxSimpleLoop {
				return nil, false
			}
		}
		if v := p.Blocks[n].Assigns; v != NoVariable {
			assigned = append(assigned, v)
		}
	}
	return assigned, true
}
