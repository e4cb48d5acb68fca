package passes

import (
	"math"
	"slices"

	"whilec/ir"
)

const (
	// maxClosedLoop is the most instructions in a loop that is put in closed form.
	maxClosedLoop = 32
	// maxDegree is enough for a sum of squares.
	maxDegree = 3
)

// closeLoops skips the trips of a counted loop that has no effect, when all that
// one trip hands to the next is polynomial in the number of trips. It works out
// the state near the last trip, by Newton's forward differences, and lets the
// body run from there. Only trips that are sure to be followed by another are
// skipped, so a loop that never ends still never does.
func closeLoops(u *unit) {
	for loop := range u.innerLoops() {
		body := &u.Blocks[loop.header]
		if loop.end != loop.header+1 || loop.size > maxClosedLoop || !body.Branches() || body.Succ[0] == body.Succ[1] ||
			slices.ContainsFunc(body.Instrs, func(in ir.Instr) bool { return in.HasEffect() }) {
			continue
		}
		c := closer{innerLoop: loop, body: body.Instrs, setup: builder{unit: u, pos: body.End.Pos}}
		test, exit := body.End, body.Succ[1]
		if exit == loop.header {
			test.Op, exit = test.Op.Negated(), body.Succ[0]
		}
		if !c.findDegrees() {
			continue
		}
		skipped, toLast := c.tripsToSkip(test)
		if skipped == ir.NoOperand {
			continue
		}
		c.advance(skipped)
		u.did(body.End.Pos, because("skipped to the end of the loop: each value that it carries is a polynomial in the number of trips"))
		if toLast {
			u.jump(loop.header, exit)
		}
		u.beforeLoop(loop.id, c.setup.code)
	}
}

type closer struct {
	*innerLoop
	body  []ir.Instr
	setup builder // runs before the loop
	// carried lists the variables that a trip reads before it assigns them.
	carried []ir.Operand
	degrees []int
}

// noDegree is the degree of what is not known to be a polynomial.
const noDegree = maxDegree + 1

// growth describes a value within a trip: a polynomial in the number of trips,
// plus, if addsSelf, what the variable in question held when the trip began.
type growth struct {
	degree   int
	addsSelf bool
}

// findDegrees reports whether each trip adds a polynomial to every carried
// variable. Summing raises the degree by one.
func (c *closer) findDegrees() bool {
	for i := range c.body {
		for _, o := range c.body[i].Operands() {
			if !c.invariant(o) && c.lastWrite(o, i) < 0 && !slices.Contains(c.carried, o) {
				c.carried, c.degrees = append(c.carried, o), append(c.degrees, noDegree)
			}
		}
	}
	for range maxDegree {
		for i, self := range c.carried {
			if c.degrees[i] == noDegree {
				if g := c.growthOf(self); g.addsSelf {
					c.degrees[i] = min(g.degree+1, noDegree)
				}
			}
		}
	}
	return !slices.Contains(c.degrees, noDegree)
}

// lastWrite returns the index of the last assignment to o before body[end], or -1.
func (c *closer) lastWrite(o ir.Operand, end int) int {
	for i, in := range slices.Backward(c.body[:end]) {
		if in.Dst.Operand() == o {
			return i
		}
	}
	return -1
}

// growthOf describes self at the end of a trip.
func (c *closer) growthOf(self ir.Operand) growth {
	var results [maxClosedLoop]growth
	at := func(o ir.Operand, index int) growth {
		if c.invariant(o) {
			return growth{}
		}
		if write := c.lastWrite(o, index); write >= 0 {
			return results[write]
		}
		if o == self {
			return growth{addsSelf: true}
		}
		return growth{degree: c.degrees[slices.Index(c.carried, o)]}
	}
	for i, in := range c.body {
		switch a, b := at(in.A, i), at(in.B, i); {
		case in.Op == ir.Copy, in.Op == ir.Add && (!a.addsSelf || !b.addsSelf), in.Op == ir.Sub && !b.addsSelf:
			results[i] = growth{max(a.degree, b.degree), a.addsSelf || b.addsSelf}
		case (in.Op == ir.Mul || in.Op == ir.Neg) && !a.addsSelf && !b.addsSelf:
			results[i] = growth{degree: min(a.degree+b.degree, noDegree)}
		default:
			results[i] = growth{degree: noDegree}
		}
	}
	return at(self, len(c.body))
}

