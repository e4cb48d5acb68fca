// Package interp runs a program without LLVM, and behaves as the compiled
// program does, errors included.
//
// The IR is translated to a register bytecode whose operands all point at cells:
// of variables, or their registers and spill slots, and of constants. The inner
// loop does only arithmetic and control. It hands input, output and awkward
// divisions back to an outer loop, which works from the IR itself.
package interp

import (
	"context"
	"errors"
	"fmt"
	"io"

	"whilec/backend/regalloc"
	"whilec/ir"
)

// Options describes one run. The zero value has no input, output or limit.
type Options struct {
	// Stdin may be read beyond the last word that the program takes.
	Stdin io.Reader
	// Stdout is flushed before waiting for input, at the end of the run however
	// it ends, and after every print if it is a terminal.
	Stdout io.Writer
	// Initial gives source variables their first values. Others start at 0.
	Initial map[ir.Var]int64
	// InitialArrays does the same for the main program's arrays. Others start empty.
	InitialArrays map[ir.ArrayID][]int64
	// Context, if set, ends the run with its error when it is cancelled.
	Context context.Context
	// Allocation, if set, keeps each variable in its register or spill slot.
	Allocation *regalloc.Allocation
	// MaxSteps is the most instructions that may run, the ends of blocks
	// included. There is no limit unless it is positive.
	MaxSteps int64
	// Count makes Run fill in its Stats.
	Count bool
}

var (
	// ErrStepLimit says that the program needs more than Options.MaxSteps steps.
	ErrStepLimit = errors.New("the step limit was reached")
	// ErrBrokenPromise says that a nonzero or no-overflow mark was false, so
	// that the compiled program could have done anything.
	ErrBrokenPromise = errors.New("broken promise")
)

// RuntimeError is a stop that the language defines: a division by zero, or a
// read that finds no value.
type RuntimeError struct {
	File    string
	Pos     ir.Pos
	Message string
}

// Error returns "file:line:column: message", or "file: message" if there is no position.
func (e *RuntimeError) Error() string { return place(e.File, e.Pos) + ": " + e.Message }

func place(file string, pos ir.Pos) string {
	if pos == (ir.Pos{}) {
		return file
	}
	return file + ":" + pos.String()
}

// Run executes a well-formed program, which it does not change. The error is a
// *RuntimeError, or wraps ErrStepLimit, ErrBrokenPromise or the failure of
// Stdin or Stdout, or says that the options do not fit the program. The Stats
// are exact however the run ends.
func Run(p *ir.Program, opts Options) (Stats, error) {
	if err := opts.check(p); err != nil {
		return Stats{}, err
	}
	m := newMachine(p, opts)
	last, err := m.run()
	if flushErr := m.out.flush(); flushErr != nil {
		err = flushErr
	}
	if !opts.Count {
		return Stats{}, err
	}
	return tally(p, m.entries, last), err
}

func (opts *Options) check(p *ir.Program) error {
	if a := opts.Allocation; a != nil && len(a.Locations) != p.VarLimit() {
		return errors.New("the allocation was made for another program")
	}
	for v, value := range opts.Initial {
		if v <= ir.NoVar || p.IsTemp(v) || p.IsTruth(v) && value != 0 && value != 1 {
			return fmt.Errorf("an initial value does not fit the variables of %s", p.Source)
		}
	}
	return nil
}
