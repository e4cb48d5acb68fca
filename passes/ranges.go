package passes

import (
	"math"

	"whilec/internal/facts"
	"whilec/internal/facts/interval"
	"whilec/ir"
)

// lookBack is how many earlier tests are searched for a fact.
const lookBack = 8

// useRanges draws on the interval of each value, and on the tests passed on the
// way to it. It removes decided tests and needless division guards, and turns
// signed division into cheaper operations. The intervals allow for wrapping, so
// a + 1 > a is only decided when a cannot be MAX.
func useRanges(u *unit) {
	values := u.values()
	r := rangeUser{u, values, facts.NewRanges(values)}
	for b := range ir.BlockID(len(u.Blocks)) {
		if !r.ranges.Reached(b) {
			continue
		}
		foldBlock(u, b, values, r.ranges)
		for i := range u.Blocks[b].Instrs {
			switch in, args := &u.Blocks[b].Instrs[i], values.Defs[values.At(b, i)].Args; {
			case in.Op.IsDivision():
				r.cheapenDivision(b, i, args)
			case in.Op == ir.And && in.B.IsConst() && u.Value(in.B) < 0 && r.ranges.Of(args[0]).Lo >= 0:
				u.rewrite(in, binary(ir.And, in.A, u.Const(u.Value(in.B)&math.MaxInt64)), because("the sign bit is clear"))
			}
		}
		if u.Blocks[b].Branches() {
			r.decideByEarlierTests(b)
		}
	}
}

type rangeUser struct {
	*unit
	values *facts.Values
	ranges *facts.Ranges
}

func (r rangeUser) cheapenDivision(b ir.BlockID, index int, args [3]facts.Value) {
	in := &r.Blocks[b].Instrs[index]
	dividend, divisor := r.ranges.Of(args[0]), r.ranges.Of(args[1])
	if dividend.IsEmpty() || divisor.IsEmpty() || in.B == ir.Zero {
		return
	}
	cheaper := *in
	why := func() string { return operandRanges(r.unit, in, args, r.ranges) }
	if in.B.IsVar() && !divisor.Contains(0) {
		cheaper.Flags |= ir.NonZero
	} else if in.MayStop() && r.testedNonZero(args[1]) {
		cheaper.Flags |= ir.NonZero
		why = func() string { return r.OperandText(in.B) + " was tested against 0" }
	}
	signed, quotient := in.Op == ir.Div || in.Op == ir.Rem, in.Op == ir.Div || in.Op == ir.UDiv
	shift, isPower := r.powerOfTwo(in.B)
	switch unsigned := dividend.Lo >= 0 && divisor.Lo >= 0; {
	case !quotient && unsigned && dividend.Hi < divisor.Lo:
		cheaper = copyOf(in.A)
	case isPower && unsigned && quotient:
		cheaper = binary(ir.Shr, in.A, r.Const(shift))
	case isPower && unsigned:
		cheaper = binary(ir.And, in.A, r.Const(1<<shift-1))
	case isPower && in.Op == ir.Div && r.testedMultiple(args[0], 1<<shift, b):
		cheaper = binary(ir.Shr, in.A, r.Const(shift))
		why = func() string { return r.OperandText(in.A) + " is a multiple of " + r.OperandText(in.B) + " here" }
	case !quotient && unsigned && in.B.IsConst() && dividend.Hi == divisor.Lo:
		cheaper = r.wrapAround(in, b, index)
	case signed && unsigned:
		cheaper.Op, cheaper.Flags = ir.URem, cheaper.Flags&ir.NonZero
		if quotient {
			cheaper.Op = ir.UDiv
		}
	case signed && in.B.IsVar() && (!divisor.Contains(-1) || dividend.Lo != math.MinInt64):
		cheaper.Flags |= ir.NoOverflow
	}
	if cheaper != *in {
		r.rewrite(in, cheaper, why)
	}
	if in.MayStop() {
		r.missed(in.Pos, func() string { return "kept the guard on " + r.ExprText(in) + ": " + r.OperandText(in.B) + " may be 0" })
	}
}

