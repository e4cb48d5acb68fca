package main

import (
	"errors"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/internal/view/typeset"
	"whilec/internal/view/worksheet"
)

func analyzeCommand() *cli.Command {
	return &cli.Command{
		Name:      "analyze",
		Aliases:   []string{"analyse"},
		Usage:     "print a dataflow analysis as the textbooks do",
		ArgsUsage: "NAME FILE",
		Description: `Prints the labelled program beside the facts at each block's entry and exit.
Nothing is live at the end unless --live-out says so. NAME is one of:
` + strings.Join(worksheet.Names(), ", ") + `.

Examples:
  whilec analyze live examples/live.while --equations --trace
  whilec analyze available examples/available.while --why 'a + b@3'
  whilec analyze reaching examples/factorial.while --format latex -o table.tex
  whilec analyze intervals examples/factorial.while --ir -O1`,
		Flags: joinFlags([]cli.Flag{
			&cli.BoolFlag{Name: "equations", Usage: "also print the system of equations"},
			&cli.BoolFlag{Name: "trace", Usage: "also print each step of the Kleene chain"},
			&cli.StringFlag{Name: "why", Usage: "explain `FACT@LABEL`: a fact at a block's entry, as in x@3"},
			irFlag(),
			formatFlag("text", "json", "markdown", "latex", "dot"),
			outputFlag(),
		}, pipelineFlags(), sourceFlags()),
		Action: analyzeAction,
	}
}

func analyzeAction(c *cli.Context) error {
	kind, err := chooseAnalysis(c)
	if err != nil {
		return err
	}
	view, format := typeset.Analysis{WithEquations: c.Bool("equations"), WithTrace: c.Bool("trace")}, typeset.Format(c.String("format"))
	if format == typeset.DOT && (view.WithEquations || view.WithTrace) {
		return usagef("--format dot draws the solution; it cannot show --equations or --trace")
	}
	listing, err := loadListing(c, c.Args().Get(1))
	if err != nil {
		return err
	}
	var liveAtEnd []string
	if !listing.IsIR { // there, the final instructions use them
		liveAtEnd, _ = liveOut(c)
	}
	if view.Sheet, err = worksheet.New(kind, listing, liveAtEnd); err == nil && c.IsSet("why") {
		view.Answers, err = view.Ask(c.String("why"))
	}
	if _, mistaken := errors.AsType[*worksheet.UnknownError](err); mistaken {
		return usagef("%v", err)
	} else if err != nil {
		return err
	}
	return writeOutput(c, func(w io.Writer) error { return view.Write(w, format) })
}

func chooseAnalysis(c *cli.Context) (worksheet.Kind, error) {
	name, names := c.Args().First(), worksheet.Names()
	kind, err := worksheet.Lookup(name)
	if err != nil && c.NArg() > 0 {
		return kind, unknownName("analysis", "analyses", name, names)
	}
	return kind, needArguments(c, 2, 2)
}
