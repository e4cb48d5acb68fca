package main

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/frontend"
	"whilec/internal/check/warnings"
	"whilec/internal/compiler"
	"whilec/internal/sys/files"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "report errors and likely mistakes, without compiling",
		ArgsUsage: "FILE|DIR...",
		Description: `Reports each file's errors or, if it has none, what the analyses find: an
assignment that is never used, a variable read before it is assigned,
unreachable code, a test that is always true or false, a division by zero, an
index that is always out of range, an assertion that always fails, a local
variable that hides another. A note marks each assertion that always holds.
Text goes to standard error, and JSON to standard output.

Examples:
  whilec check examples/live.while
  whilec check --format json examples/live.while examples/factorial.while`,
		Flags: slices.Concat(
			under("Checking",
				&cli.BoolFlag{Name: "strict", Usage: "exit with status 1 on a warning too"},
				integersFlag(),
			),
			under("Output", formatFlag("text", "json"), outputFlag()),
			sourceFlags(),
		),
		Action: checkAction,
	}
}

func checkAction(c *cli.Context) error {
	if err := needArguments(c, 1, unlimited); err != nil {
		return err
	}
	paths, err := files.Programs(c.Args().Slice())
	if err != nil {
		return err
	}
	asJSON, toFile := c.String("format") == "json", outputPath(c) != ""
	var found frontend.Diagnostics
	for _, path := range paths {
		diagnostics, err := checkFile(c, path)
		if err != nil {
			return err
		}
		if !asJSON && !toFile {
			printDiagnostics(diagnostics)
		}
		found = append(found, diagnostics...)
	}
	err = writeOutput(c, func(w io.Writer) error {
		switch {
		case asJSON:
			return warnings.WriteJSON(w, found)
		case toFile:
			return found.Render(w, false)
		}
		return nil
	})
	warns := slices.ContainsFunc(found, func(d frontend.Diagnostic) bool { return d.Severity == frontend.Warning })
	if err == nil && (found.HasErrors() || c.Bool("strict") && warns) {
		return errReported
	}
	return err
}

// checkFile returns all that is wrong with a file, even that it cannot be read.
// An error is one in the command line.
func checkFile(c *cli.Context, path string) (frontend.Diagnostics, error) {
	source, err := readInput(c, path)
	if isUsage(err) {
		return nil, err
	}
	if err != nil {
		if path == stdinPath {
			path = stdinName
		}
		cause := cmp.Or(errors.Unwrap(err), err) // without the path, which the diagnostic has
		return compiler.Unreadable(path, cause), nil
	}
	return compiler.Check(c.Context, source, compiler.CheckOptions{Syntax: sourceOptions(c), Unbounded: unbounded(c)})
}
