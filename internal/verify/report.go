package verify

import (
	"bytes"
	"fmt"
	"strings"

	"whilec/internal/observe"
	"whilec/internal/view/diff"
	"whilec/ir"
	"whilec/passes"
)

// Change is a pass's effect on behaviour.
type Change struct {
	Pass string
	// Number counts the passes of the pipeline from 1.
	Number int
	// Aspect completes a sentence about the pass, as in "changes the output".
	Aspect string

	run           string
	before, after observe.Outcome
	diff          string
}

func (c *Change) blame(pass passes.Pass, number int, before, after *ir.Program) {
	c.Pass, c.Number = pass.Name(), number
	from, to := before.Listing(), after.Listing()
	if from == to { // only positions differ
		from, to = before.String(), after.String()
	}
	c.diff = diff.Unified("before "+c.Pass, "after "+c.Pass, from, to)
}

// Text explains the result.
func (r Result) Text(colour bool) string {
	if r.Change != nil {
		return r.Change.text(r.Passes, colour)
	}
	text := fmt.Sprintf("ok: no change of behaviour in %s, on the given run and %d generated ones\n",
		count(r.Passes, "pass", "passes"), r.Generated)
	if r.Cut > 0 {
		text += fmt.Sprintf("note: %s reached a limit, and could be compared only up to it\n", count(r.Cut, "run", "runs"))
	}
	if r.GivenCut {
		text += "note: the given run reached a limit; --max-steps raises the one on steps\n"
	}
	return text
}

func (c *Change) text(passCount int, colour bool) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s (pass %d of %d) %s\n  with %s\n", c.Pass, c.Number, passCount, c.Aspect, c.run)
	beforeLine, afterLine := observe.FirstDifferentLines(c.before.Output, c.after.Output)
	side := func(name string, o observe.Outcome, line observe.Line) {
		fmt.Fprintf(&text, "  %-7s %s\n", name, o.Summary())
		if !bytes.Equal(c.before.Output, c.after.Output) {
			fmt.Fprintf(&text, "          %s\n", describeLine(line))
		}
		if c.before.Consumed != c.after.Consumed {
			fmt.Fprintf(&text, "          consumed %s of input\n", count(o.Consumed, "byte", "bytes"))
		}
	}
	side("before:", c.before, beforeLine)
	side("after:", c.after, afterLine)
	if colour {
		return text.String() + "\n" + diff.Colour(c.diff)
	}
	return text.String() + "\n" + c.diff
}

func describeLine(line observe.Line) string {
	if line.Missing {
		return fmt.Sprintf("output has no line %d", line.Number)
	}
	return fmt.Sprintf("output line %d is %s", line.Number, quote(line.Text))
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
