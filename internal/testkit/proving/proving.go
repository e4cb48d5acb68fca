// Package proving gives tests a prover. Its limits count the solver's work and
// not the time, so that a busy machine gets the same results.
package proving

import (
	"os"
	"os/exec"
	"testing"
	"time"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/prove/smt"
	"whilec/internal/check/trial"
	"whilec/ir"
)

// Prover compares programs as verify does.
type Prover struct {
	prove.Prover
	tb testing.TB
}

// New starts a solver, such as z3. Under -short it skips the test. So it does if
// the solver is missing, unless CI is set.
func New(tb testing.TB, solver string) *Prover {
	tb.Helper()
	if _, err := exec.LookPath(solver); testing.Short() || err != nil && os.Getenv("CI") == "" {
		tb.Skipf("needs %s, and no -short", solver)
	}
	started, err := smt.Start(tb.Context(), []string{solver}, time.Minute)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(started.Close)
	return &Prover{prove.Prover{Solver: started, Timeout: 10 * time.Minute, Effort: 500}, tb}
}

// Question asks whether a pass may make after of before.
func (p *Prover) Question(before, after *ir.Program) prove.Question {
	return prove.Question{
		Before: before, After: after, Strict: true, TrustBefore: true,
		Given:  trial.Trial{Settings: trial.Defaults(before), MaxSteps: 20_000},
		Varies: func(trial.Setting) bool { return true },
		Confirm: func(t trial.Trial, endless bool) bool {
			a, b := p.Run(t, before), p.Run(t, after)
			return a.Ending != observe.BrokenPromise && (observe.Compare(a, b) != observe.None || endless && a.Cut() != b.Cut())
		},
	}
}

// Same answers that question.
func (p *Prover) Same(before, after *ir.Program) prove.Result {
	return p.Compare(p.tb.Context(), p.Question(before, after))
}

// Run runs a trial.
func (p *Prover) Run(t trial.Trial, program *ir.Program) observe.Outcome {
	outcome, err := t.Run(p.tb.Context(), program)
	if err != nil {
		p.tb.Fatal(err)
	}
	return outcome
}
