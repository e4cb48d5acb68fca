package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"whilec/cmd/whilec/internal/heap"
	"whilec/frontend"
	"whilec/internal/textfile"
	"whilec/ir"
)

const (
	stdinPath = "-"
	stdinName = "<stdin>"

	// maxIRBytes lets back in the IR of a large program, which is several times its source.
	maxIRBytes = 1 << 30
)

// sourceFlags choose the spellings that conflict with the rest.
func sourceFlags() []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "layout", Usage: "let indentation decide where a body ends"},
		&cli.BoolFlag{Name: "brace-comments", Usage: "read { ... } as a comment, as in Pascal"},
	}
}

func sourceOptions(c *cli.Context) frontend.Options {
	return frontend.Options{Layout: c.Bool("layout"), BraceComments: c.Bool("brace-comments")}
}

// input is the contents of a file, with the name that messages give it.
type input struct {
	name string
	text []byte
}

// readInput reads a file, or standard input for "-". It refuses one that is too
// large, and one that -o would overwrite.
func readInput(c *cli.Context, path string) (input, error) {
	name, file := stdinName, os.Stdin
	if path != stdinPath {
		var err error
		if file, err = os.Open(path); err != nil {
			return input{}, cannotRead(path, err)
		}
		defer file.Close()
		name = path
	}
	info, err := file.Stat()
	if err != nil {
		return input{}, cannotRead(name, err)
	}
	if err := protectInput(c, name, info); err != nil {
		return input{}, err
	}
	limit := int64(frontend.MaxSourceBytes)
	if hasIRName(name) && info.Mode().IsRegular() {
		limit = maxIRBytes
	}
	var text bytes.Buffer
	if info.Size() <= limit {
		text.Grow(int(info.Size()) + bytes.MinRead)
		if _, err := text.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
			return input{}, cannotRead(name, err)
		}
	}
	if info.Size() > limit || int64(text.Len()) > limit {
		return input{}, fmt.Errorf("%s is larger than the limit of %d MiB", name, limit>>20)
	}
	return input{name, text.Bytes()}, nil
}

func cannotRead(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

func hasIRName(name string) bool { return strings.EqualFold(filepath.Ext(name), ".wir") }

// isIR reports whether the input is IR text and not While. A pipe has no
// extension, but no While program starts with the IR's first line.
func (in input) isIR() bool {
	return hasIRName(in.name) || bytes.HasPrefix(in.text, []byte("wir 1\n"))
}

// parseWhile parses While source and prints its diagnostics.
func (in input) parseWhile(c *cli.Context) (*frontend.File, error) {
	file, diagnostics := frontend.Parse(in.name, in.text, sourceOptions(c))
	printDiagnostics(diagnostics)
	if file == nil {
		return nil, rejection(diagnostics)
	}
	return file, nil
}

// readIR parses IR text in any encoding. It returns the program or its mistake.
func (in input) readIR() (*ir.Program, frontend.Diagnostics) {
	text, err := textfile.Decode(in.text)
	if err != nil {
		return nil, frontend.Diagnostics{{Code: "file", File: in.name, Message: err.Error()}}
	}
	program, err := ir.Parse(in.name, []byte(text))
	if mistake, found := errors.AsType[*ir.SyntaxError](err); found {
		return nil, frontend.Diagnostics{{Code: "syntax", File: in.name, Pos: mistake.Pos, Message: mistake.Message, Source: text}}
	}
	return program, nil
}

// parseIR parses IR text and prints its mistake, if it has one.
func (in input) parseIR() (*ir.Program, error) {
	program, diagnostics := in.readIR()
	printDiagnostics(diagnostics)
	if program == nil {
		return nil, rejection(diagnostics)
	}
	return program, nil
}

// rejection is errReported for a file, with the text of its first error.
type rejection frontend.Diagnostics

func (r rejection) Unwrap() error { return errReported }

func (r rejection) Error() string {
	for _, diagnostic := range r {
		if diagnostic.Severity == frontend.Error {
			return diagnostic.String()
		}
	}
	return "the program was rejected"
}

func printDiagnostics(diagnostics frontend.Diagnostics) {
	if len(diagnostics) > 0 {
		_ = diagnostics.Render(os.Stderr, wantsColour(os.Stderr)) // there is nowhere left to complain
	}
}

// load reads While or IR text and returns it as unoptimised IR, with
// --live-out applied. The syntax tree is nil for IR text.
func load(c *cli.Context, path string) (*frontend.File, *ir.Program, error) {
	in, err := readInput(c, path)
	if err != nil {
		return nil, nil, err
	}
	heap.Expect(len(in.text))
	var file *frontend.File
	var program *ir.Program
	if in.isIR() {
		program, err = in.parseIR()
	} else if file, err = in.parseWhile(c); err == nil {
		program = frontend.Lower(file)
	}
	if err != nil {
		return nil, nil, err
	}
	if names, given := liveOut(c); given {
		if err := program.SetLiveOut(names); err != nil {
			return nil, nil, usagef("--live-out: %v", err)
		}
	}
	return file, program, nil
}
