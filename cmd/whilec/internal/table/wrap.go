package table

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Width returns how many columns of a terminal the text takes.
func Width(text string) (columns int) {
	for _, r := range text {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	return 1
}

// Wrap breaks text into lines no wider than the width. Later lines are indented
// to show that they go on: by one inside a set's braces, and by two more than
// the first if that is indented.
func Wrap(text string, width int) []string {
	body := strings.TrimLeft(text, " ")
	indent := len(text) - len(body)
	if indent > 0 {
		indent += 2
	} else if strings.HasPrefix(body, "{") {
		indent = 1
	}
	return WrapHanging(text, width, indent)
}

// WrapHanging is Wrap with the indentation of the later lines given. It keeps
// the items of a list whole if it can, and else the words.
func WrapHanging(text string, width, indent int) []string {
	if width == Unlimited || Width(text) <= width {
		return []string{text}
	}
	var lines []string
	for margin := ""; text != ""; margin = strings.Repeat(" ", min(indent, width/2)) {
		end := lineEnd(text, width-len(margin))
		lines = append(lines, strings.TrimRight(margin+text[:end], " "))
		text = strings.TrimLeft(text[end:], " ")
	}
	return lines
}

// lineEnd returns how many bytes of text go on one line: always some.
func lineEnd(text string, room int) int {
	var afterItem, afterWord, columns, brackets int
	previous := ' '
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			brackets++
		case r == ')' || r == ']':
			brackets--
		case r == ' ' && previous == ',' && brackets <= 0:
			afterItem = i
		case r == ' ' && previous != ' ':
			afterWord = i
		}
		if columns += runeWidth(r); columns > room && i > 0 {
			return cmp.Or(afterItem, afterWord, i)
		}
		previous = r
	}
	return len(text)
}
