package warnings

import (
	"fmt"
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/internal/interval"
	"whilec/ir"
	"whilec/passes/analysis"
)

// constantTestsAndDivisions reports the tests that the intervals decide, and
// the divisors that they show to be 0.
func (c *checker) constantTestsAndDivisions() {
	var stack []operand
	for n := range analysis.Node(c.program.Len()) {
		b, root := c.program.Blocks[n], c.stmt(n).Expr
		if root == frontend.NoExpr || !c.reachable(n) || !b.Test && !c.divides(root) {
			continue
		}
		stack = c.evaluate(stack[:0], root, c.states.Entry[n])
		result := stack[0]
		if result.byZero != frontend.NoExpr && c.count(codeDivision) {
			c.add(codeDivision, c.file.Expr(result.byZero).Pos, "division by zero: %s", c.whyZero(result.byZero))
		}
		if !b.Test || result.byZero != frontend.NoExpr {
			continue
		}
		mayHold, mayFail := result.value.Contains(1), result.value.Contains(0)
		if b.Next != b.Else { // the analysis also learns between the parts of a test
			mayHold, mayFail = c.mayTake(n, b.Next), c.mayTake(n, b.Else)
		}
		if mayHold != mayFail && c.count(codeConstant) {
			c.reportConstant(n, mayHold)
		}
	}
}

func (c *checker) divides(root frontend.ExprID) bool {
	for id := range c.file.Subexpressions(root) {
		if c.file.Expr(id).Op.IsDivision() {
			return true
		}
	}
	return false
}

// operand is what is known about a part of an expression.
type operand struct {
	value interval.Interval
	// byZero is a division in it that may run, and whose divisor is 0 if it does.
	byZero frontend.ExprID
}

// evaluate pushes what an expression gives in a state.
func (c *checker) evaluate(stack []operand, root frontend.ExprID, s state) []operand {
	for id := range c.file.Subexpressions(root) {
		e, top := c.file.Expr(id), len(stack)-1
		switch e.Kind {
		case frontend.Number, frontend.Truth:
			stack = append(stack, operand{interval.Point(e.Value), frontend.NoExpr})
		case frontend.Variable:
			stack = append(stack, operand{s.Value(c.variable(e.Var)), frontend.NoExpr})
		case frontend.Negate:
			stack[top].value = apply(ir.Sub, zero, stack[top].value)
		case frontend.Not:
			stack[top].value = apply(ir.Eq, stack[top].value, zero)
		default:
			stack = append(stack[:top-1], combine(id, e, stack[top-1], stack[top]))
		}
	}
	return stack
}

var zero = interval.Interval{}

func apply(op ir.Op, a, b interval.Interval) interval.Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return interval.Empty
	}
	return interval.Apply(op, a, b, zero)
}

func combine(id frontend.ExprID, e frontend.Expr, left, right operand) operand {
	result := left
	if e.Kind == frontend.And || e.Kind == frontend.Or {
		decisive := zero
		if e.Kind == frontend.Or {
			decisive = interval.Point(1)
		}
		if left.value == decisive || left.value.IsEmpty() {
			return left
		}
		result.value = left.value.Meet(decisive).Join(right.value)
	} else {
		result.value = apply(e.Op, left.value, right.value)
	}
	if result.byZero == frontend.NoExpr {
		result.byZero = right.byZero
	}
	if result.byZero == frontend.NoExpr && e.Op.IsDivision() && right.value == zero {
		result.byZero = id
	}
	return result
}

func (c *checker) whyZero(division frontend.ExprID) string {
	divisor := c.file.Expr(division).Right
	if c.file.Expr(divisor).Kind == frontend.Number {
		return "the divisor is the number 0, so the program stops here"
	}
	return fmt.Sprintf("'%s' is always 0 here, so the program stops", clip(c.file.ExprText(divisor)))
}

func (c *checker) reportConstant(n analysis.Node, holds bool) {
	s := c.stmt(n)
	d := c.add(codeConstant, s.Pos, "the test '%s' is always %t: %s", clip(c.file.ExprText(s.Expr)), holds, c.whyConstant(n))
	if s.Kind == frontend.While && holds {
		d.Help = "only a run-time error can end this loop"
	}
}

// whyConstant lists what is known about the first few variables of a test.
func (c *checker) whyConstant(n analysis.Node) string {
	const most = 3
	uses := c.program.Uses(n)
	if len(uses) == 0 {
		return "it depends on no variable"
	}
	var known []string
	for _, v := range uses {
		fact := describe(c.program.Variables[v].Variable, c.states.Entry[n].Value(v))
		if fact != "" && len(known) < most && !slices.Contains(known, fact) {
			known = append(known, fact)
		}
	}
	if len(known) == 0 {
		return "it comes out the same whatever its variables hold"
	}
	return "here " + strings.Join(known, " and ")
}

func describe(variable ir.Variable, value interval.Interval) string {
	name := clip(variable.Name)
	switch {
	case variable.Truth && value.IsPoint():
		return fmt.Sprintf("%s is %t", name, value != zero)
	case variable.Truth || value == interval.Full:
		return ""
	case value.IsPoint():
		return fmt.Sprintf("%s is %d", name, value.Lo)
	case value.Hi == interval.Full.Hi:
		return fmt.Sprintf("%s is at least %d", name, value.Lo)
	case value.Lo == interval.Full.Lo:
		return fmt.Sprintf("%s is at most %d", name, value.Hi)
	}
	return fmt.Sprintf("%s is between %d and %d", name, value.Lo, value.Hi)
}

// unreachableCode reports where each stretch of code that never runs begins.
func (c *checker) unreachableCode() {
	for n := range analysis.Node(c.program.Len()) {
		sources := c.program.Predecessors(n)
		i := slices.IndexFunc(sources, c.reachable)
		if c.reachable(n) || i < 0 || c.isPlaceholder(n) || !c.count(codeUnreachable) {
			continue
		}
		cause, b := sources[i], c.program.Blocks[sources[i]]
		why, note := "the program stops before it", "this always divides by zero"
		switch {
		case !b.Test || !c.mayTake(cause, b.Next) && !c.mayTake(cause, b.Else):
		case b.Next == n:
			why, note = "the test that leads to it is always false", "this is the test"
		case c.stmt(cause).Kind == frontend.While:
			why, note = "the loop before it never ends", "this is the loop"
		default:
			why, note = "the test before it is always true", "this is the test"
		}
		c.note(c.add(codeUnreachable, c.program.Blocks[n].Pos, "unreachable code: %s", why), cause, note)
	}
}

// isPlaceholder recognises a skip that only fills a body, as in else skip.
func (c *checker) isPlaceholder(n analysis.Node) bool {
	next := c.program.Blocks[n].Next
	return c.stmt(n).Kind == frontend.Skip && (next == analysis.End || c.reachable(next))
}
