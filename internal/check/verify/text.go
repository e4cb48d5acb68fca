package verify

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/view/diff"
	"whilec/ir"
)

func passDiff(pass string, before, after *ir.Program) string {
	from, to := before.Listing(), after.Listing()
	if from == to { // only positions differ
		from, to = before.String(), after.String()
	}
	return diff.Unified("before "+pass, "after "+pass, from, to)
}

// Text explains the result.
func (r Result) Text(colour bool) string {
	if r.Change != nil {
		return r.Change.text(r.Passes, colour)
	}
	text := fmt.Sprintf("ok: no change of behaviour in %s, on the given run and %d generated ones\n",
		observe.Count(r.Passes, "pass", "passes"), r.Generated)
	text += proofsText(r) + r.unprovedText()
	if r.Cut > 0 {
		text += fmt.Sprintf("note: %s reached a limit, and could be compared only up to it\n", observe.Count(r.Cut, "run", "runs"))
	}
	if r.GivenCut {
		text += "note: the given run reached a limit; --max-steps raises the one on steps\n"
	}
	return text
}

func (c *Change) text(passCount int, colour bool) string {
	text := c.headline(passCount) + "\n" + c.evidence.text(colour)
	if c.Small != nil {
		text += "\nThe same fault, shrunk, with " + c.Small.text(colour)
	}
	return text
}

func (c *Change) headline(passCount int) string {
	return fmt.Sprintf("%s (pass %d of %d) %s", c.Pass, c.Number, passCount, c.Aspect)
}

// text gives the passes, the program and the run.
func (c *Case) text(colour bool) string {
	names := make([]string, len(c.Pipeline))
	for i, pass := range c.Pipeline {
		names[i] = pass.Name()
	}
	indented := "    " + strings.Join(slices.Collect(strings.Lines(c.Text)), "    ")
	text := fmt.Sprintf("--passes %s:\n\n%s", shellWord(strings.Join(names, ",")), indented)
	return text + "\n" + c.evidence.text(colour)
}

// shellWord quotes text, if need be, so that it can be pasted into a shell as one word.
func shellWord(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,:./_-"
	if strings.Trim(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func (e evidence) text(colour bool) string {
	changes := e.diff
	if colour {
		changes = diff.Colour(changes)
	}
	runs := observe.Contrast(observe.Side{Name: "before", Outcome: e.before}, observe.Side{Name: "after", Outcome: e.after}, true)
	return "  with " + e.trial.Describe(e.before, e.after) + "\n" + runs + "\n" + changes
}
