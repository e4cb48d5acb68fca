package facts

import (
	"math"
	"math/bits"

	"whilec/internal/interval"
	"whilec/ir"
)

// Ranges bounds every Value by an interval, and says which blocks can run. Each
// half sharpens the other, as in Wegman and Zadeck's conditional constant
// propagation: nothing flows over an edge until its test is found able to take it.
type Ranges struct {
	values  *Values
	flat    bool
	bounds  []interval.Interval // by Value
	reached []bool              // by block
	taken   [][2]bool           // by block and successor
}

// NewRanges is the intervals analysis.
func NewRanges(values *Values) *Ranges {
	r := solveRanges(values, false)
	r.narrow()
	return r
}

// NewConstants is the constants analysis: each interval is one number, or full.
func NewConstants(values *Values) *Ranges { return solveRanges(values, true) }

// Of returns the numbers that v can be; none if its definition never finishes.
func (r *Ranges) Of(v Value) interval.Interval {
	if v.IsConst() {
		return interval.Point(r.values.program.Value(ir.Operand(v)))
	}
	return r.bounds[v]
}

// Reached reports whether b may run.
func (r *Ranges) Reached(b ir.BlockID) bool { return r.reached[b] }

// rangeSolver takes values from a worklist, earliest first, so that a loop
// settles before the code after it is looked at.
type rangeSolver struct {
	*Ranges
	pending  []uint64 // a bit for each Value
	lowest   int      // no earlier word of pending is set
	ends     int      // nor this one, or a later one
	visits   []uint8  // by Value: 0 if never evaluated, then 1 plus its changes
	watchers []int32  // by Value: the head of a list in watches
	watches  []watch
}

// watch says that user must be evaluated again when a value changes.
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
		pending: make([]uint64, count/64+1), visits: make([]uint8, count),
		watchers: make([]int32, count), watches: make([]watch, 1, count/4+1),
	}
	for v := range s.bounds {
		if s.bounds[v] = interval.Empty; Value(v) < values.start[0] {
			s.bounds[v] = interval.Full
		}
	}
	s.enter(0)
	for s.lowest < s.ends {
		word := &s.pending[s.lowest]
		if *word == 0 {
			s.lowest++
			continue
		}
		v := Value(s.lowest*64 + bits.TrailingZeros64(*word))
		*word &= *word - 1
		s.visit(v)
	}
	return s.Ranges
}

func (s *rangeSolver) push(v Value) {
	word := int(v >> 6)
	s.pending[word] |= 1 << (v & 63)
	s.lowest, s.ends = min(s.lowest, word), max(s.ends, word+1)
}

// enter is called when an edge into b is first found to be taken.
func (s *rangeSolver) enter(b ir.BlockID) {
	end := s.values.body[b]
	if !s.reached[b] {
		s.reached[b], end = true, s.values.start[b+1]
	}
	for v := s.values.start[b]; v < end; v++ {
		s.push(v)
	}
}

func (s *rangeSolver) visit(v Value) {
	old, def := s.bounds[v], &s.values.Defs[v]
	if old == interval.Full {
		return
	}
	now := old.Join(s.evaluate(v))
	if def.Kind == Result && v == s.values.At(def.Block, len(s.values.program.Blocks[def.Block].Instrs)) {
		s.leave(def.Block, now)
	}
	if s.flat && now.Lo < now.Hi {
		now = interval.Full
	}
	if s.visits[v] == 0 {
		s.visits[v] = 1
		s.watch(v, now)
	}
	if now == old {
		return
	}
	s.visits[v] = min(s.visits[v]+1, patience+1)
	if def.Kind == Merge && s.visits[v] > patience && s.values.graph.ClosesCycle(def.Block) {
		now = widen(old, now)
	}
	s.bounds[v] = now
	for w := s.watchers[v]; w != 0; w = s.watches[w].next {
		s.push(s.watches[w].user)
	}
}

// watch signs v up with those of its inputs that can still grow, if it can itself.
func (s *rangeSolver) watch(v Value, now interval.Interval) {
	if now == interval.Full {
		return
	}
	for _, input := range s.values.Reads(v) {
		if input > 0 && s.bounds[input] != interval.Full {
			s.watches = append(s.watches, watch{v, s.watchers[input]})
			s.watchers[input] = int32(len(s.watches) - 1)
		}
	}
}

// leave follows the edges that the outcomes of b's test allow.
func (s *rangeSolver) leave(b ir.BlockID, outcome interval.Interval) {
	for slot, to := range s.values.graph.Succs(b) {
		if !s.taken[b][slot] && outcome.Contains(int64(1-slot)) {
			s.taken[b][slot] = true
			s.enter(to)
		}
	}
}

func (r *Ranges) evaluate(v Value) interval.Interval {
	def := &r.values.Defs[v]
	switch {
	case def.Kind == Merge:
		result, incoming := interval.Empty, r.values.Incoming(v)
		for i, pred := range r.values.graph.Preds(def.Block) {
			to := &r.values.graph.succs[pred].to
			if r.taken[pred][0] && to[0] == def.Block || r.taken[pred][1] && to[1] == def.Block {
				result = result.Join(r.Of(incoming[i]))
			}
		}
		return result
	case def.Kind == Tested:
		result, _ := interval.Assume(def.Op, r.Of(def.Args[0]), r.Of(def.Args[1]))
		return result
	case def.Op.Computes():
		return interval.Apply(def.Op, r.Of(def.Args[0]), r.Of(def.Args[1]), r.Of(def.Args[2]))
	case def.Op == ir.ReadTruth:
		return interval.Truth
	default:
		return interval.Full
	}
}

// patience is how many visits a merge in a cycle gets before it is widened:
// enough for a flag to take both its values.
const patience = 3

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

// narrow wins back some of what widening gave away, in one more sweep.
func (r *Ranges) narrow() {
	for b, reached := range r.reached {
		for v := r.values.start[b]; reached && v < r.values.start[b+1]; v++ {
			r.bounds[v] = r.bounds[v].Meet(r.evaluate(v))
		}
	}
}
