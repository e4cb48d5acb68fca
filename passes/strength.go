package passes

import (
	"whilec/ir"
)

const (
	// maxReduced is the most new counters that one loop gets; each wants a register.
	maxReduced = 6
	// maxDerivation is the most instructions between a counter and a value derived from it.
	maxDerivation = 12
)

// reduceStrength finds the counters of an innermost loop, whose one assignment
// there adds an invariant, and the values a * counter + b derived from them.
// Such a value becomes a counter of its own, stepped beside the first: one
// addition in place of a multiplication or a chain. This is exact under wrapping.
func reduceStrength(u *unit) {
	r := reducer{defs: newRecentDefs(u)}
	for r.innerLoop = range u.innerLoops() {
		r.setup, r.reduced = builder{unit: u}, 0
		for b := r.header; b < r.end; b++ {
			if r.onEveryTrip(b) {
				r.reduceBlock(b)
			}
		}
		if r.reduced > 0 {
			u.beforeLoop(r.id, r.setup.code)
		}
	}
}

type reducer struct {
	*innerLoop
	defs    *recentDefs
	derived []derivation // for each instruction of the block so far
	setup   builder      // runs before the loop
	reduced int
}

// derivation describes an instruction whose result is linear in a counter.
type derivation struct {
	counter ir.Var // NoVar if it is not
	instr   ir.Instr
	from    [2]*derivation // for each operand that is itself derived
	size    int
	// An instruction that only feeds other derivations disappears with them.
	feeds, used bool
}

func (r *reducer) reduceBlock(b ir.BlockID) {
	block := &r.Blocks[b]
	r.defs.enter(block)
	if cap(r.derived) < len(block.Instrs) {
		r.derived = make([]derivation, 2*len(block.Instrs))
	}
	r.derived = r.derived[:len(block.Instrs)]
	for i := range block.Instrs {
		r.derived[i] = r.derive(&block.Instrs[i])
		r.markReads(&block.Instrs[i], r.derived[i].counter != ir.NoVar)
		r.defs.pass(i)
	}
	r.markReads(&block.End, false)
	for i := range r.derived {
		d := &r.derived[i]
		wanted := d.counter != ir.NoVar && (d.used || !d.feeds)
		if wanted && (d.size > 1 || d.instr.Op == ir.Mul) && r.reduced < maxReduced {
			r.reduce(&block.Instrs[i], d)
		}
	}
}

// derivationOf returns how o was derived, provided that its counter has not moved since.
func (r *reducer) derivationOf(o ir.Operand) *derivation {
	if index := r.defs.index(o); index >= 0 {
		if d := &r.derived[index]; d.counter != ir.NoVar && r.defs.index(d.counter.Operand()) < index {
			return d
		}
	}
	return nil
}

func (r *reducer) markReads(in *ir.Instr, derived bool) {
	for _, o := range in.Operands() {
		if d := r.derivationOf(o); d != nil {
			d.feeds, d.used = d.feeds || derived, d.used || !derived
		}
	}
}

func (r *reducer) derive(in *ir.Instr) derivation {
	linear := in.Op == ir.Add || in.Op == ir.Sub || in.Op == ir.Neg || in.Op == ir.Mul && (r.invariant(in.A) || r.invariant(in.B))
	if !linear || r.stepOf(in.Dst.Operand()) != nil {
		return derivation{}
	}
	d := derivation{instr: *in, size: 1}
	for i, o := range [...]ir.Operand{in.A, in.B} {
		counter := o.Var()
		if d.from[i] = r.derivationOf(o); d.from[i] != nil {
			counter, d.size = d.from[i].counter, d.size+d.from[i].size
		} else if r.invariant(o) {
			continue
		} else if r.stepOf(o) == nil {
			return derivation{}
		}
		if d.counter != ir.NoVar && d.counter != counter || d.size > maxDerivation {
			return derivation{}
		}
		d.counter = counter
	}
	return d
}

func (r *reducer) reduce(in *ir.Instr, d *derivation) {
	counter := r.stepOf(d.counter.Operand())
	r.setup.pos = in.Pos
	start, step := r.startAndStep(d, amountOf(counter))
	follower := r.NewTemp()
	r.setup.code = append(r.setup.code, assign(follower, copyOf(start), in.Pos))
	place := r.writesTo(d.counter.Operand())
	r.insert(place.block, int(place.index)+1, assign(follower, binary(counter.Op, follower.Operand(), step), in.Pos))
	r.rewrite(in, copyOf(follower.Operand()), func() string {
		return "it is linear in " + r.VarName(d.counter) + ", so it moves by " + r.OperandText(step) + " with each step"
	})
	r.reduced++
}

// startAndStep emits the value of d on entry to the loop, and what it gains when its counter gains amount.
func (r *reducer) startAndStep(d *derivation, amount ir.Operand) (start, step ir.Operand) {
	value, gain := d.instr, d.instr
	for i, o := range [...]ir.Operand{d.instr.A, d.instr.B} {
		switch {
		case d.from[i] != nil:
			*operandsOf(&value)[i], *operandsOf(&gain)[i] = r.startAndStep(d.from[i], amount)
		case o == d.counter.Operand():
			*operandsOf(&value)[i], *operandsOf(&gain)[i] = r.onEntry(o), amount
		case o != ir.NoOperand && d.instr.Op != ir.Mul:
			*operandsOf(&gain)[i] = ir.Zero
		}
	}
	return r.setup.emit(value), r.setup.emit(gain)
}
