package main

import (
	"cmp"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/backend/regalloc"
	"whilec/cmd/whilec/internal/outfile"
	"whilec/internal/check/bench"
	"whilec/internal/check/trial"
	"whilec/internal/sys/files"
	"whilec/internal/sys/toolchain"
	"whilec/ir"
)

const (
	benchMaxSteps = 1_000_000_000
	benchRepeats  = 5
	benchSweep    = "2,3,4,6,8,12,16"
)

func benchCommand() *cli.Command {
	return &cli.Command{
		Name:      "bench",
		Usage:     "measure what each pass buys",
		ArgsUsage: "FILE|DIR... [x=5 ...]",
		Description: `Compiles and runs each program at -O0, -O1, -O2 and under every --passes,
and checks each output against that of -O0. NAME.in beside NAME.while is its
input, and NAME.args its x=5 values; those given here prevail. --each,
--without and --sweep take apart the pipelines that the flags name, or -O2.

Examples:
  whilec bench examples/kernels
  whilec bench examples/invariant.while n=5000 a=3 b=4
  whilec bench --each --without examples/kernels/triples.while
  whilec bench --passes cse,dce --passes licm examples/kernels/orbit.while
  whilec bench --sweep --format csv examples/kernels/fermat.while`,
		Flags: slices.Concat(
			under("What to measure",
				&cli.BoolFlag{Name: "each", Usage: "measure after each pass in turn"},
				&cli.BoolFlag{Name: "without", Usage: "measure with each pass left out"},
				&cli.BoolFlag{Name: "sweep", Usage: "count spills with " + benchSweep + " registers"},
				&cli.StringFlag{
					Name: "registers", Value: strconv.Itoa(regalloc.DefaultRegisters),
					Usage: "allocate `K` registers, or sweep over a list such as 2,4,8",
				},
				&cli.BoolFlag{Name: "native", Usage: "also time the native code; needs clang, or llc and cc"},
				newNumberFlag("repeat", "with --native, time `N` runs", benchRepeats, 1, math.MaxInt32),
				maxStepsFlag(benchMaxSteps),
				liveOutFlag("make each program end by printing just the variables in `LIST`"),
			),
			under("Output", formatFlag("text", "csv", "json", "markdown"), outputFlag()),
			under("The pipelines to take apart, of which there may be several",
				&cli.BoolFlag{Name: "O0", Usage: "no passes"},
				&cli.BoolFlag{Name: "O1", Usage: "cse, copyprop and dce"},
				&cli.BoolFlag{Name: "O2", Usage: "the whole optimiser (the default)"},
				newListFlag("passes", "add the pipeline `LIST`, such as cse,dce; may be repeated"),
			),
			under("For each of those pipelines", pipelineOptionFlags()...),
			sourceFlags(),
		),
		Action: benchAction,
	}
}

func benchAction(c *cli.Context) error {
	if err := needArguments(c, 1, unlimited); err != nil {
		return err
	}
	options, err := benchOptions(c)
	if err != nil {
		return err
	}
	arguments, values := splitValues(c.Args().Slice())
	if len(arguments) == 0 {
		return usagef("bench needs a program, or a folder of them")
	}
	paths, err := files.Programs(arguments)
	if err != nil {
		return err
	}
	paths = files.Distinct(paths)
	for _, path := range paths {
		if err := protectInputs(c, []string{path, files.Beside(path, files.Input), files.Beside(path, files.Arguments)}); err != nil {
			return err
		}
	}
	if path := outputPath(c); path != "" {
		if err := outfile.Check(path); err != nil {
			return err
		}
	}
	show, erase := progressLine()
	options.Progress = show
	options.Arguments = values
	options.Load, err = benchLoader(c, paths, values, erase)
	if err != nil {
		return err
	}
	report := bench.Run(c.Context, paths, options)
	erase()
	if c.String("format") == "csv" {
		for _, note := range report.Notes() {
			notef("%s", note)
		}
	}
	write := map[string]func(io.Writer) error{
		"text": report.WriteText, "csv": report.WriteCSV, "json": report.WriteJSON, "markdown": report.WriteMarkdown,
	}
	if err := writeOutput(c, write[c.String("format")]); err != nil {
		return err
	}
	return report.Failure()
}

