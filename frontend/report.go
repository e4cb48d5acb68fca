package frontend

import (
	"fmt"
	"strings"
	"unicode"

	"whilec/ir"
)

// The values of Diagnostic.Code.
const (
	codeFile        = "file"
	codeLimit       = "limit"
	codeSyntax      = "syntax"
	codeUnsupported = "unsupported"
	codeAmbiguous   = "ambiguous"
	codeType        = "type"
	codeRange       = "range"
	codeLabel       = "label"
	codeName        = "name"
	codeCall        = "call"
	codeJump        = "jump"

	codeBorrowed    = "borrowed-spelling"
	codeChoice      = "not-a-choice"
	codeInput       = "unread-input"
	codeUncalled    = "uncalled-procedure"
	codeIndentation = "misleading-indentation"
)

// maxErrors is how many errors, and how many warnings, one reading reports.
const maxErrors = 20

// reporter collects the diagnostics of one reading, for the parser and then the
// resolver. Its methods return nil for a message that is held back, and notes
// and help may still be added to that.
type reporter struct {
	about            *File
	diagnostics      Diagnostics
	errors, warnings int
}

func (r *reporter) refuse(code string, pos ir.Pos, format string, args ...any) *Diagnostic {
	if r.errors == maxErrors {
		return nil
	}
	r.errors++
	return r.add(Error, code, pos, fmt.Sprintf(format, args...))
}

func (r *reporter) warn(code string, pos ir.Pos, format string, args ...any) *Diagnostic {
	repeats := len(r.diagnostics) > 0 && r.diagnostics[len(r.diagnostics)-1].Pos == pos
	if r.warnings == maxErrors || repeats {
		return nil
	}
	r.warnings++
	return r.add(Warning, code, pos, fmt.Sprintf(format, args...))
}

func (r *reporter) add(severity Severity, code string, pos ir.Pos, message string) *Diagnostic {
	d := Diagnostic{Severity: severity, Code: code, File: r.about.Name, Pos: pos, Message: message, Source: r.about.source}
	r.diagnostics = append(r.diagnostics, d)
	return &r.diagnostics[len(r.diagnostics)-1]
}

func (d *Diagnostic) note(pos ir.Pos, format string, args ...any) *Diagnostic {
	if d != nil {
		d.Notes = append(d.Notes, Note{pos, fmt.Sprintf(format, args...)})
	}
	return d
}

func (d *Diagnostic) help(format string, args ...any) *Diagnostic {
	if d != nil && d.Help == "" {
		d.Help = fmt.Sprintf(format, args...)
	}
	return d
}

// quote makes a piece of the source short and safe enough for a message.
func quote(text string) string {
	const longest = 40
	var out strings.Builder
	for i, c := range text {
		if i >= longest {
			out.WriteString("…")
			break
		}
		if !unicode.IsGraphic(c) {
			c = unicode.ReplacementChar
		}
		out.WriteRune(c)
	}
	return "'" + out.String() + "'"
}
