package observe

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"whilec/internal/view/table"
)

// Side is a run, under the name that a reader knows it by.
type Side struct {
	Name string
	Outcome
}

// Contrast says how each of two runs ended, and shows the first line at which
// their outputs part. With input, it also says if they consumed different amounts.
func Contrast(a, b Side, input bool) string {
	var text strings.Builder
	width := max(table.Width(a.Name), table.Width(b.Name))
	margin := strings.Repeat(" ", len("  ")+width+len(": "))
	describe := func(side Side, line Line) {
		fmt.Fprintf(&text, "  %s: %*s%s\n", side.Name, width-table.Width(side.Name), "", side.Summary())
		if !bytes.Equal(a.Output, b.Output) {
			fmt.Fprintln(&text, margin+line.String())
		}
		if input && a.Consumed != b.Consumed {
			fmt.Fprintf(&text, "%sconsumed %s of input\n", margin, Count(side.Consumed, "byte", "bytes"))
		}
	}
	lineA, lineB := FirstDifferentLines(a.Output, b.Output)
	if lineA.Text != lineB.Text { // an open line matters only if nothing else differs
		lineA.Open, lineB.Open = false, false
	}
	describe(a, lineA)
	describe(b, lineB)
	return text.String()
}

// String describes the line in a sentence.
func (l Line) String() string {
	switch {
	case l.Missing:
		return fmt.Sprintf("output has no line %d", l.Number)
	case l.Open:
		return fmt.Sprintf("output line %d is %s, with no newline", l.Number, Quote(l.Text))
	}
	return fmt.Sprintf("output line %d is %s", l.Number, Quote(l.Text))
}

// Quote shows text on one line, clipped if it is long.
func Quote(text string) string {
	const longest = 1000
	if len(text) > longest {
		return fmt.Sprintf("%q...", text[:longest])
	}
	return strconv.Quote(text)
}

// Count returns a number with its noun.
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
