// Package execpass makes a pass of another program, which gets IR text on its
// standard input and answers with IR text on its standard output.
//
// The program is probably a student's first try, so nothing about it is taken
// on trust: it has limits on time and output, whatever it starts is ended with
// it, and its answer is checked. It is not a sandbox.
package execpass

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"whilec/internal/compiler"
	"whilec/internal/text/quoting"
	"whilec/ir"
	"whilec/passes"
)

// Options describes how the program is run.
type Options struct {
	// Timeout limits each run. If it is zero, the limit grows with the IR.
	Timeout time.Duration
	// Stderr, if set, gets what a run that succeeds wrote to its standard error.
	Stderr io.Writer
}

// New returns the pass with a name such as "exec:./lvn.py" or "exec:python3 lvn.py".
// It starts nothing yet, but a program that cannot be found is a usage error.
func New(name string, options Options) (passes.Pass, error) {
	command, err := findCommand(strings.TrimPrefix(name, compiler.ExecPrefix))
	if err != nil {
		return passes.Pass{}, compiler.Usagef("pass %s: %v", name, err)
	}
	return passes.OnProgram(name, func(ctx context.Context, program *ir.Program, remarks passes.Remarks) error {
		text := program.String()
		answer, said, err := run(ctx, command, text, limitsFor(len(text), options.Timeout))
		if err == nil {
			err = accept(program, answer, remarks)
		}
		if err != nil {
			return withLastWords(err, said)
		}
		if options.Stderr != nil {
			_, _ = options.Stderr.Write(said) // there is nowhere left to complain
		}
		return nil
	}), nil
}

// findCommand returns a program's path and its arguments. No shell reads the
// text: it is the path of a file, spaces and all, or else words that quotes may group.
func findCommand(text string) ([]string, error) {
	words := quoting.Words(text)
	if isFile(text) {
		words = []string{text}
	}
	if len(words) == 0 {
		return nil, errors.New("name a program after the colon, as in exec:./mypass")
	}
	name := words[0]
	path, err := exec.LookPath(name)
	switch {
	case err == nil:
		return append([]string{path}, words[1:]...), nil
	case isFile(name) && filepath.Base(name) == name:
		return nil, fmt.Errorf("%s is not on the PATH; for the file in this folder, write exec:./%[1]s", name)
	case isFile(name):
		return nil, fmt.Errorf("%s is not executable; use chmod +x, or name its interpreter, as in \"exec:python3 %[1]s\"", name)
	case errors.Is(err, exec.ErrNotFound), errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("there is no program %s", name)
	default:
		return nil, fmt.Errorf("%s cannot be run: %w", name, errors.Unwrap(err))
	}
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// withLastWords adds to an error the end of what the program wrote to its
// standard error, which is where a traceback says what went wrong.
func withLastWords(err error, said []byte) error {
	const mostBytes, mostLines = 2000, 20
	tail := strings.ToValidUTF8(string(said[max(0, len(said)-mostBytes):]), "")
	tail = strings.TrimRight(tail, " \t\r\n")
	if tail == "" {
		return err
	}
	lines := strings.Split(tail, "\n")
	lines = lines[max(0, len(lines)-mostLines):]
	return fmt.Errorf("%w\nIts standard error ended with:\n  %s", err, strings.Join(lines, "\n  "))
}
