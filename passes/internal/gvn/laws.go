package gvn

import (
	"math"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// The laws look at an expression and at the definitions of its operands, wherever those
// stand. None removes a division that may stop the program, or assumes that a sum does
// not wrap. See McKeeman, "Peephole Optimization" (1965), and Warren, "Hacker's Delight".

// applyLaws rewrites the present instruction, which works out e, until no law fits.
// onlyTested says that its operands are needed for nothing but tests such as x = 3.
func (s *sweep) applyLaws(e expression, onlyTested bool) expression {
	for e.op != ir.Copy {
		simpler, law := s.findLaw(e, onlyTested)
		if law == "" || !s.replace(simpler, law) {
			break
		}
		e, onlyTested = simpler, false
	}
	return e
}

// findLaw returns a simpler expression for the value of e. It names the law, or returns "".
func (s *sweep) findLaw(e expression, onlyTested bool) (simpler expression, law string) {
	if simpler, law = s.identity(e); law != "" {
		return simpler, law
	}
	left, right := e.operands[0], e.operands[1]
	switch {
	case e.canTurn() && left.isConst():
		return e.turned(), "a constant stands on the right"
	case edit.IsEquality(e.op):
		return s.equalityLaw(e, onlyTested)
	case e.op == ir.Sub:
		if rest := s.remainder(left, right); rest != none {
			return unary(ir.Copy, rest), "a - a / b * b is a % b"
		}
	case e.op == s.definition(left).op:
		return s.repetitionLaw(s.definition(left), right)
	}
	return e, ""
}

// identity tries the laws that need no definition. To them a number is just a variable.
func (s *sweep) identity(e expression) (simpler expression, law string) {
	in := ir.Instr{Op: e.op, A: ir.Operand(e.operands[0]), B: ir.Operand(e.operands[1]), C: ir.Operand(e.operands[2])}
	in, law = edit.Identity(s.Unit, in)
	return expression{op: in.Op, operands: [3]number{number(in.A), number(in.B), number(in.C)}}, law
}

// repetitionLaw is for (a op b) op c, where inner is a op b.
func (s *sweep) repetitionLaw(inner expression, c number) (simpler expression, law string) {
	op, a, b := inner.op, inner.operands[0], inner.operands[1]
	if b == c && (edit.IsRemainder(op) || op == ir.And || op == ir.Min || op == ir.Max) {
		return unary(ir.Copy, s.operands[0]), "doing it twice changes nothing"
	}
	if !b.isConst() || !c.isConst() {
		return inner, ""
	}
	first, second := s.valueOf(b), s.valueOf(c)
	small := min(first, second) > 0 && max(first, second) <= math.MaxInt32
	switch {
	case (op == ir.Div || op == ir.UDiv) && small:
		return binary(op, a, s.constant(first*second)), "a / b / c is a / (b * c)"
	case op == ir.Shr:
		return binary(op, a, s.constant(min(first+second, 63))), "two shifts are one"
	case op == ir.And:
		return binary(op, a, s.constant(first&second)), "two masks are one"
	}
	return inner, ""
}

// equalityLaw is for a = b and a != b. A constant is on the right.
func (s *sweep) equalityLaw(e expression, onlyTested bool) (simpler expression, law string) {
	left, right := e.operands[0], e.operands[1]
	for _, sides := range [...][2]number{{left, right}, {right, left}} {
		if rest := s.remainder(sides[0], sides[1]); rest != none {
			return binary(e.op, rest, zero), "a / b * b = a says that a % b = 0"
		}
	}
	var difference sum
	s.collect(&difference, binary(ir.Sub, left, right), 1)
	step, _ := s.oneStep(&difference)
	inner := s.definition(left)
	switch {
	case difference.count == 0:
		outcome, _ := ir.Eval(e.op, difference.constant, 0, 0)
		return unary(ir.Copy, s.constant(outcome)), "its sides are a constant apart"
	case inner.op.IsComparison() && (right == zero || right == one):
		if (e.op == ir.Eq) == (right == zero) {
			inner.op = inner.op.Negated()
		}
		return inner, "it tests the outcome of a comparison"
	case !onlyTested || !right.isConst(): // the value is needed anyway, so looking through it saves nothing
	case difference.count == 2 && step.op == ir.Sub:
		return binary(e.op, step.operands[0], step.operands[1]), "a - b is 0 when a = b"
	case inner.op == ir.Rem:
		return s.lowBitsLaw(e, inner)
	}
	return e, ""
}

// lowBitsLaw is for a test e of a remainder against a constant.
func (s *sweep) lowBitsLaw(e, remainder expression) (simpler expression, law string) {
	dividend, wanted := remainder.operands[0], s.valueOf(e.operands[1])
	shift, byPowerOfTwo := s.PowerOfTwo(ir.Operand(remainder.operands[1]))
	if !byPowerOfTwo || wanted < 0 || !s.canFetch(dividend) {
		return e, ""
	}
	mask := int64(1)<<shift - 1
	if wanted > 0 {
		mask |= math.MinInt64 // a negative number has no positive remainder
	}
	lowBits := s.provide(binary(ir.And, dividend, s.constant(mask)))
	return binary(e.op, lowBits, e.operands[1]), "a remainder by a power of two shows in the low bits"
}

// remainder recognises product as a / b * b, provides a % b, and returns its number.
// Otherwise it returns none.
func (s *sweep) remainder(a, product number) number {
	times := s.definition(product)
	if times.op != ir.Mul {
		return none
	}
	for _, factors := range [...]expression{times, times.turned()} {
		quotient, b := factors.operands[0], factors.operands[1]
		shift, byPowerOfTwo := s.PowerOfTwo(ir.Operand(b))
		switch division := s.definition(quotient); {
		case division == binary(ir.Div, a, b):
			return s.provideBeside(quotient, binary(ir.Rem, a, b))
		case division == binary(ir.UDiv, a, b):
			return s.provideBeside(quotient, binary(ir.URem, a, b))
		case byPowerOfTwo && division == binary(ir.Shr, a, s.constant(shift)):
			return s.provide(binary(ir.And, a, s.constant(1<<shift-1)))
		}
	}
	return none
}

// provide sees to it that the value of e is held here, and returns its number.
// The operands of e must be to be had, and it must be harmless.
func (s *sweep) provide(e expression) number {
	n := s.intern(e.ordered())
	if !s.canFetch(n) {
		s.addBefore(s.block, s.index, s.instrFor(e), n)
	}
	return n
}

// provideBeside is provide for the remainder that goes with a quotient. It goes just before
// the division and takes over its guard, so that the division can go if nothing else needs it.
func (s *sweep) provideBeside(quotient number, remainder expression) number {
	n := s.intern(remainder)
	if s.canFetch(n) {
		return n
	}
	for h := range s.holdersOf(quotient) {
		if h.index == onEntry {
			continue
		}
		division := s.Blocks[h.block].At(int(h.index))
		if !division.Op.IsDivision() {
			continue
		}
		rest := *division
		rest.Op = remainder.op
		s.addBefore(h.block, int(h.index), rest, n)
		if division.B.IsVar() {
			division.Flags |= ir.NonZero
		}
		return n
	}
	return none
}

// addBefore adds a computation of the number n before an instruction.
func (s *sweep) addBefore(b ir.BlockID, index int, in ir.Instr, n number) {
	added := edit.Assign(s.NewTemp(), in, s.Blocks[b].At(index).Pos)
	s.Insert(b, index, added)
	s.Did(added.Pos, func() string { return "added " + s.Text(&added) + ": a simpler form of what follows reads it" })
	s.addHolder(n, holder{variable: added.Dst, block: b, index: onEntry})
}
