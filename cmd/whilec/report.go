package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/backend/interp"
	"whilec/internal/sys/files"
	"whilec/internal/view/report"
	"whilec/ir"
)

func reportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "show the whole compilation on one offline HTML page",
		ArgsUsage: "FILE [x=5 ...]",
		Description: `Writes a page with the flow graph, each analysis step by step, what each pass
did, the registers and the LLVM IR. It opens from disk and uses no network.

To chart executed instructions, the program is run after each pass. It reads
the file that --input names, or else NAME.in beside NAME.while. Its initial
values are the x=5 arguments, or else those in NAME.args.

Examples:
  whilec report examples/available.while -o page.html
  whilec report examples/factorial.while n=10 --registers 2 -o page.html
  whilec report examples/loops.while --skip licm --versus O2 -o page.html`,
		Flags: slices.Concat(
			under("The page",
				outputFlag(),
				&cli.StringFlag{Name: "input", TakesFile: true, Usage: "let the program read `FILE`, or standard input for -"},
				maxStepsFlag(report.DefaultMaxSteps),
				registersFlag(),
				newListFlag("versus", "set the passes in `LIST`, such as O1 or cse,dce, beside the pipeline"),
			),
			analysisFlags("take the variables in `LIST` as live at the end, where the program prints just those"),
			pipelineFlags(choosingPasses),
			sourceFlags(),
		),
		Action: reportAction,
	}
}

func reportAction(c *cli.Context) (err error) {
	if err := needArguments(c, 1, unlimited); err != nil {
		return err
	}
	path := c.Args().First()
	switch {
	case path == stdinPath && c.String("input") == stdinPath:
		return usagef("the program and its --input cannot both be standard input")
	case !c.IsSet("output") && isTerminal(os.Stdout):
		return usagef("the page is for a browser, not a terminal: add -o page.html")
	}
	page := report.Compilation{
		Name: filepath.Base(path), Analyses: analysisOptions(c, ""),
		VerifyEach: c.Bool("verify-each"), Registers: c.Int("registers"),
	}
	if path == stdinPath {
		page.Name = stdinName
	}
	page.Pipeline.Name = reportedPipeline(c)
	if page.Pipeline.Passes, err = pipelineOf(c); err != nil {
		return err
	}
	if page.Versus, err = versusPipeline(c); err != nil {
		return err
	}
	if page.File, page.Program, err = loadForAnalysis(c, path); err != nil {
		return err
	}
	if page.Trial, err = reportTrial(c, path, page.Program); err != nil {
		return err
	}
	return writeOutput(c, func(w io.Writer) error { return report.Write(c.Context, w, page) })
}

// versusPipeline returns the passes of --versus. By default they are those of
// -O2 or, if that is what the page shows already, of -O1.
func versusPipeline(c *cli.Context) (report.Pipeline, error) {
	list := levelFlags[defaultLevel]
	if reportedPipeline(c) == spelling(list) {
		list = levelFlags[defaultLevel-1]
	}
	name := spelling(list)
	if c.IsSet("versus") {
		list = c.String("versus")
		name = "--versus " + list
	}
	pipeline, err := choiceOf(c, list).Pipeline()
	return report.Pipeline{Name: name, Passes: pipeline}, err
}

// reportTrial takes initial values and input from the command line, or else
// from the files beside the program.
func reportTrial(c *cli.Context, path string, program *ir.Program) (report.Trial, error) {
	trial := report.Trial{
		Arguments: c.Args().Tail(), MaxSteps: c.Int64("max-steps"),
		MoreInput: "Give it some with `--input FILE`, or in a file `NAME.in` beside the source.",
		MoreSteps: "Give it less to do, or raise `--max-steps`.",
	}
	var check interp.Options
	if err := check.SetArguments(program, trial.Arguments); err != nil {
		return trial, usagef("%v", err)
	}
	argsPath := files.Beside(path, files.Arguments)
	if argsPath != "" && len(trial.Arguments) == 0 {
		in, err := readInput(c, argsPath)
		if err != nil {
			return trial, err
		}
		trial.Arguments = strings.Fields(string(in.Text))
		if err := check.SetArguments(program, trial.Arguments); err != nil {
			return trial, fmt.Errorf("%s: %w", argsPath, err)
		}
	}
	inputPath := cmp.Or(c.String("input"), files.Beside(path, files.Input))
	if inputPath != "" {
		in, err := readInput(c, inputPath)
		if err != nil {
			return trial, err
		}
		trial.Input, trial.InputName = in.Text, filepath.Base(in.Name)
	}
	return trial, nil
}

// reportedPipeline returns the flag that chose the passes.
func reportedPipeline(c *cli.Context) string {
	if c.IsSet("passes") {
		return "--passes " + c.String("passes") + trimmedBy(c)
	}
	level := append(givenLevels(c), defaultLevel)[0]
	return spelling(levelFlags[level]) + trimmedBy(c)
}
