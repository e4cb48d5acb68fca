// Package interp runs a program without LLVM, and behaves as the compiled
// program does, errors included.
//
// The IR is translated to a register bytecode whose operands all point at cells:
// of variables, or their registers and spill slots, and of constants. The inner
// loop does only arithmetic, control and access to elements. It hands input,
// output, allocation and whatever may stop the program back to an outer loop,
// which works from the IR itself.
package interp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"

	"whilec/backend/internal/stop"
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
	// FlushEach flushes after every print, for a Stdout that someone is watching.
	FlushEach bool
	// Initial gives source variables their first values. Others start at 0.
	Initial map[ir.Var]int64
	// InitialArrays does the same for the main program's arrays. Others start empty.
	InitialArrays map[ir.ArrayID][]int64
	// Context, if set, ends the run with its error soon after it is cancelled,
	// unless the run is waiting for Stdin or Stdout.
	Context context.Context
	// Allocation, if set, keeps each variable in its register or spill slot.
	Allocation *regalloc.Allocation
	// MaxSteps is the most instructions that may run, the ends of blocks
	// included. There is no limit unless it is positive.
	MaxSteps int64
	// MaxElements is the most array elements that the run may create in all,
	// before it is out of memory. There is no limit unless it is positive.
	MaxElements int64
	// Count makes Run fill in its Stats.
	Count bool
	// Unbounded makes numbers mathematical integers, which never wrap. The
	// program must not be optimised. Such a run is slow, and uses no Allocation.
	Unbounded bool
	// Trace, if set, is told of each step. Such a run is slow too, and uses no Allocation.
	Trace func(Event)

	// initialLarge holds the values from SetArguments that do not fit in Initial.
	initialLarge map[ir.Var]*big.Int
}

var (
	// ErrStepLimit says that the program needs more than Options.MaxSteps steps.
	ErrStepLimit = errors.New("the step limit was reached")
	// ErrBrokenPromise says that a mark such as nonzero or in-bounds was false, so
	// that the compiled program could have done anything.
	ErrBrokenPromise = errors.New("broken promise")
	// ErrExhausted matches the run-time errors that passes need not preserve: a
	// full stack, and running out of memory.
	ErrExhausted = errors.New("the stack or the memory is exhausted")
)

// RuntimeError is a stop that the language defines, such as a division by zero,
// an index out of range, or a read that finds no value.
type RuntimeError struct {
	File    string
	Pos     ir.Pos
	Message string
}

// Error returns "file:line:column: message", or "file: message" if there is no position.
func (e *RuntimeError) Error() string { return place(e.File, e.Pos) + ": " + e.Message }

// Is lets errors.Is match ErrExhausted.
func (e *RuntimeError) Is(target error) bool {
	return target == ErrExhausted && (e.Message == stop.TooDeep || strings.HasPrefix(e.Message, stop.OutOfMemory))
}

func place(file string, pos ir.Pos) string {
	if pos == (ir.Pos{}) {
		return file
	}
	return file + ":" + pos.String()
}

// Run executes a well-formed program, which it does not change. The error is a
// *RuntimeError, or wraps ErrStepLimit, ErrBrokenPromise or the failure of
// Stdin, Stdout or the Context, or says that the options do not fit the program. The Stats
// are exact however the run ends.
func Run(p *ir.Program, opts Options) (Stats, error) {
	if err := opts.check(p); err != nil {
		return Stats{}, err
	}
	if opts.Unbounded || opts.Trace != nil {
		return step(p, &opts)
	}
	m := newMachine(p, opts)
	defer m.releaseAll()
	last, err := m.run(opts.InitialArrays)
	if flushErr := m.out.flush(); flushErr != nil {
		err = flushErr
	}
	if !opts.Count {
		return Stats{}, err
	}
	return Stats{ByOp: tally(m.segments, last), Entries: blockEntries(m.segments)}, err
}

func (opts *Options) context() context.Context {
	if opts.Context == nil {
		return context.Background()
	}
	return opts.Context
}

// orUnlimited reads a limit of the Options.
func orUnlimited(limit int64) int64 {
	if limit <= 0 {
		return math.MaxInt64
	}
	return limit
}

func (opts *Options) check(p *ir.Program) error {
	if a := opts.Allocation; a != nil && !fits(a, p) {
		return errors.New("the allocation was made for another program")
	}
	for v, value := range opts.Initial {
		if v <= ir.NoVar || p.IsTemp(v) || p.IsTruth(v) && value != 0 && value != 1 {
			return fmt.Errorf("an initial value does not fit the variables of %s", p.Source)
		}
	}
	for id, elements := range opts.InitialArrays {
		if id < 0 || int(id) >= len(p.Arrays) || len(elements) > ir.MaxLength {
			return fmt.Errorf("an initial value does not fit the arrays of %s", p.Source)
		}
	}
	if opts.Unbounded {
		return checkUnbounded(p)
	}
	return nil
}

func fits(a *regalloc.Allocation, p *ir.Program) bool {
	sameBody := func(a *regalloc.Allocation, procedure ir.Procedure) bool { return fits(a, procedure.Body) }
	return len(a.Locations) == p.VarLimit() && slices.EqualFunc(a.Procedures, p.Procedures, sameBody)
}