// wrapAround is a % b where a is at most b, as in "day := (day + 1) % 7".
func (r rangeUser) wrapAround(in *ir.Instr, b ir.BlockID, index int) ir.Instr {
	out := builder{unit: r.unit, pos: in.Pos}
	wraps := out.emit(binary(ir.Eq, in.A, in.B))
	out.insertAt(b, index)
	return ir.Instr{Op: ir.Select, A: wraps, B: ir.Zero, C: in.A}
}

// orderings is a set of ways in which two numbers can compare.
type orderings uint8

const (
	below orderings = 1 << iota
	equal
	above
)

func orderingsOf(comparison ir.Op) orderings {
	return [...]orderings{equal, below | above, below, below | equal, above, above | equal}[comparison-ir.Eq]
}

// compare returns how a can compare with b, given the tests that a has passed.
func (r rangeUser) compare(a, b facts.Value) orderings {
	possible := below | equal | above
	for range lookBack {
		if a <= 0 || r.values.Defs[a].Kind != facts.Pi {
			break
		}
		test := &r.values.Defs[a]
		if r.sameNumber(test.Args[1], b) {
			possible &= orderingsOf(test.Op)
		}
		a = test.Args[0]
	}
	return possible
}

func (r rangeUser) sameNumber(a, b facts.Value) bool {
	return r.values.Origin(a) == r.values.Origin(b) && r.values.Origin(a) != facts.Unknown
}

func (r rangeUser) decideByEarlierTests(b ir.BlockID) {
	test := &r.values.Defs[r.values.At(b, len(r.Blocks[b].Instrs))]
	possible, wanted := r.compare(test.Args[0], test.Args[1]), orderingsOf(test.Op)
	if possible&wanted == 0 || possible&^wanted == 0 {
		r.decide(b, possible&wanted != 0, because("an earlier test compared the same values"))
	}
}

// testedNonZero finds the hole at 0 that an interval cannot show.
func (r rangeUser) testedNonZero(v facts.Value) bool {
	nonZero := func(v facts.Value) bool {
		return !r.ranges.Of(v).Contains(0) || r.compare(v, facts.Value(ir.Zero))&equal == 0
	}
	if nonZero(v) {
		return true
	}
	v = r.values.Origin(v)
	if v <= 0 || r.values.Defs[v].Kind != facts.Phi || len(r.values.Incoming(v)) > lookBack {
		return false
	}
	for _, incoming := range r.values.Incoming(v) {
		if !nonZero(incoming) {
			return false
		}
	}
	return true
}

// testedMultiple reports whether a test on the way to b found v a multiple of a power of two.
func (r rangeUser) testedMultiple(v facts.Value, power int64, b ir.BlockID) bool {
	for steps := 0; steps < lookBack && b != 0; steps, b = steps+1, r.graph.Idom(b) {
		from, slot, only := r.graph.OnlyWayIn(b)
		if !only {
			continue
		}
		test := &r.values.Defs[r.values.At(from, len(r.Blocks[from].Instrs))]
		if test.Op != [...]ir.Op{ir.Eq, ir.Ne}[slot] || r.ranges.Of(test.Args[1]) != interval.Point(0) {
			continue
		}
		if tested := r.values.Origin(test.Args[0]); tested > 0 && r.keepsLowBits(&r.values.Defs[tested], v, power) {
			return true
		}
	}
	return false
}

// keepsLowBits reports whether def is 0 only if v is a multiple of a power of two.
func (r rangeUser) keepsLowBits(def *facts.Def, v facts.Value, power int64) bool {
	if def.Kind != facts.Result || !r.sameNumber(def.Args[0], v) || !r.ranges.Of(def.Args[1]).IsPoint() {
		return false
	}
	constant := r.ranges.Of(def.Args[1]).Lo
	return def.Op == ir.Rem && constant%power == 0 || def.Op == ir.And && constant&(power-1) == power-1
}
