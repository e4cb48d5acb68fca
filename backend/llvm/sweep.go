package llvm

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

// A loop that only fills or copies elements (facts.Sweep) makes one trip. Its
// counters start with the values that they would have in the last, and each store
// becomes a memset or a memcpy that also covers the trips that were skipped.

type sweep struct {
	*facts.Sweep
	// addresses has, for the index of each load so far, the number of its %p.
	addresses map[int]int64
}

// findSweep returns the sweep that block b is, or nil. Its counters must be in registers,
// where each is a phi. A debugger is to see every trip.
func (e *emitter) findSweep(b ir.BlockID) *sweep {
	found := facts.FindSweep(e.Program, e.arrays.aliases, b)
	isSpilled := func(step int) bool { return e.locations[e.Blocks[b].Instrs[step].Dst].IsSlot() }
	if found == nil || slices.ContainsFunc(found.Steps, isSpilled) || e.module.showsVariables() {
		return nil
	}
	return &sweep{found, map[int]int64{}}
}

// isSweepCounter reports whether a phi of block b is one of the counters of its sweep.
func (e *emitter) isSweepCounter(b ir.BlockID, phi value) bool {
	return e.sweep != nil && slices.ContainsFunc(e.sweep.Steps, func(step int) bool { return e.stepsOf(b)[step].args[0] == phi })
}

// sweepName writes the name of a value that belongs to the current block's sweep, such as %b2.skipped.
func (e *emitter) sweepName(name string) *writer {
	return e.str("%b").int(int64(e.current.block)).str(".").str(name)
}

// skipTrips counts the trips before the last, and adds them to each counter's phi, %r1.5.first.
func (e *emitter) skipTrips(b ir.BlockID) {
	block, steps := &e.Blocks[b], e.stepsOf(b)
	tested := slices.IndexFunc(block.Instrs, func(in ir.Instr) bool { return in.Dst == e.sweep.Counter })
	counter, limit := steps[tested].args[0], e.fetch(&block.End, &steps[len(block.Instrs)])[e.sweep.Limit]
	define := func(name string) *writer {
		e.str("  ")
		return e.sweepName(name).str(" = ")
	}
	define("second").str("add i64 ")
	e.value(counter).str(".first, 1\n")
	define("repeats").str("icmp ").str(predicates[e.sweep.Test]).str(" i64 ")
	e.sweepName("second").str(", ")
	e.operand(limit).str("\n")
	define("distance").str("sub i64 ")
	e.operand(limit).str(", ")
	if e.sweep.Test == ir.Le {
		e.value(counter).str(".first\n")
	} else {
		e.sweepName("second").str("\n")
	}
	define("skipped").str("select i1 ")
	e.sweepName("repeats").str(", i64 ")
	e.sweepName("distance").str(", i64 0\n")
	for _, step := range e.sweep.Steps {
		phi := steps[step].args[0]
		e.assigning(phi).str("add i64 ")
		e.value(phi).str(".first, ")
		e.sweepName("skipped").str("\n")
	}
}

// sweepStore writes the store at an index of a sweep. Its last element is at %p<address>.
func (e *emitter) sweepStore(index int, address int64, stored operand) {
	if load, copies := e.sweep.Sources[index]; copies {
		e.str("  call void @while.sweep.copy(i64* %p").int(address).str(", i64* %p").int(e.sweep.addresses[load])
	} else {
		e.str("  call void @while.sweep.fill(i64* %p").int(address).str(", i8 ")
		e.operand(stored)
	}
	e.str(", i64 ")
	e.sweepName("skipped").str(")\n")
}
