package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/internal/check/equiv"
	"whilec/internal/check/observe"
	"whilec/internal/check/trial"
	"whilec/internal/compiler"
	"whilec/internal/sys/files"
	"whilec/internal/sys/lazy"
	"whilec/ir"
)

const defaultEquivRuns = 300

func equivCommand() *cli.Command {
	return &cli.Command{
		Name:      "equiv",
		Usage:     "look for a run on which programs differ",
		ArgsUsage: "FILE FILE|DIR... [x=5 ...]",
		Description: `Runs each later program beside the first: on the given values and standard
input, and on generated ones. Each may be While or IR text. If one differs in
its output or exit status, it prints a shrunk counterexample and the exit
status is 1. Runs that break an assume of the first program do not count.
Agreement is evidence; with --prove, an SMT solver tries to make it proof.

Examples:
  whilec equiv examples/gcd.while examples/euclid.while
  whilec opt examples/factorial.while -o f.wir
  whilec equiv --vary n --live-out result examples/factorial.while f.wir
  whilec opt examples/gcd.while | whilec equiv examples/gcd.while -`,
		Flags: slices.Concat(
			under("Comparing",
				newNumberFlag("runs", "generate `N` runs besides the given one", defaultEquivRuns, 0, math.MaxInt32),
				newListFlag("vary", "generate values only for the variables in `LIST`"),
				liveOutFlag("make each program end by printing just the variables in `LIST`"),
				maxStepsFlag(defaultVerifySteps),
			),
			proofFlags(),
			under("Output", formatFlag("text", "csv", "json"), outputFlag()),
			sourceFlags(),
		),
		Action: equivAction,
	}
}

func equivAction(c *cli.Context) error {
	paths, values := splitValues(c.Args().Slice())
	if len(paths) < 2 {
		return usagef("equiv needs the reference, and at least one program to compare with it")
	}
	others, skipped, err := equivCandidates(c, paths[1:])
	if err != nil {
		return err
	}
	if paths[0] == stdinPath && slices.Contains(others, stdinPath) {
		return usagef("only one program can come from standard input")
	}
	if err := protectInputs(c, slices.Concat(paths[:1], others, []string{stdinPath})); err != nil {
		return err
	}
	reference, err := loadNamed(c, paths[0])
	if err != nil {
		return err
	}
	// A program that cannot be read costs only its own result.
	candidates, failures := make([]equiv.Program, len(others)), make([]error, len(others))
	for i, path := range others {
		candidates[i], failures[i] = loadNamed(c, path)
	}
	options, err := equivOptions(c, values, reference, candidates)
	if err != nil {
		return err
	}
	prover, stop, err := startProver(c)
	if err != nil {
		return err
	}
	defer stop()
	options.Prover = prover
	show, erase := proofProgress(c)
	report := equiv.Report{Reference: reference.Name, Skipped: skipped}
	for i, candidate := range candidates {
		show(i, len(candidates), "proving "+candidate.Name)
		if failures[i] != nil {
			report.Results = append(report.Results, equiv.Failed(candidate.Name, failures[i]))
		} else {
			report.Results = append(report.Results, equiv.Compare(c.Context, reference, candidate, options))
		}
	}
	erase()
	write := map[string]func(io.Writer) error{"text": report.WriteText, "csv": report.WriteCSV, "json": report.WriteJSON}
	if err := writeOutput(c, write[c.String("format")]); err != nil {
		return err
	}
	if !report.AllAgree() {
		return errReported
	}
	return nil
}

// equivCandidates accounts for every file of a folder: it is a program to compare, or it is skipped.
func equivCandidates(c *cli.Context, arguments []string) (programs []string, skipped []equiv.Skipped, err error) {
	paths, err := files.Expand(arguments)
	if err != nil {
		return nil, nil, err
	}
	for _, path := range files.Distinct(paths) {
		if slices.Contains(arguments, path) {
			programs = append(programs, path)
		} else if reason := whyNoProgram(c, path); reason != "" {
			skipped = append(skipped, equiv.Skipped{File: path, Reason: reason})
		} else {
			programs = append(programs, path)
		}
	}
	if len(programs) == 0 {
		return nil, nil, fmt.Errorf("%s holds no program", strings.Join(arguments, ", "))
	}
	return programs, skipped, nil
}

// whyNoProgram is "" for a file that has a program's extension, or that reads as a program.
func whyNoProgram(c *cli.Context, path string) string {
	switch strings.ToLower(filepath.Ext(path)) {
	case files.While, files.IR:
		return ""
	case files.Input, files.Arguments, ".out":
		return "it is a program's input or output"
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "it is not a regular file"
	}
	source, err := readInput(c, path)
	if err != nil {
		return err.Error()
	}
	loaded, _, err := compiler.Load(c.Context, source, compiler.LoadOptions{Syntax: sourceOptions(c)})
	switch {
	case err != nil:
		return "it does not read as a program: " + err.Error()
	case loaded.Program.TotalSize() == 1:
		return "it has no statement"
	}
	return ""
}

func loadNamed(c *cli.Context, path string) (equiv.Program, error) {
	_, program, err := load(c, path)
	return equiv.Program{Name: nameOf(path), Program: program}, err
}

func nameOf(path string) string {
	if path == stdinPath {
		return stdinName
	}
	return path
}

func equivOptions(c *cli.Context, values []string, reference equiv.Program, candidates []equiv.Program) (equiv.Options, error) {
	options := equiv.Options{Arguments: values, Input: sharedInput(), MaxSteps: c.Int64("max-steps"), Runs: c.Int("runs")}
	loaded := []*ir.Program{reference.Program}
	for _, candidate := range candidates {
		if candidate.Program != nil {
			loaded = append(loaded, candidate.Program)
		}
	}
	if err := trial.CheckArguments(values, loaded); err != nil {
		return options, usagef("%v", err)
	}
	if !c.IsSet("vary") {
		return options, nil
	}
	options.Vary = append([]string{}, splitList(c.String("vary"))...)
	var names []string
	for _, p := range loaded {
		names = append(names, p.SourceNames()...)
	}
	for _, name := range options.Vary {
		if !slices.Contains(names, name) {
			return options, usagef("--vary: no program has a variable %q", name)
		}
	}
	return options, nil
}

// sharedInput is standard input for several programs. A terminal counts as empty, since nobody expects to be asked.
func sharedInput() *observe.Tape {
	if isTerminal(os.Stdin) {
		return observe.NewTape(strings.NewReader(""))
	}
	return observe.NewTape(os.Stdin)
}

var initialValue = lazy.Regexp(`^[\pL_][\pL\pN\pM_]*=`)

// splitValues tells initial values such as x=5 from paths. A file that exists is a path, whatever its name.
func splitValues(arguments []string) (paths, values []string) {
	for _, argument := range arguments {
		_, err := os.Stat(argument)
		if initialValue().MatchString(argument) && err != nil {
			values = append(values, argument)
		} else {
			paths = append(paths, argument)
		}
	}
	return paths, values
}
