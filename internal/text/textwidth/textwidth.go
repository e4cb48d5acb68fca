// Package textwidth says how many columns of a terminal a text takes.
package textwidth

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// String returns the columns of a text that has no tab or line end.
func String(text string) (columns int) {
	for _, r := range text {
		columns += Rune(r)
	}
	return columns
}

// Rune returns 0 for a combining mark, 2 for a wide character, and else 1.
func Rune(r rune) int {
	// ASCII, arrows and the signs of mathematics fill our tables, and need no look-up.
	if r < utf8.RuneSelf || r >= '←' && r <= '⋿' {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	kind := width.LookupRune(r).Kind()
	if kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
