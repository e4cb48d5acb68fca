package analysis

import (
	"slices"

	"whilec/ir"
	"whilec/passes/dataflow"
)

// evaluate returns what the expression whose root is terms[root] may give in a
// reachable state: Bottom if it is sure to stop the program.
func (a *Values[V]) evaluate(root int32, s State[V]) V {
	switch t := a.program.terms[root]; t.kind {
	case comparisonTerm:
		left, right := a.program.operands(root)
		return a.apply(t.op, []V{a.evaluate(left, s), a.evaluate(right, s)})
	case notTerm, andTerm, orTerm:
		value := a.domain.Bottom()
		holds, fails := a.branch(root, s)
		if holds.reachable {
			value = a.domain.Abstract(1)
		}
		if fails.reachable {
			value = a.domain.Join(value, a.domain.Abstract(0))
		}
		return value
	default:
		return a.calculate(a.program.terms[t.first:root+1], s)
	}
}

// calculate evaluates constants, variables and arithmetic.
func (a *Values[V]) calculate(terms []term, s State[V]) V {
	stack := make([]V, 0, 8)
	for _, t := range terms {
		switch t.kind {
		case constantTerm:
			stack = append(stack, a.domain.Abstract(t.value))
		case variableTerm:
			stack = append(stack, s.Value(int(t.value)))
		default:
			rest := len(stack) - t.op.Arity()
			stack = append(stack[:rest], a.apply(t.op, stack[rest:]))
		}
	}
	return stack[0]
}

func (a *Values[V]) apply(op ir.Op, operands []V) V {
	if slices.ContainsFunc(operands, a.isBottom) {
		return a.domain.Bottom()
	}
	zero := a.domain.Abstract(0)
	all := [3]V{zero, zero, zero}
	copy(all[:], operands)
	return a.domain.Apply(op, all[0], all[1], all[2])
}

// branch splits a state by the outcome of a truth-valued expression.
func (a *Values[V]) branch(root int32, s State[V]) (holds, fails State[V]) {
	// The left operand of a long chain of and/or is deep; go down it in a loop.
	var chain []int32
	for kind := a.program.terms[root].kind; kind == andTerm || kind == orTerm; kind = a.program.terms[root].kind {
		chain = append(chain, root)
		root, _ = a.program.operands(root)
	}
	holds, fails = a.branchOnOperand(root, s)
	for _, link := range slices.Backward(chain) {
		if a.program.terms[link].kind == andTerm {
			both, onlyLeft := a.branch(link-1, holds)
			holds, fails = both, a.states.Join(fails, onlyLeft)
		} else {
			onlyRight, neither := a.branch(link-1, fails)
			holds, fails = a.states.Join(holds, onlyRight), neither
		}
	}
	return holds, fails
}

func (a *Values[V]) branchOnOperand(root int32, s State[V]) (holds, fails State[V]) {
	switch t := a.program.terms[root]; {
	case !s.reachable:
		return s, s
	case t.kind == notTerm:
		fails, holds = a.branch(root-1, s)
		return holds, fails
	case t.kind == comparisonTerm:
		left, right := a.program.operands(root)
		l, r := a.operand(left, s), a.operand(right, s)
		return a.assume(t.op, l, r, s), a.assume(t.op.Negated(), l, r, s)
	}
	truth, zero := a.operand(root, s), operand[V]{a.domain.Abstract(0), NoVariable}
	return a.assume(ir.Ne, truth, zero, s), a.assume(ir.Eq, truth, zero, s)
}

// operand is one side of a comparison. A test only teaches about a side that is a variable.
type operand[V any] struct {
	value    V
	variable int
}

func (a *Values[V]) operand(root int32, s State[V]) operand[V] {
	o := operand[V]{a.evaluate(root, s), NoVariable}
	if t := a.program.terms[root]; t.kind == variableTerm {
		o.variable = int(t.value)
	}
	return o
}

// assume returns the part of s in which the comparison may hold.
func (a *Values[V]) assume(comparison ir.Op, left, right operand[V], s State[V]) State[V] {
	if !dataflow.Leq(a.domain, a.domain.Abstract(1), a.apply(comparison, []V{left.value, right.value})) {
		return State[V]{}
	}
	if a.learner == nil {
		return s
	}
	left.value, right.value = a.learner.Assume(comparison, left.value, right.value)
	for _, side := range [...]operand[V]{left, right} {
		if side.variable != NoVariable {
			side.value = a.domain.Meet(side.value, s.Value(side.variable)) // both sides may be one variable
			s = s.with(side.variable, side.value)
		}
		if a.isBottom(side.value) {
			return State[V]{}
		}
	}
	return s
}
