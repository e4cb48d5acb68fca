package warnings

import (
	"encoding/json"
	"io"

	"whilec/frontend"
)

// The JSON of `whilec check`. Every field is always present. Line and Column are 0
// for the whole file, and Severity is error, warning or note.
type (
	jsonReport struct {
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
	}
	jsonDiagnostic struct {
		File     string     `json:"file"`
		Line     int32      `json:"line"`
		Column   int32      `json:"column"`
		Severity string     `json:"severity"`
		Code     string     `json:"code"`
		Message  string     `json:"message"`
		Notes    []jsonNote `json:"notes"`
		Help     string     `json:"help"`
	}
	jsonNote struct {
		Line    int32  `json:"line"`
		Column  int32  `json:"column"`
		Message string `json:"message"`
	}
)

// WriteJSON writes the errors and warnings of any number of files as one object.
func WriteJSON(w io.Writer, diagnostics frontend.Diagnostics) error {
	report := jsonReport{Diagnostics: make([]jsonDiagnostic, len(diagnostics))}
	for i, d := range diagnostics {
		notes := make([]jsonNote, len(d.Notes))
		for j, note := range d.Notes {
			notes[j] = jsonNote{note.Pos.Line, note.Pos.Column, note.Message}
		}
		report.Diagnostics[i] = jsonDiagnostic{
			File: d.File, Line: d.Pos.Line, Column: d.Pos.Column,
			Severity: d.Severity.String(), Code: d.Code, Message: d.Message, Notes: notes, Help: d.Help,
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}
