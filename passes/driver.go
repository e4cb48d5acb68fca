package passes

import (
	"fmt"
	"time"

	"whilec/internal/budget"
	"whilec/ir"
)

// Options says what Run checks and whom it tells. The zero value is silent.
type Options struct {
	// VerifyEach runs the IR verifier after every pass.
	VerifyEach bool
	// Remark is told of each rewrite and each notable refusal.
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
	// Pos is the zero Pos if the remark is about the whole program.
	Pos     ir.Pos
	Message string
	// Missed marks a refusal.
	Missed bool
}

// Run rewrites a well-formed program in place. An error means a fault in the
// pass that it names, and leaves the program unusable.
func Run(p *ir.Program, pipeline []Pass, options Options) error {
	u := &unit{Program: p, limits: budget.Current(), listener: options.Remark}
	for _, pass := range pipeline {
		if options.Before != nil {
			options.Before(pass)
		}
		start := time.Now()
		if err := u.run(pass); err != nil {
			return err
		}
		step := Step{pass, u.changed, time.Since(start)}
		if options.VerifyEach {
			if err := p.Verify(); err != nil {
				return fmt.Errorf("pass %s left malformed IR: %w", pass.name, err)
			}
		}
		if options.After != nil {
			options.After(step)
		}
	}
	return nil
}

func (u *unit) run(pass Pass) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("pass %s panicked: %v", pass.name, cause)
		}
	}()
	u.pass, u.changed, u.Optimised = pass.name, false, true
	u.settle()
	pass.run(u)
	u.settle()
	return nil
}
