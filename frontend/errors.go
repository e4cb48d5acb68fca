package frontend

import (
	"fmt"
	"math"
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
	codeIndentation = "misleading-indentation"
)

// maxErrors is how many errors, and how many warnings, one reading reports.
const maxErrors = 20

// errorLog collects the diagnostics of one reading and holds back those that
// may only follow from an earlier error.
type errorLog struct {
	diagnostics      Diagnostics
	errors, warnings int
	// reached is the offset of the first syntax error, and firstFailure its index.
	reached      int
	firstFailure int
	lastFailure  ir.Pos

	recovering bool // from a syntax error in the current statement
	mistyped   bool // the current statement has a type error
	lost       bool // in a construct whose extent is unknown
	stopped    bool
	tooDeep    bool
	excused    enclosure // reported as unclosed, so a stray closer is no news
	named      []*construct
}

// failed reports whether there was a syntax error, which speaks against the whole reading.
func (e *errorLog) failed() bool { return e.reached != math.MaxInt }

// reject reports an error that leaves the structure of the program clear. Like
// fail and warn, it returns nil if the message is held back.
func (p *parser) reject(code string, pos ir.Pos, format string, args ...any) *Diagnostic {
	if p.stopped || p.recovering || p.lost {
		return nil
	}
	if p.errors++; p.errors == maxErrors {
		defer p.stop()
	}
	return p.add(Error, code, pos, fmt.Sprintf(format, args...))
}

// fail reports a syntax error, and starts to recover from it.
func (p *parser) fail(code string, pos ir.Pos, format string, args ...any) *Diagnostic {
	var d *Diagnostic
	if offset := int(p.tok.start); pos != p.lastFailure {
		if d = p.reject(code, pos, format, args...); d != nil && !p.failed() {
			p.reached, p.firstFailure = offset, len(p.diagnostics)-1
		}
	}
	p.recovering, p.lastFailure = true, pos
	return d
}

func (p *parser) warn(pos ir.Pos, format string, args ...any) *Diagnostic {
	if n := len(p.diagnostics); p.warnings == maxErrors || n > 0 && p.diagnostics[n-1].Pos == pos {
		return nil
	}
	p.warnings++
	return p.add(Warning, codeIndentation, pos, fmt.Sprintf(format, args...))
}

func (p *parser) add(severity Severity, code string, pos ir.Pos, message string) *Diagnostic {
	d := Diagnostic{Severity: severity, Code: code, File: p.file.Name, Pos: pos, Message: message, Source: p.src}
	p.diagnostics = append(p.diagnostics, d)
	return &p.diagnostics[len(p.diagnostics)-1]
}

// stop abandons the reading: from here on every token is the end of the file.
func (p *parser) stop() {
	p.stopped = true
	p.offset = len(p.src)
	p.tok.kind, p.tok.role = tEOF, tEOF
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

// unexpected fails at the current token, which is not what the grammar wants.
func (p *parser) unexpected(want string) *Diagnostic {
	switch {
	case p.recovering:
		return nil
	case p.tok.kind == tBad:
		p.fail(codeSyntax, p.tok.pos, "%s", p.problem)
		p.lost = p.lost || p.offset == len(p.src)
		return nil
	case p.tok.kind == tArrow:
		p.unsupported(&guardedCommands, p.tok.pos)
		return nil
	case p.tok.role == tUnsupported:
		p.unsupported(constructNamed(p.text(p.tok)), p.tok.pos)
		return nil
	case p.tok.kind == tDot && p.previous == tName && isLetter(p.byteAt(p.offset)):
		p.unsupported(&records, p.tok.pos)
		return nil
	}
	d := p.fail(codeSyntax, p.tok.pos, "got %s, want %s", p.describe(p.tok), want)
	if advice := p.advice(); advice != "" {
		d.help("%s", advice)
	}
	return d
}

func (p *parser) describe(t token) string {
	switch t.kind {
	case tEOF:
		return "the end of the file"
	case tString:
		return "a string"
	}
	return quote(p.text(t))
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

// recoverStatement ends the current statement. After a syntax error it skips to
// where the next one probably starts.
func (p *parser) recoverStatement() {
	if p.recovering {
		p.skipRest(ofStatement)
	}
	p.recovering, p.mistyped = false, false
}

// phrase is something whose rest can be skipped.
type phrase uint8

const (
	ofStatement phrase = iota
	ofTest
	ofGroup // brackets in an expression
)

// skipRest skips what is left of a phrase. Brackets that open on the way are skipped whole.
func (p *parser) skipRest(of phrase) {
	for depth := 0; p.tok.kind != tEOF; p.next() {
		switch role := p.tok.role; {
		case p.tok.first && p.startsStatement() && (role != tName || p.atAssignment()):
			return
		case role == tOpenBrace || role == tBegin || role == tIf || role == tWhile:
			return
		case role == tOpenParen || role == tOpenSquare:
			depth++
		case depth > 0 && (role == tCloseParen || role == tCloseSquare):
			depth--
		case role == tSemicolon && depth == 0:
			return
		case role == tThen || role == tDo:
			if of != ofStatement {
				return
			}
		case closedBy[role]&p.enclosing != 0, of == ofGroup && closedBy[role]&inBrackets != 0:
			return
		}
	}
}

func (p *parser) atAssignment() bool {
	after := p.peek()
	return p.tok.kind == tName && after.assigns()
}
