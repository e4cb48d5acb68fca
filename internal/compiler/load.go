package compiler

import (
	"context"
	"errors"
	"fmt"

	"whilec/frontend"
	"whilec/internal/check/warnings"
	"whilec/internal/text/textfile"
	"whilec/ir"
)

// LoadOptions says how to read a program, and what it ends by printing.
type LoadOptions struct {
	Syntax frontend.Options
	// LiveOut, unless it is nil, names the variables of the final state.
	LiveOut []string
}

// Loaded is a program that no pass has run on yet.
type Loaded struct {
	// File is the syntax tree, or nil if the source was IR text.
	File    *frontend.File
	Program *ir.Program
}

// Load reads While or IR text. The diagnostics are for the user whether or not
// there is an error; if they reject the program, it is a *RejectedError.
func Load(ctx context.Context, source Source, options LoadOptions) (Loaded, frontend.Diagnostics, error) {
	if err := ctx.Err(); err != nil {
		return Loaded{}, nil, err
	}
	loaded, diagnostics := read(source, options.Syntax)
	if loaded.Program == nil {
		return Loaded{}, diagnostics, &RejectedError{diagnostics}
	}
	if options.LiveOut != nil {
		if err := loaded.Program.SetLiveOut(options.LiveOut); err != nil {
			return Loaded{}, diagnostics, Usagef("--live-out: %v", err)
		}
	}
	return loaded, diagnostics, nil
}

func read(source Source, syntax frontend.Options) (Loaded, frontend.Diagnostics) {
	if source.IsIR() {
		program, diagnostics := ReadIR(source)
		return Loaded{Program: program}, diagnostics
	}
	file, diagnostics := frontend.Parse(source.Name, source.Text, syntax)
	if file == nil {
		return Loaded{}, diagnostics
	}
	return Loaded{File: file, Program: frontend.Lower(file)}, diagnostics
}

// ReadIR parses IR text in any encoding. It returns the program or its mistake.
func ReadIR(source Source) (*ir.Program, frontend.Diagnostics) {
	text, err := textfile.Decode(source.Text)
	if err != nil {
		return nil, Unreadable(source.Name, err)
	}
	program, err := ir.Parse(source.Name, []byte(text))
	if mistake, found := errors.AsType[*ir.SyntaxError](err); found {
		return nil, frontend.Diagnostics{{Code: "syntax", File: source.Name, Pos: mistake.Pos, Message: mistake.Message, Source: text}}
	}
	return program, nil
}

// Unreadable is the diagnostic for a file whose text cannot be had.
func Unreadable(name string, cause error) frontend.Diagnostics {
	return frontend.Diagnostics{{Code: "file", File: name, Message: cause.Error()}}
}

// CheckOptions says how to read a program that is checked.
type CheckOptions struct {
	Syntax frontend.Options
	// Unbounded makes numbers mathematical integers.
	Unbounded bool
}

// Check returns a program's errors or, if it has none, the likely mistakes that
// the analyses find. The only error is the context's.
func Check(ctx context.Context, source Source, options CheckOptions) (frontend.Diagnostics, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if source.IsIR() {
		_, diagnostics := ReadIR(source)
		return diagnostics, nil
	}
	file, diagnostics := frontend.Parse(source.Name, source.Text, options.Syntax)
	if file == nil {
		return diagnostics, nil
	}
	return warnings.Find(file, diagnostics, warnings.Options{Unbounded: options.Unbounded}), nil
}

// Format returns a While program in the core spelling. Its diagnostics and
// errors are as for Load.
func Format(ctx context.Context, source Source, syntax frontend.Options) ([]byte, frontend.Diagnostics, error) {
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	if source.IsIR() {
		return nil, nil, fmt.Errorf("%s is IR text, and fmt formats While; 'whilec opt -O0' prints IR", source.Name)
	}
	file, diagnostics := frontend.Parse(source.Name, source.Text, syntax)
	if file == nil {
		return nil, diagnostics, &RejectedError{diagnostics}
	}
	return frontend.Format(file), diagnostics, nil
}
