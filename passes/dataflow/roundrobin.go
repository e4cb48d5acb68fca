package dataflow

import "slices"

// RoundRobin finds the problem's fixed point by visiting every node in order,
// round after round, until a round changes nothing. A visit updates the node in
// place, first what flows in and then the transfer, so later visits of the same
// round already see it. A step of the chain is a round that changed something.
//
// The order must list every node once. The only error is ErrGaveUp.
func RoundRobin[N Node, T any](g Graph[N], p Problem[N, T], order []N) (Chain[T], error) {
	e := newEquations(g, p)
	return e.iterate(func(old unknowns[T]) (next unknowns[T], changed bool) {
		next = old.clone()
		for _, n := range order {
			changedBefore, changedAfter := e.visitInPlace(n, &next)
			changed = changed || changedBefore || changedAfter
		}
		return next, changed
	})
}

// visitInPlace applies the two equations of n, one after the other.
func (e *equations[N, T]) visitInPlace(n N, u *unknowns[T]) (changedBefore, changedAfter bool) {
	changedBefore = e.update(&u.before[n], e.nextBefore(n, u))
	changedAfter = e.update(&u.after[n], e.Transfer(n, u.before[n]))
	return changedBefore, changedAfter
}

// ReversePostorder lists every node so that, apart from the edges that close
// loops, facts flow only from earlier nodes to later ones. Where that leaves a
// choice, a node's neighbours come in the graph's order going forward, and in
// the opposite order going backward.
func ReversePostorder[N Node](g Graph[N], d Direction, extremal []N) []N {
	_, targets := flow(g, d)
	type step struct {
		node     N
		followed int // how many of its edges
	}
	var postorder []N
	var path []step
	seen := newBitset(g.Len())
	enter := func(n N) {
		if !seen.has(int32(n)) {
			seen.add(int32(n))
			path = append(path, step{node: n})
		}
	}
	for root := range searchRoots(g, d, extremal) {
		enter(root)
		for len(path) > 0 {
			top := &path[len(path)-1]
			edges := targets(top.node)
			if top.followed == len(edges) {
				postorder = append(postorder, top.node)
				path = path[:len(path)-1]
				continue
			}
			// The neighbour that is searched first comes last in the result.
			next := edges[len(edges)-1-top.followed]
			if d == Backward {
				next = edges[top.followed]
			}
			top.followed++
			enter(next)
		}
	}
	slices.Reverse(postorder)
	return postorder
}
