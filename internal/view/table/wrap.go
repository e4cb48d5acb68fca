package table

import (
	"cmp"
	"strings"

	"whilec/internal/text/textwidth"
)

// Width returns how many columns of a terminal the text takes.
func Width(text string) int { return textwidth.String(text) }

// Wrap breaks text into lines no wider than the width. It keeps the items of a
// list whole if it can, and else the words. Later lines are indented to show
// that they go on: inside a set's braces, or past an indented first line.
func Wrap(text string, width int) []string {
	if width == Unlimited || Width(text) <= width {
		return []string{text}
	}
	indent := len(text) - len(strings.TrimLeft(text, " "))
	if indent > 0 {
		indent += 2
	} else if strings.HasPrefix(text, "{") {
		indent = 1
	}
	var lines []string
	for margin := ""; text != ""; margin = strings.Repeat(" ", min(indent, width/2)) {
		end, _ := lineEnds(text, width-len(margin))
		lines = append(lines, strings.TrimRight(margin+text[:end], " "))
		text = strings.TrimLeft(text[end:], " ")
	}
	return lines
}

// Paragraph fills lines of the width with the words of text, and ends each.
func Paragraph(text string, width int) string {
	var filled strings.Builder
	for text != "" {
		_, end := lineEnds(text, width)
		filled.WriteString(text[:end] + "\n")
		text = strings.TrimLeft(text[end:], " ")
	}
	return filled.String()
}

// lineEnds returns how many bytes of text go on one line, always some: if it
// is to end after an item of a list, and if after a word.
func lineEnds(text string, room int) (item, word int) {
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
		columns += textwidth.Rune(r)
		if columns > room && i > 0 {
			return cmp.Or(afterItem, afterWord, i), cmp.Or(max(afterItem, afterWord), i)
		}
		previous = r
	}
	return len(text), len(text)
}
