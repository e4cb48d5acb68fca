package loop

import (
	"slices"

	"whilec/ir"
)

const (
	// maxCounters is the most counters that are found in one loop.
	maxCounters = 16
	// maxJoins is the most blocks at whose start the ways to one operand are compared.
	maxJoins = 16
)

// trip is one trip of a loop, run symbolically. Its values are polynomials in the
// invariants and in what the other variables held when the trip began. So after
// i := i + 1, the value of i * n is i*n + n.
type trip struct {
	// code has an entry for each instruction of the loop, the ends of blocks included.
	code      []derivation
	counters  []counter
	joinsLeft int // for the operand in hand
}

// counter is a variable to which every trip adds the same amount, so that it holds
// start + k * step after k trips. The textbooks call it an induction variable.
type counter struct {
	variable ir.Var
	step     polynomial
}

// derivation is what is known of one instruction.
type derivation struct {
	tripPoint
	// from says where the operands come from, and previous where the target's last value did.
	from     [3]origin
	previous origin
	// known says that the result is value.
	known bool
	value polynomial
}

// origin is an index into trip.code, or one of these.
type origin int32

const (
	// unknownOrigin is that of an operand whose value is not known.
	unknownOrigin origin = -1 - iota
	// beforeTrip is that of an invariant, or of a variable that the trip has yet to assign.
	beforeTrip
)

// runTrip fills in the trip, once for each survey. It fails if the loop isTangled.
func (l *description) runTrip() (ok bool) {
	if l.isTangled() {
		return false
	}
	l.code = l.code[:0]
	for b := l.header; b < l.end; b++ {
		for i := range len(l.Blocks[b].Instrs) + 1 {
			l.derive(tripPoint{b, int32(i)})
		}
	}
	isLatch := func(pred ir.BlockID) bool { return l.Graph.Contains(l.id, pred) }
	for _, v := range l.assigned {
		l.joinsLeft = maxJoins
		l.writes[v].handedOn = l.agreed(v.Operand(), l.header, isLatch)
	}
	l.findCounters()
	return true
}

func (l *description) derive(here tripPoint) {
	in, d := l.at(here), derivation{tripPoint: here}
	for k, o := range in.Operands() {
		d.from[k] = l.originAt(o, here)
	}
	if in.Dst != ir.NoVar {
		d.value, d.known = l.result(in, d.from)
		d.previous, l.writes[in.Dst].latest = l.writes[in.Dst].latest, origin(len(l.code))
	}
	l.code = append(l.code, d)
}

// originAt finds a definition that gives o its value at a point, on every way there within a trip.
func (l *description) originAt(o ir.Operand, here tripPoint) origin {
	if l.invariant(o) {
		return beforeTrip
	}
	if l.writes[o].nested {
		return unknownOrigin
	}
	l.joinsLeft = maxJoins
	return l.reaching(o, here)
}

// reaching starts from the nearest definition in the text. That is the one, if every way
// to the point passes it. Otherwise the ways have met since, and must agree.
func (l *description) reaching(o ir.Operand, here tripPoint) origin {
	def := l.writes[o].latest
	for def != beforeTrip && !l.code[def].comesBefore(here) {
		def = l.code[def].previous
	}
	switch {
	case def == beforeTrip:
		return def
	case !l.code[def].known:
		return unknownOrigin
	case l.Graph.Dominates(l.code[def].block, here.block):
		return def
	}
	return l.agreed(o, here.block, func(pred ir.BlockID) bool { return pred < here.block })
}

// agreed returns one of the definitions that reach b over the edges that count, if they
// all give the same value. So it is where each branch has its own i := i + 1.
func (l *description) agreed(o ir.Operand, b ir.BlockID, counts func(pred ir.BlockID) bool) origin {
	if l.joinsLeft--; l.joinsLeft < 0 {
		return unknownOrigin
	}
	common := unknownOrigin
	for _, pred := range l.Graph.Preds(b) {
		if !counts(pred) {
			continue
		}
		from := l.reaching(o, l.endOf(pred))
		value, known := l.valueOf(o, from)
		if other, isSecond := l.valueOf(o, common); !known || isSecond && !slices.Equal(value, other) {
			return unknownOrigin
		}
		common = from
	}
	return common
}

