package main

import (
	"os"

	"github.com/urfave/cli/v2"

	"whilec/backend/interp"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "run a program on the built-in interpreter",
		ArgsUsage: "FILE [x=5 ...]",
		Description: `Optimises a program and runs it, with no need of LLVM. A variable starts at 0
unless an argument gives it a value. A program with no output statement prints
its final state.

Examples:
  whilec run examples/factorial.while n=10`,
		Flags: joinFlags([]cli.Flag{
			maxStepsFlag(0),
			registersFlag(),
		}, pipelineFlags(), sourceFlags()),
		Action: runAction,
	}
}

func runAction(c *cli.Context) error {
	if err := needArguments(c, 1, unlimited); err != nil {
		return err
	}
	program, err := loadOptimised(c, c.Args().First())
	if err != nil {
		return err
	}
	options := interp.Options{Stdin: os.Stdin, Stdout: os.Stdout, MaxSteps: c.Int64("max-steps")}
	if options.Initial, err = interp.ParseArguments(program, c.Args().Tail()); err != nil {
		return usagef("%v", err)
	}
	if c.IsSet("registers") {
		if options.Allocation, err = allocate(c, program); err != nil {
			return err
		}
	}
	_, err = interp.Run(program, options)
	return err
}
