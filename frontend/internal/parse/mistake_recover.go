package parse

// This file reports syntax errors, and finds where to go on after one.

import (
	"math"
	"slices"

	"whilec/frontend/internal/advice"
	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/report"
	"whilec/ir"
)

// errorLog collects the diagnostics of one reading and holds back those that
// may only follow from an earlier error.
type errorLog struct {
	report.Log
	// reached is the offset of the first syntax error, and firstFailure its index.
	reached      int
	firstFailure int
	lastFailure  ir.Pos

	recovering bool // from a syntax error in the current statement
	lost       bool // in a construct whose extent is unknown
	stopped    bool
	tooDeep    bool
	excused    lex.Enclosure // reported as unclosed, so a stray closer is no news
	named      []*advice.Construct
}

// failed reports whether there was a syntax error, which speaks against the whole reading.
func (e *errorLog) failed() bool { return e.reached != math.MaxInt }

// reject reports an error that leaves the structure of the program clear. Like
// fail, it returns nil if the message is held back.
func (p *parser) reject(code string, pos ir.Pos, format string, args ...any) *report.Message {
	if p.stopped || p.recovering || p.lost {
		return nil
	}
	d := p.Refuse(code, pos, format, args...)
	if p.Errors == report.MaxErrors {
		p.stop()
	}
	return d
}

// fail reports a syntax error, and starts to recover from it.
func (p *parser) fail(code string, pos ir.Pos, format string, args ...any) *report.Message {
	var d *report.Message
	offset := int(p.Tok.Start)
	if pos != p.lastFailure {
		d = p.reject(code, pos, format, args...)
	}
	if d != nil && !p.failed() {
		p.reached, p.firstFailure = offset, len(p.Messages)-1
	}
	p.recovering, p.lastFailure = true, pos
	return d
}

func (p *parser) dropWarnings() {
	first := p.Messages[p.firstFailure]
	p.Messages = slices.DeleteFunc(p.Messages, func(d report.Message) bool { return d.IsWarning })
	p.firstFailure = slices.IndexFunc(p.Messages, func(d report.Message) bool { return d.Pos == first.Pos })
}

// stop abandons the reading: from here on every token is the end of the file.
func (p *parser) stop() {
	p.stopped = true
	p.Offset = len(p.Src)
	p.Tok.Kind, p.Tok.Role = lex.EOF, lex.EOF
}

// unexpected fails at the current token, which is not what the grammar wants.
func (p *parser) unexpected(want string) *report.Message {
	switch {
	case p.recovering:
		return nil
	case p.Tok.Kind == lex.Bad, p.Tok.Kind == lex.Real:
		p.fail(report.Syntax, p.Tok.Pos, "%s", p.Problem)
		p.lost = p.lost || p.Offset == len(p.Src)
		return nil
	case p.atQuantifier(&p.Lexer):
		p.misplacedQuantifier(p.Tok.Pos)
		return nil
	case p.Tok.Kind == lex.Increment && p.FollowsOperand():
		p.unsupported(&advice.EmbeddedUpdates, p.Tok.Pos)
		return nil
	case p.At("*") && p.Previous == lex.Name, p.Tok.Kind == lex.Arrow && p.Previous == lex.Name && lex.IsLetter(p.ByteAt(p.Offset)):
		p.unsupported(&advice.Pointers, p.Tok.Pos)
		return nil
	case p.Tok.Role == lex.Unsupported:
		p.unsupported(advice.Named(p.Text(p.Tok)), p.Tok.Pos)
		return nil
	case p.Tok.Kind == lex.Dot && p.Previous == lex.Name && lex.IsLetter(p.ByteAt(p.Offset)):
		p.unsupported(&advice.Records, p.Tok.Pos)
		return nil
	}
	return p.fail(report.Syntax, p.Tok.Pos, "got %s, want %s", p.describe(p.Tok), want).Help("%s", advice.ForHabit(p.Src, int(p.Tok.Start)))
}

func (p *parser) describe(t lex.Token) string {
	if t.Kind == lex.EOF {
		return "the end of the file"
	}
	if t.Kind == lex.String {
		return "a string"
	}
	return report.Quote(p.Text(t))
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
	for depth := 0; p.Tok.Kind != lex.EOF; p.Next() {
		switch role := p.Tok.Role; {
		case p.Tok.First && p.startsStatement() && (role != lex.Name || p.AtAssignment()):
			return
		case role == lex.OpenBrace || role == lex.Begin || role == lex.If || role == lex.While:
			return
		case role == lex.OpenParen || role == lex.OpenSquare:
			depth++
		case depth > 0 && (role == lex.CloseParen || role == lex.CloseSquare):
			depth--
		case role == lex.Semicolon && depth == 0:
			return
		case role == lex.Then || role == lex.Do:
			if of != ofStatement {
				return
			}
		case role.Closes()&p.enclosing != 0, of == ofGroup && role.Closes()&lex.InBrackets != 0:
			return
		}
	}
}

// unsupported names a construct, once in a file.
func (p *parser) unsupported(c *advice.Construct, pos ir.Pos) {
	wasLost := p.lost
	if !slices.Contains(p.named, c) {
		p.lost = false
		reported := p.fail(report.Unsupported, pos, "%s are not supported", c.Name).Help("%s", c.Help)
		if reported != nil {
			p.named = append(p.named, c)
		}
	}
	p.recovering, p.lost = true, wasLost || c.Spreads && p.failed()
}
