package frontend

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"whilec/ir"
)

// lexer holds one token at a time. A copy of it can look ahead without
// disturbing the original.
type lexer struct {
	src   string
	names *symbolTable
	// firstSign[c] is the index of the first of signs that starts with the byte c.
	firstSign     *[256]uint8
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
	l := lexer{src: src, names: newSymbolTable(), firstSign: new([256]uint8), braceComments: braceComments}
	for c := range l.firstSign {
		l.firstSign[c] = uint8(len(signs))
	}
	for i := len(signs) - 1; i >= 0; i-- {
		l.firstSign[signs[i].text[0]] = uint8(i)
	}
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

// scanSign scans what does not start with an ASCII letter or digit. It leaves
// a name to the caller.
func (l *lexer) scanSign(c byte) tokenKind {
	rest := l.src[l.offset:]
	switch {
	case c == '{' && l.braceComments:
		return l.blockComment("{", "}")
	case c == '-' && l.atDashComment():
		return l.lineComment("--")
	case c == '%' && l.percentComments:
		return l.lineComment("%")
	}
	for i := int(l.firstSign[c]); i < len(signs); i++ {
		s := &signs[i]
		if !hasShortPrefix(rest, s.text) {
			continue
		}
		switch {
		case s.closer != "":
			return l.blockComment(s.text, s.closer)
		case s.kind == tComment, s.kind == tHash && !l.hashMayCompare():
			return l.lineComment(s.text)
		case c < utf8.RuneSelf:
			l.offset += len(s.text)
		default:
			l.advanceTo(l.offset + len(s.text))
		}
		if s.kind == tUpdate && s.op == ir.Div && l.awaited != tEOF {
			l.tok.op = ir.Ne // in a test, /= is Ada's and Haskell's
			return tCompare
		}
		l.tok.op = s.op
		return s.kind
	}
	return l.scanRarity()
}

// hasShortPrefix is strings.HasPrefix without a call to compare one or two bytes.
func hasShortPrefix(text, prefix string) bool {
	if len(text) < len(prefix) {
		return false
	}
	for i := range len(prefix) {
		if text[i] != prefix[i] {
			return false
		}
	}
	return true
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	primes       = "'’′"
)

func (l *lexer) scanRarity() tokenKind {
	rest := l.src[l.offset:]
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case unicode.IsLetter(c):
		return tName
	case strings.ContainsRune(primes, c) && l.followsVariable():
		l.advanceTo(l.offset + size)
		return l.bad("a name cannot have a prime: names are letters, digits and '_'")
	case strings.ContainsRune(`"'“‘`, c):
		return l.scanString(c)
	case strings.ContainsRune(superscripts, c):
		l.advanceTo(len(l.src) - len(strings.TrimLeft(rest, superscripts)))
		return tSuperscript
	case strings.ContainsRune(subscripts, c):
		l.advanceTo(len(l.src) - len(strings.TrimLeft(rest, subscripts)))
		return tSubscript
	}
	l.advanceTo(l.offset + size)
	switch plain := norm.NFKC.String(string(c)); {
	case c == utf8.RuneError:
		return l.bad("this character is damaged: it is not valid in the file's encoding")
	case c == '\x1b':
		return l.bad("this is a terminal's colour code or other escape sequence, not While")
	case c < utf8.RuneSelf && unicode.IsGraphic(c):
		return l.bad("the character '%c' has no meaning in While", c)
	case unicode.Is(unicode.Pd, c):
		return l.bad("the character %#U has no meaning in While; did you mean '-'?", c)
	case len(plain) == 1 && plain != string(c):
		return l.bad("the character %#U has no meaning in While; did you mean '%s'?", c, plain)
	}
	return l.bad("the character %#U has no meaning in While", c)
}

// followsVariable reports whether the offset is at the very end of a name that is no keyword.
func (l *lexer) followsVariable() bool {
	return l.previous == tName && int(l.tok.end) == l.offset && l.names.symbols[l.tok.symbol].word == tName
}

// scanString finds the end of a string; the parser reads its escapes.
func (l *lexer) scanString(opener rune) tokenKind {
	closer := opener
	if opener >= utf8.RuneSelf {
		closer++ // ” follows “, and ’ follows ‘
	}
	start := l.offset + utf8.RuneLen(opener)
	escaped := false
	for i, c := range l.src[start:] {
		if c == '\n' {
			break
		}
		if c == closer && !escaped {
			l.advanceTo(start + i + utf8.RuneLen(closer))
			return tString
		}
		escaped = c == '\\' && !escaped
	}
	l.advanceTo(l.lineEnd())
	return l.bad("this string is not closed: its line has no matching %c", closer)
}

func (l *lexer) lineEnd() int {
	if i := strings.IndexByte(l.src[l.offset:], '\n'); i >= 0 {
		return l.offset + i
	}
	return len(l.src)
}
