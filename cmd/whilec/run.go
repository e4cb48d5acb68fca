package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/backend/interp"
	"whilec/backend/regalloc"
	"whilec/cmd/whilec/internal/outfile"
	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/internal/view/table"
	"whilec/internal/view/trace"
	"whilec/ir"
	"whilec/passes"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "run a program on the built-in interpreter",
		ArgsUsage: "FILE [x=5 ...]",
		Description: `Optimises a program and runs it, with no need of LLVM. A variable starts at 0
unless an argument gives it a value. A program with no output statement prints
its final state. With --trace or --integers unbounded, no pass runs.

Examples:
  whilec run examples/factorial.while n=10
  echo 1071 462 | whilec run examples/gcd.while
  whilec run --trace examples/factorial.while n=3
  whilec run -O0 --stats examples/invariant.while n=1000 a=3 b=4`,
		Flags: slices.Concat(
			under("Running",
				&cli.BoolFlag{Name: "stats", Usage: "count the executed instructions by kind, on standard error"},
				&cli.BoolFlag{Name: "trace", Usage: "show each block as it runs and what it changed, on standard error"},
				integersFlag(),
				maxStepsFlag(0),
				newNumberFlag("registers", "run the code as allocated to `K` registers", 0, regalloc.MinRegisters, maxRegisters),
			),
			under("Output", liveOutFlag(printsJust), outputFlag()),
			pipelineFlags(choosingPasses),
			watchFlags(),
			sourceFlags(),
		),
		Action: runAction,
	}
}

func runAction(c *cli.Context) error {
	run, err := loadRun(c)
	if err != nil {
		return err
	}
	options := run.start
	options.Stdin, options.MaxSteps, options.Count = os.Stdin, c.Int64("max-steps"), c.Bool("stats")
	if c.Bool("trace") {
		return runTraced(c, run, options)
	}
	if options.Unbounded { // the passes assume that arithmetic wraps
		return interpret(c, run.program, options)
	}
	if err := optimise(c, run.program, run.pipeline); err != nil {
		return err
	}
	if c.IsSet("registers") {
		if options.Allocation, err = allocate(c, run.program); err != nil {
			return err
		}
	}
	return interpret(c, run.program, options)
}

// runTraced runs the program as it was written, and shows each block on standard error.
func runTraced(c *cli.Context, run plannedRun, options interp.Options) error {
	if options.Count {
		return usagef("--trace adds instructions of its own, which --stats would count: give only one")
	}
	program, tracer := run.program, trace.ForIR(os.Stderr)
	if run.file != nil {
		program, tracer = frontend.LowerTraced(run.file), trace.ForSource(os.Stderr, run.file)
	}
	if names, given := liveOut(c); given {
		if err := program.SetLiveOut(names); err != nil {
			return err
		}
	}
	defer tracer.Close()
	options.Trace = tracer.Event
	return interpret(c, program, options)
}

// plannedRun is a program, not yet optimised, with its passes and initial values.
type plannedRun struct {
	file     *frontend.File // nil for IR text
	program  *ir.Program
	pipeline []passes.Pass
	// start has the initial values, and the kind of integers.
	start interp.Options
}

// loadRun reads the arguments "FILE [x=5 ...]" of a command that will give
// standard input to the program.
func loadRun(c *cli.Context) (run plannedRun, err error) {
	if err := needArguments(c, 1, unlimited); err != nil {
		return run, err
	}
	if run.pipeline, err = pipelineOf(c); err != nil {
		return run, err
	}
	if info, err := os.Stdin.Stat(); err == nil {
		if err := protectInput(c, stdinName, info); err != nil {
			return run, err
		}
	}
	if run.file, run.program, err = load(c, c.Args().First()); err != nil {
		return run, err
	}
	run.start.Unbounded = unbounded(c)
	if err := run.start.SetArguments(run.program, c.Args().Tail()); err != nil {
		return run, usagef("%v", err)
	}
	return run, nil
}

// interpret runs a program. What it printed before a run-time error is its whole
// output, so that goes to -o too.
func interpret(c *cli.Context, program *ir.Program, options interp.Options) error {
	var stats interp.Stats
	var stop error
	err := writeUnbuffered(c, outfile.Plain, func(w io.Writer) error {
		options.Stdout = w
		stats, stop = compiler.Run(c.Context, program, options)
		if _, stopped := errors.AsType[*interp.RuntimeError](stop); stopped {
			return nil
		}
		return stop
	})
	if stats.ByOp != nil {
		fmt.Fprint(os.Stderr, statsTable(stats).Text(table.Unlimited))
	}
	if errors.Is(err, interp.ErrStepLimit) {
		return fmt.Errorf("%w (--max-steps %d)", err, options.MaxSteps)
	}
	return cmp.Or(err, stop)
}

// statsTable lists the kinds of instruction, the most executed first.
func statsTable(stats interp.Stats) *table.Table {
	t := &table.Table{Columns: []table.Column{{Header: "instruction"}, {Header: "executed", Right: true}}}
	ops := slices.SortedFunc(maps.Keys(stats.ByOp), func(a, b ir.Op) int {
		return cmp.Or(cmp.Compare(stats.ByOp[b], stats.ByOp[a]), cmp.Compare(a, b))
	})
	for _, op := range ops {
		t.Add(op.String(), fmt.Sprint(stats.ByOp[op]))
	}
	t.Add("total", fmt.Sprint(stats.Total()))
	return t
}
