package warnings

import (
	"fmt"
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/internal/teach/unbounded"
	"whilec/passes/analysis"
)

// constantTests reports the tests that the intervals decide.
func (c *checker) constantTests() {
	for n := range analysis.Node(c.program.Len()) {
		b := c.program.Blocks[n]
		if !b.Test || !c.ranges.reaches(n) || c.failure(n) != nil {
			continue
		}
		mayHold, mayFail := c.ranges.outcomes(n)
		isLastGuard := b.Aborts && mayHold // it had better be true
		if mayHold != mayFail && !isLastGuard {
			c.reportConstant(n, mayHold)
		}
	}
}

// failure returns the first check of a block that fails whenever it is made, or nil.
func (c *checker) failure(n analysis.Node) *check {
	checks := c.ranges.checks(n)
	i := slices.IndexFunc(checks, func(each check) bool { return !each.MayPass })
	if i < 0 {
		return nil
	}
	return &checks[i]
}

func (c *checker) reportConstant(n analysis.Node, holds bool) {
	s := c.stmt(n)
	goesRound := s.Kind.IsLoop() && holds != (s.Kind == frontend.RepeatUntil)
	// A loop that is left by a jump is written with a test such as true.
	onPurpose := goesRound && c.file.Expr(s.Expr).Kind == frontend.Truth && c.jumpsOut(n)
	if onPurpose || !c.count(codeConstant) {
		return
	}
	d := c.add(codeConstant, s.Pos, "the test %s is always %t: %s", c.quote(s.Expr), holds, c.whyConstant(n))
	if goesRound && !c.jumpsOut(n) {
		d.Help = "only a run-time error can end this loop"
	}
}

// jumpsOut reports whether a loop's body may be left other than through the loop's own test.
func (c *checker) jumpsOut(loop analysis.Node) bool {
	s := c.stmt(loop)
	first, end := analysis.Node(s.Body.Start), analysis.Node(max(s.Body.End, s.Step.End))
	head := loop - analysis.Node(s.Invariants.End-s.Invariants.Start)
	outside := func(n analysis.Node) bool { return n != loop && n != head && (n < first || n >= end) }
	return slices.ContainsFunc(c.program.Blocks[first:end], func(b analysis.Block) bool {
		return !b.Aborts && (outside(b.Next) || outside(b.Else))
	})
}

// whyConstant lists what is known about the first few variables of a test.
func (c *checker) whyConstant(n analysis.Node) string {
	const most = 3
	var known []string
	mentionsAny, onlyScalars := false, true
	for id := range c.file.Expressions(frontend.StmtID(n)) {
		e := c.file.Expr(id)
		mentionsAny = mentionsAny || e.Var != frontend.NoVar
		switch {
		case e.Kind == frontend.Variable && c.file.TypeOf(id) != frontend.ArrayType:
			fact := c.describeVariable(n, c.variable(e.Var))
			if fact != "" && len(known) < most && !slices.Contains(known, fact) {
				known = append(known, fact)
			}
		case e.Var != frontend.NoVar || e.Kind == frontend.Apply || e.Kind == frontend.Any:
			onlyScalars = false
		}
	}
	switch {
	case len(known) > 0:
		return "here " + strings.Join(known, " and ")
	case !onlyScalars:
		return "'whilec analyze intervals' shows the bounds that decide it"
	case !mentionsAny:
		return "it depends on no variable"
	}
	return "it comes out the same whatever its variables hold"
}

// describeVariable returns "" if nothing is known of it at the entry of a block.
func (c *checker) describeVariable(n analysis.Node, v int) string {
	variable, value := c.program.Variables[v], c.ranges.value(n, v)
	name := clip(variable.Name)
	switch {
	case variable.Truth && value.IsPoint():
		return fmt.Sprintf("%s is %t", name, value.Lo.Sign() != 0)
	case variable.Truth || value.Equal(unbounded.Full):
		return ""
	}
	return describe(name, value)
}

func describe(name string, value unbounded.Interval) string {
	switch {
	case value.IsPoint():
		return fmt.Sprintf("%s is %v", name, value.Lo)
	case !value.Hi.IsFinite():
		return fmt.Sprintf("%s is at least %v", name, value.Lo)
	case !value.Lo.IsFinite():
		return fmt.Sprintf("%s is at most %v", name, value.Hi)
	}
	return fmt.Sprintf("%s is between %v and %v", name, value.Lo, value.Hi)
}
