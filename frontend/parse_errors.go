package frontend

import (
	"math"
	"slices"

	"whilec/ir"
)

// errorLog collects the diagnostics of one reading and holds back those that
// may only follow from an earlier error.
type errorLog struct {
	reporter
	// reached is the offset of the first syntax error, and firstFailure its index.
	reached      int
	firstFailure int
	lastFailure  ir.Pos

	recovering bool // from a syntax error in the current statement
	lost       bool // in a construct whose extent is unknown
	stopped    bool
	tooDeep    bool
	excused    enclosure // reported as unclosed, so a stray closer is no news
	named      []*construct
}

// failed reports whether there was a syntax error, which speaks against the whole reading.
func (e *errorLog) failed() bool { return e.reached != math.MaxInt }

// reject reports an error that leaves the structure of the program clear. Like
// fail, it returns nil if the message is held back.
func (p *parser) reject(code string, pos ir.Pos, format string, args ...any) *Diagnostic {
	if p.stopped || p.recovering || p.lost {
		return nil
	}
	d := p.refuse(code, pos, format, args...)
	if p.errors == maxErrors {
		p.stop()
	}
	return d
}

// fail reports a syntax error, and starts to recover from it.
func (p *parser) fail(code string, pos ir.Pos, format string, args ...any) *Diagnostic {
	var d *Diagnostic
	offset := int(p.tok.start)
	if pos != p.lastFailure {
		d = p.reject(code, pos, format, args...)
	}
	if d != nil && !p.failed() {
		p.reached, p.firstFailure = offset, len(p.diagnostics)-1
	}
	p.recovering, p.lastFailure = true, pos
	return d
}

func (p *parser) dropWarnings() {
	first := p.diagnostics[p.firstFailure]
	p.diagnostics = slices.DeleteFunc(p.diagnostics, func(d Diagnostic) bool { return d.Severity == Warning })
	p.firstFailure = slices.IndexFunc(p.diagnostics, func(d Diagnostic) bool { return d.Pos == first.Pos })
}

// stop abandons the reading: from here on every token is the end of the file.
func (p *parser) stop() {
	p.stopped = true
	p.offset = len(p.src)
	p.tok.kind, p.tok.role = tEOF, tEOF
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
	case p.tok.kind == tQuestion && p.followsOperand():
		p.unsupported(&conditionals, p.tok.pos)
		return nil
	case p.tok.kind == tIncrement && p.followsOperand():
		p.unsupported(&embeddedUpdates, p.tok.pos)
		return nil
	case p.at("*") && p.previous == tName, p.tok.kind == tArrow && p.previous == tName && isLetter(p.byteAt(p.offset)):
		p.unsupported(&pointers, p.tok.pos)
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
	if t.kind == tEOF {
		return "the end of the file"
	}
	if t.kind == tString {
		return "a string"
	}
	return quote(p.text(t))
}

// recoverStatement ends the current statement. After a syntax error it skips to
// where the next one probably starts.
func (p *parser) recoverStatement() {
	if p.recovering {
		p.skipRest(ofStatement)
	}
	p.recovering = false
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
		case role.closes()&p.enclosing != 0, of == ofGroup && role.closes()&inBrackets != 0:
			return
		}
	}
}