// tripsToSkip emits how many trips are sure to pass the test, as an unsigned
// number, and says whether the one after them is sure to fail it. It returns
// NoOperand unless the test is of a counter that moves toward an invariant.
func (c *closer) tripsToSkip(test ir.Instr) (count ir.Operand, toLast bool) {
	if c.invariant(test.A) {
		test = binary(test.Op.Mirrored(), test.B, test.A)
	}
	counter := c.stepOf(test.A)
	if counter == nil || !c.invariant(test.B) || !amountOf(counter).IsConst() {
		return ir.NoOperand, false
	}
	step, bound := c.Value(amountOf(counter)), c.onEntry(test.B)
	if counter.Op == ir.Sub {
		step = -step
	}
	// Counting down is counting up in a mirror.
	op, unit := test.Op, int64(1)
	if step < 0 {
		op, unit = op.Mirrored(), -1
	}
	stride := step * unit
	if op == ir.Le && bound.IsConst() && c.Value(bound) != math.MaxInt64 && c.Value(bound) != math.MinInt64 {
		op, bound = ir.Lt, c.Const(c.Value(bound)+unit)
	}
	if stride <= 0 || op != ir.Lt && op != ir.Le && (op != ir.Ne || stride != 1) {
		return ir.NoOperand, false
	}
	emit := c.setup.emit
	from, to := emit(binary(ir.Add, c.onEntry(test.A), c.Const(step))), bound
	if step < 0 {
		from, to = to, from
	}
	if op != ir.Ne {
		to = emit(binary(ir.Max, from, to))
	}
	return emit(binary(ir.UDiv, emit(binary(ir.Sub, to, from)), c.Const(stride))), stride == 1 && op != ir.Le
}

// advance emits the state after k trips: x(k) = x + k Δx + C(k,2) Δ²x + C(k,3) Δ³x.
func (c *closer) advance(k ir.Operand) {
	emit, degree := c.setup.emit, slices.Max(c.degrees)
	samples, binomials := c.firstTrips(degree), c.binomials(k, degree)
	var stores []ir.Instr
	for i, v := range c.carried {
		row := samples[i][:c.degrees[i]+1]
		sum := row[0]
		for order := 1; len(row) > 1; order++ {
			for j := range len(row) - 1 {
				row[j] = c.difference(row[j+1], row[j])
			}
			row = row[:len(row)-1]
			sum = emit(binary(ir.Add, sum, emit(binary(ir.Mul, binomials[order], row[0]))))
		}
		if slices.Contains(c.carried, sum) { // it may be stored to first
			saved := c.NewTemp()
			c.setup.code, sum = append(c.setup.code, assign(saved, copyOf(sum), c.setup.pos)), saved.Operand()
		}
		stores = append(stores, assign(v.Var(), copyOf(sum), c.setup.pos))
	}
	c.setup.code = append(c.setup.code, stores...)
}

// difference emits next - previous, which is often just what one instruction added.
func (c *closer) difference(next, previous ir.Operand) ir.Operand {
	switch def := c.setup.definition(next); {
	case def.Op == ir.Add && def.A == previous:
		return def.B
	case def.Op == ir.Add && def.B == previous:
		return def.A
	case def.Op == ir.Sub && def.A == previous:
		return c.setup.emit(ir.Instr{Op: ir.Neg, A: def.B})
	}
	return c.setup.emit(binary(ir.Sub, next, previous))
}

// firstTrips emits, for each carried variable, its value after 0, 1, … count trips.
func (c *closer) firstTrips(count int) [][maxDegree + 1]ir.Operand {
	samples := make([][maxDegree + 1]ir.Operand, len(c.carried))
	var state outcome
	for _, v := range c.carried {
		state.set(v.Var(), c.onEntry(v))
	}
	for trip := 0; ; trip++ {
		for i, v := range c.carried {
			samples[i][trip] = state.of(v)
		}
		if trip == count {
			return samples
		}
		for _, in := range c.body {
			// No carried variable depends on a division, which might not be safe here.
			if in.Op.IsDivision() {
				in = assign(in.Dst, copyOf(ir.Zero), in.Pos)
			}
			state.run(&c.setup, in)
		}
	}
}

// binomials emits C(k, 1) to C(k, degree), modulo 2^64.
func (c *closer) binomials(k ir.Operand, degree int) (choose [maxDegree + 1]ir.Operand) {
	const oneThird = -0x5555555555555555 // 3 times this wraps to 1
	emit, two := c.setup.emit, c.Const(2)
	choose[1] = k
	if degree >= 2 { // halve whichever of k and k - 1 is even
		odd := emit(binary(ir.Add, emit(binary(ir.Sub, k, ir.One)), emit(binary(ir.And, k, ir.One))))
		choose[2] = emit(binary(ir.Mul, emit(binary(ir.UDiv, k, two)), odd))
	}
	if degree >= 3 {
		choose[3] = emit(binary(ir.Mul, emit(binary(ir.Mul, choose[2], emit(binary(ir.Sub, k, two)))), c.Const(oneThird)))
	}
	return choose
}
