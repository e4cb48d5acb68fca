package main

import (
	"os"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"whilec/backend/regalloc"
	"whilec/internal/compiler"
	"whilec/internal/sys/execpass"
	"whilec/ir"
	"whilec/passes"
)

const (
	defaultLevel = compiler.DefaultLevel
	// maxPassTimeout is a day, in seconds.
	maxPassTimeout = 24 * 60 * 60
)

// The usual headings of the pipelineFlags.
const (
	choosingPasses      = "Choosing the passes"
	choosingPassesForIR = "Choosing the passes, with --ir"
)

// pipelineFlags belong to every command that runs one pipeline. The heading says what it runs it for.
func pipelineFlags(heading string) []cli.Flag {
	return under(heading, append([]cli.Flag{
		&cli.BoolFlag{Name: "O0", Usage: "run no passes"},
		&cli.BoolFlag{Name: "O1", Usage: "run cse, copyprop and dce"},
		&cli.BoolFlag{Name: "O2", Usage: "run the whole optimiser (the default)"},
		newListFlag("passes", "run just the passes in `LIST`, such as cse,dce or O2,exec:./mypass"),
	}, pipelineOptionFlags()...)...)
}

// pipelineOptionFlags shorten a pipeline, and say how it is run.
func pipelineOptionFlags() []cli.Flag {
	return []cli.Flag{
		newListFlag("skip", "leave out the passes in `LIST`"),
		&cli.StringFlag{Name: "stop-after", Usage: "end the pipeline after `PASS`; dce:2 is the second run of dce"},
		newNumberFlag("pass-timeout", "stop an exec: pass after `SECONDS`; by default 10 for each MiB of IR", 0, 1, maxPassTimeout),
		&cli.BoolFlag{Name: "verify-each", Usage: "check the IR after each pass, and the register allocation"},
	}
}

// What --live-out means to a command that compiles a program, and to one that analyses it.
const (
	printsJust = "end the program by printing just the variables in `LIST`, such as x,y"
	liveAtEnd  = "take the variables in `LIST`, such as x,y, as live at the end"
)

func liveOutFlag(usage string) cli.Flag { return newListFlag("live-out", usage) }

var levelFlags = compiler.Levels

// givenLevels returns the levels whose flags are set, lowest first.
func givenLevels(c *cli.Context) (levels []int) {
	for level, name := range levelFlags {
		if c.Bool(name) {
			levels = append(levels, level)
		}
	}
	return levels
}

// pipelineOf returns the passes that the flags choose.
func pipelineOf(c *cli.Context) ([]passes.Pass, error) {
	var given []string
	list := levelFlags[defaultLevel]
	for _, level := range givenLevels(c) {
		given = append(given, spelling(levelFlags[level]))
		list = levelFlags[level]
	}
	if c.IsSet("passes") {
		given = append(given, "--passes")
		list = c.String("passes")
	}
	if len(given) > 1 {
		return nil, usagef("%s and %s each choose the passes: give only one", given[0], given[1])
	}
	return choosePasses(c, list)
}

// choosePasses returns the pipeline for a list such as "O1,licm", as --skip and
// --stop-after leave it.
func choosePasses(c *cli.Context, list string) ([]passes.Pass, error) {
	choice := choiceOf(c, list)
	choice.Skip, choice.StopAfter = listOf(c, "skip"), c.String("stop-after")
	return choice.Pipeline()
}

// choiceOf chooses the whole of a list. This is the only place that makes an exec: pass.
func choiceOf(c *cli.Context, list string) compiler.Choice {
	options := execpass.Options{Timeout: time.Duration(c.Int("pass-timeout")) * time.Second}
	// The other commands run a pass many times over, and would drown in what it says.
	if findFlag(c.Command, "remarks") != nil {
		options.Stderr = os.Stderr
	}
	return compiler.Choice{
		Passes: splitList(list),
		Exec:   func(name string) (passes.Pass, error) { return execpass.New(name, options) },
	}
}

// trimmedBy returns the flags that shorten the pipeline, as in " --skip licm", to end its name with.
func trimmedBy(c *cli.Context) string {
	var text strings.Builder
	for _, flag := range []string{"skip", "stop-after"} {
		if c.IsSet(flag) {
			text.WriteString(" " + spelling(flag) + " " + c.String(flag))
		}
	}
	return text.String()
}

// choosesPasses reports whether the flags ask for some pass to run, where by default none would.
func choosesPasses(c *cli.Context) bool {
	return c.Bool("O1") || c.Bool("O2") || c.IsSet("passes") || trimmedBy(c) != ""
}

func passNames() []string { return compiler.PassNames(passes.All()) }

// liveOut returns the names of --live-out, which are nil unless the flag was given.
func liveOut(c *cli.Context) (names []string, given bool) {
	if !c.IsSet("live-out") {
		return nil, false
	}
	return listOf(c, "live-out"), true
}

// listOf returns the items of a list flag.
func listOf(c *cli.Context, flag string) []string { return splitList(c.String(flag)) }

func splitList(list string) []string { return compiler.SplitList(list) }

// loadOptimised loads a file and runs on it the pipeline that the flags choose.
func loadOptimised(c *cli.Context, path string) (*ir.Program, error) {
	pipeline, err := pipelineOf(c)
	if err != nil {
		return nil, err
	}
	_, program, err := load(c, path)
	if err != nil {
		return nil, err
	}
	return program, optimise(c, program, pipeline)
}

// allocate places the variables in --registers registers, and proves the
// result under --verify-each.
func allocate(c *cli.Context, program *ir.Program) (*regalloc.Allocation, error) {
	return compiler.Allocate(c.Context, program, compiler.AllocateOptions{Registers: c.Int("registers"), Verify: c.Bool("verify-each")})
}
