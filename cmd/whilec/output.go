package main

import (
	"bufio"
	"io"
	"io/fs"
	"os"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"whilec/cmd/whilec/internal/outfile"
	"whilec/internal/check/bench"
)

const outputBufferSize = 64 << 10

func outputFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "output", Aliases: []string{"o"}, TakesFile: true,
		Usage: "write the result to `PATH`, whole or not at all",
		Action: func(_ *cli.Context, path string) error {
			if path == "" {
				return usagef("-o needs a path")
			}
			return nil
		},
	}
}

// outputPath returns the file that -o names, or "" for standard output.
func outputPath(c *cli.Context) string {
	if path := c.String("output"); path != "-" {
		return path
	}
	return ""
}

// protectInput refuses an -o that is the same file as an input, under any name.
func protectInput(c *cli.Context, name string, info fs.FileInfo) error {
	path := outputPath(c)
	if output, err := os.Stat(path); err == nil && info.Mode().IsRegular() && os.SameFile(info, output) {
		return usagef("-o %s would overwrite the input %s", path, name)
	}
	return nil
}

// writeOutput streams a result to standard output or to -o. If write fails, the
// file is left as it was. The writer remembers its first error and writeOutput
// returns it, so write need not check each call.
func writeOutput(c *cli.Context, write func(io.Writer) error) error {
	return writeUnbuffered(c, outfile.Plain, func(w io.Writer) error {
		buffered := bufio.NewWriterSize(w, outputBufferSize)
		err := write(buffered)
		if flushErr := buffered.Flush(); err == nil {
			return flushErr
		}
		return err
	})
}

func writeUnbuffered(c *cli.Context, kind outfile.Kind, write func(io.Writer) error) error {
	if path := outputPath(c); path != "" {
		return outfile.Write(path, kind, write)
	}
	return write(os.Stdout)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// progressLine shows how far long work has come, if standard error is a terminal.
func progressLine() (show func(done, total int, what string), erase func()) {
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && os.Getenv("TERM") != "dumb" {
		return bench.ProgressLine(os.Stderr, width)
	}
	return func(int, int, string) {}, func() {}
}

// wantsColour reports whether what is written to a file should be in colour.
func wantsColour(file *os.File) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(file)
}

// outputWantsColour is wantsColour for what writeOutput writes.
func outputWantsColour(c *cli.Context) bool {
	return outputPath(c) == "" && wantsColour(os.Stdout)
}
