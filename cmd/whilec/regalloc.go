package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"whilec/internal/view/typeset"
	"whilec/internal/view/worksheet"
)

func regallocCommand() *cli.Command {
	return &cli.Command{
		Name:      "regalloc",
		Usage:     "show live ranges, interference, registers and spills",
		ArgsUsage: "FILE",
		Description: `Allocates registers for the three-address code, after the passes, and shows
where each variable lives and why any was spilled. DOT is the interference
graph, coloured by register.

Examples:
  whilec regalloc examples/factorial.while --registers 2
  whilec regalloc examples/factorial.while -O0 --format dot | dot -Tsvg -o g.svg`,
		Flags: joinFlags([]cli.Flag{registersFlag(), formatFlag("text", "json", "dot"), outputFlag()},
			pipelineFlags(), sourceFlags()),
		Action: regallocAction,
	}
}

func regallocAction(c *cli.Context) error {
	if err := needArguments(c, 1, 1); err != nil {
		return err
	}
	program, err := loadOptimised(c, c.Args().First())
	if err != nil {
		return err
	}
	allocation, err := allocate(c, program)
	if err != nil {
		return err
	}
	return writeOutput(c, func(w io.Writer) error {
		return typeset.Registers(w, worksheet.Explain(program, allocation), typeset.Format(c.String("format")))
	})
}
