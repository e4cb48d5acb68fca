package main

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
	"whilec/internal/view/typeset"
)

func analyzeCommand() *cli.Command {
	return &cli.Command{
		Name:      "analyze",
		Aliases:   []string{"analyse"},
		Usage:     "print a dataflow analysis as the textbooks do",
		ArgsUsage: "NAME FILE",
		Description: `Prints the labelled program beside the facts at each block's entry and exit.
Nothing is live at the end unless --live-out says so. NAME is one of:
` + table.Paragraph(strings.Join(worksheet.Names(), ", ")+". Short names such as lv, rd, ae and vb work too.", helpWidth) + `
Examples:
  whilec analyze live examples/live.while --equations --trace
  whilec analyze live examples/live.while --trace --solver round-robin
  whilec analyze available examples/available.while --why 'a + b@3'
  whilec analyze signs examples/factorial.while --integers unbounded
  whilec analyze reaching examples/factorial.while --blank --fragment -o t.tex
  whilec analyze intervals examples/factorial.while --ir -O1`,
		Flags: slices.Concat(
			under("What to show",
				&cli.BoolFlag{Name: "equations", Usage: "also print the system of equations"},
				&cli.BoolFlag{Name: "trace", Usage: "also print each step of the solver"},
				newListFlag("why", "explain each `FACT@LABEL`: x@3 at an entry, or x@3.exit"),
				newNumberFlag("step", "show step `N` of the trace in place of the solution", 0, 0, math.MaxInt32),
				&cli.BoolFlag{Name: "blank", Usage: "leave the entries and exits empty, for an exercise"},
				irFlag("analyse the three-address code, after the passes"),
			),
			analysisFlags(liveAtEnd),
			under("Output",
				formatFlag("text", "json", "markdown", "latex", "dot", "svg", "tikz", "csv"),
				fragmentFlag(),
				outputFlag(),
			),
			pipelineFlags(choosingPassesForIR),
			sourceFlags(),
		),
		Action: analyzeAction,
	}
}

// analysisFlags say how an analysis is worked out, given what --live-out means
// to the command. Read them with analysisOptions.
func analysisFlags(liveOutUsage string) []cli.Flag {
	return slices.Concat(
		under("The analysis",
			liveOutFlag(liveOutUsage),
			basicBlocksFlag(),
			integersFlag(),
			newChoiceFlag("solver", "iterate with `SOLVER`", words(worksheet.Solvers())...),
			orderFlag(),
			newNumberFlag("context", "tell calls apart by call strings of up to `K` calls", worksheet.DefaultContext, 0, math.MaxInt32),
		),
		under("A book's conventions",
			&cli.BoolFlag{Name: "numbered-definitions", Usage: "name definitions d1, d2 and so on, with no (x, ?)"},
			&cli.BoolFlag{Name: "bit-vectors", Usage: "write each set as a vector of bits"},
			&cli.BoolFlag{Name: "comparisons", Usage: "count comparisons as expressions"},
			&cli.BoolFlag{Name: "widen-to-constants", Usage: "widen intervals to the constants of the program first"},
		),
	)
}

// orderFlag has no fixed default: that depends on the direction of the analysis.
func orderFlag() cli.Flag {
	flag := newChoiceFlag("order", "visit the blocks in `ORDER`", words(worksheet.Orders())...).(*choiceFlag)
	flag.Value = ""
	flag.Usage += "; by default with the flow"
	return flag
}

func words[S ~string](choices []S) []string {
	texts := make([]string, len(choices))
	for i, choice := range choices {
		texts[i] = string(choice)
	}
	return texts
}

// analysisOptions reads the analysisFlags and --live-out, for the analysis with some name.
func analysisOptions(c *cli.Context, name string) worksheet.Options {
	options := worksheet.Options{
		Analysis:    name,
		Unbounded:   unbounded(c),
		Solver:      worksheet.Solver(c.String("solver")),
		Order:       worksheet.Order(c.String("order")),
		BasicBlocks: c.Bool("basic-blocks"),
		Context:     givenNumber(c, "context"),
		Conventions: worksheet.Conventions{
			NumberedDefinitions: c.Bool("numbered-definitions"),
			BitVectors:          c.Bool("bit-vectors"),
			Comparisons:         c.Bool("comparisons"),
			WidenToConstants:    c.Bool("widen-to-constants"),
		},
	}
	options.LiveOut, _ = liveOut(c)
	return options
}

// givenNumber returns the value of a flag, or nil if the command line does not have it.
func givenNumber(c *cli.Context, flag string) *int {
	if !c.IsSet(flag) {
		return nil
	}
	return new(c.Int(flag))
}

func analyzeAction(c *cli.Context) error {
	sheet, err := loadSheet(c, 2, 2)
	if err != nil {
		return err
	}
	view := typeset.Analysis{
		Sheet: sheet, WithEquations: c.Bool("equations"), WithTrace: c.Bool("trace"),
		Blank: c.Bool("blank"), Step: givenNumber(c, "step"), Fragment: c.Bool("fragment"),
	}
	for _, question := range *c.Generic("why").(*repeated) {
		answers, err := sheet.Ask(question)
		if err != nil {
			return asUsage(err)
		}
		view.Answers = append(view.Answers, answers...)
	}
	format := viewFormat(c)
	err = writeOutput(c, func(w io.Writer) error { return view.Write(w, format) })
	if err == nil && format == typeset.CSV && !view.Blank { // CSV has no place for a note
		note := sheet.Wrapping().Note
		if note != "" {
			notef("%s", note)
		}
	}
	return asUsage(err)
}

// loadSheet sets up the analysis of a command whose arguments, of which there
// are from least to most, start with NAME FILE. Sheet.Table solves it.
func loadSheet(c *cli.Context, least, most int) (*worksheet.Sheet, error) {
	name := c.Args().First()
	if _, err := worksheet.Lookup(name); err != nil && c.NArg() > 0 {
		return nil, unknownName("analysis", "analyses", name, worksheet.Names())
	}
	if err := needArguments(c, least, most); err != nil {
		return nil, err
	}
	listing, err := loadListing(c, c.Args().Get(1))
	if err != nil {
		return nil, err
	}
	sheet, err := worksheet.New(listing, analysisOptions(c, name))
	return sheet, asUsage(err)
}

// asUsage turns a mistake in what was asked of a worksheet into wrong usage, and leaves other errors alone.
func asUsage(err error) error {
	_, unknown := errors.AsType[*worksheet.UnknownError](err)
	_, impossible := errors.AsType[*typeset.RequestError](err)
	if unknown || impossible {
		return usagef("%v", err)
	}
	return err
}
