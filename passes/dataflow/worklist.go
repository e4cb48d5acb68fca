package dataflow

import (
	"cmp"
	"slices"
)

// Visit is one step of Worklist.
type Visit[N Node] struct {
	Node N
	// Left is the worklist after the visit, with the next node first.
	Left []N
}

// Worklist finds the problem's fixed point with a queue, which starts with every
// node in order. It visits the first node as RoundRobin does. If the transfer's
// result changed, the nodes that it flows to join the back of the queue, in
// order, unless they are in it. Narrowing starts with a full queue again.
//
// Step i+1 of the chain is the result of visits[i]. The order must list every
// node once. The only error is ErrGaveUp.
func Worklist[N Node, T any](g Graph[N], p Problem[N, T], order []N) (chain Chain[T], visits []Visit[N], err error) {
	e := newEquations(g, p)
	rank := make([]int, g.Len())
	for i, n := range order {
		rank[n] = i
	}
	byRank := func(a, b N) int { return cmp.Compare(rank[a], rank[b]) }

	u := e.start()
	chain.Steps = []Solution[T]{e.solution(u)}
	for _, phase := range e.phases() {
		e.phase = phase
		queue := slices.Clone(order)
		for len(queue) > 0 {
			if e.exceeds(len(visits) + 1) {
				return Chain[T]{}, nil, ErrGaveUp
			}
			n := queue[0]
			queue = queue[1:]
			u = u.clone()
			_, changed := e.visitInPlace(n, &u)
			if changed {
				queue = enqueue(queue, slices.SortedFunc(slices.Values(e.targets(n)), byRank))
			}
			chain.Steps = append(chain.Steps, e.solution(u))
			visits = append(visits, Visit[N]{Node: n, Left: slices.Clone(queue)})
		}
		if phase == ascending {
			chain.Widened = len(chain.Steps)
		}
	}
	return chain, visits, nil
}

// enqueue adds the nodes that are not yet waiting.
func enqueue[N Node](queue, nodes []N) []N {
	for _, n := range nodes {
		if !slices.Contains(queue, n) {
			queue = append(queue, n)
		}
	}
	return queue
}
