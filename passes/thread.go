package passes

import (
	"slices"

	"whilec/ir"
)

const (
	// maxThreaded is the most instructions that are copied to get past a test.
	maxThreaded = 12
	// maxKnown is the most constants that are carried along a path.
	maxKnown = 8
	// maxLeadIn is how many blocks before an edge are searched for them.
	maxLeadIn = 3
)

// threadJumps finds edges on which a variable is a constant that decides a test
// a little further on, as after "done := 1". Such an edge gets its own copy of
// the code up to the test, and skips the test. Paths stop at loop headers, so no
// loop gains a second entry.
func threadJumps(u *unit) {
	for b := range ir.BlockID(u.graph.Len()) {
		known := knownAtEnd(u, b, maxLeadIn)
		for slot, to := range u.graph.Succs(b) {
			// Where the edge is the only way in, nothing need be copied: that is constprop's work.
			if to <= b || len(u.graph.Preds(to)) == 1 {
				continue
			}
			if path := findThread(u, to, known.onEdge(u, b, slot), maxThreaded); path != nil {
				copyThread(u, b, slot, path)
			}
		}
	}
}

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

func knownAtEnd(u *unit, b ir.BlockID, leadIn int) knowledge {
	var known knowledge
	if preds := u.graph.Preds(b); leadIn > 0 && len(preds) == 1 {
		before := knownAtEnd(u, preds[0], leadIn-1)
		known = before.onEdge(u, preds[0], slices.Index(u.graph.Succs(preds[0]), b))
	}
	known.run(&u.Blocks[b])
	return known
}

// step is a block on a path, and the edge by which the path leaves it.
type step struct {
	block   ir.BlockID
	slot    int
	decided bool
}

// findThread returns a path from b that ends at a decided test, last step first, or nil.
func findThread(u *unit, b ir.BlockID, known knowledge, budget int) []step {
	block := &u.Blocks[b]
	if budget -= len(block.Instrs) + 1; known.count == 0 || budget < 0 || u.graph.ClosesCycle(b) {
		return nil
	}
	known.run(block)
	if left, right := known.substitute(block.End.A), known.substitute(block.End.B); left.IsConst() && right.IsConst() {
		slot := 1
		if ir.Holds(block.End.Op, u.Value(left), u.Value(right)) {
			slot = 0
		}
		return append(findThread(u, block.Succ[slot], known, budget), step{b, slot, true})
	}
	if block.Branches() {
		budget /= 2 // the search forks
	}
	for slot, to := range block.Successors() {
		if path := findThread(u, to, known, budget); path != nil {
			return append(path, step{b, slot, false})
		}
	}
	return nil
}

func copyThread(u *unit, from ir.BlockID, slot int, path []step) {
	origin := from
	for _, next := range slices.Backward(path) {
		clone := u.cloneBlocks(next.block, next.block+1)
		u.Blocks[from].Succ[slot] = clone
		from, slot = clone, next.slot
		if next.decided {
			u.decide(clone, next.slot == 0, func() string { return "its operands are constants on the way from " + u.Blocks[origin].Name() })
			slot = 0
		}
	}
}
