// Package diff compares two listings line by line.
package diff

import (
	"fmt"
	"strings"

	"github.com/aymanbagabas/go-udiff"
	anchoreddiff "github.com/rogpeppe/go-internal/diff"
)

// searchDepth is about how many changed lines udiff looks through before it
// gives up and replaces all that lies between.
const searchDepth = 100

// Unified returns a unified diff with three lines of context, or "" if the texts
// are equal. A hunk that starts its changes inside a procedure names it after the @@.
func Unified(beforeName, afterName, before, after string) string {
	return nameProcedures(compare(beforeName, afterName, before, after), before)
}

// compare returns the shorter of two diffs.
//
// The search for a shortest diff suits small changes. For large ones it is
// usually better to anchor on the lines that occur once, such as block labels.
func compare(beforeName, afterName, before, after string) string {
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

// procedureStart begins the first line of a procedure in a listing.
const procedureStart = "proc "

// nameProcedures adds to the head of each hunk the procedure that its first change lies in.
func nameProcedures(unified, before string) string {
	if !strings.Contains(before, "\n"+procedureStart) {
		return unified
	}
	// within[n] is the procedure that is open after the first n lines.
	within := []string{""}
	for line := range strings.Lines(before) {
		procedure := within[len(within)-1]
		if strings.HasPrefix(line, procedureStart) {
			procedure = " " + strings.TrimSpace(line)
		}
		within = append(within, procedure)
	}
	lines := strings.Split(unified, "\n")
	for i, line := range lines {
		var first int
		if _, err := fmt.Sscanf(line, "@@ -%d", &first); err != nil {
			continue
		}
		unchanged := max(first-1, 0)
		for next := i + 1; strings.HasPrefix(lines[next], " "); next++ {
			unchanged++
		}
		lines[i] += within[unchanged]
	}
	return strings.Join(lines, "\n")
}

// Colour adds a terminal's colours to a unified diff.
func Colour(unified string) string {
	const headerLines = 2
	var coloured strings.Builder
	number := 0
	for line := range strings.Lines(unified) {
		style := lineStyles[line[0]]
		number++
		if number <= headerLines {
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
