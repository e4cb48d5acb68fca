package analysis

import (
	"whilec/internal/interval"
	"whilec/ir"
)

// Interval holds the numbers from its field Lo to its field Hi, both int64. It
// is empty if Lo > Hi.
type Interval = interval.Interval

// Intervals finds bounds for each variable. It learns from tests, and a result
// that may wrap is the full range.
func Intervals(p *Program) *Values[Interval] { return NewValues(p, intervalDomain{}) }

type intervalDomain struct{}

func (intervalDomain) Bottom() Interval               { return interval.Empty }
func (intervalDomain) Top() Interval                  { return interval.Full }
func (intervalDomain) Join(a, b Interval) Interval    { return a.Join(b) }
func (intervalDomain) Meet(a, b Interval) Interval    { return a.Meet(b) }
func (intervalDomain) Equal(a, b Interval) bool       { return a == b }
func (intervalDomain) Abstract(number int64) Interval { return interval.Point(number) }

func (intervalDomain) Apply(op ir.Op, a, b, c Interval) Interval { return interval.Apply(op, a, b, c) }

func (intervalDomain) Assume(comparison ir.Op, a, b Interval) (Interval, Interval) {
	return interval.Assume(comparison, a, b)
}

// Widen sends a bound that moves all the way.
func (intervalDomain) Widen(previous, next Interval) Interval {
	if previous.IsEmpty() {
		return next
	}
	if next.Lo < previous.Lo {
		previous.Lo = interval.Full.Lo
	}
	if next.Hi > previous.Hi {
		previous.Hi = interval.Full.Hi
	}
	return previous
}

// Narrow brings back only the bounds that have gone all the way.
func (intervalDomain) Narrow(previous, next Interval) Interval {
	if next.IsEmpty() {
		return next
	}
	if previous.Lo == interval.Full.Lo {
		previous.Lo = next.Lo
	}
	if previous.Hi == interval.Full.Hi {
		previous.Hi = next.Hi
	}
	return previous
}
