package main

import (
	"context"
	"io"
	"math"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"whilec/frontend"
	"whilec/internal/check/verify"
	"whilec/internal/compiler"
	"whilec/ir"
	"whilec/passes"
)

const (
	defaultVerifySteps   = 10_000_000
	defaultShrinkSeconds = 10
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "find the first pass that changes a program's behaviour",
		ArgsUsage: "FILE|DIR... [x=5 ...]",
		Description: `Runs a program before the passes and after each of them: on the given values
and standard input, and on generated ones. It compares the output, the exit
status, the run-time error and the input consumed, and names the first pass
that changes one, with its diff. It then shrinks the program to a few lines
that show the same fault, and the exit status is 1. To test a pass of your own,
use --suite: ordinary programs let most wrong passes through. With --prove, an
SMT solver compares the program before and after each pass on every input.

Examples:
  whilec verify examples/factorial.while n=10
  echo 1071 462 | whilec verify --passes rotate,licm,dce examples/gcd.while
  whilec verify --prove examples/invariant.while
  whilec verify --suite --passes exec:examples/passes/lvn.py`,
		Flags: slices.Concat(
			under("Comparing",
				&cli.BoolFlag{Name: "suite", Usage: "in place of files, use built-in programs that are made to break wrong passes"},
				maxStepsFlag(defaultVerifySteps),
				newNumberFlag("shrink", "shrink a failing program for at most `SECONDS`", defaultShrinkSeconds, 0, math.MaxInt32),
				liveOutFlag("of the final state, compare just the variables in `LIST`"),
			),
			proofFlags(),
			under("Output", formatFlag("text", "csv", "json"), outputFlag()),
			pipelineFlags("The passes to verify"),
			sourceFlags(),
		),
		Action: verifyAction,
	}
}

func verifyAction(c *cli.Context) error {
	pipeline, err := pipelineOf(c)
	if err != nil {
		return err
	}
	subjects, alone, err := verifySubjects(c)
	if err != nil {
		return err
	}
	prover, stop, err := startProver(c)
	if err != nil {
		return err
	}
	defer stop()
	show, erase := proofProgress(c)
	report := verify.Report{FaultsOnly: c.Bool("suite"), Colour: outputWantsColour(c)}
	for i, s := range subjects {
		entry := verify.Entry{File: s.name, Err: s.err}
		if s.err == nil {
			entry.Result, entry.Err = verify.Pipeline(c.Context, s.Program.Clone(), pipeline, s.runs, verify.Options{
				Prover: prover, VerifyTemporaries: c.Bool("verify-each"),
				Progress: func(done int, pass string) {
					show(i*len(pipeline)+done, len(subjects)*len(pipeline), "proving "+pass+" on "+s.name)
				},
			})
			erase()
		}
		if err := c.Err(); err != nil {
			return err
		}
		report.Entries = append(report.Entries, entry)
		if c.Bool("suite") && i == 0 && entry.Err != nil { // a pass that hangs would take minutes
			notef("the pass fails on the simplest program of the suite, so the others were not tried")
			break
		}
	}
	write := map[string]func(io.Writer) error{"text": report.WriteText, "csv": report.WriteCSV, "json": report.WriteJSON}
	if c.String("format") == "text" {
		shrinkExamples(c, report, subjects, pipeline)
	}
	if only := report.Entries[0]; alone && c.String("format") == "text" {
		if only.Err != nil {
			return only.Err
		}
		write["text"] = func(w io.Writer) error {
			_, err := io.WriteString(w, only.Text(report.Colour))
			return err
		}
	}
	if err := writeOutput(c, write[c.String("format")]); err != nil {
		return err
	}
	if !report.AllAgree() {
		return errReported
	}
	return nil
}

// shrinkExamples shrinks the faults that the text shows in full.
func shrinkExamples(c *cli.Context, report verify.Report, subjects []subject, pipeline []passes.Pass) {
	for _, example := range report.Examples() {
		if example.Change == nil {
			continue
		}
		at := slices.IndexFunc(subjects, func(s subject) bool { return s.name == example.File })
		text, reload := shrinkable(c, subjects[at].Loaded)
		ctx, cancel := context.WithTimeout(c.Context, time.Duration(c.Int("shrink"))*time.Second)
		example.Change.Shrink(ctx, text, reload, pipeline)
		cancel()
	}
}

// shrinkable returns the program with a statement or an instruction to a line,
// and the way to read such a text.
func shrinkable(c *cli.Context, original compiler.Loaded) (text string, reload verify.Loader) {
	if original.File == nil {
		return original.Program.String(), func(text string) (*ir.Program, string) {
			program, _ := compiler.ReadIR(compiler.Source{Name: "shrunk.wir", Text: []byte(text)})
			return program, text
		}
	}
	var options compiler.LoadOptions
	options.LiveOut, _ = liveOut(c)
	return string(frontend.Format(original.File)), func(text string) (*ir.Program, string) {
		loaded, _, err := compiler.Load(c.Context, compiler.Source{Name: "shrunk.while", Text: []byte(text)}, options)
		if err != nil {
			return nil, ""
		}
		return loaded.Program, string(frontend.Format(loaded.File))
	}
}
