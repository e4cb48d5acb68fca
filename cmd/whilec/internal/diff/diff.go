// Package diff compares two listings line by line.
package diff

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

// Unified returns a unified diff with three lines of context, or "" if the texts are equal.
func Unified(beforeName, afterName, before, after string) string {
	return udiff.Unified(beforeName, afterName, before, after)
}

// Colour adds a terminal's colours to a unified diff.
func Colour(unified string) string {
	const headerLines = 2
	var coloured strings.Builder
	number := 0
	for line := range strings.Lines(unified) {
		style := lineStyles[line[0]]
		if number++; number <= headerLines {
			style = bold
		}
		if style != "" {
			line = style + strings.TrimSuffix(line, "\n") + reset + "\n"
		}
		coloured.WriteString(line)
	}
	return coloured.String()
}

const (
	bold  = "\x1b[1m"
	reset = "\x1b[0m"
)

var lineStyles = [256]string{'-': "\x1b[31m", '+': "\x1b[32m", '@': "\x1b[36m"}
