package loop

import (
	"math"
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxClosedLoop is the most instructions in a loop that is put in closed form.
	maxClosedLoop = 32
	// maxDegree is enough for a sum of squares.
	maxDegree = 3
)

// CloseLoops skips the trips of a counted loop that has no effect, when all that
// one trip hands to the next is polynomial in the number of trips. It works out
// the state near the last trip, by Newton's forward differences, and lets the
// body run from there. Only trips that are sure to be followed by another are
// skipped, so a loop that never ends still never does.
//
//	b1: i := 1                            b1: i := 100
//	    s := 0                                s := 4950
//	    goto b2                               goto b2
//	b2: s := s + i                  =>    b2: s := s + i
//	    i := i + 1                            i := i + 1
//	    if i <= 100 goto b2 else b3           goto b3
//
// The tables of differences are the chains of recurrences of Bachmann, Wang and
// Zima, "Chains of recurrences" (1994).
func CloseLoops(u *edit.Unit) {
	for loop := range innerLoops(u) {
		if loop.size > maxClosedLoop || !isQuietCycle(loop) {
			continue
		}
		if loop.end == loop.header+1 {
			closeLoop(loop)
		} else {
			u.Missed(u.Blocks[loop.header].End.Pos, edit.Because("kept the loop: it must first be one block that ends in its test, as rotate and then simplifycfg make it"))
		}
	}
}

// isQuietCycle reports whether the loop has no effect, and no test but one that leaves it.
func isQuietCycle(loop *surveyedLoop) bool {
	hasEffect := func(in ir.Instr) bool { return in.HasEffect() }
	exits := 0
	for b := loop.header; b < loop.end; b++ {
		block := &loop.Blocks[b]
		if slices.ContainsFunc(block.Instrs, hasEffect) {
			return false
		}
		if leavesLoop(loop.Graph, loop.id, b) {
			exits++
		} else if block.Branches() {
			return false
		}
	}
	return exits == 1
}

// closeLoop takes a quiet loop of one block.
func closeLoop(loop *surveyedLoop) {
	body := &loop.Blocks[loop.header]
	c := closer{surveyedLoop: loop, body: body.Instrs, setup: edit.Builder{Unit: loop.Unit, Pos: body.End.Pos}}
	goesOn, exit := body.End, body.Succ[1]
	if exit == loop.header {
		goesOn.Op, exit = goesOn.Op.Negated(), body.Succ[0]
	}
	c.findDegrees()
	if i := slices.Index(c.degrees, noDegree); i >= 0 {
		c.Missed(body.End.Pos, func() string {
			return "kept the loop: " + c.OperandText(c.carried[i]) + " is not a small polynomial in the number of trips"
		})
		return
	}
	skipped, toLast := c.tripsToSkip(goesOn)
	if skipped == ir.NoOperand {
		c.Missed(body.End.Pos, edit.Because("kept the loop: its test is not of a counter that is sure to meet its bound"))
		return
	}
	c.advance(skipped)
	c.Did(body.End.Pos, edit.Because("skipped to the end of the loop: each value that it carries is a polynomial in the number of trips"))
	if toLast {
		c.Jump(loop.header, exit)
	}
	c.BeforeLoop(loop.id, c.setup.Code)
}

type closer struct {
	*surveyedLoop
	body  []ir.Instr
	setup edit.Builder // runs before the loop
	// carried lists the variables that a trip reads before it assigns them.
	carried []ir.Operand
	degrees []int // of each, as a polynomial in the number of trips
}

// noDegree is the degree of what is not known to be a polynomial.
const noDegree = maxDegree + 1

// growth describes a value within a trip: a polynomial in the number of trips,
// plus, if addsSelf, what the variable in question held when the trip began.
type growth struct {
	degree   int
	addsSelf bool
}

// findDegrees finds the carried variables to which each trip adds a polynomial.
// Summing raises the degree by one, so each round finds those of the next degree.
func (c *closer) findDegrees() {
	for i := range c.body {
		for _, o := range c.body[i].Operands() {
			fromLastTrip := !c.invariant(o) && c.lastWrite(o, i) < 0
			if fromLastTrip && !slices.Contains(c.carried, o) {
				c.carried = append(c.carried, o)
				c.degrees = append(c.degrees, noDegree)
			}
		}
	}
	for range maxDegree {
		for i, self := range c.carried {
			if c.degrees[i] != noDegree {
				continue
			}
			if g := c.growthOf(self); g.addsSelf {
				c.degrees[i] = min(g.degree+1, noDegree)
			}
		}
	}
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
		results[i] = combine(in.Op, at(in.A, i), at(in.B, i))
	}
	return at(self, len(c.body))
}

// combine describes the result of an operation. The old value of the variable in
// question may only be added, and only once.
func combine(op ir.Op, a, b growth) growth {
	isSum := op == ir.Copy ||
		op == ir.Add && (!a.addsSelf || !b.addsSelf) ||
		op == ir.Sub && !b.addsSelf
	isProduct := (op == ir.Mul || op == ir.Neg) && !a.addsSelf && !b.addsSelf
	switch {
	case isSum:
		return growth{max(a.degree, b.degree), a.addsSelf || b.addsSelf}
	case isProduct:
		return growth{degree: min(a.degree+b.degree, noDegree)}
	}
	return growth{degree: noDegree}
}

