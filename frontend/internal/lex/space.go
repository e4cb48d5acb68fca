package lex

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"whilec/frontend/internal/tree"
)

// IsSpace includes the no-break and invisible spaces that come with pasted text.
func IsSpace(c rune) bool {
	return unicode.IsSpace(c) || c == '\u200B' || c == '\u2060' || c == '\uFEFF'
}

func (l *Lexer) skipSpace() {
	for {
		switch c := l.ByteAt(l.Offset); {
		case c == ' ':
			l.Offset++
		case c > ' ' && c < utf8.RuneSelf:
			return
		case c == '\n':
			l.Offset++
			l.startLine()
		default:
			c, size := utf8.DecodeRuneInString(l.Src[l.Offset:])
			if !IsSpace(c) {
				return
			}
			l.advanceTo(l.Offset + size)
		}
	}
}

// startLine counts the line that starts at the offset, and passes its indentation.
func (l *Lexer) startLine() {
	l.line++
	l.lineStart = l.Offset
	for l.ByteAt(l.Offset) == ' ' {
		l.Offset++
	}
	l.Indent = Indentation{}.Plus(int32(l.Offset - l.lineStart))
	for c := l.ByteAt(l.Offset); c == ' ' || c == '\t' || c >= utf8.RuneSelf; c = l.ByteAt(l.Offset) {
		space, size := utf8.DecodeRuneInString(l.Src[l.Offset:])
		if !unicode.Is(unicode.Zs, space) && c != '\t' {
			return
		}
		l.Offset += size
		l.lineStart += size - 1
		l.Indent = l.Indent.Plus(1)
		if c == '\t' {
			l.Indent.Wide = (l.Indent.Wide + tabWidth - 1) / tabWidth * tabWidth
		}
	}
}

// atDashComment reports whether dashes start a comment: two or more, first on
// their line or with white space on both sides.
func (l *Lexer) atDashComment() bool {
	if l.ByteAt(l.Offset+1) != '-' {
		return false
	}
	if l.Tok.First {
		return true
	}
	if before, _ := utf8.DecodeLastRuneInString(l.Src[:l.Offset]); !IsSpace(before) {
		return false
	}
	after, size := utf8.DecodeRuneInString(strings.TrimLeft(l.Src[l.Offset:], "-"))
	return size == 0 || IsSpace(after)
}

// atStarInBrackets reports whether (* is no comment, but starts the test of while (*).
// The token still has the role of the one before it.
func (l *Lexer) atStarInBrackets() bool {
	rest, hasStar := strings.CutPrefix(l.Src[l.Offset:], "(*")
	if !hasStar || !slices.Contains(beforeOperand, l.Tok.Role) && (l.Tok.Role != OpenParen || l.Awaited == EOF) {
		return false
	}
	rest = strings.TrimLeft(rest, " ")
	return HasShortPrefix(rest, ")") || HasShortPrefix(rest, "&&") || HasShortPrefix(rest, "||")
}

var beforeOperand = []Kind{If, Elif, While, Until, Assume, Assert, And, Or, Not}

// FollowsOperand reports whether the token before the current one is on its line and could end an operand.
func (l *Lexer) FollowsOperand() bool {
	// No other token ends an operand.
	//exhaustive:ignore
	switch l.Previous {
	case Name, Number, True, False, CloseParen, CloseSquare:
		return !l.Tok.First
	default:
		return false
	}
}

// hashMayCompare reports whether a # follows an operand in a test whose then or
// do is on the same line.
func (l *Lexer) hashMayCompare() bool {
	if l.Awaited == EOF || l.Awaited == Semicolon || !l.FollowsOperand() {
		return false
	}
	for i := l.Offset; l.awaitedAt < l.Offset && i < len(l.Src) && l.Src[i] != '\n'; i++ {
		if IsLetter(l.Src[i]) {
			end := l.nameEnd(i)
			if LookupWord(l.Src[i:end]).Kind == l.Awaited {
				l.awaitedAt = i
			}
			i = end - 1
		}
	}
	return l.awaitedAt > l.Offset
}

// RereadAsComment takes the current token, a #, for the start of a comment after all.
func (l *Lexer) RereadAsComment() {
	l.Offset = int(l.Tok.Start)
	l.lineComment("#")
	l.Tok.Kind = l.Previous
	l.Next()
}

func (l *Lexer) lineComment(opener string) Kind {
	end := l.lineEnd()
	return l.keepComment(opener, end, end)
}

func (l *Lexer) blockComment(opener, closer string) Kind {
	start := l.Offset + len(opener)
	length := strings.Index(l.Src[start:], closer)
	if length < 0 {
		l.advanceTo(len(l.Src))
		return l.bad("this comment is not closed: '%s' has no matching '%s'", opener, closer)
	}
	mayNest := !l.flatComments && (opener == "(*" || opener == "{-")
	if mayNest && strings.Contains(l.Src[start:start+length], opener) {
		// They nest in ML and Haskell but not in Pascal, and only one reading can balance.
		nested := nestedLength(l.Src[start:], opener, closer)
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

func (l *Lexer) keepComment(opener string, textEnd, end int) Kind {
	text := l.Src[l.Offset+len(opener) : textEnd]
	l.Comments = append(l.Comments, tree.Comment{Pos: l.Tok.Pos, Opener: opener, Text: text, OwnLine: l.Tok.First, AfterOperand: l.FollowsOperand()})
	l.advanceTo(end)
	return Comment
}

// Indentation is a distance from the left edge, measured twice: with tab stops
// every eight columns, and with a tab as one. If the two disagree about which
// of two lines is deeper, the answer depends on the editor.
type Indentation struct{ Wide, Narrow int32 }

// NoIndentation is to the left of every line.
var NoIndentation = Indentation{-1, -1}

// Plus returns the indentation so many columns further right.
func (i Indentation) Plus(columns int32) Indentation {
	return Indentation{i.Wide + columns, i.Narrow + columns}
}

// SurelyDeeper reports whether it is deeper however wide a tab is.
func (i Indentation) SurelyDeeper(than Indentation) bool {
	return i.Wide > than.Wide && i.Narrow > than.Narrow
}

const tabWidth = 8
