package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/typeset"
)

func regallocCommand() *cli.Command {
	return &cli.Command{
		Name:      "regalloc",
		Usage:     "show live ranges, interference, colouring steps and spills",
		ArgsUsage: "FILE",
		Description: `Allocates registers for the three-address code, after the passes, and shows
where each variable lives and each step that led there: coalesce, simplify,
spill and select. With --source it colours the program's own variables, as an
exercise does. SVG and DOT are the interference graph, coloured by register.

Examples:
  whilec regalloc examples/factorial.while --source --registers 2
  whilec regalloc examples/factorial.while -O0 -o graph.svg
  whilec regalloc examples/factorial.while --source -o solution.tex`,
		Flags: slices.Concat(
			under("Allocating",
				registersFlag(),
				&cli.BoolFlag{Name: "source", Usage: "colour the variables of the program as it is written"},
				liveOutFlag("keep just the variables in `LIST` live to the end"),
				bookFlag(),
			),
			under("Output",
				formatFlag("text", "json", "markdown", "latex", "dot", "svg"),
				fragmentFlag(),
				outputFlag(),
			),
			pipelineFlags(choosingPasses+", unless --source is given"),
			sourceFlags(),
		),
		Action: regallocAction,
	}
}

func regallocAction(c *cli.Context) error {
	if err := needArguments(c, 1, 1); err != nil {
		return err
	}
	explain := explainCode
	if c.Bool("source") {
		explain = explainSource
	}
	sheet, err := explain(c, c.Args().First())
	if err != nil {
		return err
	}
	write := typeset.Registers
	if c.Bool("fragment") {
		write = typeset.RegistersFragment
	}
	return writeOutput(c, func(w io.Writer) error { return asUsage(write(w, sheet, viewFormat(c))) })
}

// explainCode allocates the code that the passes leave.
func explainCode(c *cli.Context, path string) (*worksheet.Registers, error) {
	program, err := loadOptimised(c, path)
	if err != nil {
		return nil, err
	}
	allocation, err := allocate(c, program)
	if err != nil {
		return nil, err
	}
	return worksheet.Explain(program, allocation), nil
}

// explainSource allocates a file as it is written, be that While or IR text.
func explainSource(c *cli.Context, path string) (*worksheet.Registers, error) {
	if choosesPasses(c) {
		return nil, usagef("--source shows the program as it is written, so it takes no flag that chooses passes")
	}
	file, program, err := loadForAnalysis(c, path)
	if err != nil {
		return nil, err
	}
	if file != nil {
		names, _ := liveOut(c)
		return worksheet.ExplainSource(file, c.Int("registers"), names)
	}
	allocation, err := allocate(c, program)
	if err != nil {
		return nil, err
	}
	return worksheet.Explain(program, allocation), nil
}
