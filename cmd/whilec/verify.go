package main

import (
	"context"
	"io"
	"math"
	"os"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/internal/check/verify"
	"whilec/internal/compiler"
	"whilec/ir"
)

const (
	defaultVerifySteps   = 10_000_000
	defaultShrinkSeconds = 10
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "find the first pass that changes a program's behaviour",
		ArgsUsage: "FILE [x=5 ...]",
		Description: `Runs a program before the passes and after each of them: on the given values
and standard input, and on generated ones. It compares the output, the exit
status, the run-time error and the input consumed, and names the first pass
that changes one, with its diff. It then shrinks the program to a few lines
that show the same fault, and the exit status is 1.

Examples:
  whilec verify examples/factorial.while n=10
  echo 1071 462 | whilec verify --passes rotate,licm,dce examples/gcd.while`,
		Flags: slices.Concat(
			under("Comparing",
				maxStepsFlag(defaultVerifySteps),
				newNumberFlag("shrink", "shrink a failing program for at most `SECONDS`", defaultShrinkSeconds, 0, math.MaxInt32),
				liveOutFlag("of the final state, compare just the variables in `LIST`"),
			),
			under("Output", outputFlag()),
			pipelineFlags("The passes to verify"),
			sourceFlags(),
		),
		Action: verifyAction,
	}
}

func verifyAction(c *cli.Context) error {
	run, err := loadRun(c)
	if err != nil {
		return err
	}
	text, reload := shrinkable(c, run)
	result, err := verify.Pipeline(c.Context, run.program, run.pipeline, trial.Trial{
		Settings: trial.Settings(run.program, interp.Options{Initial: run.start.Initial, InitialArrays: run.start.InitialArrays}),
		Input:    observe.NewTape(os.Stdin),
		MaxSteps: c.Int64("max-steps"),
	})
	if err != nil {
		return err
	}
	if result.Change != nil {
		ctx, cancel := context.WithTimeout(c.Context, time.Duration(c.Int("shrink"))*time.Second)
		defer cancel()
		result.Change.Shrink(ctx, text, reload, run.pipeline)
	}
	err = writeOutput(c, func(w io.Writer) error {
		_, err := io.WriteString(w, result.Text(outputWantsColour(c)))
		return err
	})
	if err == nil && result.Change != nil {
		return errReported
	}
	return err
}

// shrinkable returns the program with a statement or an instruction to a line,
// and the way to read such a text. It must come before any pass.
func shrinkable(c *cli.Context, run plannedRun) (text string, reload verify.Loader) {
	if run.file == nil {
		return run.program.String(), func(text string) (*ir.Program, string) {
			program, _ := compiler.ReadIR(compiler.Source{Name: "shrunk.wir", Text: []byte(text)})
			return program, text
		}
	}
	var options compiler.LoadOptions
	options.LiveOut, _ = liveOut(c)
	return string(frontend.Format(run.file)), func(text string) (*ir.Program, string) {
		loaded, _, err := compiler.Load(c.Context, compiler.Source{Name: "shrunk.while", Text: []byte(text)}, options)
		if err != nil {
			return nil, ""
		}
		return loaded.Program, string(frontend.Format(loaded.File))
	}
}
