package loop

import (
	"math"
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// exitTest is a loop's last test, "go on while tested op bound", where it can be made
// on an array index instead. This is linear-function test replacement:
//
//	b1: goto b2                           b1: $2 := t + i
//	                                          $3 := max(i + 1, n) + t
//	                                          goto b2
//	b2: $1 := t + i                 =>    b2: a[$2] := 0
//	    a[$1] := 0                            $2 := $2 + 1
//	    i := i + 1
//	    if i < n goto b2 else b3              if $2 != $3 goto b2 else b3
//
// The new test is for equality, since adding t may wrap, and that keeps no order.
type exitTest struct {
	countedExit
	counter ir.Var
	// index is a value that every trip uses as an index, and that moves by 1 or -1.
	index polynomial
	// roots lists all that the loop needs the counter for. If the index is one, it comes first.
	roots []int
}

// findExitTest succeeds only if the replacement leaves the counter unused.
func (r *reducer) findExitTest() (test exitTest, ok bool) {
	if !r.has(isAccess) {
		return test, false
	}
	test.countedExit, ok = r.countedAtEnd()
	test.counter = r.soleCounter(test.tested)
	ok = ok && test.stride == 1 && test.counter != ir.NoVar && !r.isNeededAsItIs(test.counter) &&
		r.isCountable(&test) && r.findIndex(&test) && r.findRoots(&test) &&
		!r.liveAfterLoop(test.counter) && !r.liveAfterLoop(test.operand.Var())
	return test, ok
}

// soleCounter returns the counter of which a value is a linear function, or NoVar.
func (r *reducer) soleCounter(value polynomial) (sole ir.Var) {
	for _, c := range r.counters {
		if !value.mentions(c.variable) {
			continue
		}
		if sole != ir.NoVar || !r.isLinear(value) {
			return ir.NoVar
		}
		sole = c.variable
	}
	return sole
}

// isNeededAsItIs reports whether a counter, before or after its step, is read by
// something other than a linear instruction or the last test.
func (r *reducer) isNeededAsItIs(counter ir.Var) bool {
	for i, role := range r.roles {
		if role.steps && role.used && r.code[i].value.mentions(counter) {
			return true
		}
	}
	return slices.Contains(r.readAsIs, counter)
}

func (r *reducer) liveAfterLoop(v ir.Var) bool {
	return slices.ContainsFunc(r.exits(), func(e exit) bool { return r.liveness(r.Graph.Succs(e.block)[e.slot], v) })
}

// isCountable reports whether the last value that the test sees is cheap to work out.
//
// The hard case is i <= n, which never fails if n is the greatest number. But from a
// modest start i takes some 2⁶³ trips to get there, and an index that moves on each
// trip has left its array, and stopped the program, long before.
func (r *reducer) isCountable(test *exitTest) bool {
	first, isConstant := r.onEntry(test.tested).constant()
	return test.isExact() || isConstant && math.MinInt32 < first && first < math.MaxInt32
}

// findIndex looks for an index that is another counter, or failing that a root of the tested one.
func (r *reducer) findIndex(test *exitTest) (found bool) {
	for _, d := range r.code {
		in := r.at(d.tripPoint)
		if !isAccess(in) || !r.onEveryTrip(d.block) {
			continue
		}
		index, _ := r.valueOf(in.A, d.from[0])
		counter := r.soleCounter(index)
		if gain := r.constantGain(index); counter == ir.NoVar || gain != 1 && gain != -1 {
			continue
		}
		own := polynomialOf(r.Unit, counter.Operand())
		switch {
		case counter != test.counter && r.isInvariant(index.minus(own)):
			test.index, test.roots = own, nil
			return true
		case counter == test.counter && !found && d.from[0] >= 0 && r.isRoot(int(d.from[0])):
			test.index, test.roots, found = index, []int{int(d.from[0])}, true
		}
	}
	return found
}

// findRoots reports whether every other root of the counter can do without it too.
func (r *reducer) findRoots(test *exitTest) bool {
	tested := r.code[len(r.code)-1].from
	for i := range r.code {
		d := &r.code[i]
		if slices.Contains(test.roots, i) || !r.isRoot(i) || !d.value.mentions(test.counter) {
			continue
		}
		if !r.roles[i].used && slices.Contains(tested[:], origin(i)) {
			continue // only the old test reads it
		}
		if r.constantGain(d.value) != r.constantGain(test.index) && !r.onEveryTrip(d.block) {
			return false
		}
		test.roots = append(test.roots, i)
	}
	return len(test.roots) <= maxReduced
}

// replaceTest reduces all the roots of the counter, and then tests the variable that holds the index.
func (r *reducer) replaceTest(test exitTest) {
	latch := &r.Blocks[test.block]
	r.retiring, r.setup.Pos = test.counter, latch.End.Pos
	gain := r.constantGain(test.index)
	pacer := r.soleCounter(test.index)
	if pacer == test.counter {
		pacer = r.addFollower(test.index, constantPolynomial(gain)).variable
	}
	for _, root := range test.roots {
		r.reduce(root)
	}
	// At the test the pacer has stepped, and is sign * tested + offset.
	r.setup.Pos = latch.End.Pos
	sign := gain * test.direction
	offset := test.index.plus(gain, constantPolynomial(1)).plus(-sign, test.tested)
	last := r.before(&r.setup, offset.plus(sign, r.lastTested(test)))
	replaced := edit.Binary(ir.Ne, pacer.Operand(), last)
	if test.slot == 0 {
		replaced.Op = ir.Eq
	}
	r.Rewrite(&latch.End, replaced, func() string { return "the loop then has no need of " + r.VarName(test.counter) })
}

// lastTested emits the value with which the test ends the loop. For i <= n that is one
// beyond the stop of a value that is one behind.
func (r *reducer) lastTested(test exitTest) polynomial {
	var beyond polynomial
	if !test.isExact() {
		beyond = constantPolynomial(test.direction)
	}
	stop := test.stop(&r.setup, r.before(&r.setup, test.tested.minus(beyond)))
	return polynomialOf(r.Unit, stop).plus(1, beyond)
}
