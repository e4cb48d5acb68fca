package main

import (
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"whilec/internal/verify"
)

const defaultVerifySteps = 10_000_000

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "find the first pass that changes a program's behaviour",
		ArgsUsage: "FILE [x=5 ...]",
		Description: `Runs a program before the passes and after each of them: on the given values
and standard input, and on generated ones. It compares the output, the exit
status, the run-time error and the input consumed, and names the first pass
that changes one, with its diff. The exit status is then 1.

Examples:
  whilec verify examples/factorial.while n=10
  echo 1071 462 | whilec verify --passes rotate,licm,dce examples/gcd.while`,
		Flags:  joinFlags([]cli.Flag{maxStepsFlag(defaultVerifySteps), outputFlag()}, pipelineFlags(), sourceFlags()),
		Action: verifyAction,
	}
}

func verifyAction(c *cli.Context) error {
	run, err := loadRun(c)
	if err != nil {
		return err
	}
	result, err := verify.Pipeline(run.program, run.pipeline, verify.Options{
		Initial: run.initial, Stdin: os.Stdin, MaxSteps: c.Int64("max-steps"),
	})
	if err != nil {
		return err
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
