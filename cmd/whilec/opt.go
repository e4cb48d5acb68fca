package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/internal/view/table"
	"whilec/passes"
)

func optCommand() *cli.Command {
	return &cli.Command{
		Name:      "opt",
		Usage:     "print the optimised IR, and what each pass did",
		ArgsUsage: "FILE",
		Description: `Prints the three-address code after the passes, as text that whilec reads back
from a .wir file. Diffs, listings, remarks and times go to standard error.

Examples:
  whilec opt examples/factorial.while
  whilec opt --passes cse,copyprop --print-changed examples/available.while
  whilec opt --remarks examples/invariant.while -o invariant.wir
  whilec opt --stop-after licm --remarks-for licm examples/invariant.while
  whilec opt --list-passes`,
		Flags: slices.Concat(
			under("Output",
				&cli.BoolFlag{Name: "list-passes", Usage: "list each pass with what it does and its analysis; takes no FILE"},
				liveOutFlag(printsJust),
				outputFlag(),
			),
			pipelineFlags(choosingPasses),
			watchFlags(),
			sourceFlags(),
		),
		Action: optAction,
	}
}

func optAction(c *cli.Context) error {
	if c.Bool("list-passes") {
		if c.NArg() > 0 {
			return usagef("--list-passes takes no FILE")
		}
		return writeOutput(c, listPasses)
	}
	if err := needArguments(c, 1, 1); err != nil {
		return err
	}
	program, err := loadOptimised(c, c.Args().First())
	if err != nil {
		return err
	}
	return writeOutput(c, program.Write)
}

func listPasses(w io.Writer) error {
	list := table.Headed("", "")
	for _, pass := range passes.All() {
		list.Add(pass.Name(), pass.Summary()+" ("+pass.Analysis()+")")
	}
	_, err := io.WriteString(w, list.Text(table.Unlimited))
	return err
}
