package frontend

import (
	"slices"
	"strings"

	"whilec/ir"
)

// Severity says whether a diagnostic rejects the program.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
	// Remark is a finding that is no mistake, such as an assertion that always holds.
	Remark
)

// String returns "error", "warning" or "note".
func (s Severity) String() string {
	return [...]string{Error: "error", Warning: "warning", Remark: "note"}[s]
}

// Diagnostic is a message about a place in a source file.
type Diagnostic struct {
	Severity Severity
	// Code names the kind of problem, such as "syntax" or "misleading-indentation".
	Code string
	File string
	// Pos is zero if the message is about the whole file.
	Pos     ir.Pos
	Message string
	// Notes point to other places that explain the message.
	Notes []Note
	// Help, if not empty, says how to put it right.
	Help string

	// Source is the whole file, as File.Source gives it, for Render to quote.
	Source string
}

// Note is a remark on a second place in the same file.
type Note struct {
	Pos     ir.Pos
	Message string
}

// String returns the one line "file:line:column: message", with "warning: " or
// "note: " before a message that is no error.
func (d Diagnostic) String() string {
	if d.Severity == Error {
		return d.place(d.Pos) + " " + d.Message
	}
	return d.place(d.Pos) + " " + d.Severity.String() + ": " + d.Message
}

func (d Diagnostic) place(pos ir.Pos) string {
	if pos == (ir.Pos{}) {
		return d.File + ":"
	}
	return d.File + ":" + pos.String() + ":"
}

// Diagnostics is the messages about one file, in source order.
type Diagnostics []Diagnostic

// HasErrors reports whether any of them rejects the program.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d Diagnostic) bool { return d.Severity == Error })
}

// String returns them as Render writes them without colour.
func (ds Diagnostics) String() string {
	var text strings.Builder
	_ = ds.Render(&text, false) // a Builder cannot fail
	return text.String()
}
