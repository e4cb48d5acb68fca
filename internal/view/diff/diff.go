// Package diff compares two listings line by line.
package diff

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"
	anchoreddiff "github.com/rogpeppe/go-internal/diff"
)

// searchDepth is about how many changed lines udiff looks through before it
// gives up and replaces all that lies between.
const searchDepth = 100

// Unified returns a unified diff with three lines of context, or "" if the texts are equal.
//
// The search for a shortest diff suits small changes. For large ones it is
// usually better to anchor on the lines that occur once, such as block labels.
func Unified(beforeName, afterName, before, after string) string {
	searched := udiff.Unified(beforeName, afterName, before, after)
	if strings.Count(searched, "\n") < searchDepth {
		return searched
	}
	// Its first line imitates a command.
	anchored := string(anchoreddiff.Diff(beforeName, []byte(before), afterName, []byte(after)))
	anchored = strings.TrimPrefix(anchored, "diff "+beforeName+" "+afterName+"\n")
	if len(anchored) < len(searched) {
		return anchored
	}
	return searched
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
