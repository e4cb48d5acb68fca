package analysis

import "slices"

// carry returns the part of a state that an edge has to bring.
//
// A variable that a loop leaves alone comes back to the head as it set out. The
// back edge need not carry it, and must not if narrowing is to work: a bound
// widened before the loop would go round and support itself for ever.
func (a *Values[V]) carry(from, to Node, s State[V]) State[V] {
	if to > from || !s.reachable {
		return s
	}
	changed, simple := a.loops[to]
	if !simple {
		return s
	}
	carried := State[V]{true, a.states.functions.Bottom()}
	for _, key := range changed {
		carried = carried.With(key, s.Value(key))
	}
	return carried
}

// maxSimpleLoop bounds the blocks of a simple loop, to keep the search linear.
const maxSimpleLoop = 1000

// simpleLoops finds the loops that are a run of blocks entered only at the
// first, as every while is. It returns the keys of the places that each may change, by head.
func (p *Program) simpleLoops() map[Node][]int {
	loops := map[Node][]int{}
	for head := range Node(p.Len()) {
		last, simple := p.simpleLoop(head)
		if !simple {
			continue
		}
		var changed []int
		for n := head; n <= last; n++ {
			changed = append(changed, p.changes(n)...)
		}
		slices.Sort(changed)
		loops[head] = p.keysOf(slices.Compact(changed))
	}
	return loops
}

// simpleLoop returns the last block of the simple loop that starts at head, if there is one.
func (p *Program) simpleLoop(head Node) (last Node, simple bool) {
	sources := p.Predecessors(head)
	if len(sources) == 0 || sources[len(sources)-1] < head {
		return head, false
	}
	last = head
	for n := head; n <= last; n++ {
		sources = p.Predecessors(n)
		if len(sources) == 0 {
			continue
		}
		last = max(last, sources[len(sources)-1])
		enteredElsewhere := n > head && sources[0] < head
		if enteredElsewhere || last-head >= maxSimpleLoop {
			return head, false
		}
	}
	return last, true
}
