package loop

import (
	"slices"

	"whilec/ir"
	"whilec/passes/internal/edit"
)

// skipDeadLoop takes a loop that has no effect and leavesNothing. All that it can do is
// fail to end. One counted exit rules that out, whatever the others test.
//
//	b1: goto b2                           b1: goto b4
//	b2: i := i + 1                  =>
//	    if i < x goto b3 else b4
//	b3: if i < y goto b2 else b4
//
// A test such as i <= x ends the loop for almost every x. Then the loop is not always
// skipped, but stays for the bounds on which it may run for ever.
func (c *closer) skipDeadLoop(way countedExit) {
	const reason = "nothing needs what it works out, and it is sure to end"
	pos, beyond := c.Blocks[way.block].End.Pos, c.target(way.exit)
	condition, always := way.ends(c.Program)
	if always {
		c.Did(pos, edit.Because("removed the loop: "+reason))
		c.EnterAt(c.id, beyond)
		return
	}
	c.Did(pos, func() string { return "skipped the loop: " + reason + " if " + c.Text(&condition) })
	c.EnterAt(c.id, c.NewTest(condition, pos, beyond, c.header))
	c.MarkVersion(c.header, c.end, ir.Fallback)
}

// surestExit returns a counted exit, and if possible one that ends the loop for any bound.
func (c *closer) surestExit(exits []exit) (best countedExit, found bool) {
	for _, e := range exits {
		if way, isCounted := c.counted(e); isCounted {
			best, found = way, true
			if _, always := way.ends(c.Program); always {
				break
			}
		}
	}
	return best, found
}

// leavesNothing reports whether the code after the loop cannot tell how long it ran.
func (c *closer) leavesNothing(exits []exit) bool {
	leadsTo := func(e exit) ir.BlockID { return c.Graph.Succs(e.block)[e.slot] }
	beyond := leadsTo(exits[0])
	return !slices.ContainsFunc(exits, func(e exit) bool { return leadsTo(e) != beyond }) &&
		!slices.ContainsFunc(c.assigned, func(v ir.Var) bool { return c.liveness(beyond, v) })
}

// isFinal reports whether an exit will go on leading where it does now. In a cycle with
// several entries it may lead back to a loop that is yet to get its code in front, and a
// new edge to that loop's header would miss the code.
func (c *closer) isFinal(e exit) bool {
	to := c.Graph.Succs(e.block)[e.slot]
	return to > c.header || c.Graph.Dominates(to, c.header)
}