// benchLoader returns the way to read each program. With values it reads them
// all at once, so that a misspelt name is found before anything is measured.
func benchLoader(c *cli.Context, paths, values []string, erase func()) (func(string) (*ir.Program, error), error) {
	read := func(path string) (*ir.Program, error) {
		erase() // diagnostics need a clean line
		_, program, err := load(c, path)
		return program, err
	}
	if len(values) == 0 {
		return read, nil
	}
	programs, failures := map[string]*ir.Program{}, map[string]error{}
	var loaded []*ir.Program
	for _, path := range paths {
		programs[path], failures[path] = read(path)
		if failures[path] == nil {
			loaded = append(loaded, programs[path])
		}
	}
	if err := trial.CheckArguments(values, loaded); err != nil {
		return nil, usagef("%v", err)
	}
	return func(path string) (*ir.Program, error) { return programs[path], failures[path] }, nil
}

// protectInputs refuses -o before anything is read, since a failed read would only cost a row.
func protectInputs(c *cli.Context, paths []string) error {
	for _, path := range paths {
		info, err := os.Stat(path)
		if path == stdinPath {
			info, err = os.Stdin.Stat()
		}
		if err != nil {
			continue
		}
		if err := protectInput(c, path, info); err != nil {
			return err
		}
	}
	return nil
}

func benchOptions(c *cli.Context) (options bench.Options, err error) {
	options = bench.Options{
		Plan:       bench.Plan{Each: c.Bool("each"), Without: c.Bool("without")},
		VerifyEach: c.Bool("verify-each"), MaxSteps: c.Int64("max-steps"), Repeats: c.Int("repeat"),
	}
	if options.Pipelines, err = benchPipelines(c); err != nil {
		return options, err
	}
	if options.Registers, options.Sweep, err = benchRegisters(c); err != nil {
		return options, err
	}
	switch {
	case c.Bool("native"):
		if options.Native, err = toolchain.Find(); err == nil {
			err = options.Native.CanLink()
		}
	case c.IsSet("repeat"):
		err = usagef("--repeat needs --native")
	}
	return options, err
}

// benchPipelines returns every pipeline that the flags name, or else the default.
func benchPipelines(c *cli.Context) (pipelines []bench.Pipeline, err error) {
	var names []string // "-O1" is a list too
	for _, level := range givenLevels(c) {
		names = append(names, spelling(levelFlags[level]))
	}
	for _, list := range *c.Generic("passes").(*repeated) {
		names = append(names, cmp.Or(strings.Join(splitList(list), ","), spelling(levelFlags[0])))
	}
	if len(names) == 0 {
		names = append(names, spelling(levelFlags[defaultLevel]))
	}
	for _, name := range names {
		chosen, err := choosePasses(c, name)
		if err != nil {
			return nil, err
		}
		pipelines = append(pipelines, bench.Pipeline{Name: name + trimmedBy(c), Passes: chosen})
	}
	return pipelines, nil
}

// benchRegisters returns the number of registers for most rows, and those to sweep over.
func benchRegisters(c *cli.Context) (registers int, sweep []int, err error) {
	counts, err := registerCounts(c.String("registers"))
	if err != nil || len(counts) > 1 {
		return regalloc.DefaultRegisters, counts, err
	}
	if c.Bool("sweep") {
		sweep, err = registerCounts(benchSweep)
	}
	return counts[0], sweep, err
}

func registerCounts(list string) (counts []int, err error) {
	for item := range strings.SplitSeq(list, ",") {
		count, err := strconv.ParseInt(strings.TrimSpace(item), 10, 32)
		if err != nil || count < regalloc.MinRegisters {
			return nil, usagef("--registers takes whole numbers from %d to %d, not %q", regalloc.MinRegisters, maxRegisters, item)
		}
		counts = append(counts, int(count))
	}
	return counts, nil
}
