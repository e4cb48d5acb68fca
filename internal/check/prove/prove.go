// Package prove shows that two programs behave the same on every input, or finds
// a run on which they do not.
//
// Read it in this order:
//
//	flatten.go    makes a program one graph of steps, with its calls inlined
//	execute.go    runs steps on terms in place of numbers: the meaning of the IR
//	pairing.go    chooses where in their loops to compare the programs
//	induction.go  states what must hold from one such place to the next
//	check.go      has that proved, and drops the guesses that are not
//	calls.go      does the same for recursive procedures
//	bounded.go    unrolls the loops, where induction fails
//
// Package term holds the formulas, and package smt talks to the solver. A proof
// does not rest on pairing.go or the guesses, which only choose what to try.
package prove

import (
	"context"
	"errors"
	"fmt"
	"time"

	"whilec/internal/check/prove/smt"
	"whilec/internal/check/prove/term"
	"whilec/internal/check/trial"
	"whilec/ir"
)

// Prover compares programs, one pair at a time.
type Prover struct {
	Solver *smt.Solver
	// Timeout limits one comparison, and Effort one of its queries, as in smt.Query.
	Timeout time.Duration
	Effort  int
}

// Question asks whether After does what Before does.
type Question struct {
	Before, After *ir.Program
	// Given has the first values of the programs' names. Those for which Varies
	// holds may have any other, and the input may be any.
	Given  trial.Trial
	Varies func(trial.Setting) bool
	// Strict also compares which run-time error occurs, and the input consumed.
	Strict bool
	// Preconditions leaves out the runs in which an assume of Before fails.
	Preconditions bool
	// TrustBefore leaves out those in which Before breaks a promise, such as
	// in-bounds. The promises of After are always proved.
	TrustBefore bool
	// Confirm runs both programs, and reports whether they differ. Endless says
	// that a run which reaches its step limit would never end.
	Confirm func(t trial.Trial, endless bool) bool
}

// Proof says how much has been shown.
type Proof string

// The kinds of Proof.
const (
	// Proved says that the programs are the same on every input, however long the run.
	Proved Proof = "proved"
	// Bounded says so for the inputs on which no loop of either program makes more
	// than Result.Trips trips, and calls nest no deeper.
	Bounded Proof = "bounded"
	// Unknown says that the prover gave up.
	Unknown Proof = "unknown"
	// Refuted says that Question.Confirm has accepted a run.
	Refuted Proof = "refuted"
)

// Result is the answer to a Question.
type Result struct {
	Proof Proof
	Trips int
	// Detail says why the Proof is Unknown, or only Bounded.
	Detail string
	// Invariants are those of a proof by induction.
	Invariants []Invariant
}

// The sides of a comparison, which index its pairs.
const (
	before = iota
	after
)

// comparison is the work on one Question.
type comparison struct {
	*term.Table
	Question
	prover   *Prover
	programs [2]*ir.Program
	start    *start
	// proved holds the formulas that the solver has shown to be impossible.
	proved   map[*term.Term]bool
	noFacts  *term.Context
	contexts map[contextKey]*term.Context
}

// Compare answers a question. A failure of the solver makes the answer Unknown.
func (p *Prover) Compare(ctx context.Context, q Question) Result {
	c := &comparison{Table: term.NewTable(), Question: q, prover: p, proved: map[*term.Term]bool{}}
	c.programs = [2]*ir.Program{q.Before, q.After}
	c.start = c.newStart()
	c.noFacts, c.contexts = c.NewContext(), map[contextKey]*term.Context{}

	late := fmt.Errorf("the time of %v ran out; --prove-timeout sets it", p.Timeout)
	ctx, cancel := context.WithTimeoutCause(ctx, p.Timeout, late)
	defer cancel()
	early, cancelEarly := context.WithTimeoutCause(ctx, p.Timeout*2/3, late)
	defer cancelEarly()

	invariants, err := c.byInduction(early)
	if err == nil {
		return Result{Proof: Proved, Invariants: invariants}
	}
	return c.byUnrolling(ctx, err)
}

var errTooHard = errors.New("the solver gave up on a formula; --prove-timeout gives it longer")

// ask puts a query to the solver, unless its answer is plain, known, or found near some samples.
func (c *comparison) ask(ctx context.Context, q smt.Query, near ...*term.Sample) (smt.Status, smt.Model, error) {
	formula := c.And(q.Conditions...)
	if formula == c.False || c.proved[formula] {
		return smt.Unsat, nil, nil
	}
	if ctx.Err() != nil {
		return smt.Unknown, nil, context.Cause(ctx)
	}
	if sample := term.Search(q.Conditions, near...); sample != nil {
		model := smt.Model{}
		for _, x := range q.Wanted {
			model[x] = sample.Value(x)
		}
		return smt.Sat, model, nil
	}
	status, model, err := c.prover.Solver.Check(ctx, c.Table, q)
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("the solver failed: %w", err)
	}
	c.proved[formula] = status == smt.Unsat
	return status, model, err
}
