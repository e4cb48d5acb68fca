package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/cmd/whilec/internal/outfile"
	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/internal/sys/files"
)

func fmtCommand() *cli.Command {
	return &cli.Command{
		Name:      "fmt",
		Usage:     "rewrite any spelling of While in the core one",
		ArgsUsage: "FILE|DIR...",
		Description: `Prints each program in the core spelling, a statement to a line, with its
comments, labels, single blank lines and meaning kept. Formatting twice changes
nothing. A file with errors is left as it is, and the others are still done.

The result is UTF-8, and needs neither --layout nor --brace-comments. It is
indented as the program was read, so heed a warning about that before using -w.
A comment inside a statement moves to its end, and any but // becomes #. Each
procedure declares its locals, and the top level the globals. The program's
header goes, as do declarations that change nothing. x++ becomes x := x + 1, a
number as a test n != 0, and repeat n times a for. write and writeln stay in a
program that leaves a line open.

Examples:
  whilec fmt examples/live.while
  whilec fmt --layout - < examples/factorial.while`,
		Flags: slices.Concat(
			under("Output",
				&cli.BoolFlag{Name: "write", Aliases: []string{"w"}, Usage: "replace each file instead of printing it"},
				&cli.BoolFlag{Name: "check", Usage: "list the files that would change, and fail if there are any"},
				outputFlag(),
			),
			sourceFlags(),
		),
		Action: fmtAction,
	}
}

func fmtAction(c *cli.Context) error {
	if err := needArguments(c, 1, unlimited); err != nil {
		return err
	}
	switch {
	case !c.Bool("write"):
	case c.Bool("check"), c.IsSet("output"):
		return usagef("-w replaces the files, so it cannot go with --check or -o")
	case slices.Contains(c.Args().Slice(), stdinPath):
		return usagef("-w cannot replace standard input")
	}
	paths, err := files.Expand(c.Args().Slice(), files.While)
	if err != nil {
		return err
	}
	unformatted := false
	err = writeOutput(c, func(w io.Writer) (failure error) {
		for _, path := range paths {
			changes, err := formatFile(c, w, path)
			if isUsage(err) {
				return err
			}
			if reportError(os.Stderr, err) != statusDone {
				failure = errReported
			}
			unformatted = unformatted || changes
		}
		return failure
	})
	if err == nil && unformatted && c.Bool("check") {
		return errReported
	}
	return err
}

// formatFile does to one file what the flags ask, and reports whether formatting changes it.
func formatFile(c *cli.Context, w io.Writer, path string) (changes bool, err error) {
	source, err := readInput(c, path)
	if err != nil {
		return false, err
	}
	formatted, diagnostics, err := compiler.Format(c.Context, source, sourceOptions(c))
	printDiagnostics(diagnostics)
	if err != nil {
		return false, err
	}
	changes = !bytes.Equal(formatted, source.Text)
	switch {
	case !c.Bool("write") && !c.Bool("check"):
		_, _ = w.Write(formatted) // writeOutput reports a failure
	case !changes:
	case c.Bool("check"):
		fmt.Fprintln(w, source.Name)
	case len(formatted) > frontend.MaxSourceBytes:
		err = fmt.Errorf("%s is left as it is: formatted, it would be larger than the limit of %d MiB", source.Name, frontend.MaxSourceBytes>>20)
	default:
		err = outfile.Replace(path, formatted)
	}
	return changes, err
}
