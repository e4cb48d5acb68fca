package verify

import (
	"bytes"
	"fmt"
	"strings"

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
	before, after outcome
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
	start, differs := firstDifferentLine(c.before.output, c.after.output)
	side := func(name string, o outcome) {
		fmt.Fprintf(&text, "  %-7s %s\n", name, o.ending())
		if differs {
			fmt.Fprintf(&text, "          %s\n", lineAt(o.output, start))
		}
		if c.before.consumed != c.after.consumed {
			fmt.Fprintf(&text, "          consumed %s of input\n", count(o.consumed, "byte", "bytes"))
		}
	}
	side("before:", c.before)
	side("after:", c.after)
	if colour {
		return text.String() + "\n" + diff.Colour(c.diff)
	}
	return text.String() + "\n" + c.diff
}

// firstDifferentLine returns the offset of the first line that two outputs do not share.
func firstDifferentLine(a, b []byte) (start int, differs bool) {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return bytes.LastIndexByte(a[:same], '\n') + 1, !bytes.Equal(a, b)
}

func lineAt(output []byte, start int) string {
	number := bytes.Count(output[:start], []byte("\n")) + 1
	if start == len(output) {
		return fmt.Sprintf("output has no line %d", number)
	}
	line, _, _ := bytes.Cut(output[start:], []byte("\n"))
	return fmt.Sprintf("output line %d is %s", number, quote(string(line)))
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
