package facts

import (
	"whilec/internal/interval"
	"whilec/ir"
)

// CallConstants says which parameters, results and globals hold the same number
// in every call. Each answer is an interval that is one number, full, or empty if
// no value ever arrives.
//
// The method is that of Callahan, Cooper, Kennedy and Torczon, "Interprocedural
// constant propagation" (1986), with pass-through jump functions: an argument is a
// literal, a parameter that its procedure never assigns, or unknown.
type CallConstants struct {
	root  *ir.Program
	calls *CallGraph
	// first is, by ProcID, where a procedure's parameters start in values.
	first  []int
	values []interval.Interval
}

// NewCallConstants analyses the calls in a call graph.
func NewCallConstants(root *ir.Program, calls *CallGraph) *CallConstants {
	c := &CallConstants{root: root, calls: calls}
	for _, procedure := range root.Procedures {
		c.first = append(c.first, len(c.values))
		for range procedure.Parameters {
			c.values = append(c.values, interval.Empty)
		}
	}
	handedTo := make([][]int, len(c.values)) // the parameters that each is passed for
	var work []int
	lower := func(parameter int, value interval.Interval) {
		if joined := joinConstants(c.values[parameter], value); joined != c.values[parameter] {
			c.values[parameter] = joined
			work = append(work, parameter)
		}
	}
	for caller := range calls.BottomUp() {
		body, fixed := BodyOf(root, caller), c.fixedParameters(caller)
		for _, site := range calls.CallsFrom(caller) {
			for place, argument := range calls.Arguments(site) {
				parameter := c.first[site.Callee] + place
				if source, passesThrough := fixed[argument.A]; passesThrough {
					handedTo[source] = append(handedTo[source], parameter)
				} else {
					lower(parameter, literal(body, argument.A))
				}
			}
		}
	}
	for len(work) > 0 {
		source := work[len(work)-1]
		work = work[:len(work)-1]
		for _, parameter := range handedTo[source] {
			lower(parameter, c.values[source])
		}
	}
	return c
}

// fixedParameters maps each parameter that a body never assigns to its place in values.
func (c *CallConstants) fixedParameters(id ir.ProcID) map[ir.Operand]int {
	if id == Main || len(c.calls.CallsFrom(id)) == 0 {
		return nil
	}
	procedure := &c.root.Procedures[id]
	assigned := make([]bool, procedure.Body.VarLimit())
	for b := range procedure.Body.Blocks {
		for _, in := range procedure.Body.Blocks[b].Instrs {
			assigned[in.Dst] = true
		}
	}
	fixed := map[ir.Operand]int{}
	for place, parameter := range procedure.Parameters {
		if !parameter.IsArray() && !assigned[parameter.Var] {
			fixed[parameter.Var.Operand()] = c.first[id] + place
		}
	}
	return fixed
}

// Parameter returns what the calls of a procedure pass at a place in its list.
func (c *CallConstants) Parameter(id ir.ProcID, place int) interval.Interval {
	return c.values[c.first[id]+place]
}

// Result returns what a procedure's Return instructions give.
func (c *CallConstants) Result(id ir.ProcID) interval.Interval {
	body, result := c.root.Procedures[id].Body, interval.Empty
	for b := range body.Blocks {
		if end := &body.Blocks[b].End; end.Op == ir.Return {
			result = joinConstants(result, literal(body, end.A))
		}
	}
	return result
}

func literal(body *ir.Program, o ir.Operand) interval.Interval {
	if o.IsConst() {
		return interval.Point(body.Value(o))
	}
	return interval.Full
}

func joinConstants(a, b interval.Interval) interval.Interval {
	joined := a.Join(b)
	if joined.IsEmpty() || joined.IsPoint() {
		return joined
	}
	return interval.Full
}
