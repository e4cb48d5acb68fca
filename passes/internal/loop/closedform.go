package loop

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxClosedLoop is the most instructions in a loop that is put in closed form.
	maxClosedLoop = 32
	// maxDeadLoop is the most in one that is removed, its inner loops included.
	maxDeadLoop = 100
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
// A loop that leaves nothing behind is skipped altogether: see skipDeadLoop.
//
// The tables of differences are the chains of recurrences of Bachmann, Wang and
// Zima, "Chains of recurrences" (1994).
func CloseLoops(u *edit.Unit) {
	c := closer{liveness: lazyLiveness(u)}
	outward(u, func(l *description) (ends bool) {
		c.description = l
		return l.size <= maxDeadLoop && l.isPlain() && !l.has((*ir.Instr).HasEffect) && l.runTrip() && c.close()
	})
}

// close takes a loop with no effect, whose inner loops are sure to end. It reports
// whether this one is too.
func (c *closer) close() (ends bool) {
	exits := c.exits()
	way, isCounted := c.surestExit(exits)
	if isCounted {
		_, ends = way.ends(c.Program)
	}
	if isCounted && c.leavesNothing(exits) && c.isFinal(way.exit) {
		c.skipDeadLoop(way)
		return ends
	}
	if len(exits) != 1 || c.size > maxClosedLoop || !c.Graph.Loops[c.id].Innermost {
		return ends
	}
	if !isCounted {
		c.Missed(c.Blocks[exits[0].block].End.Pos, edit.Because("kept the loop: its test is not of a counter that is sure to meet its bound"))
		return false
	}
	c.skipTrips(way)
	return ends
}

type closer struct {
	*description
	liveness liveVariables
}

// liveVariables reports whether a variable is live at the start of a block.
type liveVariables func(ir.BlockID, ir.Var) bool

// lazyLiveness runs the analysis when it is first asked, which must be before any edit.
func lazyLiveness(u *edit.Unit) liveVariables {
	var liveness *facts.Liveness
	return func(b ir.BlockID, v ir.Var) bool {
		if liveness == nil {
			liveness = facts.NewLiveness(u.Program, u.Graph)
		}
		return liveness.Sets.Has(liveness.In(b), v)
	}
}

// skipTrips takes an innermost loop with no effect, and its one exit.
func (c *closer) skipTrips(test countedExit) {
	setup := edit.Builder{Unit: c.Unit, Pos: c.Blocks[test.block].End.Pos}
	var carried []recurrence
	for _, v := range c.assigned {
		if !c.liveness(c.header, v) {
			continue
		}
		r, ok := c.recurrenceOf(v)
		if !ok {
			c.Missed(setup.Pos, func() string {
				return "kept the loop: " + c.VarName(v) + " is not a small polynomial in the number of trips"
			})
			return
		}
		carried = append(carried, r)
	}
	c.advance(&setup, carried, test.passes(&setup, c.before(&setup, test.tested)))
	c.Did(setup.Pos, edit.Because("skipped to the end of the loop: each value that it carries is a polynomial in the number of trips"))
	if test.isExact() {
		c.Jump(test.block, c.target(test.exit))
	} else {
		c.MarkVersion(c.header, c.end, ir.Fallback)
	}
	c.BeforeLoop(c.id, setup.Code)
}

// recurrence is a variable x with its differences from trip to trip: x, Δx, Δ²x and
// so on. All further ones are 0.
type recurrence struct {
	variable    ir.Var
	differences []polynomial
}

func (l *description) recurrenceOf(v ir.Var) (r recurrence, ok bool) {
	r.variable = v
	for difference := polynomialOf(l.Unit, v.Operand()); len(difference) > 0; {
		r.differences = append(r.differences, difference)
		difference, ok = l.gain(difference)
		if !ok || len(r.differences) > maxDegree+1 {
			return r, false
		}
	}
	return r, true
}

// advance emits the state after k trips: x(k) = x + k Δx + C(k,2) Δ²x + C(k,3) Δ³x.
func (c *closer) advance(setup *edit.Builder, carried []recurrence, k ir.Operand) {
	degree := 0
	for _, r := range carried {
		degree = max(degree, len(r.differences)-1)
	}
	choose := binomials(setup, k, degree)
	var updates []ir.Instr // they come last, as each new value is made of the old ones
	for _, r := range carried {
		sum := ir.Zero
		for order, difference := range r.differences {
			term := setup.Emit(edit.Binary(ir.Mul, choose[order], c.before(setup, difference)))
			sum = setup.Emit(edit.Binary(ir.Add, sum, term))
		}
		updates = append(updates, edit.Assign(r.variable, edit.CopyOf(sum), setup.Pos))
	}
	setup.Code = append(setup.Code, updates...)
}

// binomials emits C(k, 0) to C(k, degree), modulo 2^64.
func binomials(b *edit.Builder, k ir.Operand, degree int) (choose [maxDegree + 1]ir.Operand) {
	const oneThird = -0x5555555555555555 // 3 times this wraps to 1
	emit, two := b.Emit, b.Const(2)
	choose[0], choose[1] = ir.One, k
	if degree >= 2 {
		// Of k and k - 1, the even one is halved first, so that no bit is lost.
		previous := emit(edit.Binary(ir.Sub, k, ir.One))
		odd := emit(edit.Binary(ir.Add, previous, emit(edit.Binary(ir.And, k, ir.One))))
		half := emit(edit.Binary(ir.UDiv, k, two))
		choose[2] = emit(edit.Binary(ir.Mul, half, odd))
	}
	if degree >= 3 {
		tripled := emit(edit.Binary(ir.Mul, choose[2], emit(edit.Binary(ir.Sub, k, two))))
		choose[3] = emit(edit.Binary(ir.Mul, tripled, b.Const(oneThird)))
	}
	return choose
}
