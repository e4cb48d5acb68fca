package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"whilec/ir"
)

// firstSign[c] is the index of the first of signs that starts with the byte c.
// loneSigns[c] is the sign that is just c, unless that may start a comment.
var firstSign, loneSigns = indexSigns()

func indexSigns() (first [256]uint8, lone [256]*sign) {
	for c := range first {
		first[c] = uint8(len(signs))
	}
	for i := len(signs) - 1; i >= 0; i-- {
		text := signs[i].text
		first[text[0]] = uint8(i)
		if len(text) == 1 && !strings.ContainsAny(text, "#%{") {
			lone[text[0]] = &signs[i]
		}
	}
	return first, lone
}

// endsSign reports whether a byte surely does not continue a sign.
func endsSign(c byte) bool { return c <= ' ' || IsLetter(c) || isDigit(c) }

// scanSign scans what does not start with an ASCII letter or digit. It leaves
// a name to the caller.
func (l *Lexer) scanSign(c byte) Kind {
	rest := l.Src[l.Offset:]
	switch {
	case c == '{' && l.braceComments:
		return l.blockComment("{", "}")
	case c == '-' && l.atDashComment():
		return l.lineComment("--")
	case c == '(' && l.atStarInBrackets():
		l.Offset++
		return OpenParen
	case c == '%' && l.percentComments:
		return l.lineComment("%")
	}
	for i := int(firstSign[c]); i < len(signs); i++ {
		s := &signs[i]
		if !HasShortPrefix(rest, s.text) {
			continue
		}
		switch {
		case s.closer != "":
			return l.blockComment(s.text, s.closer)
		case s.kind == Comment, s.kind == Hash && !l.hashMayCompare():
			return l.lineComment(s.text)
		case c < utf8.RuneSelf:
			l.Offset += len(s.text)
		default:
			l.advanceTo(l.Offset + len(s.text))
		}
		if s.kind == Update && s.op == ir.Div && l.Awaited != EOF {
			l.Tok.Op = ir.Ne // in a test, /= is Ada's and Haskell's
			return Compare
		}
		l.Tok.Op = s.op
		return s.kind
	}
	return l.scanRarity()
}

// HasShortPrefix is strings.HasPrefix without a call to compare one or two bytes.
func HasShortPrefix(text, prefix string) bool {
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

// The characters of labels.
const (
	Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	Subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	Primes       = "'’′"
)

func (l *Lexer) scanRarity() Kind {
	rest := l.Src[l.Offset:]
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case unicode.IsLetter(c):
		return Name
	case strings.ContainsRune(Primes, c) && l.followsVariable():
		l.advanceTo(l.Offset + size)
		return l.bad("a name cannot have a prime: names are letters, digits and '_'")
	case strings.ContainsRune(`"'“‘`, c):
		return l.scanString(c)
	case strings.ContainsRune(Superscripts, c):
		l.advanceTo(len(l.Src) - len(strings.TrimLeft(rest, Superscripts)))
		return Superscript
	case strings.ContainsRune(Subscripts, c):
		l.advanceTo(len(l.Src) - len(strings.TrimLeft(rest, Subscripts)))
		return Subscript
	}
	l.advanceTo(l.Offset + size)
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
func (l *Lexer) followsVariable() bool {
	return l.Previous == Name && int(l.Tok.End) == l.Offset && l.Names.Symbols[l.Tok.Symbol].Word == Name
}

// scanString finds the end of a string; the parser reads its escapes.
func (l *Lexer) scanString(opener rune) Kind {
	closer := opener
	if opener >= utf8.RuneSelf {
		closer++ // ” follows “, and ’ follows ‘
	}
	start := l.Offset + utf8.RuneLen(opener)
	escaped := false
	for i, c := range l.Src[start:] {
		if c == '\n' {
			break
		}
		if c == closer && !escaped {
			l.advanceTo(start + i + utf8.RuneLen(closer))
			return String
		}
		escaped = c == '\\' && !escaped
	}
	l.advanceTo(l.lineEnd())
	return l.bad("this string is not closed: its line has no matching %c", closer)
}
