package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/internal/compiler"
	"whilec/internal/teach/worksheet"
	"whilec/internal/view/typeset"
)

func cfgCommand() *cli.Command {
	return &cli.Command{
		Name:      "cfg",
		Usage:     "print the flow graph",
		ArgsUsage: "FILE",
		Description: `Prints the labelled flow graph of the source or, with --ir, the basic blocks
of the three-address code. Each procedure is drawn, and the calls between
them. SVG needs no Graphviz. LaTeX is the program with its labels.

Examples:
  whilec cfg examples/factorial.while
  whilec cfg examples/factorial.while -o factorial.svg
  whilec cfg examples/factorial.while --fragment -o program.tex
  whilec cfg examples/factorial.while --ir --format dot | dot -Tpdf -o ir.pdf`,
		Flags: slices.Concat(
			under("What to show",
				irFlag("show the three-address code, after the passes"),
				basicBlocksFlag(),
				bookFlag(),
				liveOutFlag("with --ir, end the code by printing just the variables in `LIST`"),
			),
			under("Output",
				formatFlag("text", "json", "dot", "svg", "tikz", "latex", "markdown"),
				fragmentFlag(),
				outputFlag(),
			),
			pipelineFlags(choosingPassesForIR),
			sourceFlags(),
		),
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
	view := typeset.Flow{Listing: listing.Under(analysisOptions(c, "")), Fragment: c.Bool("fragment")}
	return asUsage(writeOutput(c, func(w io.Writer) error { return view.Write(w, viewFormat(c)) }))
}

func basicBlocksFlag() cli.Flag {
	return &cli.BoolFlag{Name: "basic-blocks", Usage: "take each basic block as one, and not each statement"}
}

func fragmentFlag() cli.Flag {
	return &cli.BoolFlag{Name: "fragment", Usage: `write LaTeX or TikZ with no preamble, for \input`}
}

// viewFormat returns the format that was asked for. A fragment is LaTeX unless the flags say otherwise.
func viewFormat(c *cli.Context) typeset.Format {
	if c.Bool("fragment") && !c.IsSet("format") {
		return typeset.LaTeX
	}
	return typeset.Format(c.String("format"))
}

func irFlag(usage string) cli.Flag { return &cli.BoolFlag{Name: "ir", Usage: usage} }

// loadListing returns a program as it is written or, under --ir, its code after
// the pipeline. For IR text, choosing a pipeline is as good as --ir. Passes count
// on 64 bits, so with mathematical integers none runs.
func loadListing(c *cli.Context, path string) (*worksheet.Listing, error) {
	if _, err := pipelineOf(c); err != nil {
		return nil, err
	}
	chosen, mathematical := choosesPasses(c), analysisOptions(c, "").Unbounded
	wantsIR := c.Bool("ir") || chosen && compiler.HasIRName(path)
	if wantsIR && chosen && mathematical {
		return nil, usagef("the passes count on 64-bit integers, so none can run with --integers unbounded")
	}
	if wantsIR && !mathematical {
		program, err := loadOptimised(c, path)
		if err != nil {
			return nil, err
		}
		return worksheet.FromIR(program), nil
	}
	read := loadForAnalysis
	if wantsIR {
		read = load
	}
	file, program, err := read(c, path)
	switch {
	case err != nil:
		return nil, err
	case file == nil || wantsIR:
		return worksheet.FromIR(program), nil
	case chosen:
		notef("this is the source as written; add --ir to see what the passes make of it")
	}
	return worksheet.FromSource(file), nil
}