// tripsToSkip emits how many trips are sure to pass the test, as an unsigned
// number, and says whether the one after them is sure to fail it. It returns
// NoOperand unless the test is of a counter that moves toward an invariant.
func (c *closer) tripsToSkip(test ir.Instr) (count ir.Operand, toLast bool) {
	if c.invariant(test.A) {
		test = edit.Binary(test.Op.Mirrored(), test.B, test.A)
	}
	counter, isCounter := c.counterOf(test.A)
	if !isCounter || !c.invariant(test.B) || !counter.amount.IsConst() {
		return ir.NoOperand, false
	}
	step, bound := c.Value(counter.amount), c.onEntry(test.B)
	if counter.op == ir.Sub {
		step = -step
	}
	// Counting down is counting up in a mirror.
	op, direction := test.Op, int64(1)
	if step < 0 {
		op, direction = op.Mirrored(), -1
	}
	stride := step * direction
	if op == ir.Le && isInnerConstant(c.Unit, bound) { // i <= 9 is i < 10
		op, bound = ir.Lt, c.Const(c.Value(bound)+direction)
	}
	meetsBound := op == ir.Lt || op == ir.Le || op == ir.Ne && stride == 1
	if stride <= 0 || !meetsBound {
		return ir.NoOperand, false
	}
	emit := c.setup.Emit
	from, to := emit(edit.Binary(ir.Add, c.onEntry(test.A), c.Const(step))), bound
	if step < 0 {
		from, to = to, from
	}
	if op != ir.Ne { // the counter may be past the bound already
		to = emit(edit.Binary(ir.Max, from, to))
	}
	distance := emit(edit.Binary(ir.Sub, to, from))
	return emit(edit.Binary(ir.UDiv, distance, c.Const(stride))), stride == 1 && op != ir.Le
}

// isInnerConstant reports whether o is a constant with a number on each side of it.
func isInnerConstant(u *edit.Unit, o ir.Operand) bool {
	return o.IsConst() && u.Value(o) != math.MaxInt64 && u.Value(o) != math.MinInt64
}

// advance emits the state after k trips: x(k) = x + k Δx + C(k,2) Δ²x + C(k,3) Δ³x.
func (c *closer) advance(k ir.Operand) {
	emit, degree := c.setup.Emit, slices.Max(c.degrees)
	samples := c.firstTrips(degree)
	binomials := c.binomials(k, degree)
	var updates []ir.Instr
	for i, v := range c.carried {
		row := samples[i][:c.degrees[i]+1]
		sum := row[0]
		for order := 1; len(row) > 1; order++ {
			for j := range len(row) - 1 {
				row[j] = c.difference(row[j+1], row[j])
			}
			row = row[:len(row)-1]
			term := emit(edit.Binary(ir.Mul, binomials[order], row[0]))
			sum = emit(edit.Binary(ir.Add, sum, term))
		}
		if slices.Contains(c.carried, sum) { // an earlier update may overwrite it
			saved := c.NewTemp()
			c.setup.Code = append(c.setup.Code, edit.Assign(saved, edit.CopyOf(sum), c.setup.Pos))
			sum = saved.Operand()
		}
		updates = append(updates, edit.Assign(v.Var(), edit.CopyOf(sum), c.setup.Pos))
	}
	c.setup.Code = append(c.setup.Code, updates...)
}

// difference emits next - previous, which is often just what one instruction added.
func (c *closer) difference(next, previous ir.Operand) ir.Operand {
	switch def := c.setup.Definition(next); {
	case def.Op == ir.Add && def.A == previous:
		return def.B
	case def.Op == ir.Add && def.B == previous:
		return def.A
	case def.Op == ir.Sub && def.A == previous:
		return c.setup.Emit(ir.Instr{Op: ir.Neg, A: def.B})
	}
	return c.setup.Emit(edit.Binary(ir.Sub, next, previous))
}

// firstTrips emits, for each carried variable, its value after 0, 1, … count trips.
func (c *closer) firstTrips(count int) [][maxDegree + 1]ir.Operand {
	samples := make([][maxDegree + 1]ir.Operand, len(c.carried))
	var state edit.Outcome
	for _, v := range c.carried {
		state.Set(v.Var(), c.onEntry(v))
	}
	for trip := 0; ; trip++ {
		for i, v := range c.carried {
			samples[i][trip] = state.Of(v)
		}
		if trip == count {
			return samples
		}
		for _, in := range c.body {
			// No carried variable depends on a division or a load, which might not be safe here.
			if in.Op.IsDivision() || in.Op.ReadsMemory() {
				in = edit.Assign(in.Dst, edit.CopyOf(ir.Zero), in.Pos)
			}
			in.Pos = c.setup.Pos
			state.Run(&c.setup, in)
		}
	}
}

// binomials emits C(k, 1) to C(k, degree), modulo 2^64.
func (c *closer) binomials(k ir.Operand, degree int) (choose [maxDegree + 1]ir.Operand) {
	const oneThird = -0x5555555555555555 // 3 times this wraps to 1
	emit, two := c.setup.Emit, c.Const(2)
	choose[1] = k
	if degree >= 2 {
		// Of k and k - 1, the even one is halved first, so that no bit is lost.
		previous := emit(edit.Binary(ir.Sub, k, ir.One))
		odd := emit(edit.Binary(ir.Add, previous, emit(edit.Binary(ir.And, k, ir.One))))
		half := emit(edit.Binary(ir.UDiv, k, two))
		choose[2] = emit(edit.Binary(ir.Mul, half, odd))
	}
	if degree >= 3 {
		tripled := emit(edit.Binary(ir.Mul, choose[2], emit(edit.Binary(ir.Sub, k, two))))
		choose[3] = emit(edit.Binary(ir.Mul, tripled, c.Const(oneThird)))
	}
	return choose
}
