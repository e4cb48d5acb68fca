package dataflow

// Solve finds the problem's fixed point with a worklist. Every node is visited,
// also those that cannot be reached and those from which there is no way out.
// The only error is ErrGaveUp.
func Solve[N Node, T any](g Graph[N], p Problem[N, T]) (Solution[T], error) {
	e := newEquations(g, p)
	w := worklist[N, T]{
		equations: e, before: e.start(), after: e.start(),
		pending: newBitset(len(e.schedule.order)), visited: newBitset(g.Len()),
	}
	for _, narrowing := range e.phases() {
		e.narrowing = narrowing
		if !w.run() {
			return Solution[T]{}, ErrGaveUp
		}
	}
	return e.solution(w.before, w.after), nil
}

// phases lists the values that narrowing takes in turn.
func (e *equations[N, T]) phases() []bool {
	if e.Widen != nil && e.Narrow != nil {
		return []bool{false, true}
	}
	return []bool{false}
}

type worklist[N Node, T any] struct {
	*equations[N, T]
	before, after []T
	pending       bitset // turns of the schedule
	visited       bitset // nodes
	visits        int
}

// run visits every node, and again while its sources change. It sweeps each
// stage of the schedule until that has settled, and reports whether all did.
func (w *worklist[N, T]) run() bool {
	for _, turns := range w.schedule.turns {
		w.pending.add(turns.first)
	}
	start := int32(0)
	for _, end := range w.schedule.stageEnds {
		for turn := w.pending.next(start, end); turn < end; {
			if w.visits++; w.MaxVisits > 0 && w.visits > w.MaxVisits {
				return false
			}
			w.visit(turn)
			if turn = w.pending.next(turn+1, end); turn >= end {
				turn = w.pending.next(start, end)
			}
		}
		start = end
	}
	return true
}

func (w *worklist[N, T]) visit(turn int32) {
	w.pending.remove(turn)
	n := w.schedule.order[turn]
	before := w.inflow(n, w.before[n], w.after)
	if w.visited.has(int32(n)) && w.Lattice.Equal(before, w.before[n]) {
		return
	}
	w.visited.add(int32(n))
	w.before[n] = before
	after := w.Transfer(n, before)
	if w.Lattice.Equal(after, w.after[n]) {
		return
	}
	w.after[n] = after
	for _, target := range w.targets(n) {
		w.pending.add(w.schedule.nextTurn(target, turn))
	}
}
