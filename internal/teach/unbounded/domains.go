package unbounded

import (
	"whilec/ir"
	"whilec/passes/analysis"
)

// Intervals is analysis.Intervals over mathematical integers.
func Intervals(p *analysis.Program) *analysis.Values[Interval] {
	return analysis.NewValues(p, intervals{})
}

// Constants is analysis.Constants over mathematical integers. A value is Empty, one number, or Full.
func Constants(p *analysis.Program) *analysis.Values[Interval] {
	return analysis.NewValues(p, constants{})
}

// Signs is analysis.Signs over mathematical integers, where the rule of signs holds.
func Signs(p *analysis.Program) *analysis.Values[analysis.SignSet] {
	wrapping := analysis.Signs(p).Domain()
	return analysis.NewValues(p, signs{wrapping, wrapping.(analysis.Learner[analysis.SignSet])})
}

// lattice orders intervals by inclusion.
type lattice struct{}

func (lattice) Bottom() Interval               { return Empty }
func (lattice) Top() Interval                  { return Full }
func (lattice) Join(a, b Interval) Interval    { return a.Join(b) }
func (lattice) Meet(a, b Interval) Interval    { return a.Meet(b) }
func (lattice) Equal(a, b Interval) bool       { return a.Equal(b) }
func (lattice) Abstract(number int64) Interval { return Point(number) }

type intervals struct{ lattice }

func (intervals) Apply(op ir.Op, a, b, c Interval) Interval { return Apply(op, a, b, c) }

func (intervals) Assume(comparison ir.Op, a, b Interval) (Interval, Interval) {
	return assume(comparison, a, b)
}

// Widen sends a bound that moves to infinity.
func (intervals) Widen(previous, next Interval) Interval {
	widened := next
	if !previous.IsEmpty() && next.Lo.Compare(previous.Lo) < 0 {
		widened.Lo = MinusInfinity
	}
	if !previous.IsEmpty() && next.Hi.Compare(previous.Hi) > 0 {
		widened.Hi = PlusInfinity
	}
	return widened
}

// Narrow brings back only the infinite bounds.
func (intervals) Narrow(previous, next Interval) Interval {
	narrowed := next
	if !next.IsEmpty() && previous.Lo.IsFinite() {
		narrowed.Lo = previous.Lo
	}
	if !next.IsEmpty() && previous.Hi.IsFinite() {
		narrowed.Hi = previous.Hi
	}
	return narrowed
}

// constants is the flat lattice, as the intervals that hold no number, one, or all.
type constants struct{ lattice }

func flatten(a Interval) Interval {
	if a.IsEmpty() || a.IsPoint() {
		return a
	}
	return Full
}

func (constants) Join(a, b Interval) Interval { return flatten(a.Join(b)) }

// Apply knows a result only if it knows every operand, as in the textbooks, where even 0 × ⊤ is ⊤.
func (constants) Apply(op ir.Op, a, b, c Interval) Interval {
	result := Apply(op, a, b, c)
	known := a.IsPoint() && b.IsPoint() && c.IsPoint()
	if known || result.IsEmpty() {
		return flatten(result)
	}
	return Full
}

// signs has the lattice and the comparisons of the 64-bit signs, and other arithmetic.
type signs struct {
	analysis.Domain[analysis.SignSet]
	analysis.Learner[analysis.SignSet]
}

var numbersWithSign = [...]struct {
	sign    analysis.SignSet
	numbers Interval
}{{analysis.Negative, negative}, {analysis.Zero, Point(0)}, {analysis.Positive, positive}}

// NumbersOf returns an interval for each sign of a set.
func NumbersOf(set analysis.SignSet) []Interval {
	var parts []Interval
	for _, each := range numbersWithSign {
		if set&each.sign != 0 {
			parts = append(parts, each.numbers)
		}
	}
	return parts
}

func signsIn(numbers Interval) analysis.SignSet {
	var set analysis.SignSet
	for _, each := range numbersWithSign {
		if !numbers.Meet(each.numbers).IsEmpty() {
			set |= each.sign
		}
	}
	return set
}

// Apply works out the rule of signs by interval arithmetic, one sign at a time.
func (signs) Apply(op ir.Op, a, b, c analysis.SignSet) analysis.SignSet {
	var result analysis.SignSet
	for _, x := range NumbersOf(a) {
		for _, y := range NumbersOf(b) {
			for _, z := range NumbersOf(c) {
				result |= signsIn(calculate(op, x, y, z))
			}
		}
	}
	return result
}
