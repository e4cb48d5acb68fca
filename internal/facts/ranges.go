package facts

import (
	"whilec/internal/interval"
	"whilec/ir"
)

// Ranges bounds every Value by an interval, and says which blocks can run. Each
// half sharpens the other, as in Wegman and Zadeck, "Constant Propagation with
// Conditional Branches" (1991): nothing flows over an edge until its test is found
// able to take it. Intervals, widening and narrowing are from Cousot and Cousot,
// "Static Determination of Dynamic Properties of Programs" (1976).
type Ranges struct {
	values  *Values
	bounds  []interval.Interval // by Value
	reached []bool              // by block
	taken   [][2]bool           // by block and successor
}

var anyLength = interval.Interval{Lo: 0, Hi: ir.MaxLength}

// NewRanges is the intervals analysis.
func NewRanges(values *Values) *Ranges {
	if values.ranges == nil {
		values.ranges = solveRanges(values, intervalLattice)
		values.ranges.narrow()
	}
	return values.ranges
}

// NewConstants is the constants analysis: each interval is one number, or full.
func NewConstants(values *Values) *Ranges { return solveRanges(values, flatLattice) }

// Of returns the numbers that v can be; none if its definition never finishes.
func (r *Ranges) Of(v Value) interval.Interval {
	if v.IsConst() {
		return interval.Point(r.values.program.Value(ir.Operand(v)))
	}
	return r.bounds[v]
}

// Reached reports whether b may run.
func (r *Ranges) Reached(b ir.BlockID) bool { return r.reached[b] }

// evaluate is the transfer function: the interval of v, given those of its inputs.
func (r *Ranges) evaluate(v Value) interval.Interval {
	def := &r.values.Defs[v]
	switch def.Kind {
	case Phi:
		return r.joinIncoming(v)
	case Pi:
		tested, _ := interval.Assume(def.Op, r.Of(def.Args[0]), r.Of(def.Args[1]))
		return tested
	case Result:
		return r.result(def)
	case Length:
		return r.values.lengths.aliases.Length(ir.ArrayID(def.Args[0]))
	case Initial:
	}
	return interval.Full
}

func (r *Ranges) result(def *Def) interval.Interval {
	switch {
	case def.Op.Computes():
		return interval.Apply(def.Op, r.Of(def.Args[0]), r.Of(def.Args[1]), r.Of(def.Args[2]))
	case def.Op == ir.ReadTruth:
		return interval.Truth
	case def.Op == ir.NewArray:
		return r.Of(def.Args[0]).Meet(anyLength)
	case def.Op == ir.Length || def.Op == ir.CopyArray:
		return r.Of(def.Args[2]).Meet(anyLength)
	}
	return interval.Full
}

// joinIncoming joins what reaches a φ over the edges that can be taken.
func (r *Ranges) joinIncoming(phi Value) interval.Interval {
	joined := interval.Empty
	b, incoming := r.values.Defs[phi].Block, r.values.Incoming(phi)
	for i, pred := range r.values.graph.Preds(b) {
		if r.CanGo(pred, b) {
			joined = joined.Join(r.Of(incoming[i]))
		}
	}
	return joined
}

// CanGo reports whether an edge between two blocks can be taken.
func (r *Ranges) CanGo(from, to ir.BlockID) bool {
	succs := &r.values.graph.succs[from].to
	return r.taken[from][0] && succs[0] == to || r.taken[from][1] && succs[1] == to
}

// narrow wins back some of what widening gave away, in one more sweep.
func (r *Ranges) narrow() {
	for b, reached := range r.reached {
		if !reached {
			continue
		}
		for v := r.values.start[b]; v < r.values.start[b+1]; v++ {
			r.bounds[v] = r.bounds[v].Meet(r.evaluate(v))
		}
	}
}
