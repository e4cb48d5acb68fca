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

// knowledge is a few variables and the constants they hold.
type knowledge struct {
	count int
	vars  [maxKnown]ir.Var
	value [maxKnown]ir.Operand
}

// substitute returns the constant that o holds, or else o.
func (k *knowledge) substitute(o ir.Operand) ir.Operand {
	if i := slices.Index(k.vars[:k.count], o.Var()); i >= 0 {
		return k.value[i]
	}
	return o
}

// set records that v holds o, forgetting the oldest fact if it must.
func (k *knowledge) set(v ir.Var, o ir.Operand) {
	stale := slices.Index(k.vars[:k.count], v)
	if stale < 0 && o.IsConst() && k.count == maxKnown {
		stale = 0
	}
	if stale >= 0 {
		copy(k.vars[stale:], k.vars[stale+1:])
		copy(k.value[stale:], k.value[stale+1:])
		k.count--
	}
	if o.IsConst() {
		k.vars[k.count], k.value[k.count] = v, o
		k.count++
	}
}

// run steps over a block's instructions.
func (k *knowledge) run(block *ir.Block) {
	for i := range block.Instrs {
		if in := &block.Instrs[i]; in.Op == ir.Copy {
			k.set(in.Dst, k.substitute(in.A))
		} else if k.count > 0 {
			k.set(in.Dst, ir.NoOperand)
		}
	}
}

// onEdge adds what the test at the end of b shows on one of its edges.
func (k *knowledge) onEdge(u *unit, b ir.BlockID, slot int) knowledge {
	after := *k
	if test := &u.Blocks[b].End; test.Op == [...]ir.Op{ir.Eq, ir.Ne}[slot] && test.A.IsVar() && test.B.IsConst() {
		after.set(test.A.Var(), test.B)
	}
	return after
}

// knownAtEnd returns the constants that b and the sole path into it leave behind.
func knownAtEnd(u *unit, b ir.BlockID, leadIn int) knowledge {
	var known knowledge
	if preds := u.graph.Preds(b); leadIn > 0 && len(preds) == 1 {
		before := knownAtEnd(u, preds[0], leadIn-1)
		known = before.onEdge(u, preds[0], slices.Index(u.graph.Succs(preds[0]), b))
	}
	known.run(&u.Blocks[b])
	return known
}
