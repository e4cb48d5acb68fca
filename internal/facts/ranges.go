package facts

import (
	"whilec/internal/facts/interval"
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

func (r *Ranges) evaluate(v Value) interval.Interval {
	def := &r.values.Defs[v]
	switch {
	case def.Kind == Phi:
		result, incoming := interval.Empty, r.values.Incoming(v)
		for i, pred := range r.values.graph.Preds(def.Block) {
			to := &r.values.graph.succs[pred].to
			if r.taken[pred][0] && to[0] == def.Block || r.taken[pred][1] && to[1] == def.Block {
				result = result.Join(r.Of(incoming[i]))
			}
		}
		return result
	case def.Kind == Pi:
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

// narrow wins back some of what widening gave away, in one more sweep.
func (r *Ranges) narrow() {
	for b, reached := range r.reached {
		for v := r.values.start[b]; reached && v < r.values.start[b+1]; v++ {
			r.bounds[v] = r.bounds[v].Meet(r.evaluate(v))
		}
	}
}
