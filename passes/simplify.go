package passes

import (
	"math"

	"whilec/ir"
)

// simplify applies laws of 64-bit arithmetic to each instruction and to the
// instructions in its block that feed it. No law here removes a division that
// may stop the program, or assumes that a sum does not wrap.
//
//	$1 := a / b
//	$2 := $1 * b        →   $3 := a % b
//	x := a - $2             x := $3
//
// This is peephole optimisation: see McKeeman, "Peephole Optimization" (1965), and
// for the laws, Warren, "Hacker's Delight".
func simplify(u *unit) {
	s := simplifier{unit: u, defs: newRecentDefs(u)}
	for b := range ir.BlockID(len(u.Blocks)) {
		block := &u.Blocks[b]
		s.block = b
		s.defs.enter(block)
		for i := range block.Instrs {
			s.index = i
			s.applyLaws(&block.Instrs[i])
			s.defs.pass(i)
		}
		if block.Branches() {
			s.index = len(block.Instrs)
			s.applyLaws(&block.End)
		}
	}
}

type simplifier struct {
	*unit
	defs  *recentDefs
	block ir.BlockID
	index int
}

// applyLaws rewrites an instruction or a test until no law fits.
func (s *simplifier) applyLaws(in *ir.Instr) {
	for in.Op.Computes() {
		simpler, why := identity(s.unit, *in)
		if why == "" {
			simpler, why = s.combine(*in)
		}
		switch {
		case why == "":
			return
		case in.Dst == ir.NoVar && simpler.Op == ir.Copy:
			s.decide(s.block, simpler.A != ir.Zero, because(why))
		default:
			s.rewrite(in, simpler, because(why))
		}
	}
}

// combine applies the laws that look at where the operands came from.
func (s *simplifier) combine(in ir.Instr) (ir.Instr, string) {
	switch in.Op { //exhaustive:ignore // no law starts from the others
	case ir.Sub:
		if rest, ok := s.remainder(in.A, in.B); ok {
			return copyOf(rest), "a - a / b * b is a % b"
		}
	case ir.Div:
		left := s.defs.of(in.A)
		if left.Op == ir.Div && s.isSmallPositive(left.B) && s.isSmallPositive(in.B) {
			return binary(ir.Div, left.A, s.Const(s.Value(left.B)*s.Value(in.B))), "a / b / c is a / (b * c)"
		}
	case ir.Eq, ir.Ne:
		if in.A.IsConst() {
			in.A, in.B = in.B, in.A
		}
		return s.combineEquality(in)
	}
	return in, ""
}

func (s *simplifier) isSmallPositive(o ir.Operand) bool {
	return o.IsConst() && 0 < s.Value(o) && s.Value(o) <= math.MaxInt32
}

func (s *simplifier) combineEquality(in ir.Instr) (ir.Instr, string) {
	for _, sides := range [...][2]ir.Operand{{in.A, in.B}, {in.B, in.A}} {
		if rest, ok := s.remainder(sides[0], sides[1]); ok {
			return binary(in.Op, rest, ir.Zero), "a / b * b = a says that a % b = 0"
		}
	}
	// A source variable is likely to be needed anyway, and then looking through it saves nothing.
	if !in.B.IsConst() || !s.IsTemp(in.A.Var()) {
		return in, ""
	}
	left, constant := s.defs.of(in.A), s.Value(in.B)
	shift, isPower := s.powerOfTwo(left.B)
	switch {
	case left.Op == ir.Sub && constant == 0:
		return binary(in.Op, left.A, left.B), "a - b is 0 when a = b"
	case left.Op.IsComparison() && (constant == 0 || constant == 1):
		if (in.Op == ir.Eq) == (constant == 0) {
			left.Op = left.Op.Negated()
		}
		return left, "it tests the outcome of a comparison"
	case left.Op == ir.Rem && isPower && constant >= 0:
		mask := int64(1)<<shift - 1
		if constant > 0 {
			mask |= math.MinInt64 // a negative number has no positive remainder
		}
		return binary(in.Op, s.compute(binary(ir.And, left.A, s.Const(mask))), in.B), "a remainder by a power of two shows in the low bits"
	}
	return in, ""
}

// remainder recognises product as a / b * b, and returns an operand that holds a % b.
func (s *simplifier) remainder(a, product ir.Operand) (ir.Operand, bool) {
	times := s.defs.of(product)
	if times.Op != ir.Mul {
		return ir.NoOperand, false
	}
	for _, factors := range [...][2]ir.Operand{{times.A, times.B}, {times.B, times.A}} {
		rest := s.defs.of(factors[0])
		if rest.Op != ir.Div || rest.A != a || rest.B != factors[1] {
			continue
		}
		// The remainder goes first and takes over the guard, so that an unused quotient can be removed.
		index := s.defs.index(factors[0])
		rest.Op, rest.Dst = ir.Rem, s.NewTemp()
		s.insert(s.block, index, rest)
		if rest.B.IsVar() {
			s.Blocks[s.block].Instrs[index].Flags |= ir.NonZero
		}
		return rest.Dst.Operand(), true
	}
	return ir.NoOperand, false
}

// compute adds an instruction before the current one, and returns its result.
func (s *simplifier) compute(in ir.Instr) ir.Operand {
	block, result := &s.Blocks[s.block], s.NewTemp()
	pos := block.End.Pos
	if s.index < len(block.Instrs) {
		pos = block.Instrs[s.index].Pos
	}
	s.insert(s.block, s.index, assign(result, in, pos))
	return result.Operand()
}

func isEquality(op ir.Op) bool { return op == ir.Eq || op == ir.Ne }
