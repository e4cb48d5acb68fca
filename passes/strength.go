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
//
//	b1: goto b2                           b1: $1 := i * 8
//	                                          goto b2
//	b2: x := i * 8                        b2: x := $1
//	    i := i + 1                  =>        i := i + 1
//	                                          $1 := $1 + 8
//	    if i < n goto b2 else b3              if i < n goto b2 else b3
//
// The method is from Allen, Cocke and Kennedy, "Reduction of operator strength" (1981).
func reduceStrength(u *unit) {
	r := reducer{defs: newRecentDefs(u)}
	for loop := range u.innerLoops() {
		r.innerLoop, r.setup, r.reduced = loop, builder{unit: u}, 0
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
	index := r.defs.index(o)
	if index < 0 {
		return nil
	}
	d := &r.derived[index]
	if d.counter == ir.NoVar || r.defs.index(d.counter.Operand()) >= index {
		return nil
	}
	return d
}

// markReads notes what becomes of the derived values that an instruction reads.
func (r *reducer) markReads(in *ir.Instr, isDerived bool) {
	for _, o := range in.Operands() {
		switch d := r.derivationOf(o); {
		case d == nil:
		case isDerived:
			d.feeds = true
		default:
			d.used = true
		}
	}
}

// derive describes an instruction; the description is empty unless it is linear in one counter.
func (r *reducer) derive(in *ir.Instr) derivation {
	scales := in.Op == ir.Mul && (r.invariant(in.A) || r.invariant(in.B))
	linear := scales || in.Op == ir.Add || in.Op == ir.Sub || in.Op == ir.Neg
	if !linear || r.stepOf(in.Dst.Operand()) != nil {
		return derivation{}
	}
	d := derivation{instr: *in, size: 1}
	for i, o := range [...]ir.Operand{in.A, in.B} {
		var counter ir.Var
		d.from[i] = r.derivationOf(o)
		switch {
		case d.from[i] != nil:
			counter = d.from[i].counter
			d.size += d.from[i].size
		case r.invariant(o):
			continue
		case r.stepOf(o) != nil:
			counter = o.Var()
		default:
			return derivation{}
		}
		twoCounters := d.counter != ir.NoVar && d.counter != counter
		if twoCounters || d.size > maxDerivation {
			return derivation{}
		}
		d.counter = counter
	}
	return d
}

// reduce replaces an instruction by a copy of a new counter, which follows the old one.
func (r *reducer) reduce(in *ir.Instr, d *derivation) {
	counter := r.stepOf(d.counter.Operand())
	r.setup.pos = in.Pos
	start, step := r.startAndStep(d, amountOf(counter))
	follower := r.NewTemp()
	begin := assign(follower, copyOf(start), in.Pos)
	follow := assign(follower, binary(counter.Op, follower.Operand(), step), in.Pos)
	r.setup.code = append(r.setup.code, begin)
	place := r.writesTo(d.counter.Operand())
	r.insert(place.block, int(place.index)+1, follow)
	r.did(in.Pos, func() string {
		return "added " + r.text(&begin) + " before the loop and " + r.text(&follow) + " in it: a counter to follow " + r.VarName(d.counter)
	})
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
