package loop

import (
	"iter"
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// induction finds the induction variables of a loop that has no cycle inside: the
// values that are linear in its counters. It runs one trip symbolically, and writes
// each such value as a polynomial in the invariants and in what the counters held
// when the trip began. So after i := i + 1, the value of i * n is i*n + n.
type induction struct {
	*surveyedLoop
	defs *edit.RecentDefs
	// code has an entry for each instruction of the loop, the ends of blocks included.
	code  []derivation
	first []int // by block from the header on: where its entries start
}

// derivation is what is known of one instruction.
type derivation struct {
	tripPoint
	// from says where the operands A and B come from.
	from [2]origin
	// linear says that the result is known, and is value.
	linear bool
	value  polynomial
}

// origin is an index into induction.code, of a linear instruction, or one of these.
type origin int32

const (
	// unknownOrigin is that of an operand that is not linear in the counters.
	unknownOrigin origin = -1 - iota
	// beforeTrip is that of an invariant, or of a counter that has yet to step.
	beforeTrip
)

// inductions is innerLoops, with the induction variables of each loop that wanted
// accepts. It leaves out those with a cycle inside.
func inductions(u *edit.Unit, wanted func(*surveyedLoop) bool) iter.Seq[*induction] {
	return func(yield func(*induction) bool) {
		var n induction
		for loop := range innerLoops(u) {
			if loop.hasInnerCycle() || !wanted(loop) {
				continue
			}
			if n.defs == nil {
				n.defs = edit.NewRecentDefs(u)
			}
			n.surveyedLoop = loop
			n.runTrip()
			if !yield(&n) {
				return
			}
		}
	}
}

func (n *induction) runTrip() {
	n.code, n.first = n.code[:0], n.first[:0]
	for b := n.header; b < n.end; b++ {
		block := &n.Blocks[b]
		n.first = append(n.first, len(n.code))
		n.defs.Enter(block)
		for i := range len(block.Instrs) + 1 {
			in, here := block.At(i), tripPoint{b, int32(i)}
			d := derivation{tripPoint: here, from: [2]origin{n.originOf(in.A, here), n.originOf(in.B, here)}}
			d.value, d.linear = n.result(in, d.from)
			n.code = append(n.code, d)
			if i < len(block.Instrs) {
				n.defs.Pass(i)
			}
		}
	}
}

// entry returns the place of an instruction in code.
func (n *induction) entry(p tripPoint) origin {
	return origin(n.first[p.block-n.header]) + origin(p.index)
}

// originOf finds the one definition of o that reaches here within a trip.
func (n *induction) originOf(o ir.Operand, here tripPoint) origin {
	w := n.writesTo(o)
	if w.count == 0 {
		return beforeTrip
	}
	def := w.last
	switch index := n.defs.Index(o); {
	case index >= 0:
		def = tripPoint{here.block, int32(index)}
	case !def.comesBefore(here): // a counter is still as the last trip left it
		if _, isCounter := n.counterOf(o); isCounter {
			return beforeTrip
		}
		return unknownOrigin
	case !n.dominates(def, here):
		return unknownOrigin
	}
	if !n.code[n.entry(def)].linear {
		return unknownOrigin
	}
	return n.entry(def)
}

// valueOf returns the value of an operand whose origin is known.
func (n *induction) valueOf(o ir.Operand, from origin) polynomial {
	if from == beforeTrip {
		return polynomialOf(n.Unit, o)
	}
	return n.code[from].value
}

func (n *induction) result(in *ir.Instr, from [2]origin) (value polynomial, linear bool) {
	if from[0] == unknownOrigin || from[1] == unknownOrigin {
		return nil, false
	}
	// No other operation is linear.
	//exhaustive:ignore
	switch in.Op {
	case ir.Copy:
		value, linear = n.valueOf(in.A, from[0]), true
	case ir.Neg:
		value, linear = polynomial(nil).minus(n.valueOf(in.A, from[0])), true
	case ir.Add:
		value, linear = n.valueOf(in.A, from[0]).plus(1, n.valueOf(in.B, from[1])), true
	case ir.Sub:
		value, linear = n.valueOf(in.A, from[0]).minus(n.valueOf(in.B, from[1])), true
	case ir.Mul:
		a, b := n.valueOf(in.A, from[0]), n.valueOf(in.B, from[1])
		if n.isInvariant(a) || n.isInvariant(b) {
			value, linear = a.times(b)
		}
	}
	return value, linear && len(value) <= maxMonomials
}

// countersIn lists the counters that a value depends on.
func (n *induction) countersIn(value polynomial) (counters []ir.Var) {
	for _, m := range value {
		for _, v := range m.factors {
			if !n.invariant(v.Operand()) && !slices.Contains(counters, v) {
				counters = append(counters, v)
			}
		}
	}
	return counters
}

func (n *induction) isInvariant(value polynomial) bool { return len(n.countersIn(value)) == 0 }

// gain returns what a value gains when one of the counters steps.
func (n *induction) gain(value polynomial, v ir.Var) polynomial {
	counter, _ := n.counterOf(v.Operand())
	// The amount takes the counter's place among the factors, so there is room for it.
	gain, _ := value.slope(v).times(polynomialOf(n.Unit, counter.amount))
	if counter.op == ir.Sub {
		return polynomial(nil).minus(gain)
	}
	return gain
}

// nextTrip returns what a value will be in the next trip, in the terms of this one.
// That is known only if its counters step on every trip.
func (n *induction) nextTrip(value polynomial) (next polynomial, ok bool) {
	next = value
	for _, v := range n.countersIn(value) {
		if !n.onEveryTrip(n.writesTo(v.Operand()).last.block) {
			return nil, false
		}
		next = next.plus(1, n.gain(value, v))
	}
	return next, true
}
