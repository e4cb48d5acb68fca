package warnings

import (
	"slices"

	"whilec/frontend"
	"whilec/passes/analysis"
)

// unreachableCode reports where each stretch of code that never runs begins.
func (c *checker) unreachableCode() {
	for n := range analysis.Node(c.program.Len()) {
		if c.ranges.reaches(n) || c.isPlaceholder(n) {
			continue
		}
		sources := c.program.Predecessors(n)
		i := slices.IndexFunc(sources, c.ranges.reaches)
		switch {
		case i >= 0:
			c.reportUnreachable(n, sources[i])
		case c.isJumpedOver(n) && c.count(codeUnreachable):
			d := c.add(codeUnreachable, c.program.Blocks[n].Pos, "unreachable code: no statement leads to it")
			c.note(d, n-1, "this goes elsewhere")
		}
	}
}

// isJumpedOver recognises a block that follows a jump which may run, and that only later blocks lead to.
func (c *checker) isJumpedOver(n analysis.Node) bool {
	sources := c.program.Predecessors(n)
	return n > 0 && c.ranges.reaches(n-1) && (len(sources) == 0 || sources[0] >= n)
}

// isPlaceholder recognises a block that nobody meant to run: a skip that only
// fills a body, as in else skip, and those that the source does not have as statements.
func (c *checker) isPlaceholder(n analysis.Node) bool {
	kind, next := c.stmt(n).Kind, c.program.Blocks[n].Next
	if kind == frontend.Exit || kind == frontend.AfterCall {
		return true
	}
	return kind == frontend.Skip && (next == analysis.End || c.ranges.reaches(next))
}

// failures says what a block does if one of its checks always fails.
var failures = [...]string{
	analysis.Divisor:   "this always divides by zero",
	analysis.Index:     "this always has an index out of range",
	analysis.Size:      "this always has a size out of range",
	analysis.Assertion: "this always fails",
}

func (c *checker) reportUnreachable(n, cause analysis.Node) {
	if !c.count(codeUnreachable) {
		return
	}
	b, kind := c.program.Blocks[cause], c.stmt(cause).Kind
	leavesLoop := kind.IsLoop() && (b.Next == n) == (kind == frontend.RepeatUntil)
	var why, note string
	switch {
	case !b.Test || !c.ranges.mayTake(cause, b.Next) && !c.ranges.mayTake(cause, b.Else):
		why, note = "the program stops before it", "this always stops it"
		failed := c.failure(cause)
		if failed != nil {
			note = failures[failed.Kind]
		}
	case leavesLoop && kind != frontend.GuardedDo && !c.jumpsOut(cause):
		why, note = "the loop before it never ends", "this is the loop"
	case b.Next == n:
		why, note = "the test that leads to it is always false", "this is the test"
	default:
		why, note = "the test before it is always true", "this is the test"
	}
	c.note(c.add(codeUnreachable, c.program.Blocks[n].Pos, "unreachable code: %s", why), cause, note)
}
