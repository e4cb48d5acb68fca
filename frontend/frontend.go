// Package frontend reads While, in any of its common spellings, into one syntax
// tree, and turns that tree into a labelled flow graph, three-address code or
// formatted source.
//
// Statements lie in source order, each before those in its bodies, except that a
// test which is written after its body also lies after it. Expressions lie in
// evaluation order, each after its operands. A plain loop therefore visits a
// whole program or expression, however long its chains of + or else if.
//
// This package is a view of the tree. The stages are in its internal folder:
//
//	lex      cuts the text into tokens
//	parse    builds the tree, with every spelling reduced to the core
//	resolve  binds names to variables, procedures and labels, and infers types
//	lower    translates the tree to three-address code
//	format   writes it as source again
package frontend

import (
	"fmt"

	"whilec/frontend/internal/format"
	"whilec/frontend/internal/lower"
	"whilec/frontend/internal/parse"
	"whilec/frontend/internal/resolve"
	"whilec/internal/text/textfile"
	"whilec/ir"
)

// The limits of what Parse accepts.
const (
	// MaxSourceBytes is the size of the largest source file.
	MaxSourceBytes = 64 << 20
	// MaxNesting is how deeply statements may nest, and how deeply the brackets
	// and signs of an expression may. Chains of operators or of else if do not nest.
	MaxNesting = 10_000
)

// Options chooses the readings that conflict with the usual one.
type Options struct {
	// Layout makes a body all the following lines that are indented deeper than its keyword.
	Layout bool
	// BraceComments makes { … } a comment.
	BraceComments bool
	// InputReads makes a bare input read a number wherever it stands, as in Møller and Schwartzbach's TIP.
	InputReads bool
	// Fragments accepts, with a warning, an exercise that can be analysed but not run. See File.IsFragment.
	Fragments bool
}

// Parse reads a program in any spelling and encoding. The name is for messages.
// The File is nil exactly when there are errors; otherwise there may be warnings.
func Parse(name string, src []byte, opts Options) (*File, Diagnostics) {
	if len(src) > MaxSourceBytes {
		return nil, refuseFile(name, fmt.Errorf("the file is larger than the limit of %d MiB", MaxSourceBytes>>20))
	}
	text, err := textfile.Decode(src)
	if err != nil {
		return nil, refuseFile(name, err)
	}
	draft, log := parse.File(text, parse.Options{
		Layout: opts.Layout, BraceComments: opts.BraceComments, InputReads: opts.InputReads, Fragments: opts.Fragments,
		MaxNesting: MaxNesting,
	})
	if draft != nil {
		resolve.File(draft, log)
	}
	diagnostics := diagnosticsOf(log, name, text)
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	return newFile(name, draft.File), diagnostics
}

// TraceMark names the temporary that LowerTraced assigns.
const TraceMark = "trace.block"

// Lower translates a program to three-address code, as written: it folds
// nothing and keeps the blocks in source order. A program with no output
// statement ends by printing its final state.
func Lower(f *File) *ir.Program { return lower.File(&f.tree, f.Name, "") }

// LowerTraced is Lower, except that the code of each block of the flow graph
// starts by copying its StmtID to the temporary TraceMark of its body.
func LowerTraced(f *File) *ir.Program { return lower.File(&f.tree, f.Name, TraceMark) }

// Format returns a program in the core spelling, a statement to a line and
// every body in parentheses, which no option reads differently. Scopes are made
// explicit. It keeps the meaning, the labels, the comments and single blank lines. Formatting its
// result changes nothing.
func Format(f *File) []byte { return format.File(&f.tree) }
