package checks

import (
	"math"

	"whilec/internal/interval"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// divisionFacts is what is known of the operands of x / d or x % d. Intervals and
// relations both answer in this form.
type divisionFacts struct {
	nonZero    bool // d ≠ 0
	noOverflow bool // x is not MIN, or d is not -1
	natural    bool // x ≥ 0 and d ≥ 0, where signed and unsigned division agree
	exact      bool // x is a multiple of d

	belowDivisor  bool // 0 ≤ x < d
	atMostDivisor bool // 0 ≤ x ≤ d
	quotientIsOne bool // d ≤ x < 2d
}

func divisionFactsOf(x, d interval.Interval) divisionFacts {
	natural := x.Lo >= 0 && d.Lo >= 0
	return divisionFacts{
		nonZero:       !d.Contains(0),
		noOverflow:    !x.Contains(math.MinInt64) || !d.Contains(-1),
		natural:       natural,
		belowDivisor:  natural && x.Hi < d.Lo,
		atMostDivisor: natural && d.IsPoint() && x.Hi == d.Lo,
	}
}

// cheaperDivision returns the best that can stand for a division, which may be
// that division with more marks, or as it is. It may emit code to go before it.
func cheaperDivision(out *edit.Builder, in ir.Instr, known divisionFacts) ir.Instr {
	if known.nonZero && in.B.IsVar() {
		in.Flags |= ir.NonZero
	}
	signed, remainder := edit.IsSignedDivision(in.Op), edit.IsRemainder(in.Op)
	shift, byPowerOfTwo := out.PowerOfTwo(in.B)
	switch {
	case remainder && known.belowDivisor:
		return edit.CopyOf(in.A)
	case remainder && known.quotientIsOne:
		return edit.Binary(ir.Sub, in.A, in.B)
	case byPowerOfTwo && remainder && known.natural:
		return edit.Binary(ir.And, in.A, out.Const(1<<shift-1))
	case byPowerOfTwo && known.natural, byPowerOfTwo && in.Op == ir.Div && known.exact:
		return edit.Binary(ir.Shr, in.A, out.Const(shift))
	case remainder && known.atMostDivisor && !in.MayStop(): // as in "day := (day + 1) % 7"
		wraps := out.Emit(edit.Binary(ir.Eq, in.A, in.B))
		return ir.Instr{Op: ir.Select, A: wraps, B: ir.Zero, C: in.A}
	case signed && known.natural:
		return edit.AsUnsigned(in)
	case signed && known.noOverflow && in.B.IsVar():
		in.Flags |= ir.NoOverflow
	}
	return in
}
