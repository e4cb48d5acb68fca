// Package compiler is whilec without its command line: bytes and options go in,
// and values and diagnostics come out. The command and the playground are both
// built on it. It opens no file and starts no program.
//
// A compilation is a few calls, each of which a front end may leave out:
//
//	Load → Optimise (with a Choice's Pipeline) → Allocate → Emit or Run
//
// Each takes a context, and returns its error once it is cancelled. The passes
// and the interpreter look at it as they go, and the other steps when they start.
package compiler

import (
	"context"
	"fmt"
	"io"

	"whilec/backend/interp"
	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/internal/view/watch"
	"whilec/ir"
	"whilec/passes"
)

// Optimise runs a pipeline on the program, and writes to commentary what the
// options ask to see. After an error the program is unusable.
func Optimise(ctx context.Context, program *ir.Program, pipeline []passes.Pass, commentary io.Writer, options watch.Options) error {
	return watch.Run(ctx, commentary, program, pipeline, options)
}

// AllocateOptions describes a register allocation.
type AllocateOptions struct {
	// Registers is K. With 0, the allocation is the one that suits LLVM best.
	Registers int
	// Verify proves the allocation right before it is used.
	Verify bool
}

// ampleRegisters is more than a machine has. LLVM allocates again, and can keep a value
// in a register in one loop and in memory in the next, but it cannot undo a spill of ours.
const ampleRegisters = 64

// Allocate places the program's variables in registers and spill slots.
func Allocate(ctx context.Context, program *ir.Program, options AllocateOptions) (*regalloc.Allocation, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	allocate, registers := regalloc.Allocate, options.Registers
	if registers == 0 {
		allocate, registers = regalloc.AllocateQuickly, ampleRegisters
	}
	allocation, err := allocate(program, registers)
	if err != nil {
		return nil, err
	}
	if options.Verify {
		if err := regalloc.Check(program, allocation); err != nil {
			return nil, fmt.Errorf("the register allocation is wrong: %w", err)
		}
	}
	return allocation, nil
}

// Emit writes an allocated program as a module of LLVM IR text.
func Emit(ctx context.Context, w io.Writer, program *ir.Program, allocation *regalloc.Allocation, options llvm.Options) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return llvm.Emit(w, program, allocation, options)
}

// Run interprets the program. Its errors are those of interp.Run.
func Run(ctx context.Context, program *ir.Program, options interp.Options) (interp.Stats, error) {
	if err := ctx.Err(); err != nil {
		return interp.Stats{}, err
	}
	options.Context = ctx
	return interp.Run(program, options)
}
