package passes

import (
	"slices"

	"whilec/ir"
)

const (
	// maxKnown is the most constants that are carried along a path.
	maxKnown = 8
	// maxLeadIn is how many blocks before a block are searched for them.
	maxLeadIn = 3
)

// knowledge is constant propagation along one path: a few variables, oldest
// first, and the constants they hold. It is small, and is copied where paths fork.
type knowledge struct {
	count int
	vars  [maxKnown]ir.Var
	value [maxKnown]ir.Operand
}

// substitute returns the constant that o holds, or else o.
func (k *knowledge) substitute(o ir.Operand) ir.Operand {
	i := slices.Index(k.vars[:k.count], o.Var())
	if i < 0 {
		return o
	}
	return k.value[i]
}

// set records that v now holds o, which is worth knowing only if o is a constant.
func (k *knowledge) set(v ir.Var, o ir.Operand) {
	stale := slices.Index(k.vars[:k.count], v)
	if stale >= 0 {
		k.forget(stale)
	}
	if !o.IsConst() {
		return
	}
	if k.count == maxKnown {
		k.forget(0)
	}
	k.vars[k.count], k.value[k.count] = v, o
	k.count++
}

func (k *knowledge) forget(i int) {
	copy(k.vars[i:], k.vars[i+1:])
	copy(k.value[i:], k.value[i+1:])
	k.count--
}

// run steps over a block's instructions.
func (k *knowledge) run(block *ir.Block) {
	for i := range block.Instrs {
		in := &block.Instrs[i]
		if in.Op == ir.Copy {
			k.set(in.Dst, k.substitute(in.A))
		} else if k.count > 0 {
			k.set(in.Dst, ir.NoOperand)
		}
	}
}

// onEdge adds what the test at the end of b shows on one of its edges.
func (k *knowledge) onEdge(u *unit, b ir.BlockID, slot int) knowledge {
	after := *k
	test := &u.Blocks[b].End
	if test.Op == equalOnEdge[slot] && test.A.IsVar() && test.B.IsConst() {
		after.set(test.A.Var(), test.B)
	}
	return after
}

// knownAtEnd returns the constants that b leaves behind, with those from up to
// leadIn blocks of the sole path into it.
func knownAtEnd(u *unit, b ir.BlockID, leadIn int) knowledge {
	var known knowledge
	preds := u.graph.Preds(b)
	if leadIn > 0 && len(preds) == 1 {
		from := preds[0]
		before := knownAtEnd(u, from, leadIn-1)
		known = before.onEdge(u, from, slices.Index(u.graph.Succs(from), b))
	}
	known.run(&u.Blocks[b])
	return known
}
