// Package lex cuts source text into tokens. It reduces the many spellings of a sign
// or a keyword, which spellings.go lists, to one kind of token.
package lex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// Lexer holds one token at a time. A copy of it can look ahead without
// disturbing the original.
type Lexer struct {
	Src           string
	Names         *SymbolTable
	braceComments bool
	// percentComments makes % start a comment, in a file that starts with one.
	percentComments bool

	Tok         Token
	Previous    Kind
	PreviousEnd ir.Pos
	Problem     string      // what is wrong with tok, if it is Bad
	Indent      Indentation // of the line that tok is on
	Comments    []tree.Comment

	Offset int
	line   int32
	// lineStart is where the line would start if each character so far were one byte.
	lineStart int

	// Awaited is what follows the test that is being read: Then, Do, or Semicolon
	// if no word does. Outside a test it is EOF. awaitedAt is where the word was
	// last seen ahead.
	Awaited   Kind
	awaitedAt int
	// flatComments is set once block comments have proved not to nest.
	flatComments bool
}

// New returns a lexer before the first token of a text.
func New(src string, braceComments bool) Lexer {
	l := Lexer{Src: src, Names: newSymbolTable(), braceComments: braceComments}
	l.percentComments = strings.HasPrefix(strings.TrimLeftFunc(src, IsSpace), "%")
	l.startLine()
	return l
}

func (l *Lexer) position() ir.Pos {
	return ir.Pos{Line: l.line, Column: int32(l.Offset - l.lineStart + 1)}
}

// Text returns a token as it is written.
func (l *Lexer) Text(t Token) string { return l.Src[t.Start:t.End] }

// Next moves to the next token.
func (l *Lexer) Next() {
	l.scan()
	if l.Tok.Role != l.Tok.Kind && l.usedAsName() {
		l.Tok.Role = Name
	}
}

func (l *Lexer) scan() {
	t := &l.Tok
	l.Previous = t.Kind
	l.PreviousEnd = l.position()
	previousLine := t.Pos.Line
	for t.Kind = Comment; t.Kind == Comment; {
		if l.ByteAt(l.Offset) == ' ' {
			l.Offset++
		}
		if c := l.ByteAt(l.Offset); c <= ' ' || c >= utf8.RuneSelf {
			l.skipSpace()
		}
		t.Start, t.Pos, t.First = int32(l.Offset), l.position(), l.line != previousLine
		switch c := l.ByteAt(l.Offset); {
		case IsLetter(c):
			l.scanName()
			return
		case isDigit(c):
			t.Kind = l.scanNumber()
		case l.Offset == len(l.Src):
			t.Kind, t.Pos = EOF, l.PreviousEnd
		case loneSigns[c] != nil && endsSign(l.ByteAt(l.Offset+1)):
			t.Kind, t.Op = loneSigns[c].kind, loneSigns[c].op
			l.Offset++
		default:
			t.Kind = l.scanSign(c)
			if t.Kind == Name {
				l.scanName()
				return
			}
		}
	}
	t.Role, t.End = t.Kind, int32(l.Offset)
}

// ByteAt returns 0, which no source holds, past the end.
func (l *Lexer) ByteAt(offset int) byte {
	if uint(offset) < uint(len(l.Src)) {
		return l.Src[offset]
	}
	return 0
}

// IsLetter reports whether a byte is an ASCII letter or an underscore.
func IsLetter(c byte) bool { return (c|' ')-'a' < 26 || c == '_' }
func isDigit(c byte) bool  { return c-'0' < 10 }

func continuesName(c rune) bool {
	return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) || unicode.In(c, unicode.Mn, unicode.Mc)
}

// nameEnd returns where the letters and digits that start at offset end.
func (l *Lexer) nameEnd(offset int) int {
	return len(l.Src) - len(strings.TrimLeftFunc(l.Src[offset:], continuesName))
}

// advanceTo passes any text, keeping count of lines and columns.
func (l *Lexer) advanceTo(end int) {
	for l.Offset < end {
		c, size := utf8.DecodeRuneInString(l.Src[l.Offset:])
		l.Offset += size
		l.lineStart += size - 1
		if c == '\n' {
			l.startLine()
		}
	}
}

func (l *Lexer) scanName() {
	t, start, end, packed := &l.Tok, l.Offset, l.Offset, uint64(0)
	c := l.ByteAt(end)
	for ; IsLetter(c) || isDigit(c); c = l.ByteAt(end) {
		packed = packed<<8 | uint64(c)
		end++
	}
	l.Offset = end
	if c < utf8.RuneSelf && end-start <= 8 {
		t.Symbol = l.Names.internShort(l.Src[start:end], packed)
	} else {
		l.advanceTo(l.nameEnd(end))
		t.Symbol = l.Names.Intern(l.Src[start:l.Offset])
	}
	symbol := &l.Names.Symbols[t.Symbol]
	t.Kind, t.Role, t.End = symbol.kind, symbol.Word, int32(l.Offset)
}

func (l *Lexer) scanNumber() Kind {
	start := l.Offset
	for isDigit(l.ByteAt(l.Offset)) {
		l.Offset++
	}
	switch c := l.ByteAt(l.Offset); {
	case c == '.' && isDigit(l.ByteAt(l.Offset+1)):
		l.advanceTo(l.nameEnd(l.Offset + 1))
		l.bad("%s is not an integer, and While has no floating-point numbers", report.Quote(l.Src[start:l.Offset]))
		return Real
	case c == '_' && l.Previous == Caret: // the two labels of a call, as in ^9_10
	case IsLetter(c):
		end := l.nameEnd(l.Offset)
		if LookupWord(l.Src[l.Offset:end]).Kind == Name {
			l.advanceTo(end)
			return l.bad("%s is neither a decimal number nor a name", report.Quote(l.Src[start:end]))
		}
	}
	return Number
}

func (l *Lexer) bad(format string, args ...any) Kind {
	l.Problem = fmt.Sprintf(format, args...)
	return Bad
}

func (l *Lexer) lineEnd() int {
	if i := strings.IndexByte(l.Src[l.Offset:], '\n'); i >= 0 {
		return l.Offset + i
	}
	return len(l.Src)
}

// Reading returns a lexer at the first token of another text, which shares this one's names.
func (l *Lexer) Reading(text string) *Lexer {
	other := &Lexer{Src: text, Names: l.Names}
	other.Next()
	return other
}

// FirstToken returns the token that a text starts with.
func FirstToken(text string) string {
	l := Lexer{Src: text, Names: newSymbolTable()}
	l.scan()
	if l.Tok.Kind == EOF { // # and -- are comments on their own
		return strings.Fields(text)[0]
	}
	return l.Text(l.Tok)
}
