package passes

import (
	"context"
	"fmt"
	"time"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// Options says what Run checks and whom it tells. The zero value is silent.
// Its functions are called one at a time, by the goroutine that called Run.
type Options struct {
	// VerifyEach runs the IR verifier after every pass.
	VerifyEach bool
	// VerifyTemporaries checks that each temporary which a pass adds is assigned
	// on every path before it is read, although it would start at 0.
	VerifyTemporaries bool
	// Remark is told of each rewrite and each notable refusal. A pass's remarks
	// come a body at a time, in the same order on every run.
	Remark func(Remark)
	// Before and After are called around each pass, and may read the program.
	Before func(Pass)
	After  func(Step)
}

// Step is one finished run of a pass.
type Step struct {
	Pass Pass
	// Changed is false only if the program is as it was.
	Changed bool
	Elapsed time.Duration
}

// Remark says what a pass did, or did not do, and the fact behind it.
type Remark struct {
	Pass string
	// Pos is the zero Pos if the remark is about no one place.
	Pos     ir.Pos
	Message string
	// Missed marks a refusal.
	Missed bool
	// Procedure names the body that the pass was working on. It is empty for
	// the main program, and for a remark about the whole program.
	Procedure string
}

// Run rewrites a well-formed program in place. An error means a fault in the
// pass that it names, and leaves the program unusable.
func Run(p *ir.Program, pipeline []Pass, options Options) error {
	return RunContext(context.Background(), p, pipeline, options)
}

// RunContext is Run, but gives up with the context's error once the context is
// done. It looks before each pass and before each procedure.
func RunContext(ctx context.Context, p *ir.Program, pipeline []Pass, options Options) error {
	var listener func(edit.Remark)
	if options.Remark != nil {
		listener = func(remark edit.Remark) { options.Remark(Remark(remark)) }
	}
	m := edit.NewModule(ctx, p, listener)
	for _, pass := range pipeline {
		if err := ctx.Err(); err != nil {
			return err
		}
		if options.Before != nil {
			options.Before(pass)
		}
		var known knownTemporaries
		if options.VerifyTemporaries {
			known = temporariesOf(p)
		}
		step, err := runStep(m, pass)
		if err != nil {
			return err
		}
		if options.VerifyEach {
			if err := p.Verify(); err != nil {
				return malformed(pass.name, err)
			}
		}
		if options.VerifyTemporaries && step.Changed {
			if err := known.checkAdded(p); err != nil {
				return fmt.Errorf("pass %s %w", pass.name, err)
			}
		}
		if options.After != nil {
			options.After(step)
		}
	}
	return nil
}

// runStep runs one pass, and passes on its remarks even if it fails.
func runStep(m *edit.Module, pass Pass) (Step, error) {
	start := time.Now()
	m.Begin(pass.name, pass.occasion)
	err := apply(m, pass)
	elapsed := time.Since(start) - m.Checking
	changed := m.Finish()
	if m.Context.Err() != nil {
		return Step{}, m.Context.Err()
	}
	return Step{Pass: pass, Changed: changed, Elapsed: elapsed}, err
}

func apply(m *edit.Module, pass Pass) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("pass %s panicked: %v", pass.name, cause)
		}
	}()
	return pass.run(m)
}

func malformed(pass string, err error) error {
	return fmt.Errorf("pass %s left malformed IR: %w", pass, err)
}
