package facts

import (
	"math"
	"slices"

	"whilec/internal/interval"
	"whilec/ir"
)

const (
	// wideningDelay is how often a φ in a cycle may grow before it is widened:
	// enough for a flag to take both its values.
	wideningDelay = 2
	// longWideningDelay is the same for every other value. Widening the φs alone
	// ends the analysis, but a sum of n of them could still grow n times.
	longWideningDelay = 63
)

// A growing bound is widened to the next threshold. These keep the facts that
// pay: the sign, a product that cannot wrap, a sum that cannot, a step that cannot.
var (
	upperThresholds = [...]int64{-1, 0, math.MaxInt32, 1 << 62, math.MaxInt64 - 1, math.MaxInt64}
	lowerThresholds = [...]int64{1, 0, -math.MaxInt32, -1 << 62, math.MinInt64 + 1, math.MinInt64}
)

// lattice says which intervals an analysis may use.
type lattice uint8

const (
	intervalLattice lattice = iota
	flatLattice             // only the empty interval, single numbers and the full one
)

// rangeSolver takes values from a worklist, earliest first, so that a loop
// settles before the code after it is looked at.
type rangeSolver struct {
	*Ranges
	lattice  lattice
	worklist valueQueue
	progress []progress // by Value
	// inflow joins, for each φ, what has come over its edges so far. Going
	// through them all at each visit would be quadratic in their number.
	inflow []interval.Interval
	// The def-use chains are linked lists in uses, where 0 ends a list. They are made
	// on the way, and only for values that can still grow, which most cannot.
	firstUse []int32 // by Value
	uses     []use
}

// progress says how far the solver has come with one value.
type progress struct {
	growths uint8
	linked  bool // it is on the def-use chains of its inputs
}

// use says that user must be visited again when a value grows.
type use struct {
	user Value
	next int32
}

func solveRanges(values *Values, lattice lattice) *Ranges {
	count, blocks := len(values.Defs), len(values.body)
	s := rangeSolver{
		Ranges: &Ranges{
			values:  values,
			bounds:  slices.Repeat([]interval.Interval{interval.Empty}, count),
			reached: make([]bool, blocks),
			taken:   make([][2]bool, blocks),
		},
		lattice:  lattice,
		worklist: newValueQueue(count),
		progress: make([]progress, count),
		inflow:   slices.Repeat([]interval.Interval{interval.Empty}, values.phiCount),
		firstUse: make([]int32, count),
		uses:     make([]use, 1, count/4+1),
	}
	for v := range values.start[0] { // Unknown, and what the body starts with
		s.bounds[v] = s.fit(s.evaluate(v))
	}
	s.reach(0)
	for !s.worklist.empty() {
		s.visit(s.worklist.pop())
	}
	return s.Ranges
}

// reach puts a block's values on the worklist. Its φs follow as edges are taken.
func (s *rangeSolver) reach(b ir.BlockID) {
	s.reached[b] = true
	for v := s.values.body[b]; v < s.values.start[b+1]; v++ {
		s.worklist.push(v)
	}
}

func (s *rangeSolver) visit(v Value) {
	old, def := s.bounds[v], &s.values.Defs[v]
	if old == interval.Full {
		return
	}
	now := old.Join(s.latest(v))
	if def.Kind == Result && v == s.values.End(def.Block) {
		s.leave(def.Block, now)
	}
	now = s.fit(now)
	if def.Kind != Phi && now != interval.Full {
		s.linkInputs(v)
	}
	if now == old {
		return
	}
	if s.countGrowth(v) {
		now = widen(old, now)
	}
	s.bounds[v] = now
	for u := s.firstUse[v]; u != 0; u = s.uses[u].next {
		s.notify(s.uses[u].user, now)
	}
}

// fit returns the least interval of the lattice that holds the given one.
func (s *rangeSolver) fit(bounds interval.Interval) interval.Interval {
	if s.lattice == flatLattice && bounds.Lo < bounds.Hi {
		return interval.Full
	}
	return bounds
}

// latest is evaluate, in constant time.
func (s *rangeSolver) latest(v Value) interval.Interval {
	def := &s.values.Defs[v]
	if def.Kind == Phi {
		return s.inflow[def.Args[2]]
	}
	return s.evaluate(v)
}

// countGrowth records that v has grown, and reports whether it is time to widen it.
func (s *rangeSolver) countGrowth(v Value) bool {
	growths := &s.progress[v].growths
	if *growths >= longWideningDelay {
		return true
	}
	*growths++
	def := &s.values.Defs[v]
	return *growths > wideningDelay && def.Kind == Phi && s.values.graph.ClosesCycle(def.Block)
}

// notify gives user the new bounds of one of its inputs.
func (s *rangeSolver) notify(user Value, input interval.Interval) {
	def := &s.values.Defs[user]
	if def.Kind == Phi {
		s.inflow[def.Args[2]] = s.inflow[def.Args[2]].Join(input)
	}
	s.worklist.push(user)
}

func (s *rangeSolver) linkInputs(v Value) {
	if s.progress[v].linked {
		return
	}
	s.progress[v].linked = true
	for _, input := range s.values.Reads(v) {
		s.link(v, input)
	}
	if def := &s.values.Defs[v]; def.Kind == Result && def.Op.NamesArray() {
		s.link(v, def.Args[2])
	}
}

// link puts user on the def-use chain of an input, if that can still grow.
func (s *rangeSolver) link(user, input Value) {
	if input.HasDef() && s.bounds[input] != interval.Full {
		s.uses = append(s.uses, use{user, s.firstUse[input]})
		s.firstUse[input] = int32(len(s.uses) - 1)
	}
}

// leave follows the edges that the outcomes of b's test allow. A jump's outcome
// is the full interval, which allows its one edge.
func (s *rangeSolver) leave(b ir.BlockID, outcomes interval.Interval) {
	outcomeOf := [2]int64{1, 0} // by slot
	for slot := range s.values.graph.Succs(b) {
		if !s.taken[b][slot] && outcomes.Contains(outcomeOf[slot]) {
			s.take(b, slot)
		}
	}
}

// take lets values flow over an edge from now on.
func (s *rangeSolver) take(b ir.BlockID, slot int) {
	s.taken[b][slot] = true
	to := s.values.graph.Succs(b)[slot]
	if !s.reached[to] {
		s.reach(to)
	}
	edge := s.values.graph.edgeIndex(b, slot)
	for phi := s.values.start[to]; phi < s.values.body[to]; phi++ {
		if s.bounds[phi] != interval.Full {
			input := s.values.Incoming(phi)[edge]
			s.link(phi, input)
			s.notify(phi, s.Of(input))
		}
	}
}

// widen moves each bound that has grown to the next threshold.
func widen(old, now interval.Interval) interval.Interval {
	if now.Hi > old.Hi {
		next := slices.IndexFunc(upperThresholds[:], func(t int64) bool { return t >= now.Hi })
		now.Hi = upperThresholds[next]
	}
	if now.Lo < old.Lo {
		next := slices.IndexFunc(lowerThresholds[:], func(t int64) bool { return t <= now.Lo })
		now.Lo = lowerThresholds[next]
	}
	return now
}
