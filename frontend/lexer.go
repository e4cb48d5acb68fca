package frontend

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"whilec/ir"
)

// lexer holds one token at a time. A copy of it can look ahead without
// disturbing the original.
type lexer struct {
	src           string
	names         *symbolTable
	braceComments bool
	// percentComments makes % start a comment, in a file that starts with one.
	percentComments bool

	tok         token
	previous    tokenKind
	previousEnd ir.Pos
	problem     string      // what is wrong with tok, if it is tBad
	indent      indentation // of the line that tok is on
	comments    []comment

	offset int
	line   int32
	// lineStart is where the line would start if each character so far were one byte.
	lineStart int

	// awaited is what follows the test that is being read: tThen, tDo, or tSemicolon
	// if no word does. Outside a test it is tEOF. awaitedAt is where the word was
	// last seen ahead.
	awaited   tokenKind
	awaitedAt int
	// flatComments is set once block comments have proved not to nest.
	flatComments bool
}

func newLexer(src string, braceComments bool) lexer {
	l := lexer{src: src, names: newSymbolTable(), braceComments: braceComments}
	l.percentComments = strings.HasPrefix(strings.TrimLeftFunc(src, isSpace), "%")
	l.startLine()
	return l
}

func (l *lexer) position() ir.Pos {
	return ir.Pos{Line: l.line, Column: int32(l.offset - l.lineStart + 1)}
}

func (l *lexer) text(t token) string { return l.src[t.start:t.end] }

// next moves to the next token.
func (l *lexer) next() {
	l.scan()
	if l.tok.role != l.tok.kind && l.usedAsName() {
		l.tok.role = tName
	}
}

func (l *lexer) scan() {
	t := &l.tok
	l.previous = t.kind
	l.previousEnd = l.position()
	previousLine := t.pos.Line
	for t.kind = tComment; t.kind == tComment; {
		if l.byteAt(l.offset) == ' ' {
			l.offset++
		}
		if c := l.byteAt(l.offset); c <= ' ' || c >= utf8.RuneSelf {
			l.skipSpace()
		}
		t.start, t.pos, t.first = int32(l.offset), l.position(), l.line != previousLine
		switch c := l.byteAt(l.offset); {
		case isLetter(c):
			l.scanName()
			return
		case isDigit(c):
			t.kind = l.scanNumber()
		case l.offset == len(l.src):
			t.kind, t.pos = tEOF, l.previousEnd
		case loneSigns[c] != nil && endsSign(l.byteAt(l.offset+1)):
			t.kind, t.op = loneSigns[c].kind, loneSigns[c].op
			l.offset++
		default:
			t.kind = l.scanSign(c)
			if t.kind == tName {
				l.scanName()
				return
			}
		}
	}
	t.role, t.end = t.kind, int32(l.offset)
}

// byteAt returns 0, which no source holds, past the end.
func (l *lexer) byteAt(offset int) byte {
	if uint(offset) < uint(len(l.src)) {
		return l.src[offset]
	}
	return 0
}

func isLetter(c byte) bool { return (c|' ')-'a' < 26 || c == '_' }
func isDigit(c byte) bool  { return c-'0' < 10 }

func continuesName(c rune) bool {
	return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) || unicode.In(c, unicode.Mn, unicode.Mc)
}

// nameEnd returns where the letters and digits that start at offset end.
func (l *lexer) nameEnd(offset int) int {
	return len(l.src) - len(strings.TrimLeftFunc(l.src[offset:], continuesName))
}

// advanceTo passes any text, keeping count of lines and columns.
func (l *lexer) advanceTo(end int) {
	for l.offset < end {
		c, size := utf8.DecodeRuneInString(l.src[l.offset:])
		l.offset += size
		l.lineStart += size - 1
		if c == '\n' {
			l.startLine()
		}
	}
}

func (l *lexer) scanName() {
	t, start, end, packed := &l.tok, l.offset, l.offset, uint64(0)
	c := l.byteAt(end)
	for ; isLetter(c) || isDigit(c); c = l.byteAt(end) {
		packed = packed<<8 | uint64(c)
		end++
	}
	l.offset = end
	if c < utf8.RuneSelf && end-start <= 8 {
		t.symbol = l.names.internShort(l.src[start:end], packed)
	} else {
		l.advanceTo(l.nameEnd(end))
		t.symbol = l.names.intern(l.src[start:l.offset])
	}
	symbol := &l.names.symbols[t.symbol]
	t.kind, t.role, t.end = symbol.kind, symbol.word, int32(l.offset)
}

func (l *lexer) scanNumber() tokenKind {
	start := l.offset
	for isDigit(l.byteAt(l.offset)) {
		l.offset++
	}
	switch c := l.byteAt(l.offset); {
	case c == '.' && isDigit(l.byteAt(l.offset+1)):
		l.advanceTo(l.nameEnd(l.offset + 1))
		return l.bad("%s is not an integer, and While has no floating-point numbers", quote(l.src[start:l.offset]))
	case c == '_' && l.previous == tCaret: // the two labels of a call, as in ^9_10
	case isLetter(c):
		end := l.nameEnd(l.offset)
		if lookupWord(l.src[l.offset:end]).kind == tName {
			l.advanceTo(end)
			return l.bad("%s is neither a decimal number nor a name", quote(l.src[start:end]))
		}
	}
	return tNumber
}

func (l *lexer) bad(format string, args ...any) tokenKind {
	l.problem = fmt.Sprintf(format, args...)
	return tBad
}

func (l *lexer) lineEnd() int {
	if i := strings.IndexByte(l.src[l.offset:], '\n'); i >= 0 {
		return l.offset + i
	}
	return len(l.src)
}