// valueOf returns the value of an operand, given its origin.
func (l *description) valueOf(o ir.Operand, from origin) (value polynomial, known bool) {
	switch from {
	case unknownOrigin:
		return nil, false
	case beforeTrip:
		return polynomialOf(l.Unit, o), true
	}
	return l.code[from].value, true
}

// valueAt returns the value of an operand just before the instruction at a point.
func (l *description) valueAt(o ir.Operand, here tripPoint) (value polynomial, known bool) {
	return l.valueOf(o, l.originAt(o, here))
}

func (l *description) result(in *ir.Instr, from [3]origin) (value polynomial, known bool) {
	if from[0] == unknownOrigin || from[1] == unknownOrigin {
		return nil, false
	}
	operand := func(k int) polynomial {
		value, _ := l.valueOf(in.Operands()[k], from[k])
		return value
	}
	// No other operation is a polynomial.
	//exhaustive:ignore
	switch in.Op {
	case ir.Copy:
		value, known = operand(0), true
	case ir.Neg:
		value, known = polynomial(nil).minus(operand(0)), true
	case ir.Add:
		value, known = operand(0).plus(1, operand(1)), true
	case ir.Sub:
		value, known = operand(0).minus(operand(1)), true
	case ir.Mul:
		value, known = operand(0).times(operand(1))
	}
	return value, known && len(value) <= maxMonomials
}

// handedOn returns what a variable holds when the loop comes round, by whichever latch.
// It is not for one that an inner loop assigns, which no value mentions.
func (l *description) handedOn(v ir.Var) (value polynomial, known bool) {
	if l.invariant(v.Operand()) {
		return polynomialOf(l.Unit, v.Operand()), true
	}
	return l.valueOf(v.Operand(), l.writes[v].handedOn)
}

// nextTrip returns what a value will be in the next trip, in the terms of this one.
func (l *description) nextTrip(value polynomial) (next polynomial, known bool) {
	return value.substitute(l.handedOn)
}

// gain returns how much more a value will be in the next trip.
func (l *description) gain(value polynomial) (gain polynomial, known bool) {
	next, known := l.nextTrip(value)
	return next.minus(value), known
}

// constantGain is gain, where that is a number. Otherwise it returns 0.
func (l *description) constantGain(value polynomial) int64 {
	gain, known := l.gain(value)
	if number, isConstant := gain.constant(); known && isConstant {
		return number
	}
	return 0
}

func (l *description) findCounters() {
	l.counters = l.counters[:0]
	for _, v := range l.assigned {
		next, known := l.handedOn(v)
		if !known || !next.mentions(v) || len(l.counters) == maxCounters {
			continue
		}
		if step := next.minus(polynomialOf(l.Unit, v.Operand())); l.isInvariant(step) {
			l.counters = append(l.counters, counter{v, step})
		}
	}
}

func (l *description) isCounter(v ir.Var) bool {
	return slices.ContainsFunc(l.counters, func(c counter) bool { return c.variable == v })
}

// isInvariant reports whether a value mentions nothing that the loop assigns.
func (l *description) isInvariant(value polynomial) bool {
	varies := func(v ir.Var) bool { return !l.invariant(v.Operand()) }
	return !slices.ContainsFunc(value, func(m monomial) bool { return slices.ContainsFunc(m.factors[:], varies) })
}

// isLinear reports whether a value is a sum of invariant multiples of counters, and
// an invariant. Every trip adds the same amount to such a value.
func (l *description) isLinear(value polynomial) bool {
	for _, m := range value {
		varying := 0
		for _, v := range m.factors {
			if l.invariant(v.Operand()) {
				continue
			}
			if varying++; varying > 1 || !l.isCounter(v) {
				return false
			}
		}
	}
	return true
}
