package main

import (
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/internal/compiler"
	"whilec/internal/view/watch"
	"whilec/ir"
	"whilec/passes"
)

var remarkFormats = []string{"text", "json"}

// watchFlags show the passes at work, on standard error.
func watchFlags() []cli.Flag {
	return under("Watching the passes, on standard error",
		&cli.BoolFlag{Name: "print-changed", Usage: "show a diff for each pass that changes the IR"},
		newListFlag("print-before", "show the IR before the passes in `LIST`"),
		newListFlag("print-after", "show the IR after the passes in `LIST`"),
		&cli.BoolFlag{Name: "print-before-all", Usage: "show the IR before each pass"},
		&cli.BoolFlag{Name: "print-after-all", Usage: "show the IR after each pass"},
		&cli.BoolFlag{Name: "remarks", Usage: "show each rewrite and refusal, with its reason"},
		newListFlag("remarks-for", "show the remarks of just the passes in `LIST`"),
		newChoiceFlag("remarks-format", "show remarks as `FORMAT`", remarkFormats...),
		&cli.BoolFlag{Name: "time-passes", Usage: "show how long each pass took in all, and how many instructions it added"},
	)
}

// optimise runs a pipeline, and shows what the watchFlags ask for.
func optimise(c *cli.Context, program *ir.Program, pipeline []passes.Pass) error {
	for _, flag := range []string{"print-before", "print-after", "remarks-for"} {
		if err := checkWatched(c, flag, pipeline); err != nil {
			return err
		}
	}
	wantsRemarks := c.Bool("remarks") || c.IsSet("remarks-format")
	return compiler.Optimise(c.Context, program, pipeline, os.Stderr, watch.Options{
		Changed:     c.Bool("print-changed"),
		Colour:      wantsColour(os.Stderr),
		Before:      watch.Selection{All: c.Bool("print-before-all"), Names: listOf(c, "print-before")},
		After:       watch.Selection{All: c.Bool("print-after-all"), Names: listOf(c, "print-after")},
		Remarks:     watch.Selection{All: wantsRemarks && !c.IsSet("remarks-for"), Names: listOf(c, "remarks-for")},
		JSONRemarks: c.String("remarks-format") == "json",
		Times:       c.Bool("time-passes"),
		VerifyEach:  c.Bool("verify-each"),
	})
}

// checkWatched refuses a flag that names an unknown pass, and says so if it names one that will not run.
func checkWatched(c *cli.Context, flag string, pipeline []passes.Pass) error {
	names := listOf(c, flag)
	if err := compiler.CheckPassNames(names, pipeline); err != nil {
		return err
	}
	for _, name := range names {
		if !slices.Contains(compiler.PassNames(pipeline), name) {
			notef("--%s %s shows nothing, as the pipeline does not run %[2]s", flag, name)
		}
	}
	return nil
}
