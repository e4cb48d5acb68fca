package frontend

import (
	"slices"
	"strings"

	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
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

// diagnosticsOf returns what the stages have reported, in source order.
func diagnosticsOf(log *report.Log, name, source string) (ds Diagnostics) {
	for _, m := range log.Messages {
		d := Diagnostic{Severity: pick.If(m.IsWarning, Warning, Error), Code: m.Code, File: name, Pos: m.Pos, Message: m.Text, Help: m.Advice, Source: source}
		for _, note := range m.Notes {
			d.Notes = append(d.Notes, Note{note.Pos, note.Text})
		}
		ds = append(ds, d)
	}
	slices.SortStableFunc(ds, func(a, b Diagnostic) int { return tree.ComparePos(a.Pos, b.Pos) })
	if log.Errors == report.MaxErrors {
		ds = append(ds, Diagnostic{Code: report.Limit, File: name, Message: "too many errors; stopping here"})
	}
	return ds
}

func refuseFile(name string, err error) Diagnostics {
	return Diagnostics{{Code: report.File, File: name, Message: err.Error()}}
}
