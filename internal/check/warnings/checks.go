package warnings

import (
	"slices"

	"whilec/frontend"
	"whilec/ir"
	"whilec/passes/analysis"
)

// runTimeChecks reports the checks that fail whenever a run makes them, the
// first of each block, and the assertions that never fail.
func (c *checker) runTimeChecks() {
	reported := analysis.End
	for _, verdict := range c.ranges.verdicts() {
		switch {
		case !verdict.MayPass && verdict.Block != reported:
			reported = verdict.Block
			c.reportFailure(verdict)
		case !verdict.MayFail && verdict.Kind == analysis.Assertion:
			c.reportProof(verdict.Block)
		}
	}
}

func (c *checker) reportFailure(verdict check) {
	switch verdict.Kind {
	case analysis.Divisor:
		c.reportDivision(verdict)
	case analysis.Index:
		c.reportIndex(verdict)
	case analysis.Size:
		c.reportSize(verdict)
	case analysis.Assertion:
		c.reportAssertion(verdict.Block)
	}
}

// expression returns the one that makes a check, unless the whole block does.
func (c *checker) expression(verdict check) frontend.Expr {
	parts := slices.Collect(c.file.Expressions(frontend.StmtID(verdict.Block)))
	return c.file.Expr(parts[verdict.Part])
}

func (c *checker) reportDivision(verdict check) {
	if !c.count(codeDivision) {
		return
	}
	s := c.stmt(verdict.Block)
	pos, divisor := s.Pos, s.Expr // of a[i] /= x
	if verdict.Part != analysis.WholeBlock {
		division := c.expression(verdict)
		pos, divisor = division.Pos, division.Right
	}
	if c.file.Expr(divisor).Kind == frontend.Number {
		c.add(codeDivision, pos, "division by zero: the divisor is the number 0, so the program stops here")
	} else {
		c.add(codeDivision, pos, "division by zero: %s is always 0 here, so the program stops", c.quote(divisor))
	}
}

func (c *checker) reportIndex(verdict check) {
	if !c.count(codeIndex) {
		return
	}
	s := c.stmt(verdict.Block)
	pos, array, index := s.Pos, s.Var, s.Index // of a store
	if verdict.Part != analysis.WholeBlock {
		element := c.expression(verdict)
		pos, array, index = element.Pos, element.Var, element.Left
	}
	name := clip(c.file.Variables[array].Name)
	why := describe("it", verdict.Operand)
	switch {
	case verdict.Limit.Hi.Sign() == 0:
		why = "the array is empty"
	case verdict.Operand.Hi.Sign() >= 0:
		why += " and " + describe("the length", verdict.Limit)
	}
	d := c.add(codeIndex, pos, "the index %s is always out of range for '%s': %s, so the program stops", c.quote(index), name, why)
	if verdict.Operand.Equal(verdict.Limit) {
		d.Help = "the elements are numbered from 0 to len(" + name + ") - 1"
	}
}

func (c *checker) reportSize(verdict check) {
	if c.count(codeSize) {
		array := c.expression(verdict)
		c.add(codeSize, array.Pos, "the size %s is always out of range: %s, and must be from 0 to %d, so the program stops",
			c.quote(array.Left), describe("it", verdict.Operand), ir.MaxLength)
	}
}

func (c *checker) reportAssertion(n analysis.Node) {
	if !c.count(codeFails) {
		return
	}
	s, what := c.stmt(n), "assertion"
	if s.Kind == frontend.Assume {
		what = "assumption"
	}
	c.add(codeFails, s.Pos, "the %s %s always fails%s", what, c.quote(s.Expr), c.whyDecided(n))
}

// reportProof leaves out assume, which claims nothing.
func (c *checker) reportProof(n analysis.Node) {
	s := c.stmt(n)
	if s.Kind == frontend.Assert && c.count(codeHolds) {
		c.add(codeHolds, s.Pos, "the assertion %s always holds%s", c.quote(s.Expr), c.whyDecided(n))
	}
}

// whyDecided continues the verdict on an assertion with its reason.
func (c *checker) whyDecided(n analysis.Node) string {
	isOpen := func(own check) bool { return own.Kind == analysis.Assertion && own.MayPass && own.MayFail }
	if slices.ContainsFunc(c.ranges.checks(n), isOpen) {
		return ", given the calls that this program makes"
	}
	return ": " + c.whyConstant(n)
}
