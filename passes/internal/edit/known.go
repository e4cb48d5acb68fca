package edit

import (
	"slices"

	"whilec/ir"
)

const (
	// maxKnown is the most constants that are carried along a path.
	maxKnown = 8
	// MaxLeadIn is how many blocks before a block are searched for them.
	MaxLeadIn = 3
)

// Knowledge is constant propagation along one path: a few variables, oldest
// first, and the constants they hold. It is small, and is copied where paths fork.
type Knowledge struct {
	Count int
	vars  [maxKnown]ir.Var
	value [maxKnown]ir.Operand
}

// Substitute returns the constant that o holds, or else o.
func (k *Knowledge) Substitute(o ir.Operand) ir.Operand {
	i := slices.Index(k.vars[:k.Count], o.Var())
	if i < 0 {
		return o
	}
	return k.value[i]
}

// set records that v now holds o, which is worth knowing only if o is a constant.
func (k *Knowledge) set(v ir.Var, o ir.Operand) {
	stale := slices.Index(k.vars[:k.Count], v)
	if stale >= 0 {
		k.forget(stale)
	}
	if !o.IsConst() {
		return
	}
	if k.Count == maxKnown {
		k.forget(0)
	}
	k.vars[k.Count], k.value[k.Count] = v, o
	k.Count++
}

func (k *Knowledge) forget(i int) {
	copy(k.vars[i:], k.vars[i+1:])
	copy(k.value[i:], k.value[i+1:])
	k.Count--
}

// Run steps over a block's instructions.
func (k *Knowledge) Run(block *ir.Block) {
	for i := range block.Instrs {
		in := &block.Instrs[i]
		if in.Op == ir.Copy {
			k.set(in.Dst, k.Substitute(in.A))
		} else if k.Count > 0 {
			k.set(in.Dst, ir.NoOperand)
		}
	}
}

// OnEdge adds what the test at the end of b shows on one of its edges.
func (k *Knowledge) OnEdge(u *Unit, b ir.BlockID, slot int) Knowledge {
	after := *k
	test := &u.Blocks[b].End
	if test.Op == EqualOnEdge[slot] && test.A.IsVar() && test.B.IsConst() {
		after.set(test.A.Var(), test.B)
	}
	return after
}

// KnownAtEnd returns the constants that b leaves behind, with those from up to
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

// This file holds what ranges learns from earlier tests that no interval can
// express: that a < b, that d is not 0, or that x is even.

// LookBack is how many earlier tests are searched for a fact.
const LookBack = 8

// EqualOnEdge is, for each edge out of a test, the comparison that takes it when its sides are equal.
var EqualOnEdge = [2]ir.Op{ir.Eq, ir.Ne}
