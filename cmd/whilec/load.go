package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/urfave/cli/v2"

	"whilec/cmd/whilec/internal/heap"
	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/internal/sys/files"
	"whilec/ir"
)

const (
	stdinPath = files.Stdin
	stdinName = "<stdin>"

	// maxIRBytes lets back in the IR of a large program, which is several times its source.
	maxIRBytes = 1 << 30
)

// sourceFlags choose the spellings that conflict with the rest.
func sourceFlags() []cli.Flag {
	return under("Reading the source",
		&cli.BoolFlag{Name: "layout", Usage: "let indentation decide where a body ends"},
		&cli.BoolFlag{Name: "brace-comments", Usage: "read { ... } as a comment, as in Pascal"},
	)
}

func sourceOptions(c *cli.Context) frontend.Options {
	return frontend.Options{Layout: c.Bool("layout"), BraceComments: c.Bool("brace-comments"), InputReads: bookOf(c).InputReads}
}

// readInput reads a file, or standard input for "-". It refuses one that is too
// large, and one that -o would overwrite.
func readInput(c *cli.Context, path string) (compiler.Source, error) {
	name, file := stdinName, os.Stdin
	if path != stdinPath {
		var err error
		if file, err = os.Open(path); err != nil {
			return compiler.Source{}, cannotRead(path, err)
		}
		defer file.Close()
		name = path
	}
	info, err := file.Stat()
	if err != nil {
		return compiler.Source{}, cannotRead(name, err)
	}
	if err := protectInput(c, name, info); err != nil {
		return compiler.Source{}, err
	}
	limit := int64(frontend.MaxSourceBytes)
	if compiler.HasIRName(name) && info.Mode().IsRegular() {
		limit = maxIRBytes
	}
	var text bytes.Buffer
	if info.Size() <= limit {
		text.Grow(int(info.Size()) + bytes.MinRead)
		if _, err := text.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
			return compiler.Source{}, cannotRead(name, err)
		}
	}
	if info.Size() > limit || int64(text.Len()) > limit {
		return compiler.Source{}, fmt.Errorf("%s is larger than the limit of %d MiB", name, limit>>20)
	}
	return compiler.Source{Name: name, Text: text.Bytes()}, nil
}

func cannotRead(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

func printDiagnostics(diagnostics frontend.Diagnostics) {
	if len(diagnostics) > 0 {
		_ = diagnostics.Render(os.Stderr, wantsColour(os.Stderr)) // there is nowhere left to complain
	}
}

// load reads While or IR text and returns it as unoptimised IR, with
// --live-out applied. The syntax tree is nil for IR text.
func load(c *cli.Context, path string) (*frontend.File, *ir.Program, error) {
	return loadAs(c, path, sourceOptions(c))
}

// loadForAnalysis is load for a command that only looks at the syntax tree, and so takes a fragment.
func loadForAnalysis(c *cli.Context, path string) (*frontend.File, *ir.Program, error) {
	syntax := sourceOptions(c)
	syntax.Fragments = true
	return loadAs(c, path, syntax)
}

func loadAs(c *cli.Context, path string, syntax frontend.Options) (*frontend.File, *ir.Program, error) {
	source, err := readInput(c, path)
	if err != nil {
		return nil, nil, err
	}
	heap.Expect(len(source.Text))
	options := compiler.LoadOptions{Syntax: syntax}
	names, given := liveOut(c)
	if given {
		options.LiveOut = names
	}
	loaded, diagnostics, err := compiler.Load(c.Context, source, options)
	printDiagnostics(diagnostics)
	return loaded.File, loaded.Program, err
}
