package facts

import (
	"slices"

	"whilec/ir"
)

// Sweep is a loop of one block that only fills or copies runs of elements:
//
//	b2: t := a[i]; b[i] := t; c[i] := 0; i := i + 1; if i < n goto b2 else b3
//
// The back end makes each store one call of memset or memcpy, and runs the rest
// of the block for the last trip alone. So a pass does well to leave it as it is.
type Sweep struct {
	// Steps has the index of each instruction "v := v + 1". Those variables are the
	// counters, and nothing else is carried from one trip to the next.
	Steps []int
	// The loop goes on while "Counter Test End.Operands()[Limit]" holds, and Test is Lt, Le or Ne.
	Counter ir.Var
	Test    ir.Op
	Limit   int
	// Sources has, for the index of each store that copies, the index of its load.
	Sources map[int]int
}

// longestSweep bounds the instructions of a Sweep.
const longestSweep = 16

// course says how a value changes from trip to trip.
type course uint8

const (
	erratic     course = iota
	invariant          // it stays the same
	consecutive        // it grows by 1
)

// sweepFinder goes through one block in order.
type sweepFinder struct {
	Sweep
	instrs []ir.Instr
	// courses has an entry for each instruction so far, and is that of its result.
	courses []course
}

// FindSweep describes block b, or returns nil if it is no sweep.
func FindSweep(p *ir.Program, aliases *Aliases, b ir.BlockID) *Sweep {
	block := &p.Blocks[b]
	repeats := block.Branches() && (block.Succ[0] == b) != (block.Succ[1] == b)
	if !repeats || len(block.Instrs) > longestSweep || !slices.ContainsFunc(block.Instrs, isStore) {
		return nil
	}
	f := &sweepFinder{instrs: block.Instrs, Sweep: Sweep{Sources: map[int]int{}}}
	for i := range block.Instrs {
		if !f.admit(i) {
			return nil
		}
	}
	test := block.End.Op
	if block.Succ[1] == b {
		test = test.Negated()
	}
	counts := f.counts(test, block.End.A, block.End.B, 1) || f.counts(test.Mirrored(), block.End.B, block.End.A, 0)
	if !counts || overlap(block.Instrs, aliases) {
		return nil
	}
	return &f.Sweep
}

func isStore(in ir.Instr) bool { return in.Op == ir.Store }

// admit reports whether the instruction at index i may stand in a sweep.
func (f *sweepFinder) admit(i int) bool {
	in := &f.instrs[i]
	for _, o := range in.Operands() {
		isCarried := f.assigns(o) > 0 && f.latest(o) < 0
		if isCarried && !f.isCounter(o) {
			return false
		}
	}
	a, b := f.courseOf(in.A), f.courseOf(in.B)
	result := erratic
	switch {
	case in.MayStop():
		return false
	case in.Op == ir.Store:
		if a != consecutive || !f.admitStored(i) {
			return false
		}
	case in.Op == ir.Add && a == invariant:
		result = b
	case in.Op == ir.Copy, (in.Op == ir.Add || in.Op == ir.Sub) && b == invariant:
		result = a
	case in.Op != ir.Load && !in.Op.Computes():
		return false
	}
	if f.isCounter(in.Dst.Operand()) {
		f.Steps = append(f.Steps, i)
	}
	f.courses = append(f.courses, result)
	return true
}

// admitStored accepts the numbers whose bytes are all the same, and consecutive elements.
func (f *sweepFinder) admitStored(i int) bool {
	stored := f.instrs[i].B
	if stored == ir.Zero || stored == ir.Zero-1 {
		return true
	}
	source := f.latest(stored)
	if source < 0 || f.instrs[source].Op != ir.Load {
		return false
	}
	f.Sources[i] = source
	atLoad := sweepFinder{instrs: f.instrs, courses: f.courses[:source]}
	return atLoad.courseOf(f.instrs[source].A) == consecutive
}

// counts accepts the loop's test if it compares a counter with an invariant limit.
func (f *sweepFinder) counts(test ir.Op, counter, limit ir.Operand, limitPlace int) bool {
	ascends := test == ir.Lt || test == ir.Le || test == ir.Ne
	if !ascends || !f.isCounter(counter) || f.assigns(limit) > 0 {
		return false
	}
	f.Counter, f.Test, f.Limit = counter.Var(), test, limitPlace
	return true
}

func (f *sweepFinder) courseOf(o ir.Operand) course {
	switch {
	case f.assigns(o) == 0:
		return invariant
	case f.isCounter(o):
		return consecutive
	case f.latest(o) >= 0:
		return f.courses[f.latest(o)]
	default:
		return erratic
	}
}

// assigns counts the instructions of the block that assign an operand.
func (f *sweepFinder) assigns(o ir.Operand) (count int) {
	for _, in := range f.instrs {
		if o.IsVar() && in.Dst == o.Var() {
			count++
		}
	}
	return count
}

// latest returns the index of the last instruction so far that assigns an operand, or -1.
func (f *sweepFinder) latest(o ir.Operand) int {
	for i := len(f.courses) - 1; i >= 0 && o.IsVar(); i-- {
		if f.instrs[i].Dst == o.Var() {
			return i
		}
	}
	return -1
}

func (f *sweepFinder) isCounter(o ir.Operand) bool {
	steps := func(in ir.Instr) bool { return in.Op == ir.Add && in.Dst.Operand() == o && in.A == o && in.B == ir.One }
	return f.assigns(o) == 1 && slices.ContainsFunc(f.instrs, steps)
}

// overlap reports whether one access may meet an array that another stores to.
func overlap(instrs []ir.Instr, aliases *Aliases) bool {
	for i, store := range instrs {
		for j, other := range instrs {
			if isStore(store) && i != j && other.Op.NamesArray() && aliases.MayAlias(store.Array(), other.Array()) {
				return true
			}
		}
	}
	return false
}
