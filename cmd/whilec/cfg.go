package main

import (
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"whilec/internal/compiler"
	"whilec/internal/view/typeset"
	"whilec/internal/view/worksheet"
)

func cfgCommand() *cli.Command {
	return &cli.Command{
		Name:      "cfg",
		Usage:     "print the flow graph",
		ArgsUsage: "FILE",
		Description: `Prints the labelled flow graph of the source or, with --ir, the basic blocks
of the three-address code. SVG needs no Graphviz.

Examples:
  whilec cfg examples/factorial.while
  whilec cfg examples/factorial.while --format svg -o factorial.svg
  whilec cfg examples/factorial.while --ir --format dot | dot -Tpdf -o ir.pdf`,
		Flags: joinFlags([]cli.Flag{irFlag(), formatFlag("text", "json", "dot", "svg"), outputFlag()},
			pipelineFlags(), sourceFlags()),
		Action: cfgAction,
	}
}

func cfgAction(c *cli.Context) error {
	if err := needArguments(c, 1, 1); err != nil {
		return err
	}
	listing, err := loadListing(c, c.Args().First())
	if err != nil {
		return err
	}
	return writeOutput(c, func(w io.Writer) error {
		return typeset.FlowGraph(w, listing, typeset.Format(c.String("format")))
	})
}

func irFlag() cli.Flag {
	return &cli.BoolFlag{Name: "ir", Usage: "show the three-address code, after the passes"}
}

// loadListing returns a program as it is written or, under --ir, its code after
// the pipeline. For IR text, choosing a pipeline is as good as --ir.
func loadListing(c *cli.Context, path string) (*worksheet.Listing, error) {
	if _, err := pipelineOf(c); err != nil {
		return nil, err
	}
	chosen := choosesPasses(c)
	if c.Bool("ir") || chosen && compiler.HasIRName(path) {
		program, err := loadOptimised(c, path)
		if err != nil {
			return nil, err
		}
		return worksheet.FromIR(program), nil
	}
	file, program, err := load(c, path)
	switch {
	case err != nil:
		return nil, err
	case file == nil:
		return worksheet.FromIR(program), nil
	case chosen:
		fmt.Fprintln(os.Stderr, "whilec: this is the source as written; add --ir to see what the passes make of it")
	}
	return worksheet.FromSource(file), nil
}
