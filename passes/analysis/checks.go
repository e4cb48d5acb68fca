package analysis

import "whilec/ir"

// CheckKind says what a run checks.
type CheckKind uint8

// The kinds of check.
const (
	Divisor   CheckKind = iota // that a divisor is not 0
	Index                      // that an index is within its array
	Size                       // that a new array's size is allowed
	Assertion                  // that an assert or an assume holds
)

// WholeBlock is the Part of a check that a store or an assertion itself makes.
const WholeBlock = -1

// Check is what the values say of one test that stops the run if it fails.
type Check[V any] struct {
	Kind  CheckKind
	Block Node
	// Part counts the nodes of the block's expressions from 0, in the order of
	// evaluation, up to the one that makes the check.
	Part int
	// Operand is the divisor, the index or the size. The last two must be at least 0, and below Limit.
	Operand, Limit   V
	MayPass, MayFail bool
}

// Checks returns those that a block may get to from a state at its entry, in order.
func (a *Values[V]) Checks(n Node, entry State[V]) []Check[V] { return a.newEvaluator(n).checks(entry) }

func (e *evaluator[V]) checks(entry State[V]) []Check[V] {
	var checks []Check[V]
	e.observe = func(c Check[V]) { checks = append(checks, c) }
	e.learner = nil // so each operand is what the state at the entry says
	e.run(entry)
	return checks
}

// Outcomes says which ways a test may go from a state at its entry. As with the
// edges, one part of a test teaches the next only if the two ways differ.
func (a *Values[V]) Outcomes(test Node, entry State[V]) (mayHold, mayFail bool) {
	e := a.newEvaluator(test)
	if e.block.Next == e.block.Else {
		e.learner = nil
	}
	holds, fails := e.branch(e.block.end-1, entry)
	return holds.reachable, fails.reachable
}

func (e *evaluator[V]) partOf(t int32) int { return int(t - e.block.start) }

// checkRange reports whether 0 ≤ c.Operand < c.Limit may hold.
func (e *evaluator[V]) checkRange(c Check[V]) bool {
	zero := e.domain.Abstract(0)
	c.MayPass = e.mayHold(ir.Ge, c.Operand, zero) && e.mayHold(ir.Lt, c.Operand, c.Limit) && e.mayHold(ir.Lt, zero, c.Limit)
	if e.observe != nil {
		c.Block = e.node
		c.MayFail = e.mayHold(ir.Lt, c.Operand, zero) || e.mayHold(ir.Ge, c.Operand, c.Limit)
		e.observe(c)
	}
	return c.MayPass
}
