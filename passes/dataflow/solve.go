package dataflow

// Solve finds the problem's fixed point with a worklist. Every node is visited,
// also those that cannot be reached and those from which there is no way out.
// The only error is ErrGaveUp.
func Solve[N Node, T any](g Graph[N], p Problem[N, T]) (Solution[T], error) {
	e := newEquations(g, p)
	s := sweeper[N, T]{
		equations: e,
		unknowns:  e.start(),
		pending:   newBitset(len(e.schedule.order)),
		visited:   newBitset(g.Len()),
	}
	for _, phase := range e.phases() {
		e.phase = phase
		if err := s.settle(); err != nil {
			return Solution[T]{}, err
		}
	}
	return e.solution(s.unknowns), nil
}

// sweeper is a worklist solver whose list is a set of turns in a schedule. It
// sweeps through the schedule and takes the turns that are pending.
type sweeper[N Node, T any] struct {
	*equations[N, T]
	unknowns[T]
	pending bitset // turns of the schedule
	visited bitset // nodes
	visits  int
}

// settle visits every node, and again while its sources change.
func (s *sweeper[N, T]) settle() error {
	for _, turns := range s.schedule.turns {
		s.pending.add(turns.first)
	}
	start := int32(0)
	for _, end := range s.schedule.stageEnds {
		if err := s.settleStage(start, end); err != nil {
			return err
		}
		start = end
	}
	return nil
}

// settleStage sweeps the turns from start up to end until none is pending.
func (s *sweeper[N, T]) settleStage(start, end int32) error {
	turn := s.pending.next(start, end)
	for turn < end {
		s.visits++
		if s.exceeds(s.visits) {
			return ErrGaveUp
		}
		s.visit(turn)
		turn = s.pending.next(turn+1, end)
		if turn >= end { // the next sweep
			turn = s.pending.next(start, end)
		}
	}
	return nil
}

// visit applies a node's two equations. If the value after the node changes,
// its targets are due for another visit.
func (s *sweeper[N, T]) visit(turn int32) {
	s.pending.remove(turn)
	n := s.schedule.order[turn]
	before := s.nextBefore(n, &s.unknowns)
	if s.visited.has(int32(n)) && s.Lattice.Equal(before, s.before[n]) {
		return
	}
	s.visited.add(int32(n))
	s.before[n] = before
	after := s.Transfer(n, before)
	if s.Lattice.Equal(after, s.after[n]) {
		return
	}
	s.after[n] = after
	for _, target := range s.targets(n) {
		s.pending.add(s.schedule.nextTurn(target, turn))
	}
}
