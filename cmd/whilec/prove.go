package main

import (
	"time"

	"github.com/urfave/cli/v2"

	"whilec/internal/check/prove"
	"whilec/internal/check/prove/smt"
	"whilec/internal/text/quoting"
)

const (
	defaultProveSeconds = 10
	mostProveSeconds    = 100_000
	// solverStartTime is how long a solver may take to start on a busy machine.
	solverStartTime = 5 * time.Second
)

func proofFlags() []cli.Flag {
	return under("Proofs",
		&cli.BoolFlag{Name: "prove", Usage: "after the runs, ask an SMT solver about every input"},
		&cli.StringFlag{Name: "smt", Usage: "run the solver `COMMAND` (default: z3, or else cvc5)"},
		newNumberFlag("prove-timeout", "give up on one comparison after `SECONDS`", defaultProveSeconds, 1, mostProveSeconds),
	)
}

// startProver returns nil without --prove. Stop ends the solver.
func startProver(c *cli.Context) (prover *prove.Prover, stop func(), err error) {
	command := quoting.Words(c.String("smt"))
	switch {
	case !c.Bool("prove") && (c.IsSet("smt") || c.IsSet("prove-timeout")):
		return nil, nil, usagef("--smt and --prove-timeout need --prove")
	case !c.Bool("prove"):
		return nil, func() {}, nil
	case c.IsSet("smt") && len(command) == 0:
		return nil, nil, usagef("--smt needs a command, such as z3")
	}
	timeout := time.Duration(c.Int("prove-timeout")) * time.Second
	solver, err := smt.Start(c.Context, command, max(timeout, solverStartTime))
	if err != nil {
		return nil, nil, err
	}
	// One query may take about a tenth of the time.
	return &prove.Prover{Solver: solver, Timeout: timeout, Effort: int(timeout.Milliseconds() / 10)}, solver.Close, nil
}

// proofProgress is progressLine, but shows nothing without --prove.
func proofProgress(c *cli.Context) (show func(done, total int, what string), erase func()) {
	if !c.Bool("prove") {
		return func(int, int, string) {}, func() {}
	}
	return progressLine()
}
