// Package report collects the errors and warnings of the parser and the resolver.
package report

import (
	"fmt"
	"strings"
	"unicode"

	"whilec/ir"
)

// The codes, which name the kinds of problem.
const (
	File        = "file"
	Limit       = "limit"
	Syntax      = "syntax"
	Unsupported = "unsupported"
	Ambiguous   = "ambiguous"
	Type        = "type"
	Range       = "range"
	Label       = "label"
	Name        = "name"
	Call        = "call"
	Jump        = "jump"

	Borrowed    = "borrowed-spelling"
	Fragment    = "fragment"
	Shared      = "shared-variable"
	Unchecked   = "unchecked-clause"
	Choice      = "not-a-choice"
	Input       = "unread-input"
	Uncalled    = "uncalled-procedure"
	Indentation = "misleading-indentation"
)

// MaxErrors is how many errors, and how many warnings, one reading reports.
const MaxErrors = 20

// Message is an error or a warning. The public frontend.Diagnostic is made from it.
type Message struct {
	IsWarning bool
	Code      string
	Pos       ir.Pos
	Text      string
	Notes     []Message // about other places
	Advice    string
}

// Log holds the messages of one reading. Its methods return nil for a message
// that is held back, and notes and help may still be added to that.
type Log struct {
	Messages         []Message
	Errors, warnings int
}

// Refuse reports an error.
func (l *Log) Refuse(code string, pos ir.Pos, format string, args ...any) *Message {
	if l.Errors == MaxErrors {
		return nil
	}
	l.Errors++
	return l.add(Message{Code: code, Pos: pos, Text: fmt.Sprintf(format, args...)})
}

// Warn reports a warning, unless the message before it is about the same place.
func (l *Log) Warn(code string, pos ir.Pos, format string, args ...any) *Message {
	repeats := len(l.Messages) > 0 && l.Messages[len(l.Messages)-1].Pos == pos
	if l.warnings == MaxErrors || repeats {
		return nil
	}
	l.warnings++
	return l.add(Message{IsWarning: true, Code: code, Pos: pos, Text: fmt.Sprintf(format, args...)})
}

func (l *Log) add(m Message) *Message {
	l.Messages = append(l.Messages, m)
	return &l.Messages[len(l.Messages)-1]
}

// Note points to another place.
func (m *Message) Note(pos ir.Pos, format string, args ...any) *Message {
	if m != nil {
		m.Notes = append(m.Notes, Message{Pos: pos, Text: fmt.Sprintf(format, args...)})
	}
	return m
}

// Help says how to put it right, unless that has been said.
func (m *Message) Help(format string, args ...any) *Message {
	if m != nil && m.Advice == "" {
		m.Advice = fmt.Sprintf(format, args...)
	}
	return m
}

// Quote makes a piece of the source short and safe enough for a message.
func Quote(text string) string {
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
