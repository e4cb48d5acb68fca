package loop

import (
	"math"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxStride keeps a few steps together from wrapping.
const maxStride = 1 << 60

// countedTest says that a loop goes on while a value, which moves by a fixed step
// on every trip, has not reached a bound. Arithmetic wraps, so the value may step over
// the bound and come round again. All that the passes conclude from such a test is in
// this file, as lemmas that count_test.go checks.
//
// Counting down is counting up in a mirror, so the comments speak only of the latter.
type countedTest struct {
	op        ir.Op // Lt, Le or Ne, as if the value went up
	direction int64 // 1 or -1
	stride    int64 // the size of the step
	bound     ir.Operand
}

// newCountedTest describes "value op bound", if the value moves toward the bound.
func newCountedTest(p *ir.Program, op ir.Op, step int64, bound ir.Operand) (t countedTest, ok bool) {
	t = countedTest{op, 1, step, bound}
	if step < 0 {
		t = countedTest{op.Mirrored(), -1, -step, bound}
	}
	if t.op == ir.Le && bound.IsConst() && p.Value(bound) != t.extreme() { // i <= 9 is i < 10
		t.op, t.bound = ir.Lt, p.Const(p.Value(bound)+t.direction)
	}
	meetsBound := t.op == ir.Lt || t.op == ir.Le || t.op == ir.Ne && t.stride == 1
	return t, meetsBound && 0 < t.stride && t.stride <= maxStride
}

// extreme returns the last number before the value wraps.
func (t countedTest) extreme() int64 {
	if t.direction < 0 {
		return math.MinInt64
	}
	return math.MaxInt64
}

// below returns the test that x < y.
func (t countedTest) below(x, y ir.Operand) ir.Instr {
	if t.direction < 0 {
		return edit.Binary(ir.Gt, x, y)
	}
	return edit.Binary(ir.Lt, x, y)
}

// stop emits where a value that starts at first meets the bound: every number from
// first up to that one, which is left out, passes the test. If the test isExact,
// that one fails it.
func (t countedTest) stop(b *edit.Builder, first ir.Operand) ir.Operand {
	switch {
	case t.op == ir.Ne:
		return t.bound
	case t.direction < 0:
		return b.Emit(edit.Binary(ir.Min, first, t.bound))
	}
	return b.Emit(edit.Binary(ir.Max, first, t.bound))
}

// isExact reports whether the value is sure to land on its stop, and to fail the test there.
func (t countedTest) isExact() bool { return t.stride == 1 && t.op != ir.Le }

// passes emits how many values from first on are sure to pass the test, as an
// unsigned number. If the test isExact, the next one fails it.
func (t countedTest) passes(b *edit.Builder, first ir.Operand) ir.Operand {
	from, to := first, t.stop(b, first)
	if t.direction < 0 {
		from, to = to, from
	}
	return b.Emit(edit.Binary(ir.UDiv, b.Emit(edit.Binary(ir.Sub, to, from)), b.Const(t.stride)))
}

// ends returns a condition on the bound under which the test fails sooner or later,
// wherever the value starts. It is that a whole stride of failing numbers lies beyond
// the bound, so that the value cannot step over them.
func (t countedTest) ends(p *ir.Program) (condition ir.Instr, always bool) {
	if t.isExact() {
		return condition, true
	}
	tooFar := t.extreme() - t.direction*(t.stride-1) // the first bound that will not do
	if t.op == ir.Lt {
		tooFar += t.direction
	}
	condition = t.below(t.bound, p.Const(tooFar))
	return condition, t.bound.IsConst() && ir.Holds(condition.Op, p.Value(t.bound), tooFar)
}

// limitFor emits a limit such that a value below it passes the test, and so do the
// next count values, from 2 to 7 of them. That holds if the limit is below the bound,
// and so has not wrapped.
func (t countedTest) limitFor(b *edit.Builder, count int64) ir.Operand {
	gap := count * t.stride
	if t.op == ir.Le {
		gap--
	}
	return b.Emit(edit.Binary(ir.Sub, t.bound, b.Const(gap*t.direction)))
}
