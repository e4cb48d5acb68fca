package edit

import (
	"slices"

	"whilec/internal/interval"
	"whilec/ir"
)

const (
	// maxKnown is the most facts that are carried along a path.
	maxKnown = 8
	// MaxLeadIn is how many blocks before a block are searched for them.
	MaxLeadIn = 3
)

// Knowledge is what holds along one path: a few facts, oldest first, from the copies
// that it makes and the tests that it passes. It is small, and is copied where paths fork.
type Knowledge struct {
	Count int
	facts [maxKnown]fact
}

// fact says that "a op b" holds. A constant stands on the right.
type fact struct {
	op   ir.Op
	a, b ir.Operand
}

func factOf(op ir.Op, a, b ir.Operand) fact {
	if a < b { // constants are negative
		return fact{op.Mirrored(), b, a}
	}
	return fact{op, a, b}
}

// Substitute returns the constant that o holds, or else o.
func (k *Knowledge) Substitute(o ir.Operand) ir.Operand {
	for _, known := range k.facts[:k.Count] {
		if known.a == o && known.op == ir.Eq && known.b.IsConst() {
			return known.b
		}
	}
	return o
}

func (k *Knowledge) add(known fact) {
	if k.Count == maxKnown {
		k.Count = copy(k.facts[:], k.facts[1:])
	}
	k.facts[k.Count] = known
	k.Count++
}

// Run steps over a block's instructions.
func (k *Knowledge) Run(block *ir.Block) {
	for i := range block.Instrs {
		in := &block.Instrs[i]
		target, value := in.Dst.Operand(), ir.NoOperand
		if in.Op == ir.Copy {
			value = k.Substitute(in.A)
		}
		if k.Count > 0 {
			isStale := func(known fact) bool { return known.a == target || known.b == target }
			k.Count = len(slices.DeleteFunc(k.facts[:k.Count], isStale))
		}
		if value != ir.NoOperand && value != target {
			k.add(factOf(ir.Eq, target, value))
		}
	}
}

// OnEdge adds what the test at the end of b shows on one of its edges.
func (k *Knowledge) OnEdge(u *Unit, b ir.BlockID, slot int) Knowledge {
	after, test := *k, u.Blocks[b].End
	if !test.Op.IsComparison() || ReadsOnlyConstants(&test) {
		return after
	}
	if slot == 1 {
		test.Op = test.Op.Negated()
	}
	tested := factOf(test.Op, test.A, test.B)
	after.add(tested)
	for _, known := range k.facts[:k.Count] { // the test speaks of a copy of its operand too
		if known.op == ir.Eq && known.a == tested.a && known.b.IsVar() {
			after.add(factOf(tested.op, known.b, tested.b))
		} else if known.op == ir.Eq && known.b == tested.a {
			after.add(factOf(tested.op, known.a, tested.b))
		}
	}
	return after
}

// Excludes reports whether "a op b" cannot hold at the end of the path.
func (k *Knowledge) Excludes(u *Unit, op ir.Op, a, b ir.Operand) bool {
	asked := factOf(op, k.Substitute(a), k.Substitute(b))
	if asked.a.IsConst() {
		return !ir.Holds(asked.op, u.Value(asked.a), u.Value(asked.b))
	}
	return slices.ContainsFunc(k.facts[:k.Count], func(known fact) bool { return known.contradicts(asked, u) })
}

func (f fact) contradicts(other fact, u *Unit) bool {
	switch {
	case f.a != other.a:
		return false
	case f.b == other.b: // try a below b, equal to it, and above it
		bothHold := func(a int64) bool { return ir.Holds(f.op, a, 0) && ir.Holds(other.op, a, 0) }
		return !bothHold(-1) && !bothHold(0) && !bothHold(1)
	case f.b.IsConst() && other.b.IsConst():
		bounds, _ := interval.Assume(f.op, interval.Full, interval.Point(u.Value(f.b)))
		return !interval.Possible(other.op, bounds, interval.Point(u.Value(other.b)))
	}
	return false
}

// KnownAtEnd returns what holds at the end of b, with what it learns from up to
// leadIn blocks of the sole path into it.
func KnownAtEnd(u *Unit, b ir.BlockID, leadIn int) Knowledge {
	var known Knowledge
	preds := u.Graph.Preds(b)
	if leadIn > 0 && len(preds) == 1 {
		from := preds[0]
		before := KnownAtEnd(u, from, leadIn-1)
		known = before.OnEdge(u, from, slices.Index(u.Graph.Succs(from), b))
	}
	known.Run(&u.Blocks[b])
	return known
}

// MaxCopyChain is how many copies are looked through from one read.
const MaxCopyChain = 8

// LookBack is how many earlier tests are searched for a fact.
const LookBack = 8

// EqualOnEdge is, for each edge out of a test, the comparison that takes it when its sides are equal.
var EqualOnEdge = [2]ir.Op{ir.Eq, ir.Ne}
