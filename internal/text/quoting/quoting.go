// Package quoting cuts text into parts, and lets quotes keep a part together as
// they do in a shell. Nothing else of the shell's is special: there are no
// variables, patterns or pipes.
//
// So that names such as bob's.py and C:\passes\fold.py need no care, a quote
// that is never closed stands for itself. So does a backslash, unless a space, a
// comma or a quote follows it.
package quoting

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Words returns the words between white space, without their quotes.
func Words(text string) []string {
	var words []string
	inWord := false
	for piece := range pieces(text) {
		if piece.isBare(unicode.IsSpace) {
			inWord = false
			continue
		}
		if !inWord {
			words, inWord = append(words, ""), true
		}
		words[len(words)-1] += piece.meant
	}
	return words
}

// Items returns the parts between commas, as they are written.
func Items(text string) []string {
	items := []string{""}
	for piece := range pieces(text) {
		if piece.isBare(func(r rune) bool { return r == ',' }) {
			items = append(items, "")
		} else {
			items[len(items)-1] += piece.written
		}
	}
	return items
}

// piece is one character, an escaped one, or all that stands in a pair of quotes.
type piece struct{ written, meant string }

// isBare reports whether the piece is a character of some kind that nothing protects.
func (p piece) isBare(isKind func(rune) bool) bool {
	return p.written == p.meant && strings.ContainsFunc(p.written, isKind)
}

func pieces(text string) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		for text != "" {
			next := firstPiece(text)
			if !yield(next) {
				return
			}
			text = text[len(next.written):]
		}
	}
}

func firstPiece(text string) piece {
	switch first, rest := text[0], text[1:]; {
	case first == '\\' && rest != "" && strings.ContainsAny(rest[:1], ` ,"'`):
		return piece{text[:2], rest[:1]}
	case first == '\'':
		if inside, _, closed := strings.Cut(rest, "'"); closed {
			return piece{"'" + inside + "'", inside}
		}
	case first == '"':
		for i := range len(rest) {
			if rest[i] == '"' && text[i] != '\\' {
				return piece{text[:i+2], strings.ReplaceAll(rest[:i], `\"`, `"`)}
			}
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return piece{text[:size], text[:size]}
}
