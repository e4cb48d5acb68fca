// Package llvm writes allocated code as a module of LLVM IR text.
//
// Each register becomes a chain of SSA values named after it (%r2.17), joined
// by phis, and each spill slot is stack memory (%s0), so the module is good
// under llc without opt. It needs only libc, names no target, and spells
// pointers with their types, which LLVM 14 to 22 all read.
package llvm

import (
	"io"

	"whilec/backend/regalloc"
	"whilec/ir"
)

// Options asks Emit for more than the module. The zero value asks for nothing.
type Options struct {
	// Origin is told the source position of each line that has one. Lines count from 1.
	Origin func(line int, pos ir.Pos)
}

// Emit writes a module whose main runs the program and takes x=5 arguments. The
// program must be well formed and the allocation its own. An error is the writer's.
func Emit(w io.Writer, p *ir.Program, a *regalloc.Allocation, options Options) error {
	e := &emitter{ssa: newSSA(p, a), allocation: a, writer: newWriter(w, options.Origin)}
	e.findSwitches()
	e.placeStrings()
	e.str("source_filename = ").quoted(p.Source).str("\n\n")
	e.function()
	e.runtime()
	return e.close()
}

type emitter struct {
	*ssa
	*writer
	allocation *regalloc.Allocation

	exits   []exit // by block
	current label
	numbers int32 // given out by fresh
	strings stringTables
	// needs is the set of operations that the program has, by bit.
	needs uint64
}
