package scalar

import (
	"math"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// combine applies the laws that look at where the operands came from. It names the law, or returns "".
func (s *simplifier) combine(in ir.Instr) (simpler ir.Instr, law string) {
	// No law starts from the others.
	//exhaustive:ignore
	switch in.Op {
	case ir.Add:
		return s.combineSum(in)
	case ir.Sub:
		return s.combineDifference(in)
	case ir.Div:
		left := s.sourceOf(in.A)
		if left.Op == ir.Div && s.isSmallPositive(left.B) && s.isSmallPositive(in.B) {
			return edit.Binary(ir.Div, s.keep(left, left.A), s.Const(s.Value(left.B)*s.Value(in.B))), "a / b / c is a / (b * c)"
		}
	case ir.Eq, ir.Ne:
		return s.combineEquality(in)
	}
	return in, ""
}

func (s *simplifier) isSmallPositive(o ir.Operand) bool {
	return o.IsConst() && 0 < s.Value(o) && s.Value(o) <= math.MaxInt32
}

func (s *simplifier) combineSum(in ir.Instr) (ir.Instr, string) {
	for _, sides := range [...][2]ir.Operand{{in.A, in.B}, {in.B, in.A}} {
		left := s.sourceOf(sides[0])
		if left.Op == ir.Sub && s.same(left, left.B, sides[1]) {
			return edit.CopyOf(s.keep(left, left.A)), "a - b + b is a"
		}
	}
	return in, ""
}

func (s *simplifier) combineDifference(in ir.Instr) (ir.Instr, string) {
	if rest, ok := s.remainder(in.A, in.B); ok {
		return edit.CopyOf(rest), "a - a / b * b is a % b"
	}
	left := s.sourceOf(in.A)
	switch {
	case left.Op == ir.Add && s.same(left, left.B, in.B):
		return edit.CopyOf(s.keep(left, left.A)), "a + b - b is a"
	case left.Op == ir.Add && s.same(left, left.A, in.B):
		return edit.CopyOf(s.keep(left, left.B)), "a + b - a is b"
	}
	return in, ""
}

func (s *simplifier) combineEquality(in ir.Instr) (ir.Instr, string) {
	for _, sides := range [...][2]ir.Operand{{in.A, in.B}, {in.B, in.A}} {
		if rest, ok := s.remainder(sides[0], sides[1]); ok {
			return edit.Binary(in.Op, rest, ir.Zero), "a / b * b = a says that a % b = 0"
		}
	}
	if in.A.IsConst() {
		in.A, in.B = in.B, in.A
	}
	if !in.B.IsConst() {
		return in, ""
	}
	left, constant := s.sourceOf(in.A), s.Value(in.B)
	shift, byPowerOfTwo := s.PowerOfTwo(left.B)
	switch {
	case left.Op.IsComparison() && (constant == 0 || constant == 1):
		comparison := left.Op
		if (in.Op == ir.Eq) == (constant == 0) {
			comparison = comparison.Negated()
		}
		return edit.Binary(comparison, s.keep(left, left.A), s.keep(left, left.B)), "it tests the outcome of a comparison"
	case !s.onlyTested(in.A): // the value is needed anyway, so looking through it saves nothing
	case left.Op == ir.Sub && constant == 0:
		return edit.Binary(in.Op, s.keep(left, left.A), s.keep(left, left.B)), "a - b is 0 when a = b"
	case left.Op == ir.Rem && byPowerOfTwo && constant >= 0:
		mask := int64(1)<<shift - 1
		if constant > 0 {
			mask |= math.MinInt64 // a negative number has no positive remainder
		}
		lowBits := s.addBefore(left.definition, edit.Binary(ir.And, left.A, s.Const(mask)))
		return edit.Binary(in.Op, lowBits, in.B), "a remainder by a power of two shows in the low bits"
	}
	return in, ""
}

// remainder recognises product as a / b * b, and returns an operand that holds a % b.
func (s *simplifier) remainder(a, product ir.Operand) (ir.Operand, bool) {
	times := s.sourceOf(product)
	if times.Op != ir.Mul || !s.unchanged(times.A, times.definition) || !s.unchanged(times.B, times.definition) {
		return ir.NoOperand, false
	}
	for _, factors := range [...][2]ir.Operand{{times.A, times.B}, {times.B, times.A}} {
		quotient := s.sourceOf(factors[0])
		divides := quotient.Op == ir.Div || quotient.Op == ir.UDiv
		if divides && s.same(quotient, quotient.A, a) && s.same(quotient, quotient.B, factors[1]) {
			return s.remainderOf(quotient), true
		}
	}
	return ir.NoOperand, false
}

// remainderOf adds the remainder that goes with a quotient. It goes first and takes
// over the guard, so that the quotient can be removed if nothing else needs it.
func (s *simplifier) remainderOf(quotient source) ir.Operand {
	rest := *quotient.Instr
	rest.Op = ir.Rem
	if quotient.Op == ir.UDiv {
		rest.Op = ir.URem
	}
	if quotient.B.IsVar() {
		quotient.Flags |= ir.NonZero
	}
	return s.addBefore(quotient.definition, rest)
}
