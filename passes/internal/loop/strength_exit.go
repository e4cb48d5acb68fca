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
	counter ir.Var
	tested  polynomial // the counter plus an invariant
	// The counter steps by direction, 1 or -1, and op is as if that were 1: Lt, Le or Ne.
	direction int64
	op        ir.Op
	bound     ir.Operand
	// roots lists all that the loop needs the counter for. The first is the index.
	roots []int
}

// findExitTest succeeds only if the replacement leaves the counter unused.
func (r *reducer) findExitTest() (test exitTest, ok bool) {
	if r.liveness == nil || r.lastCommon != r.end-1 {
		return test, false
	}
	latch := &r.Blocks[r.end-1]
	if !latch.Branches() {
		return test, false
	}
	goesOn, from := latch.End, r.code[len(r.code)-1].from
	if latch.Succ[0] != r.header {
		goesOn.Op = goesOn.Op.Negated()
	}
	if r.invariant(goesOn.A) {
		goesOn, from[0] = edit.Binary(goesOn.Op.Mirrored(), goesOn.B, goesOn.A), from[1]
	}
	if from[0] < 0 || !r.invariant(goesOn.B) || r.liveAfterLoop(goesOn.A.Var()) {
		return test, false
	}
	test = exitTest{tested: r.code[from[0]].value, op: goesOn.Op, bound: r.onEntry(goesOn.B)}
	ok = r.findCounter(&test) && r.isCountable(&test) && r.findRoots(&test)
	return test, ok
}

func (r *reducer) liveAfterLoop(v ir.Var) bool {
	for b := r.header; b < r.end; b++ {
		for _, to := range r.Graph.Succs(b) {
			if !r.Graph.Contains(r.id, to) && r.liveness.Sets.Has(r.liveness.In(to), v) {
				return true
			}
		}
	}
	return false
}

// unitGain returns the one counter of a value, if the value moves by 1 or -1 on every trip.
func (r *reducer) unitGain(value polynomial) (counter ir.Var, gain int64, ok bool) {
	counters := r.countersIn(value)
	next, steady := r.nextTrip(value)
	if len(counters) != 1 || !steady {
		return ir.NoVar, 0, false
	}
	gain, isConstant := next.minus(value).constant()
	return counters[0], gain, isConstant && (gain == 1 || gain == -1)
}

// findCounter reports whether the test is of a counter that nothing needs as it is.
func (r *reducer) findCounter(test *exitTest) (ok bool) {
	test.counter, test.direction, ok = r.unitGain(test.tested)
	if !ok || slices.Contains(r.readAsIs, test.counter) || r.liveAfterLoop(test.counter) {
		return false
	}
	if test.direction < 0 {
		test.op = test.op.Mirrored()
	}
	counter, _ := r.counterOf(test.counter.Operand())
	return !r.roles[r.entry(counter.summed)].used && !r.roles[r.entry(counter.stepped)].used
}

// isCountable reports whether the last value that the test sees is cheap to work out.
//
// The hard case is i <= n, which never fails if n is the greatest number. But from a
// modest start i takes some 2⁶³ trips to get there, and an index that moves on each
// trip has left its array, and stopped the program, long before.
func (r *reducer) isCountable(test *exitTest) bool {
	if test.op != ir.Le {
		return test.op == ir.Lt || test.op == ir.Ne
	}
	if isInnerConstant(r.Unit, test.bound) { // i <= 9 is i < 10
		test.op, test.bound = ir.Lt, r.Const(r.Value(test.bound)+test.direction)
		return true
	}
	trial := edit.Builder{Unit: r.Unit}
	start := r.onEntry(test.counter.Operand())
	_, plainTest := test.tested.minus(polynomialOf(r.Unit, test.counter.Operand())).constant()
	if !start.IsConst() || !plainTest {
		return false
	}
	first := r.Value(evaluate(&trial, test.tested, r.onEntry))
	return math.MinInt32 < first && first < math.MaxInt32
}

// findRoots reports whether every root of the counter can do without it, and one
// of them is an index that every trip uses.
func (r *reducer) findRoots(test *exitTest) bool {
	index := r.findIndex(test.counter)
	if index < 0 {
		return false
	}
	test.roots = []int{index}
	tested := r.code[len(r.code)-1].from
	for i := range r.code {
		d := &r.code[i]
		if i == index || !r.isRoot(i) || !d.value.mentions(test.counter) {
			continue
		}
		if !r.roles[i].used && slices.Contains(tested[:], origin(i)) {
			continue // only the old test reads it
		}
		keepsPace := r.isInvariant(d.value.minus(r.code[index].value))
		if len(r.countersIn(d.value)) > 1 || !keepsPace && !r.onEveryTrip(d.block) {
			return false
		}
		test.roots = append(test.roots, i)
	}
	return len(test.roots) <= maxReduced
}

// findIndex returns a root that moves by 1 or -1 with the counter, and that every
// trip uses as an index. It returns -1 if there is none.
func (r *reducer) findIndex(counter ir.Var) int {
	for _, d := range r.code {
		op, index := r.at(d.tripPoint).Op, int(d.from[0])
		indexesByRoot := edit.IsAccess(op) && index >= 0 && r.isRoot(index)
		if !indexesByRoot || !r.onEveryTrip(d.block) {
			continue
		}
		if v, _, ok := r.unitGain(r.code[index].value); ok && v == counter {
			return index
		}
	}
	return -1
}

// replaceTest reduces all the roots of the counter, and then tests the index's follower.
func (r *reducer) replaceTest(test exitTest) {
	for _, root := range test.roots {
		r.reduce(root, false)
	}
	latch := &r.Blocks[r.end-1]
	r.setup.Pos = latch.End.Pos
	index := r.followers[0]
	_, gain, _ := r.unitGain(index.value)
	// At the test the follower has stepped, and is sign * tested + offset.
	atTest, _ := r.nextTrip(index.value)
	sign := gain * test.direction
	offset := atTest.plus(-sign, test.tested)
	last := evaluate(&r.setup, offset.plus(sign, r.lastTested(test)), r.onEntry)
	replaced := edit.Binary(ir.Ne, index.variable.Operand(), last)
	if latch.Succ[0] != r.header {
		replaced.Op = ir.Eq
	}
	r.Rewrite(&latch.End, replaced, func() string { return "the loop then has no need of " + r.VarName(test.counter) })
}

// lastTested emits the value with which the test ends the loop. That is the bound, or
// one beyond it, unless the very first value is past it already.
func (r *reducer) lastTested(test exitTest) polynomial {
	if test.op == ir.Ne {
		return polynomialOf(r.Unit, test.bound)
	}
	var beyond polynomial
	if test.op == ir.Le {
		beyond = constantPolynomial(test.direction)
	}
	further := ir.Max
	if test.direction < 0 {
		further = ir.Min
	}
	first := evaluate(&r.setup, test.tested.minus(beyond), r.onEntry)
	return polynomialOf(r.Unit, r.setup.Emit(edit.Binary(further, first, test.bound))).plus(1, beyond)
}
