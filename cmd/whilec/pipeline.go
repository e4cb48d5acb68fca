package main

import (
	"os"

	"github.com/urfave/cli/v2"

	"whilec/backend/regalloc"
	"whilec/internal/compiler"
	"whilec/internal/watch"
	"whilec/ir"
	"whilec/passes"
)

const defaultLevel = compiler.DefaultLevel

// pipelineFlags belong to every command that runs passes.
func pipelineFlags() []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "O0", Usage: "run no passes"},
		&cli.BoolFlag{Name: "O1", Usage: "run cse, copyprop and dce"},
		&cli.BoolFlag{Name: "O2", Usage: "run the whole optimiser (the default)"},
		newListFlag("passes", "run just the passes in `LIST`, such as cse,dce"),
		&cli.BoolFlag{Name: "verify-each", Usage: "check the IR after each pass, and the register allocation"},
		newListFlag("live-out", "end by printing just the variables in `LIST`, such as x,y"),
	}
}

// watchFlags show the passes at work, on standard error.
func watchFlags() []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "print-changed", Usage: "show a diff for each pass that changes the IR"},
		&cli.BoolFlag{Name: "print-before-all", Usage: "show the IR before each pass"},
		&cli.BoolFlag{Name: "print-after-all", Usage: "show the IR after each pass"},
		&cli.BoolFlag{Name: "remarks", Usage: "show each rewrite and refusal, with its reason"},
		&cli.BoolFlag{Name: "time-passes", Usage: "show how long each pass took"},
	}
}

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
	chosen := defaultLevel
	for _, level := range givenLevels(c) {
		given, chosen = append(given, spelling(levelFlags[level])), level
	}
	if c.IsSet("passes") {
		given = append(given, "--passes")
	}
	switch {
	case len(given) > 1:
		return nil, usagef("%s and %s each choose the passes: give only one", given[0], given[1])
	case c.IsSet("passes"):
		return parsePasses(c.String("passes"))
	default:
		return passes.Level(chosen), nil
	}
}

// parsePasses reads a list such as "cse,dce". A mistake is wrong usage.
func parsePasses(list string) ([]passes.Pass, error) {
	return compiler.Choice{Passes: splitList(list)}.Pipeline()
}

func passNames() []string { return compiler.PassNames(passes.All()) }

// liveOut returns the names of --live-out, which are nil unless the flag was given.
func liveOut(c *cli.Context) (names []string, given bool) {
	if !c.IsSet("live-out") {
		return nil, false
	}
	return splitList(c.String("live-out")), true
}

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

// optimise runs a pipeline, and shows what the watchFlags ask for.
func optimise(c *cli.Context, program *ir.Program, pipeline []passes.Pass) error {
	return compiler.Optimise(c.Context, program, pipeline, os.Stderr, watch.Options{
		Changed:    c.Bool("print-changed"),
		Colour:     wantsColour(os.Stderr),
		BeforeAll:  c.Bool("print-before-all"),
		AfterAll:   c.Bool("print-after-all"),
		Remarks:    c.Bool("remarks"),
		Times:      c.Bool("time-passes"),
		VerifyEach: c.Bool("verify-each"),
	})
}

// allocate places the variables in --registers registers, and proves the
// result under --verify-each.
func allocate(c *cli.Context, program *ir.Program) (*regalloc.Allocation, error) {
	return compiler.Allocate(c.Context, program, compiler.AllocateOptions{Registers: c.Int("registers"), Verify: c.Bool("verify-each")})
}
