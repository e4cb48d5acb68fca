package frontend

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"whilec/ir"
)

// comment is a comment of the source, kept for the formatter.
type comment struct {
	pos          ir.Pos
	opener       string
	text         string // without the delimiters
	ownLine      bool   // no token comes before it on its line
	afterOperand bool
}

// isSpace includes the no-break and invisible spaces that come with pasted text.
func isSpace(c rune) bool {
	return unicode.IsSpace(c) || c == '\u200B' || c == '\u2060' || c == '\uFEFF'
}

func (l *lexer) skipSpace() {
	for {
		switch c := l.byteAt(l.offset); {
		case c == ' ':
			l.offset++
		case c > ' ' && c < utf8.RuneSelf:
			return
		case c == '\n':
			l.offset++
			l.startLine()
		default:
			c, size := utf8.DecodeRuneInString(l.src[l.offset:])
			if !isSpace(c) {
				return
			}
			l.advanceTo(l.offset + size)
		}
	}
}

// startLine counts the line that starts at the offset, and passes its indentation.
func (l *lexer) startLine() {
	l.line++
	l.lineStart = l.offset
	for l.byteAt(l.offset) == ' ' {
		l.offset++
	}
	l.indent = indentation{}.plus(int32(l.offset - l.lineStart))
	for c := l.byteAt(l.offset); c == ' ' || c == '\t' || c >= utf8.RuneSelf; c = l.byteAt(l.offset) {
		space, size := utf8.DecodeRuneInString(l.src[l.offset:])
		if !unicode.Is(unicode.Zs, space) && c != '\t' {
			return
		}
		l.offset += size
		l.lineStart += size - 1
		l.indent = l.indent.plus(1)
		if c == '\t' {
			l.indent.wide = (l.indent.wide + tabWidth - 1) / tabWidth * tabWidth
		}
	}
}

// atDashComment reports whether dashes start a comment: two or more, first on
// their line or with white space on both sides.
func (l *lexer) atDashComment() bool {
	if l.byteAt(l.offset+1) != '-' {
		return false
	}
	if l.tok.first {
		return true
	}
	if before, _ := utf8.DecodeLastRuneInString(l.src[:l.offset]); !isSpace(before) {
		return false
	}
	after, size := utf8.DecodeRuneInString(strings.TrimLeft(l.src[l.offset:], "-"))
	return size == 0 || isSpace(after)
}

// followsOperand reports whether the token before the current one is on its line and could end an operand.
func (l *lexer) followsOperand() bool {
	// No other token ends an operand.
	//exhaustive:ignore
	switch l.previous {
	case tName, tNumber, tTrue, tFalse, tCloseParen, tCloseSquare:
		return !l.tok.first
	default:
		return false
	}
}

// hashMayCompare reports whether a # follows an operand in a test whose then or
// do is on the same line.
func (l *lexer) hashMayCompare() bool {
	if l.awaited == tEOF || l.awaited == tSemicolon || !l.followsOperand() {
		return false
	}
	for i := l.offset; l.awaitedAt < l.offset && i < len(l.src) && l.src[i] != '\n'; i++ {
		if isLetter(l.src[i]) {
			end := l.nameEnd(i)
			if lookupWord(l.src[i:end]).kind == l.awaited {
				l.awaitedAt = i
			}
			i = end - 1
		}
	}
	return l.awaitedAt > l.offset
}

// rereadAsComment takes the current token, a #, for the start of a comment after all.
func (l *lexer) rereadAsComment() {
	l.offset = int(l.tok.start)
	l.lineComment("#")
	l.tok.kind = l.previous
	l.next()
}

func (l *lexer) lineComment(opener string) tokenKind {
	end := l.lineEnd()
	return l.keepComment(opener, end, end)
}

func (l *lexer) blockComment(opener, closer string) tokenKind {
	start := l.offset + len(opener)
	length := strings.Index(l.src[start:], closer)
	if length < 0 {
		l.advanceTo(len(l.src))
		return l.bad("this comment is not closed: '%s' has no matching '%s'", opener, closer)
	}
	mayNest := !l.flatComments && (opener == "(*" || opener == "{-")
	if mayNest && strings.Contains(l.src[start:start+length], opener) {
		// They nest in ML and Haskell but not in Pascal, and only one reading can balance.
		nested := nestedLength(l.src[start:], opener, closer)
		length, l.flatComments = max(length, nested), nested < 0
	}
	return l.keepComment(opener, start+length, start+length+len(closer))
}

// nestedLength returns the index of the first closer that no opener in text matches, or -1.
func nestedLength(text, opener, closer string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch {
		case strings.HasPrefix(text[i:], opener):
			depth++
			i++
		case strings.HasPrefix(text[i:], closer):
			depth--
			if depth < 0 {
				return i
			}
			i++
		}
	}
	return -1
}

func (l *lexer) keepComment(opener string, textEnd, end int) tokenKind {
	text := l.src[l.offset+len(opener) : textEnd]
	l.comments = append(l.comments, comment{pos: l.tok.pos, opener: opener, text: text, ownLine: l.tok.first, afterOperand: l.followsOperand()})
	l.advanceTo(end)
	return tComment
}
