package facts

import (
	"math"
	"slices"

	"whilec/internal/facts/interval"
	"whilec/ir"
)

const (
	// patience is how many visits a merge in a cycle gets before it is widened:
	// enough for a flag to take both its values.
	patience = 3
	// longPatience is the same for every other value. Widening the merges alone
	// ends the analysis, but a sum of n of them could still change n times.
	longPatience = 64
)

// rangeSolver takes values from a worklist, earliest first, so that a loop
// settles before the code after it is looked at.
type rangeSolver struct {
	*Ranges
	pending valueQueue
	visits  []uint8 // by Value: 0 if never evaluated, then 1 plus its changes
	// inflow joins, for each merge, what has come over its edges so far. Going
	// through them all at each visit would be quadratic in their number.
	inflow   []interval.Interval
	watchers []int32 // by Value: the head of a list in watches
	watches  []watch
}

// watch says that user must be visited again when a value changes.
type watch struct {
	user Value
	next int32
}

func solveRanges(values *Values, flat bool) *Ranges {
	count, blocks := len(values.Defs), len(values.body)
	s := rangeSolver{
		Ranges: &Ranges{
			values: values, flat: flat, bounds: make([]interval.Interval, count),
			reached: make([]bool, blocks), taken: make([][2]bool, blocks),
		},
		pending: newValueQueue(count), visits: make([]uint8, count),
		inflow:   slices.Repeat([]interval.Interval{interval.Empty}, values.merges),
		watchers: make([]int32, count), watches: make([]watch, 1, count/4+1),
	}
	for v := range s.bounds {
		if s.bounds[v] = interval.Empty; Value(v) < values.start[0] {
			s.bounds[v] = interval.Full
		}
	}
	for s.reach(0); !s.pending.empty(); {
		s.visit(s.pending.pop())
	}
	return s.Ranges
}

func (s *rangeSolver) reach(b ir.BlockID) {
	s.reached[b] = true
	for v := s.values.body[b]; v < s.values.start[b+1]; v++ {
		s.pending.push(v)
	}
}

func (s *rangeSolver) visit(v Value) {
	old, def := s.bounds[v], &s.values.Defs[v]
	if old == interval.Full {
		return
	}
	now := old.Join(s.latest(v))
	if def.Kind == Result && v == s.values.At(def.Block, len(s.values.program.Blocks[def.Block].Instrs)) {
		s.leave(def.Block, now)
	}
	if s.flat && now.Lo < now.Hi {
		now = interval.Full
	}
	if s.visits[v] == 0 && def.Kind != Phi && now != interval.Full {
		for _, input := range s.values.Reads(v) {
			s.watch(v, input)
		}
	}
	if s.visits[v] = max(s.visits[v], 1); now == old {
		return
	}
	s.visits[v] = min(s.visits[v]+1, longPatience+1)
	if s.visits[v] > longPatience || s.visits[v] > patience && def.Kind == Phi && s.values.graph.ClosesCycle(def.Block) {
		now = widen(old, now)
	}
	s.bounds[v] = now
	for w := s.watchers[v]; w != 0; w = s.watches[w].next {
		s.tell(s.watches[w].user, now)
	}
}

// latest is evaluate, in constant time.
func (s *rangeSolver) latest(v Value) interval.Interval {
	if def := &s.values.Defs[v]; def.Kind == Phi {
		return s.inflow[def.Args[2]]
	}
	return s.evaluate(v)
}

// tell gives user the new bounds of one of its inputs.
func (s *rangeSolver) tell(user Value, input interval.Interval) {
	if def := &s.values.Defs[user]; def.Kind == Phi {
		s.inflow[def.Args[2]] = s.inflow[def.Args[2]].Join(input)
	}
	s.pending.push(user)
}

// watch signs user up with an input, if that can still grow.
func (s *rangeSolver) watch(user, input Value) {
	if input > 0 && s.bounds[input] != interval.Full {
		s.watches = append(s.watches, watch{user, s.watchers[input]})
		s.watchers[input] = int32(len(s.watches) - 1)
	}
}

// leave follows the edges that the outcomes of b's test allow.
func (s *rangeSolver) leave(b ir.BlockID, outcome interval.Interval) {
	for slot, to := range s.values.graph.Succs(b) {
		if s.taken[b][slot] || !outcome.Contains(int64(1-slot)) {
			continue
		}
		if s.taken[b][slot] = true; !s.reached[to] {
			s.reach(to)
		}
		edge := s.values.graph.edgeIndex(b, slot)
		for merge := s.values.start[to]; merge < s.values.body[to]; merge++ {
			if s.bounds[merge] != interval.Full {
				input := s.values.Incoming(merge)[edge]
				s.watch(merge, input)
				s.tell(merge, s.Of(input))
			}
		}
	}
}

// widen moves a growing bound to the next threshold. The thresholds keep the
// facts that pay: the sign, a product that cannot wrap, a step that cannot.
func widen(old, now interval.Interval) interval.Interval {
	if now.Hi > old.Hi {
		for _, threshold := range [...]int64{-1, 0, math.MaxInt32, 1 << 62, math.MaxInt64 - 1, math.MaxInt64} {
			if threshold >= now.Hi {
				now.Hi = threshold
				break
			}
		}
	}
	if now.Lo < old.Lo {
		for _, threshold := range [...]int64{1, 0, -math.MaxInt32, -1 << 62, math.MinInt64 + 1, math.MinInt64} {
			if threshold <= now.Lo {
				now.Lo = threshold
				break
			}
		}
	}
	return now
}
