package main

import "github.com/urfave/cli/v2"

func optCommand() *cli.Command {
	return &cli.Command{
		Name:      "opt",
		Usage:     "print the optimised IR",
		ArgsUsage: "FILE",
		Description: `Prints the three-address code after the passes, as text that every command
reads back from a .wir file.

Examples:
  whilec opt examples/factorial.while
  whilec opt --passes cse,dce examples/available.while`,
		Flags:  joinFlags([]cli.Flag{outputFlag()}, pipelineFlags(), sourceFlags()),
		Action: optAction,
	}
}

func optAction(c *cli.Context) error {
	if err := needArguments(c, 1, 1); err != nil {
		return err
	}
	program, err := loadOptimised(c, c.Args().First())
	if err != nil {
		return err
	}
	return writeOutput(c, program.Write)
}
