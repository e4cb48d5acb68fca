package analysis

import (
	"slices"

	"whilec/ir"
	"whilec/passes/dataflow"
)

// evaluate returns what the number or truth value whose root is terms[root] may be.
func (e *evaluator[V]) evaluate(root int32, s State[V]) (V, State[V]) {
	if !s.reachable {
		return e.domain.Bottom(), State[V]{}
	}
	t := e.program.terms[root]
	switch t.kind {
	case constantTerm:
		return e.domain.Abstract(t.value), s
	case variableTerm:
		return e.unlessBottom(s.Value(t.variable()), s)
	case lengthTerm:
		return e.unlessBottom(e.get(s, t.variable()).length, s)
	case argumentTerm: // which is used up
		return s.Value(int(t.value)), s.With(int(t.value), e.domain.Bottom())
	case inputTerm, realTerm:
		return e.domain.Top(), s
	case conditionalTerm:
		return e.conditional(root, s)
	case anyTerm, unknownTerm:
		return e.anyValue(root, s)
	case arithmeticTerm, comparisonTerm:
		return e.operation(root, s)
	case notTerm, andTerm, orTerm:
		return e.logic(root, s)
	case elementTerm:
		index, s := e.evaluate(root-1, s)
		return e.element(e.partOf(root), t.variable(), index, s)
	case callTerm:
		return e.call(root, s, nil)
	case newArrayTerm, literalTerm:
	}
	panic("analysis: an array stands where a number must")
}

// evaluateAny is evaluate for an expression that may also be an array.
func (e *evaluator[V]) evaluateAny(root int32, s State[V]) (contents[V], State[V]) {
	array := e.program.arrayNamedBy(root)
	kind := e.program.terms[root].kind
	switch {
	case array != NoVariable && s.reachable:
		return e.get(s, array), s
	case kind == newArrayTerm:
		return e.newArray(root, s)
	case kind == literalTerm:
		return e.literal(root, s)
	}
	value, s := e.evaluate(root, s)
	return contents[V]{value: value}, s
}

// unlessBottom stops the run if an expression has no value.
func (e *evaluator[V]) unlessBottom(value V, s State[V]) (V, State[V]) {
	if e.isBottom(value) {
		return e.domain.Bottom(), State[V]{}
	}
	return value, s
}

// operation evaluates arithmetic or a comparison.
func (e *evaluator[V]) operation(root int32, s State[V]) (V, State[V]) {
	p := e.program
	if p.terms[root].op.Arity() != 2 {
		var operands []V
		for _, operand := range p.operands(root) {
			var value V
			value, s = e.evaluate(operand, s)
			operands = append(operands, value)
		}
		return e.calculate(e.partOf(root), p.terms[root].op, s, operands...)
	}
	// The left operand of a long sum is deep; go down it in a loop.
	chain := make([]int32, 0, 8)
	for p.terms[root].op.Arity() == 2 {
		chain = append(chain, root)
		root, _ = p.sides(root)
	}
	left, s := e.evaluate(root, s)
	for _, link := range slices.Backward(chain) {
		var right V
		right, s = e.evaluate(link-1, s)
		left, s = e.calculate(e.partOf(link), p.terms[link].op, s, left, right)
	}
	return left, s
}

// calculate applies an operation, which is some part of the block, to the values of its operands.
func (e *evaluator[V]) calculate(part int, op ir.Op, s State[V], operands ...V) (V, State[V]) {
	if !s.reachable {
		return e.domain.Bottom(), State[V]{}
	}
	if op.IsDivision() && e.observe != nil {
		divisor, zero := operands[1], e.domain.Abstract(0)
		e.observe(Check[V]{
			Kind: Divisor, Block: e.node, Part: part, Operand: divisor,
			MayPass: e.mayHold(ir.Ne, divisor, zero), MayFail: e.mayHold(ir.Eq, divisor, zero),
		})
	}
	return e.unlessBottom(e.apply(op, operands...), s)
}

func (a *Values[V]) apply(op ir.Op, operands ...V) V {
	if slices.ContainsFunc(operands, a.isBottom) {
		return a.domain.Bottom()
	}
	zero := a.domain.Abstract(0)
	all := [3]V{zero, zero, zero}
	copy(all[:], operands)
	return a.domain.Apply(op, all[0], all[1], all[2])
}

// mayHold reports whether a comparison is true of some numbers that the values cover.
func (a *Values[V]) mayHold(comparison ir.Op, left, right V) bool {
	return dataflow.Leq(a.domain, a.domain.Abstract(1), a.apply(comparison, left, right))
}

// logic evaluates not, and or or, as the number 0 or 1.
func (e *evaluator[V]) logic(root int32, s State[V]) (V, State[V]) {
	holds, fails := e.branch(root, s)
	value := e.domain.Bottom()
	if holds.reachable {
		value = e.domain.Abstract(1)
	}
	if fails.reachable {
		value = e.domain.Join(value, e.domain.Abstract(0))
	}
	if e.program.terms[root].hasCall {
		s = e.states.Join(holds, fails)
	}
	return e.unlessBottom(value, s)
}

// element checks an index, and returns what any element of the array may be.
func (e *evaluator[V]) element(part, array int, index V, s State[V]) (V, State[V]) {
	if !s.reachable {
		return e.domain.Bottom(), State[V]{}
	}
	held := e.get(s, array)
	if !e.checkRange(Check[V]{Kind: Index, Part: part, Operand: index, Limit: held.length}) {
		return e.domain.Bottom(), State[V]{}
	}
	return e.unlessBottom(held.value, s)
}

// newArray evaluates array(n).
func (e *evaluator[V]) newArray(root int32, s State[V]) (contents[V], State[V]) {
	size, s := e.evaluate(root-1, s)
	if !s.reachable {
		return contents[V]{}, s
	}
	limit := e.domain.Abstract(ir.MaxLength + 1)
	if !e.checkRange(Check[V]{Kind: Size, Part: e.partOf(root), Operand: size, Limit: limit}) {
		return contents[V]{}, State[V]{}
	}
	return contents[V]{e.domain.Abstract(0), e.withinSizes(size)}, s
}

// literal evaluates [a, b, c]. The elements of an empty array count as 0, as in array(0).
func (e *evaluator[V]) literal(root int32, s State[V]) (contents[V], State[V]) {
	operands := e.program.operands(root)
	elements := e.domain.Bottom()
	if len(operands) == 0 {
		elements = e.domain.Abstract(0)
	}
	for _, operand := range operands {
		var value V
		value, s = e.evaluate(operand, s)
		elements = e.domain.Join(elements, value)
	}
	return contents[V]{elements, e.domain.Abstract(int64(len(operands)))}, s
}
