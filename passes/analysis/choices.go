package analysis

import "whilec/ir"

// conditional evaluates b ? x : y, each side with what its outcome of the test teaches.
func (e *evaluator[V]) conditional(root int32, s State[V]) (V, State[V]) {
	operands := e.program.operands(root)
	holds, fails := e.branch(operands[0], s)
	ifTrue, holds := e.evaluate(operands[1], holds)
	ifFalse, fails := e.evaluate(operands[2], fails)
	if e.program.terms[root].hasCall {
		s = e.states.Join(holds, fails)
	}
	return e.unlessBottom(e.domain.Join(ifTrue, ifFalse), s)
}

// anyValue evaluates ?, rand(a, b), or the call of an undefined function.
func (e *evaluator[V]) anyValue(root int32, s State[V]) (V, State[V]) {
	var operands []V
	for _, operand := range e.program.operands(root) {
		var held contents[V]
		held, s = e.evaluateAny(operand, s)
		operands = append(operands, held.value)
	}
	t, value := e.program.terms[root], e.domain.Top()
	isRange := t.kind == anyTerm && len(operands) > 0
	switch {
	case !s.reachable, isRange && !e.mayHold(ir.Le, operands[0], operands[1]):
		value = e.domain.Bottom()
	case t.value == 1:
		value = e.domain.Join(e.domain.Abstract(0), e.domain.Abstract(1))
	case isRange && e.learner != nil:
		value, _ = e.learner.Assume(ir.Ge, value, operands[0])
		value, _ = e.learner.Assume(ir.Le, value, operands[1])
	}
	return e.unlessBottom(value, s)
}
