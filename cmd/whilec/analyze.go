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
		Description: `Prints the labelled program beside what an analysis finds at each block.
Nothing is live at the end unless --live-out says so. NAME is one of:
` + table.Paragraph(strings.Join(worksheet.Names(), ", ")+". Short names such as lv, rd, ae and vb work too.", helpWidth) + `
Examples:
  whilec analyze live examples/live.while --equations --trace
  whilec analyze live examples/live.while --trace --solver round-robin
  whilec analyze available examples/available.while --why 'a + b@3'
  whilec analyze reaching examples/factorial.while --book dragon
  whilec analyze ssa examples/factorial.while --basic-blocks --phis pruned
  whilec analyze reaching examples/factorial.while --blank --fragment -o t.tex
  whilec analyze intervals examples/factorial.while --ir -O1`,
		Flags: slices.Concat(
			under("What to show",
				&cli.BoolFlag{Name: "equations", Usage: "also print the system of equations"},
				&cli.BoolFlag{Name: "trace", Usage: "also print each step of the solver"},
				newListFlag("why", "explain each `FACT@LABEL`: x@3, x@3.exit or B5@B4.frontier"),
				newNumberFlag("step", "show step `N` of the trace in place of the solution", 0, 0, math.MaxInt32),
				&cli.BoolFlag{Name: "blank", Usage: "leave the answers empty, for an exercise"},
				&cli.BoolFlag{Name: "blank-all", Usage: "leave gen and kill empty too"},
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
			withoutDefault(newChoiceFlag("order", "visit the blocks in `ORDER`", words(worksheet.Orders())...), "; by default with the flow"),
			newChoiceFlag("phis", "place the phis of ssa by `RULE`", words(worksheet.Placements())...),
			newNumberFlag("context", "tell calls apart by call strings of up to `K` calls", worksheet.DefaultContext, 0, math.MaxInt32),
		),
		under("A book's conventions",
			bookFlag(),
			&cli.BoolFlag{Name: "numbered-definitions", Usage: "name definitions d1, d2 and so on, with no (x, ?)"},
			&cli.BoolFlag{Name: "bit-vectors", Usage: "write each set as a vector of bits"},
			&cli.BoolFlag{Name: "comparisons", Usage: "count comparisons as expressions"},
			&cli.BoolFlag{Name: "widen-to-constants", Usage: "widen intervals to the constants of the program first"},
		),
	)
}

// withoutDefault takes the default from a flag of choices, and adds to its usage.
func withoutDefault(choice cli.Flag, remark string) cli.Flag {
	flag := choice.(*choiceFlag)
	flag.Value = ""
	flag.Usage += remark
	return flag
}

// bookFlag chooses all of one book's conventions. Read it with bookOf.
func bookFlag() cli.Flag {
	return withoutDefault(newChoiceFlag("book", "follow `BOOK`", worksheet.BookNames()...), "; other flags win")
}

// bookOf returns the chosen book, or the zero Book.
func bookOf(c *cli.Context) worksheet.Book {
	book, _ := worksheet.LookupBook(c.String("book")) // the flag has checked the name
	return book
}

func words[S ~string](choices []S) []string {
	texts := make([]string, len(choices))
	for i, choice := range choices {
		texts[i] = string(choice)
	}
	return texts
}

// analysisOptions reads --live-out and whichever analysisFlags the command has, for
// the analysis with some name. The book decides what no flag does.
func analysisOptions(c *cli.Context, name string) worksheet.Options {
	options := bookOf(c).Options
	options.Analysis, options.Context = name, givenNumber(c, "context")
	options.LiveOut, _ = liveOut(c)
	for flag, option := range map[string]*bool{
		"basic-blocks":         &options.BasicBlocks,
		"numbered-definitions": &options.NumberedDefinitions,
		"bit-vectors":          &options.BitVectors,
		"comparisons":          &options.Comparisons,
		"widen-to-constants":   &options.WidenToConstants,
	} {
		if c.IsSet(flag) {
			*option = c.Bool(flag)
		}
	}
	overrideChoice(c, "solver", &options.Solver)
	overrideChoice(c, "order", &options.Order)
	overrideChoice(c, "phis", &options.Phis)
	// The passes count on 64 bits, so to ask what they make is to choose those too.
	takesIntegers := findFlag(c.Command, "integers") != nil
	if c.IsSet("integers") || !takesIntegers || c.Bool("ir") && choosesPasses(c) {
		options.Unbounded = unbounded(c)
	}
	return options
}

func overrideChoice[S ~string](c *cli.Context, flag string, option *S) {
	if c.IsSet(flag) {
		*option = S(c.String(flag))
	}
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
		Blank: c.Bool("blank") || c.Bool("blank-all"), BlankGiven: c.Bool("blank-all"),
		Step: givenNumber(c, "step"), Fragment: c.Bool("fragment"),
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
// are from least to most, start with NAME FILE. Sheet.Work solves it.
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
